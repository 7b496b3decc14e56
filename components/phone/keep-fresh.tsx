"use client";

import { useRouter } from "next/navigation";
import { useEffect, useState } from "react";

const EVERY_MS = 4000;
/** A page left open must not keep its session alive for ever. */
const FOR_MS = 30 * 60_000;

/** Reloads the page's data in place, keeping focus and what was typed. Says `stopped` once it no longer does. */
export function KeepFresh({ stopped }: { stopped: string }) {
  const router = useRouter();
  const [over, setOver] = useState(false);
  useEffect(() => {
    const timer = setInterval(() => document.hidden || router.refresh(), EVERY_MS);
    const end = setTimeout(() => {
      clearInterval(timer);
      setOver(true);
    }, FOR_MS);
    return () => {
      clearInterval(timer);
      clearTimeout(end);
    };
  }, [router]);
  return (
    <p role="status" className="text-warning font-medium empty:hidden">
      {over && stopped}
    </p>
  );
}
