// For each kind of road and number of carriages, the most spots on which three seeds are each solved in time.
import { createSolver, generate, LimitError } from "makespan";

const SECONDS = 10;
const SPOTS = [12, 16, 20, 24, 28, 32, 40, 48, 64, 96, 128];
const KINDS = [{ shape: "random" }, { shape: "dense", maxPace: 12 }, { shape: "even" }] as const;

const solver = await createSolver({ engine: "wasm" });

async function isSolved(kind: (typeof KINDS)[number], carriages: number, spots: number): Promise<boolean> {
  try {
    for (const seed of [1, 2, 3]) {
      await solver.solve("hosonagai", generate("hosonagai", { ...kind, carriages, spots, seed }), {
        timeLimit: SECONDS,
      });
    }
    return true;
  } catch (error) {
    if (error instanceof LimitError) return false;
    throw error;
  }
}

for (const kind of KINDS) {
  let rung = 0;
  // Fewer carriages are no harder, so each size starts where the larger one stopped.
  for (const carriages of [10_000, 1000, 100, 40, 20]) {
    while (rung < SPOTS.length && (await isSolved(kind, carriages, SPOTS[rung]))) rung++;
    console.log(`${kind.shape}, ${carriages} carriages: ${rung > 0 ? SPOTS[rung - 1] : `under ${SPOTS[0]}`} spots`);
  }
}
