import { z } from "zod";
import type { Outline } from "./exam";
import { kindNamed } from "./registry";

const shapeSchema = z.tuple([
  z.array(z.tuple([z.string(), z.number(), z.number()])),
  z.array(z.number()),
  z.number().nullable(),
]);

/** The confirmed tasks as [kind, points, section], then the caps, then the owner's mark. Empty without tasks. */
export function shapeOf({ tasks, sections, threshold }: Outline): string {
  const rows = tasks
    .filter((task) => task.confirmed)
    .map(({ id, kind, points }) => [
      kind.name,
      points,
      sections.findIndex(({ taskIds }) => taskIds.includes(id)),
    ]);
  return rows.length === 0 ? "" : JSON.stringify([rows.sort(), sections.map(({ cap }) => cap), threshold]);
}

/** An exam that scores like every exam of this shape. */
export function outlineOf(shape: string): Outline {
  if (!shape) return { tasks: [], sections: [], threshold: null };
  const [rows, caps, threshold] = shapeSchema.parse(JSON.parse(shape));
  return {
    tasks: rows.map(([kind, points], index) => ({
      id: `${index}`,
      kind: kindNamed(kind),
      points,
      confirmed: true,
    })),
    sections: caps.map((cap, section) => ({
      name: "",
      cap,
      taskIds: rows.flatMap((row, index) => (row[2] === section ? [`${index}`] : [])),
    })),
    threshold,
  };
}
