"use client";

import { useRouter } from "next/navigation";
import { useEffect, useTransition } from "react";

const SECONDS = 2;

/** Redraws the page for as long as it is on it. Without scripts, the browser reloads it. */
export function KeepFresh() {
  const router = useRouter();
  const [refreshing, start] = useTransition();
  useEffect(() => {
    if (refreshing) return;
    const timer = setInterval(() => start(() => router.refresh()), SECONDS * 1000);
    return () => clearInterval(timer);
  }, [router, refreshing]);
  return (
    <noscript>
      <meta httpEquiv="refresh" content={`${SECONDS}`} />
    </noscript>
  );
}
