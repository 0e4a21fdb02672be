// Each command is a bundle of its own, as at the judge's sizes loading code takes longer than solving.
const BUNDLES = new Map([
  ["shopping", "solve"],
  ["hosonagai", "solve"],
  ["hosonagaitokoro", "solve"],
  ["check", "check"],
  ["generate", "generate"],
  ["bench", "bench"],
  ["playground", "playground"],
]);

const typed = process.argv.slice(2);
const argv = typed[0] === "help" && BUNDLES.has(typed[1]) ? [typed[1], "--help"] : typed;
// eslint-disable-next-line @typescript-eslint/no-require-imports -- Node's loader of ES modules is slow to start
const { main } = require(`${__dirname}/cli-${BUNDLES.get(argv[0]) ?? "about"}.cjs`) as {
  main: (argv: string[]) => Promise<number>;
};
// All output is written by now, and an input that is still open must not keep the process alive.
void main(argv).then((status) => process.exit(status));

export {};
