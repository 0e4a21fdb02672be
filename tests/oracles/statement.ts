const within = (least, most) => (value) => value >= least && value <= most;
const allDiffer = (items) => new Set(items).size === items.length;

function isStore([[registers, count, ...trip], ...rows]) {
  return (
    within(1, 1e15)(registers) &&
    within(1, 1e5)(count) &&
    trip.length === 3 &&
    trip.every(within(1, 1e4)) &&
    rows.length === count &&
    rows.every((row) => row.length === 3 && row.slice(0, 2).every(within(1, 1e4)) && within(1, registers)(row[2])) &&
    rows.every(([arrival], index) => index === 0 || arrival >= rows[index - 1][0]) &&
    allDiffer(rows.map(([arrival, , register]) => `${arrival} ${register}`))
  );
}

function isRoad(lines) {
  const [distance, count, ...rest] = lines.flat();
  const spots = rest.slice(count + 1);
  return (
    lines.every((line) => line.length === 1) &&
    within(1, 1e8)(distance) &&
    within(1, 5)(count) &&
    rest.slice(0, count).every(within(1, 100)) &&
    rest[count] === spots.length &&
    spots.length <= 5 &&
    spots.every(within(1, distance - 1)) &&
    allDiffer(spots)
  );
}

export const linesOf = (text) => Array.from(text.matchAll(/[^\n]+/g), ([line]) => line.split(" ").map(Number));
export const textOf = (lines) => lines.map((line) => `${line.join(" ")}\n`).join("");

/** Whether the judge could give this text: it is just what its own numbers print as, and they keep to the statement. */
export function isJudgeInput(problem, text) {
  const lines = linesOf(text);
  const isPlain = lines.length > 0 && textOf(lines) === text && lines.flat().every(Number.isInteger);
  return isPlain && (problem === "shopping" ? isStore(lines) : isRoad(lines));
}
