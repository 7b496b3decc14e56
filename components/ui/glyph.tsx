const RING = "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18Z";
const PATHS = {
  info: `${RING}M12 11v5m0-8v.01`,
  success: `${RING}M8.5 12.5l2.5 2.5 4.5-5.5`,
  warning: "M12 3.5 2.5 20h19L12 3.5Zm0 6.5v4m0 3v.01",
  danger: `${RING}M12 7.5v5m0 3.5v.01`,
  back: "m14 6-6 6 6 6",
  down: "m6 9 6 6 6-6",
};

/** The few icons that the parts themselves need, so that a form's script holds no icon library. */
export function Glyph({ name, className }: { name: keyof typeof PATHS; className: string }) {
  return (
    <svg
      aria-hidden
      viewBox="0 0 24 24"
      className={`shrink-0 fill-none stroke-current stroke-2 ${className}`}
    >
      <path d={PATHS[name]} strokeLinecap="round" strokeLinejoin="round" />
    </svg>
  );
}
