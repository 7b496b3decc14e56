-- CreateTable
CREATE TABLE "AccountNumber" (
    "id" UUID NOT NULL,
    "number" TEXT NOT NULL,

    CONSTRAINT "AccountNumber_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Call" (
    "id" TEXT NOT NULL,
    "serial" SERIAL NOT NULL,
    "caller" TEXT NOT NULL,
    "locale" TEXT NOT NULL,
    "attemptId" UUID,
    "step" INTEGER NOT NULL DEFAULT 0,
    "leaseUntil" TIMESTAMPTZ(3),
    "sealed" TEXT,
    "status" TEXT NOT NULL,
    "wanted" INTEGER,
    "wantedDue" BOOLEAN NOT NULL DEFAULT false,
    "verified" INTEGER,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Call_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE UNIQUE INDEX "AccountNumber_number_key" ON "AccountNumber"("number");

-- CreateIndex
CREATE UNIQUE INDEX "Call_attemptId_key" ON "Call"("attemptId");

-- CreateIndex
CREATE INDEX "Call_createdAt_idx" ON "Call"("createdAt");

-- AddForeignKey
ALTER TABLE "AccountNumber" ADD CONSTRAINT "AccountNumber_id_fkey" FOREIGN KEY ("id") REFERENCES "Account"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Call" ADD CONSTRAINT "Call_attemptId_fkey" FOREIGN KEY ("attemptId") REFERENCES "Attempt"("id") ON DELETE CASCADE ON UPDATE CASCADE;

