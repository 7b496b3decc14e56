import { Fragment } from "react";
import { shortName, type Naming } from "./view-props";

/** Sets of tasks, each on a line: "Code sheet + Question". */
export function Combinations({ view, sets }: { view: Naming; sets: string[][] }) {
  return (
    <ul className="space-y-2 text-sm">
      {sets.map((ids) => (
        <li key={ids.join()} className="flex flex-wrap items-center gap-1.5">
          {ids.map((id, at) => (
            <Fragment key={id}>
              {at > 0 && <span className="text-muted"> + </span>}
              <span className="bg-sunken rounded-md px-2 py-1 font-medium wrap-anywhere">
                {shortName(view, id)}
              </span>
            </Fragment>
          ))}
        </li>
      ))}
    </ul>
  );
}
