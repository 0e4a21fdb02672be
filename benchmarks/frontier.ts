// For each kind of road and number of carriages, the most spots on which three seeds are each solved in time.
// Arguments choose kinds by name.
import { createSolver, generate, LimitError, type Road } from "makespan";

const SECONDS = 10;
const SPOTS = [6, 8, 10, 12, 16, 20, 24, 28, 32, 40, 48, 64, 96, 128, 256, 512, 1000];
const CARRIAGES = [10_000, 1000, 100, 40, 20, 12, 8];

const solver = await createSolver({ engine: "wasm" });

const generated = (recipe: Parameters<typeof generate<"hosonagai">>[1]): Promise<Road> =>
  solver.read("hosonagai", generate("hosonagai", recipe));

const KINDS: Record<string, (size: { carriages: number; spots: number; seed: number }) => Promise<Road>> = {
  random: (size) => generated({ ...size, shape: "random" }),
  dense: (size) => generated({ ...size, shape: "dense", maxPace: 12 }),
  even: (size) => generated({ ...size, shape: "even" }),
  falling: (size) => generated({ ...size, shape: "falling", maxPace: 12, distance: size.spots + 1 }),
  pairs: async (size) => ({
    ...(await generated({ ...size, shape: "random" })),
    paces: Array.from({ length: size.carriages }, (_, carriage) => 6 - ((carriage >> 1) % 6)),
  }),
};

async function isSolved(kind: string, carriages: number, spots: number): Promise<boolean> {
  try {
    for (const seed of [1, 2, 3]) {
      solver.solveHosonagai(await KINDS[kind]({ carriages, spots, seed }), { timeLimit: SECONDS });
    }
    return true;
  } catch (error) {
    if (error instanceof LimitError) return false;
    throw error;
  }
}

for (const kind of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(KINDS)) {
  let rung = 0;
  // Fewer carriages are no harder, so each size starts where the larger one stopped.
  for (const carriages of CARRIAGES) {
    while (rung < SPOTS.length && (await isSolved(kind, carriages, SPOTS[rung]))) rung++;
    console.log(`${kind}, ${carriages} carriages: ${rung > 0 ? SPOTS[rung - 1] : `under ${SPOTS[0]}`} spots`);
  }
}
