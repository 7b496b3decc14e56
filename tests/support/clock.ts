/** Runs with real time, and can be moved ahead of it. */
export function testClock() {
  let aheadMs = 0;
  return {
    now: () => new Date(Date.now() + aheadMs),
    advance({ seconds = 0, minutes = 0, hours = 0, days = 0 }) {
      aheadMs += (seconds + 60 * (minutes + 60 * (hours + 24 * days))) * 1000;
    },
  };
}
