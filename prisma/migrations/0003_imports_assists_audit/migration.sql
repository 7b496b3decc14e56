CREATE TABLE "Import" (
    "id" UUID NOT NULL,
    "status" TEXT NOT NULL,
    "request" JSONB NOT NULL,
    "progress" JSONB NOT NULL,
    "leaseUntil" TIMESTAMPTZ(3) NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Import_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "ImportRow" (
    "id" TEXT NOT NULL,
    "importId" UUID NOT NULL,
    "address" TEXT NOT NULL,
    "place" INTEGER NOT NULL,
    "sealed" TEXT NOT NULL,

    CONSTRAINT "ImportRow_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Assist" (
    "id" UUID NOT NULL,
    "status" TEXT NOT NULL,
    "reviews" JSONB NOT NULL,
    "dueAt" TIMESTAMPTZ(3),
    "updatedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Assist_pkey" PRIMARY KEY ("id")
);

CREATE INDEX "ImportRow_importId_address_place_idx" ON "ImportRow"("importId", "address", "place");

CREATE INDEX "Assist_status_dueAt_idx" ON "Assist"("status", "dueAt");

CREATE INDEX "AuditEvent_type_at_idx" ON "AuditEvent"("type", "at");

CREATE INDEX "AuditEvent_address_idx" ON "AuditEvent"("address");

ALTER TABLE "ImportRow" ADD CONSTRAINT "ImportRow_importId_fkey" FOREIGN KEY ("importId") REFERENCES "Import"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "Assist" ADD CONSTRAINT "Assist_id_fkey" FOREIGN KEY ("id") REFERENCES "Attempt"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- The audit log is append-only: no event is ever changed, and none is deleted before its time.
-- That is two years, or 30 days for what strangers leave behind on addresses that have no account.
CREATE FUNCTION "AuditEvent_expired"("type" TEXT, "accountId" UUID, "at" TIMESTAMPTZ) RETURNS boolean LANGUAGE sql STABLE AS $$
    SELECT "at" < now() - interval '2 years' OR (
        "accountId" IS NULL AND "at" < now() - interval '30 days'
        AND "type" IN ('attempt.begun', 'task.asked', 'task.failed', 'sign-in.failed', 'limit.used-up')
    )
$$;

CREATE FUNCTION "AuditEvent_guard"() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    IF TG_OP = 'DELETE' THEN
        IF "AuditEvent_expired"(OLD."type", OLD."accountId", OLD."at") THEN
            RETURN OLD;
        END IF;
    END IF;
    RAISE EXCEPTION 'The audit log is append-only';
END
$$;

CREATE TRIGGER "AuditEvent_append_only" BEFORE UPDATE OR DELETE ON "AuditEvent"
    FOR EACH ROW EXECUTE FUNCTION "AuditEvent_guard"();

CREATE TRIGGER "AuditEvent_no_truncate" BEFORE TRUNCATE ON "AuditEvent"
    FOR EACH STATEMENT EXECUTE FUNCTION "AuditEvent_guard"();
