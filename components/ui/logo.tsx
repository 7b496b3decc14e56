/** Resit's mark: another go, and a pass. app/icon.svg is the same drawing. */
export function Logo({ className = "size-8" }: { className?: string }) {
  return (
    <svg aria-hidden viewBox="0 0 32 32" className={`shrink-0 ${className}`}>
      <rect width="32" height="32" rx="8" fill="#1d4ed8" />
      <path
        d="M7 16a9 9 0 1 0 2.9-6.6L7 12m0-5v5h5m.5 4.5 2.5 2.5 5-5.5"
        fill="none"
        stroke="#fff"
        strokeWidth="2.25"
        strokeLinecap="round"
        strokeLinejoin="round"
      />
    </svg>
  );
}
