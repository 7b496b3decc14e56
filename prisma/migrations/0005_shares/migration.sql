-- CreateTable
CREATE TABLE "Share" (
    "id" UUID NOT NULL,
    "accountId" UUID NOT NULL,
    "tokenHash" TEXT NOT NULL,
    "sealed" TEXT NOT NULL,
    "wrongGuesses" INTEGER NOT NULL DEFAULT 0,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "expiresAt" TIMESTAMPTZ(3),

    CONSTRAINT "Share_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "SharePhoto" (
    "id" UUID NOT NULL,
    "shareId" UUID NOT NULL,
    "position" INTEGER NOT NULL,
    "bytes" INTEGER NOT NULL,
    "width" INTEGER NOT NULL,
    "height" INTEGER NOT NULL,
    "sealed" TEXT NOT NULL,

    CONSTRAINT "SharePhoto_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ShareGuest" (
    "id" UUID NOT NULL,
    "shareId" UUID NOT NULL,
    "tokenHash" TEXT NOT NULL,
    "network" TEXT NOT NULL,
    "sealed" TEXT NOT NULL,
    "wrongGuesses" INTEGER NOT NULL DEFAULT 0,
    "admitted" BOOLEAN NOT NULL DEFAULT false,
    "block" TEXT,
    "seenAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "ShareGuest_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE UNIQUE INDEX "Share_tokenHash_key" ON "Share"("tokenHash");

-- CreateIndex
CREATE INDEX "Share_accountId_idx" ON "Share"("accountId");

-- CreateIndex
CREATE INDEX "Share_expiresAt_idx" ON "Share"("expiresAt");

-- CreateIndex
CREATE INDEX "SharePhoto_shareId_idx" ON "SharePhoto"("shareId");

-- CreateIndex
CREATE UNIQUE INDEX "ShareGuest_shareId_tokenHash_key" ON "ShareGuest"("shareId", "tokenHash");

-- AddForeignKey
ALTER TABLE "Share" ADD CONSTRAINT "Share_accountId_fkey" FOREIGN KEY ("accountId") REFERENCES "Account"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SharePhoto" ADD CONSTRAINT "SharePhoto_shareId_fkey" FOREIGN KEY ("shareId") REFERENCES "Share"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ShareGuest" ADD CONSTRAINT "ShareGuest_shareId_fkey" FOREIGN KEY ("shareId") REFERENCES "Share"("id") ON DELETE CASCADE ON UPDATE CASCADE;

