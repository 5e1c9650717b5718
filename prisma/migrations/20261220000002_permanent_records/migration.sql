CREATE FUNCTION "refuse_change"() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    RAISE EXCEPTION '% on % is refused: it is part of a permanent record', TG_OP, TG_TABLE_NAME
        USING ERRCODE = 'restrict_violation';
END
$$;

CREATE FUNCTION "has_ended"(job_id uuid) RETURNS boolean LANGUAGE sql STABLE
    RETURN (SELECT "finished_at" IS NOT NULL FROM "jobs" WHERE "id" = job_id);

-- Rows that are only ever added.
CREATE TRIGGER "permanent" BEFORE UPDATE OR DELETE OR TRUNCATE ON "events"
    EXECUTE FUNCTION "refuse_change"();
CREATE TRIGGER "permanent" BEFORE UPDATE OR DELETE OR TRUNCATE ON "plans"
    EXECUTE FUNCTION "refuse_change"();
CREATE TRIGGER "permanent" BEFORE UPDATE OR DELETE OR TRUNCATE ON "bay_tallies"
    EXECUTE FUNCTION "refuse_change"();
CREATE TRIGGER "permanent" BEFORE UPDATE OR DELETE OR TRUNCATE ON "job_containers"
    EXECUTE FUNCTION "refuse_change"();
CREATE TRIGGER "permanent" BEFORE UPDATE OR DELETE OR TRUNCATE ON "bay_versions"
    EXECUTE FUNCTION "refuse_change"();

-- Rows that change until their job ends.
CREATE TRIGGER "permanent" BEFORE DELETE OR TRUNCATE ON "jobs"
    EXECUTE FUNCTION "refuse_change"();
CREATE TRIGGER "permanent" BEFORE DELETE OR TRUNCATE ON "job_bays"
    EXECUTE FUNCTION "refuse_change"();
CREATE TRIGGER "permanent" BEFORE DELETE OR TRUNCATE ON "comparisons"
    EXECUTE FUNCTION "refuse_change"();
CREATE TRIGGER "ended" BEFORE UPDATE ON "jobs"
    FOR EACH ROW WHEN (OLD."finished_at" IS NOT NULL) EXECUTE FUNCTION "refuse_change"();
CREATE TRIGGER "ended" BEFORE UPDATE ON "job_bays"
    FOR EACH ROW WHEN ("has_ended"(OLD."job_id")) EXECUTE FUNCTION "refuse_change"();
CREATE TRIGGER "ended" BEFORE UPDATE ON "comparisons"
    FOR EACH ROW WHEN ("has_ended"(OLD."job_id")) EXECUTE FUNCTION "refuse_change"();

-- Rows that change, but never go.
CREATE TRIGGER "permanent" BEFORE DELETE OR TRUNCATE ON "event_head"
    EXECUTE FUNCTION "refuse_change"();
CREATE TRIGGER "permanent" BEFORE DELETE OR TRUNCATE ON "api_keys"
    EXECUTE FUNCTION "refuse_change"();
