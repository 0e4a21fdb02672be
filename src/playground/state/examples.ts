import convoy from "../../../examples/hosonagai-convoy.txt";
import patience from "../../../examples/hosonagai-patience.txt";
import roadSample from "../../../examples/hosonagai-sample.txt";
import rush from "../../../examples/shopping-rush.txt";
import storeSample from "../../../examples/shopping-sample.txt";
import type { ProblemName, Recipe } from "../../index.js";

export interface Example {
  title: string;
  source: string | Recipe<ProblemName>;
}

interface Catalogue {
  examples: Example[];
  /** Large enough that a race on it means something. */
  race: { title: string; recipe: Recipe<ProblemName> };
  /** The size that the generator's form sets. */
  size: { key: string; label: string; initial: number; most: number };
  words: Record<"heading" | "story" | "format" | "unit" | "work" | "planForm" | "planHint", string>;
}

export const CATALOGUES: Record<ProblemName, Catalogue> = {
  shopping: {
    examples: [
      { title: "A rush on three registers", source: rush },
      { title: "The judge's first sample", source: storeSample },
      {
        title: "Eight busy registers",
        source: { shape: "busy", customers: 120, registers: 8, maxService: 40, payments: 8, browseTime: 6 },
      },
      { title: "A million customers", source: { customers: 1_000_000 } },
    ],
    race: { title: "2 million customers", recipe: { customers: 2_000_000 } },
    size: { key: "customers", label: "Customers", initial: 100, most: 10_000_000 },
    words: {
      heading: "Which queue should she join?",
      story: `A shopper knows when every customer will join each of a store's registers, and how long each will take.
        She must pay several times, and browses for a while before each payment. Paying takes her no time, but she waits
        for everyone ahead of her. A customer who joins at the same moment as she does goes first. How soon can she be done?`,
      format: `First the registers, customers, payments (K), browsing time (D) and start (S). Then each customer's
        arrival, service time and register.`,
      unit: "time units from entering to her last payment",
      work: "reading, solving and drawing",
      planForm: "A row for each payment: the register, when she joins it and when she pays.",
      planHint: "register joins pays\nregister joins pays\n…",
    },
  },
  hosonagai: {
    examples: [
      { title: "Three wide spots", source: convoy },
      { title: "The judge's fourth sample", source: roadSample },
      { title: "Patience pays", source: patience },
      { title: "Twelve on a short road", source: { shape: "dense", carriages: 12 } },
      { title: "100,000 carriages", source: { carriages: 100_000 } },
      { title: "A hard road", source: { shape: "even", carriages: 300, spots: 32 } },
    ],
    race: { title: "30,000 carriages", recipe: { carriages: 30_000 } },
    size: { key: "carriages", label: "Carriages", initial: 8, most: 1_000_000 },
    words: {
      heading: "When should each carriage leave?",
      story: `Carriages drive a one-lane road in a fixed order, at least a minute apart. Each keeps its own pace and never
        stops. One can overtake another only at a wide spot, and only two fit there. How soon can the last one arrive?`,
      format:
        "The road's length, the number of carriages and their paces, then the number of wide spots and where they are.",
      unit: "minutes from the first departure to the last arrival",
      work: "reading and solving",
      planForm: "The minute at which each carriage leaves.",
      planHint: "departs departs …",
    },
  },
};

/** What a race can run on. */
export const WORKLOADS = { large: "a large workload", own: "this input", sweep: "a sweep of sizes" };
