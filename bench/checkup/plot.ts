export interface Point {
  owner: number;
  threat: number;
}

export interface Outcome {
  size: number;
  anyOne: Point;
  anyTwo: Point;
  suggested: Point;
}

interface Axis {
  title: string;
  ticks: number[];
}

interface Series {
  label: string;
  colour: string;
  points: Point[];
}

const SIDE = 380;
const GREY = "#8a8f98";
const ORANGE = "#d9730d";
const BLUE = "#1d5fd1";

function scale({ ticks }: Axis): (value: number) => number {
  const [low, high] = [Math.min(...ticks), Math.max(...ticks)];
  return (value) => Number((((value * 100 - low) / (high - low)) * SIDE).toFixed(1));
}

/** Ticks in percentage points that cover zero and every value, so that no point is cut off. */
function ticksAround(values: number[]): number[] {
  const [low, high] = [Math.min(0, ...values) * 100, Math.max(0, ...values) * 100];
  const step = high - low > 70 ? 20 : 10;
  const first = Math.floor(low / step);
  return Array.from({ length: Math.ceil(high / step) - first + 1 }, (_, index) => (first + index) * step);
}

function panel(left: number, title: string, across: Axis, up: Axis, series: Series[]): string {
  const x = scale(across);
  const y = (value: number) => Number((SIDE - scale(up)(value)).toFixed(1));
  const line = (tick: number, path: string) =>
    `<path d="${path}" stroke="${tick === 0 ? "#555" : "#e4e6ea"}"/>`;
  return [
    `<g transform="translate(${left} 50)">`,
    `<text y="-18" font-weight="bold" font-size="15">${title}</text>`,
    ...across.ticks.map(
      (tick) =>
        line(tick, `M${x(tick / 100)} 0v${SIDE}`) +
        `<text x="${x(tick / 100)}" y="${SIDE + 18}" text-anchor="middle">${tick}</text>`,
    ),
    ...up.ticks.map(
      (tick) =>
        line(tick, `M0 ${y(tick / 100)}h${SIDE}`) +
        `<text x="-8" y="${y(tick / 100) + 4}" text-anchor="end">${tick}</text>`,
    ),
    `<text x="${SIDE / 2}" y="${SIDE + 40}" text-anchor="middle">${across.title}</text>`,
    `<text transform="translate(-42 ${SIDE / 2}) rotate(-90)" text-anchor="middle">${up.title}</text>`,
    ...series.map(
      ({ label, colour, points }, index) =>
        `<g fill="${colour}" fill-opacity=".45">` +
        points.map((point) => `<circle cx="${x(point.threat)}" cy="${y(point.owner)}" r="2"/>`).join("") +
        `</g><circle cx="${index * 135 + 5}" cy="${SIDE + 63}" r="5" fill="${colour}"/>` +
        `<text x="${index * 135 + 15}" y="${SIDE + 67}">${label}</text>`,
    ),
    "</g>",
  ].join("\n");
}

export function plot(outcomes: readonly Outcome[]): string {
  const percent = [0, 20, 40, 60, 80, 100];
  const changes = outcomes
    .filter(({ size }) => size >= 4)
    .map(({ suggested, anyTwo }) => ({
      owner: suggested.owner - anyTwo.owner,
      threat: suggested.threat - anyTwo.threat,
    }));
  const isFree = ({ owner, threat }: Point) => owner >= -1e-9 && threat <= 1e-9;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 950 545" font-family="sans-serif" font-size="13" fill="#1b1e23">`,
    `<title>Modelled chances of the owner and of the threats under three rules</title>`,
    `<rect width="950" height="545" fill="#fff"/>`,
    panel(
      70,
      `${outcomes.length.toLocaleString("en")} sets of tasks under three rules`,
      { title: "Mean threat passes (%)", ticks: percent },
      { title: "Owner passes (%)", ticks: percent },
      [
        { label: "Any one task", colour: GREY, points: outcomes.map(({ anyOne }) => anyOne) },
        { label: "Any two tasks", colour: ORANGE, points: outcomes.map(({ anyTwo }) => anyTwo) },
        { label: "Suggested exam", colour: BLUE, points: outcomes.map(({ suggested }) => suggested) },
      ],
    ),
    panel(
      545,
      "Suggested minus any two (4 tasks or more)",
      {
        title: "Change in mean threat (percentage points)",
        ticks: ticksAround(changes.map((c) => c.threat)),
      },
      { title: "Change for the owner (percentage points)", ticks: ticksAround(changes.map((c) => c.owner)) },
      [
        { label: "A trade", colour: GREY, points: changes.filter((change) => !isFree(change)) },
        { label: "No worse on either count", colour: BLUE, points: changes.filter(isFree) },
      ],
    ),
    `<text x="70" y="530" fill="#555">Up and to the left is better. These are a model's estimates, not measurements of people.</text>`,
    "</svg>\n",
  ].join("\n");
}
