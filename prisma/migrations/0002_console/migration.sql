CREATE TABLE "StaffFactor" (
    "id" UUID NOT NULL,
    "sealed" TEXT NOT NULL,
    "lastStep" INTEGER NOT NULL,
    "joinedId" BIGINT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "StaffFactor_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "StaffPass" (
    "sessionId" UUID NOT NULL,
    "accountId" UUID NOT NULL,

    CONSTRAINT "StaffPass_pkey" PRIMARY KEY ("sessionId")
);

CREATE TABLE "ApiKey" (
    "id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "tokenHash" TEXT NOT NULL,
    "rights" TEXT[],
    "createdBy" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "lastUsedAt" TIMESTAMPTZ(3),
    "revokedAt" TIMESTAMPTZ(3),

    CONSTRAINT "ApiKey_pkey" PRIMARY KEY ("id")
);

CREATE INDEX "StaffPass_accountId_idx" ON "StaffPass"("accountId");
CREATE UNIQUE INDEX "ApiKey_name_key" ON "ApiKey"("name");
CREATE UNIQUE INDEX "ApiKey_tokenHash_key" ON "ApiKey"("tokenHash");
CREATE INDEX "Account_shape_idx" ON "Account"("shape");
CREATE INDEX "Account_role_idx" ON "Account"("role");

ALTER TABLE "StaffFactor" ADD CONSTRAINT "StaffFactor_id_fkey" FOREIGN KEY ("id") REFERENCES "Account"("id") ON DELETE CASCADE ON UPDATE CASCADE;
ALTER TABLE "StaffPass" ADD CONSTRAINT "StaffPass_sessionId_fkey" FOREIGN KEY ("sessionId") REFERENCES "Session"("id") ON DELETE CASCADE ON UPDATE CASCADE;
ALTER TABLE "StaffPass" ADD CONSTRAINT "StaffPass_accountId_fkey" FOREIGN KEY ("accountId") REFERENCES "StaffFactor"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- The console's search, on what every PostgreSQL has: the words of a name or address, without case or accents.
-- 500 characters keep a word within what an index takes. The cost keeps the planner from working it out for every row.
CREATE FUNCTION search_words(text) RETURNS tsvector LANGUAGE sql IMMUTABLE PARALLEL SAFE COST 10000
RETURN array_to_tsvector(array_remove(regexp_split_to_array(
    regexp_replace(lower(left(normalize($1, NFKD), 500)), '[\u0300-\u036f''\u2019]', '', 'g'),
    '[\u0001-/:-@\[-`{-\u007f]+'), ''));

CREATE INDEX "Account_search_idx" ON "Account" USING gin (search_words("address" || ' ' || "name"));

-- Few messages fail, so the rest need not pay for this.
CREATE INDEX "Message_failures_idx" ON "Message"("accountId") WHERE "failure" IS NOT NULL;
