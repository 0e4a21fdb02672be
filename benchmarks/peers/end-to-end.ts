// A whole plan out, and many files in.
import { atMost, CLI, peak, timesThatOf, type Experiment } from "./experiment.js";

function asTable(name: string, problem: string, makeInput: string, times: number, mostMiB: number): Experiment {
  const solve = `${CLI} ${problem} $IN`;
  return {
    name: `${problem}, a table of ${name}`,
    makeInput,
    commands: { answer: solve, table: `${solve} --csv > /dev/null`, "to a file": `${solve} --csv > table.csv` },
    runs: 7,
    targets: ["table", "to a file"].flatMap((form) => [timesThatOf(form, "answer", times), peak(form, mostMiB)]),
    isForPeersOnly: true,
  };
}

function inFiles(problem: string, name: string, sizes: string): Experiment {
  const cases = `${CLI} generate ${problem} --cases 1000 ${sizes} > cases`;
  return {
    name: `${problem}, 1,000 files of ${name}`,
    makeInput: `${cases}; rm -rf files; mkdir files; split -a 3 -l $(($(wc -l < cases) / 1000)) cases files/; cat cases`,
    commands: { files: `${CLI} ${problem} files/*`, batch: `${CLI} ${problem} $IN --batch` },
    runs: 11,
    targets: [atMost("times the batch's time, after 0.2 s", 2, (r) => (r.files.seconds - 0.2) / r.batch.seconds)],
    isForPeersOnly: true,
  };
}

export const END_TO_END_EXPERIMENTS: Experiment[] = [
  asTable("10^7 payments", "shopping", "./shopping_gen 100 100000000 10000000 10 100000000 190 1", 3, 128),
  asTable("10^7 carriages", "hosonagai", `${CLI} generate hosonagai --carriages 1e7 --spots 3`, 2, 1024),
  inFiles("hosonagai", "5 carriages", ""),
  inFiles("shopping", "100 customers", ""),
  inFiles(
    "shopping",
    "10^5 customers",
    "--customers 1e5 --registers 1e4 --payments 1e4 --horizon 1e4 --max-service 1e4",
  ),
];
