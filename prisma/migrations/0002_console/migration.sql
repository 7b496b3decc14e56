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
