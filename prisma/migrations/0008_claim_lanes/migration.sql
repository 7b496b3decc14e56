-- AlterTable
ALTER TABLE "Attempt" ADD COLUMN     "via" UUID;
