-- CreateEnum
CREATE TYPE "job_kind" AS ENUM ('plan', 'comparison');

-- CreateEnum
CREATE TYPE "job_status" AS ENUM ('queued', 'running', 'succeeded', 'failed', 'cancelled');

-- CreateEnum
CREATE TYPE "bay_change" AS ENUM ('edit', 'import', 'confirmation');

-- CreateEnum
CREATE TYPE "role" AS ENUM ('read', 'plan', 'admin');

-- CreateTable
CREATE TABLE "jobs" (
    "id" UUID NOT NULL,
    "kind" "job_kind" NOT NULL,
    "status" "job_status" NOT NULL DEFAULT 'queued',
    "options" JSON NOT NULL,
    "algorithm" TEXT,
    "bay_count" INTEGER NOT NULL,
    "bays_planned" INTEGER NOT NULL DEFAULT 0,
    "priority" INTEGER NOT NULL,
    "container_count" INTEGER NOT NULL,
    "requested_by" TEXT NOT NULL,
    "idempotency_key" TEXT,
    "request_digest" TEXT,
    "replaces_id" UUID,
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "hand_backs" INTEGER NOT NULL DEFAULT 0,
    "error_code" TEXT,
    "error_message" TEXT,
    "created_at" TIMESTAMPTZ(3) NOT NULL,
    "started_at" TIMESTAMPTZ(3),
    "cancel_requested_at" TIMESTAMPTZ(3),
    "finish_requested_at" TIMESTAMPTZ(3),
    "finished_at" TIMESTAMPTZ(3),

    CONSTRAINT "jobs_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "job_bays" (
    "job_id" UUID NOT NULL,
    "ordinal" INTEGER NOT NULL,
    "bay_id" TEXT NOT NULL,
    "block" TEXT,
    "content" JSON NOT NULL,
    "stored_version" INTEGER,
    "trolley_start" JSON NOT NULL,
    "plan" JSON,
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "hand_backs" INTEGER NOT NULL DEFAULT 0,
    "is_running" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "job_bays_pkey" PRIMARY KEY ("job_id","ordinal")
);

-- CreateTable
CREATE TABLE "job_containers" (
    "number" TEXT NOT NULL,
    "job_id" UUID NOT NULL,

    CONSTRAINT "job_containers_pkey" PRIMARY KEY ("number","job_id")
);

-- CreateTable
CREATE TABLE "plans" (
    "job_id" UUID NOT NULL,
    "moves" JSON NOT NULL,
    "bays" JSON NOT NULL,
    "cranes" JSON NOT NULL,
    "paths" JSON NOT NULL,
    "crane_seconds" DOUBLE PRECISION NOT NULL,
    "makespan_seconds" DOUBLE PRECISION NOT NULL,
    "relocations" INTEGER NOT NULL,
    "retrievals" INTEGER NOT NULL,
    "trajectory" DOUBLE PRECISION NOT NULL,
    "lower_bound" DOUBLE PRECISION NOT NULL,
    "proved_optimal" BOOLEAN NOT NULL,
    "solve_ms" DOUBLE PRECISION NOT NULL,
    "work" BIGINT NOT NULL,
    "engine_version" TEXT NOT NULL,

    CONSTRAINT "plans_pkey" PRIMARY KEY ("job_id")
);

-- CreateTable
CREATE TABLE "bay_tallies" (
    "job_id" UUID NOT NULL,
    "bay_id" TEXT NOT NULL,
    "crane_seconds" DOUBLE PRECISION NOT NULL,
    "saved_seconds" DOUBLE PRECISION,
    "relocations" INTEGER NOT NULL,
    "retrievals" INTEGER NOT NULL,

    CONSTRAINT "bay_tallies_pkey" PRIMARY KEY ("job_id","bay_id")
);

-- CreateTable
CREATE TABLE "comparisons" (
    "job_id" UUID NOT NULL,
    "problems" JSON NOT NULL,
    "report" JSON,

    CONSTRAINT "comparisons_pkey" PRIMARY KEY ("job_id")
);

-- CreateTable
CREATE TABLE "stored_bays" (
    "id" TEXT NOT NULL,
    "block" TEXT,
    "position" DOUBLE PRECISION NOT NULL,
    "version" INTEGER NOT NULL,

    CONSTRAINT "stored_bays_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "bay_versions" (
    "bay_id" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "content" JSON NOT NULL,
    "cause" "bay_change" NOT NULL,
    "plan_id" UUID,
    "confirmed_moves" INTEGER,
    "changed_by" TEXT NOT NULL,
    "changed_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "bay_versions_pkey" PRIMARY KEY ("bay_id","version")
);

-- CreateTable
CREATE TABLE "stored_containers" (
    "number" TEXT NOT NULL,
    "bay_id" TEXT NOT NULL,

    CONSTRAINT "stored_containers_pkey" PRIMARY KEY ("number")
);

-- CreateTable
CREATE TABLE "api_keys" (
    "name" TEXT NOT NULL,
    "role" "role" NOT NULL,
    "hash" TEXT NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "revoked_at" TIMESTAMPTZ(3),

    CONSTRAINT "api_keys_pkey" PRIMARY KEY ("name")
);

-- CreateTable
CREATE TABLE "events" (
    "id" BIGINT NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "type" TEXT NOT NULL,
    "subject" TEXT NOT NULL,
    "actor" TEXT,
    "data" JSON NOT NULL,
    "hash" TEXT NOT NULL,

    CONSTRAINT "events_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "event_drafts" (
    "id" BIGSERIAL NOT NULL,
    "type" TEXT NOT NULL,
    "subject" TEXT NOT NULL,
    "actor" TEXT,
    "data" JSON NOT NULL,

    CONSTRAINT "event_drafts_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "event_head" (
    "is_only" BOOLEAN NOT NULL DEFAULT true,
    "event_id" BIGINT NOT NULL,
    "hash" TEXT NOT NULL,

    CONSTRAINT "event_head_pkey" PRIMARY KEY ("is_only")
);

-- CreateIndex
CREATE INDEX "jobs_kind_id_idx" ON "jobs"("kind", "id");

-- CreateIndex
CREATE INDEX "jobs_status_id_idx" ON "jobs"("status", "id");

-- CreateIndex
CREATE INDEX "jobs_algorithm_id_idx" ON "jobs"("algorithm", "id");

-- CreateIndex
CREATE INDEX "jobs_requested_by_id_idx" ON "jobs"("requested_by", "id");

-- CreateIndex
CREATE INDEX "jobs_replaces_id_idx" ON "jobs"("replaces_id");

-- CreateIndex
CREATE UNIQUE INDEX "jobs_requested_by_idempotency_key_key" ON "jobs"("requested_by", "idempotency_key");

-- CreateIndex
CREATE INDEX "job_bays_bay_id_job_id_idx" ON "job_bays"("bay_id", "job_id");

-- CreateIndex
CREATE INDEX "job_bays_bay_id_stored_version_idx" ON "job_bays"("bay_id", "stored_version");

-- CreateIndex
CREATE INDEX "job_bays_block_job_id_idx" ON "job_bays"("block", "job_id");

-- CreateIndex
CREATE INDEX "bay_tallies_bay_id_job_id_idx" ON "bay_tallies"("bay_id", "job_id");

-- CreateIndex
CREATE INDEX "stored_bays_block_position_idx" ON "stored_bays"("block", "position");

-- CreateIndex
CREATE INDEX "bay_versions_plan_id_bay_id_version_idx" ON "bay_versions"("plan_id", "bay_id", "version");

-- CreateIndex
CREATE INDEX "stored_containers_bay_id_idx" ON "stored_containers"("bay_id");

-- CreateIndex
CREATE UNIQUE INDEX "api_keys_hash_key" ON "api_keys"("hash");

-- CreateIndex
CREATE INDEX "events_subject_id_idx" ON "events"("subject", "id");

-- AddForeignKey
ALTER TABLE "jobs" ADD CONSTRAINT "jobs_replaces_id_fkey" FOREIGN KEY ("replaces_id") REFERENCES "jobs"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "job_bays" ADD CONSTRAINT "job_bays_job_id_fkey" FOREIGN KEY ("job_id") REFERENCES "jobs"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "plans" ADD CONSTRAINT "plans_job_id_fkey" FOREIGN KEY ("job_id") REFERENCES "jobs"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "bay_tallies" ADD CONSTRAINT "bay_tallies_job_id_fkey" FOREIGN KEY ("job_id") REFERENCES "jobs"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "comparisons" ADD CONSTRAINT "comparisons_job_id_fkey" FOREIGN KEY ("job_id") REFERENCES "jobs"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "bay_versions" ADD CONSTRAINT "bay_versions_bay_id_fkey" FOREIGN KEY ("bay_id") REFERENCES "stored_bays"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "bay_versions" ADD CONSTRAINT "bay_versions_plan_id_fkey" FOREIGN KEY ("plan_id") REFERENCES "jobs"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "stored_containers" ADD CONSTRAINT "stored_containers_bay_id_fkey" FOREIGN KEY ("bay_id") REFERENCES "stored_bays"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

