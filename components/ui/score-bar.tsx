interface Props {
  earned: number;
  needed: number;
  /** The score in words, such as "9 of 10: one point short". */
  label: string;
  /** The scorer's verdict, where enough points may still not pass. */
  passed?: boolean;
}

const MOST_BLOCKS = 30;

/** One block for each point, so that a near miss can be seen. */
export function ScoreBar({ earned, needed, label, passed = earned >= needed }: Props) {
  const blocks = Math.min(needed, MOST_BLOCKS);
  const filled = Math.floor((earned * blocks) / needed);
  const fill = passed ? "bg-success" : "bg-accent";
  return (
    <div className="space-y-2">
      <p aria-live="polite" className={`font-semibold tabular-nums ${passed ? "text-success" : ""}`}>
        {label}
      </p>
      <div
        role="progressbar"
        aria-label={label}
        aria-valuenow={Math.min(earned, needed)}
        aria-valuemax={needed}
        className="flex h-3 gap-0.75 overflow-hidden rounded-full forced-color-adjust-none [print-color-adjust:exact]"
      >
        {Array.from({ length: blocks }, (_, at) => (
          <span
            key={at}
            className={`flex-1 motion-safe:transition-colors ${at < filled ? fill : "bg-line"}`}
          />
        ))}
      </div>
    </div>
  );
}
