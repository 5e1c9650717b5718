-- A draft never outlives its transaction, so it needs no write-ahead log.
ALTER TABLE "event_drafts" SET UNLOGGED;

INSERT INTO "event_head" ("event_id", "hash") VALUES (0, repeat('0', 64));

-- Numbers and chains a transaction's events as it commits. The head stays locked until then, so a
-- reader who sees an event also sees all before it. No lock is taken later, so none can deadlock.
CREATE FUNCTION "seal_events"() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
    head "event_head";
    draft "event_drafts";
    sealed_at timestamptz;
BEGIN
    -- The first draft's call seals them all.
    PERFORM FROM "event_drafts" WHERE "id" = NEW."id";
    IF NOT FOUND THEN RETURN NULL; END IF;

    SELECT * INTO STRICT head FROM "event_head" FOR UPDATE;
    sealed_at := date_trunc('milliseconds', clock_timestamp());
    FOR draft IN
        WITH taken AS (DELETE FROM "event_drafts" WHERE "id" >= NEW."id" RETURNING *)
        SELECT * FROM taken ORDER BY "id"
    LOOP
        head."event_id" := head."event_id" + 1;
        head."hash" := encode(sha256(convert_to(concat_ws(E'\n',
            head."hash", head."event_id",
            to_char(sealed_at AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"'),
            draft."type", draft."subject", coalesce(draft."actor", ''), draft."data"::text
        ), 'UTF8')), 'hex');
        INSERT INTO "events" ("id", "at", "type", "subject", "actor", "data", "hash")
        VALUES (head."event_id", sealed_at, draft."type", draft."subject", draft."actor",
                draft."data", head."hash");
        PERFORM pg_notify('event_added', draft."subject");
    END LOOP;
    UPDATE "event_head" SET "event_id" = head."event_id", "hash" = head."hash";
    RETURN NULL;
END
$$;

CREATE CONSTRAINT TRIGGER "seal_events" AFTER INSERT ON "event_drafts"
    DEFERRABLE INITIALLY DEFERRED
    FOR EACH ROW EXECUTE FUNCTION "seal_events"();

-- Wakes whoever waits for a job's end, and the worker that should stop it.
CREATE FUNCTION "notify_job_changed"() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    PERFORM pg_notify('job_changed', NEW."id"::text);
    RETURN NULL;
END
$$;

CREATE TRIGGER "job_changed"
    AFTER UPDATE OF "finished_at", "cancel_requested_at", "finish_requested_at" ON "jobs"
    FOR EACH ROW EXECUTE FUNCTION "notify_job_changed"();
