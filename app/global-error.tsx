"use client";

import { Failure } from "@/components/ui/failure";
import "./globals.css";

/** Stands in for the root layout, which is what knows the reader's language. */
export default function GlobalError() {
  return (
    <html lang="en">
      <body>
        <Failure />
      </body>
    </html>
  );
}
