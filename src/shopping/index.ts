import type { Problem } from "../problem.js";
import { answer } from "./answer.js";
import { blameLines } from "./input/blame.js";
import { storeVocabulary } from "./input/names.js";
import { openStore, readStore } from "./input/read.js";
import { TABLE, type ShoppingSolution, type Store, type Trip } from "./model.js";
import { presentAsData } from "./present/plan-builder.js";

export const shopping: Problem<Store & Trip, ShoppingSolution> = {
  title: "Shopping",
  table: TABLE,
  firstLineWidth: 5,
  vocabulary: ({ columns }) => storeVocabulary(columns ?? undefined),
  blameLines,
  read: readStore,
  solve: (job) => answer(job, presentAsData),

  *validate(job) {
    yield* (yield* openStore(job)).readRows();
  },
};
