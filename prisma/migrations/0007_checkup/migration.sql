CREATE TABLE "OwnerFacts" (
    "id" UUID NOT NULL,
    "sealed" TEXT NOT NULL,

    CONSTRAINT "OwnerFacts_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Reminder" (
    "id" UUID NOT NULL,
    "unsubscribed" BOOLEAN NOT NULL DEFAULT false,
    "snoozedUntil" TIMESTAMPTZ(3),
    "sentAt" TIMESTAMPTZ(3),

    CONSTRAINT "Reminder_pkey" PRIMARY KEY ("id")
);

ALTER TABLE "OwnerFacts" ADD CONSTRAINT "OwnerFacts_id_fkey" FOREIGN KEY ("id") REFERENCES "Account"("id") ON DELETE CASCADE ON UPDATE CASCADE;
ALTER TABLE "Reminder" ADD CONSTRAINT "Reminder_id_fkey" FOREIGN KEY ("id") REFERENCES "Account"("id") ON DELETE CASCADE ON UPDATE CASCADE;
