-- CreateEnum
CREATE TYPE "job_kind" AS ENUM ('plan', 'comparison');

-- CreateEnum
CREATE TYPE "job_status" AS ENUM ('queued', 'running', 'succeeded', 'failed', 'cancelled');

-- CreateTable
CREATE TABLE "jobs" (
    "id" UUID NOT NULL,
    "kind" "job_kind" NOT NULL,
    "status" "job_status" NOT NULL DEFAULT 'queued',
    "options" JSON NOT NULL,
    "bay_count" INTEGER NOT NULL,
    "bays_planned" INTEGER NOT NULL DEFAULT 0,
    "priority" INTEGER NOT NULL,
    "container_count" INTEGER NOT NULL,
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "error_code" TEXT,
    "error_message" TEXT,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "started_at" TIMESTAMPTZ(3),
    "cancel_requested_at" TIMESTAMPTZ(3),
    "finished_at" TIMESTAMPTZ(3),

    CONSTRAINT "jobs_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "job_bays" (
    "job_id" UUID NOT NULL,
    "ordinal" INTEGER NOT NULL,
    "bay_id" TEXT NOT NULL,
    "block" TEXT,
    "position" DOUBLE PRECISION NOT NULL,
    "max_tiers" INTEGER NOT NULL,
    "stacks" JSON NOT NULL,
    "work_limit" BIGINT,
    "is_opening" BOOLEAN NOT NULL,
    "plan" JSON,
    "attempts" INTEGER NOT NULL DEFAULT 0,

    CONSTRAINT "job_bays_pkey" PRIMARY KEY ("job_id","ordinal")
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
CREATE TABLE "comparisons" (
    "job_id" UUID NOT NULL,
    "problems" JSON NOT NULL,
    "report" JSON,

    CONSTRAINT "comparisons_pkey" PRIMARY KEY ("job_id")
);

-- CreateIndex
CREATE INDEX "jobs_kind_id_idx" ON "jobs"("kind", "id");

-- CreateIndex
CREATE INDEX "jobs_status_id_idx" ON "jobs"("status", "id");

-- AddForeignKey
ALTER TABLE "job_bays" ADD CONSTRAINT "job_bays_job_id_fkey" FOREIGN KEY ("job_id") REFERENCES "jobs"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "plans" ADD CONSTRAINT "plans_job_id_fkey" FOREIGN KEY ("job_id") REFERENCES "jobs"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "comparisons" ADD CONSTRAINT "comparisons_job_id_fkey" FOREIGN KEY ("job_id") REFERENCES "jobs"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- Wakes whoever waits for a job's end, and the worker that should stop it.
CREATE FUNCTION "notify_job_changed"() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    PERFORM pg_notify('job_changed', NEW."id"::text);
    RETURN NULL;
END
$$;

CREATE TRIGGER "job_changed"
    AFTER UPDATE OF "finished_at", "cancel_requested_at" ON "jobs"
    FOR EACH ROW EXECUTE FUNCTION "notify_job_changed"();
