import { fillOf, type Series } from "./series";

interface Props {
  parts: readonly { colour: Series["colour"]; value: number }[];
  thin?: boolean;
}

/** One bar split into shares. Screen readers skip it, so put its figures beside it. */
export function ShareBar({ parts, thin }: Props) {
  const sumTo = (end: number) => parts.slice(0, end).reduce((sum, { value }) => sum + value, 0);
  return (
    <svg
      aria-hidden
      viewBox={`0 0 ${sumTo(parts.length) || 1} 1`}
      preserveAspectRatio="none"
      className={`w-full rounded-full rtl:-scale-x-100 ${thin ? "h-2" : "h-4"}`}
    >
      {parts.map((part, at) => (
        <rect key={at} x={sumTo(at)} width={part.value} height={1} className={fillOf(part)} />
      ))}
    </svg>
  );
}
