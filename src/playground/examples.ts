import convoy from "../../examples/hosonagai-convoy.txt";
import patience from "../../examples/hosonagai-patience.txt";
import roadSample from "../../examples/hosonagai-sample.txt";
import rush from "../../examples/shopping-rush.txt";
import storeSample from "../../examples/shopping-sample.txt";
import type { ProblemName, Recipe } from "../index.js";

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
  },
};
