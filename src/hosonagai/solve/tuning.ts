// The numbers by which the host shares out a road's work. None can change an exact answer, only how soon it comes.
// `npm run peers -- --against main hosonagai` shows what a change does. The search's own are in assembly/hosonagai/effort.ts.

// Pieces and work items. A weight is what `weightOf` gives.

/** Up to this weight, setting up pieces would take a good part of a road's time. */
export const SMALL_WEIGHT = 64;
/** A piece takes a few microseconds to set up, which so many carriages repay even on the easiest road. */
export const LEAST_PIECE = 256;
/** A piece's first try with the sweep takes up to a millisecond, so a long road has only enough to keep all threads busy. */
export const MOST_PIECES = 128;
/** A work item of this weight takes a millisecond or more, which is worth a message to another thread. */
export const ITEM_WEIGHT = 2000;
/** A worker is given items ahead up to this weight, so that it does not stand idle while the main thread is busy. */
export const WEIGHT_AHEAD = 8 * ITEM_WEIGHT;
/** A stop loses what a worker has found since its last report, and each report copies bounds. */
export const REPORT_EVERY_MS = 20;

// Calls of the kernels.

/** About half a millisecond, which is how long a stop may have to wait. */
export const STEPS_PER_CALL = 2 ** 15;
/** The first calls are short, so that work which is hopeless or wrongly sized is soon found out. */
export const FIRST_CALL_STEPS = 2 ** 9;

// The turns of the exact methods. The search has one step for each that these give another method.

/** The search takes about this many steps for a carriage of an easy road. A sweep that takes no more has no rivals. */
export const EASY_STEPS_PER_CARRIAGE = 150;
/** The method that looks best leaves some steps to the search, as one hard carriage can spoil a forecast. */
export const LEADING_SHARE = 3;
/** A sweep that looks worse goes on slowly, as on a few patterns of paces it turns out ten times as fast. */
export const TRAILING_SHARE = 1 / 32;
/** With so few carriages, branch and bound is usually the first to end. */
export const FEW_CARRIAGES = 20;
/** Changing over costs some work, so a turn lasts until the method is this far ahead of the next. */
export const TURN_LEAD = 1.25;

// Rounds of bounds.

/** A round takes this share of all the steps that the piece may take, which an exact solve hardly notices. */
export const BOUNDS_SHARE = 1 / 48;
/** It takes so many times the steps of the last, or its bounds would be little better. */
export const BOUNDS_GROWTH = 4;
/** With fewer steps than this for each carriage, it finds little that the first bounds lack. */
export const LEAST_ALLOWANCE = 80;
/** The beam's part of a round. It needs good rests to rank by, so the search gets the most. */
export const BEAM_SHARE = 0.2;
/** With fewer steps than this for each spot, one tail that sees most of its moves does better than several that see few. */
export const BEAM_STEPS_PER_SPOT = 8;
/** A beam's first layers are small, so they say little of what a tail costs. */
export const BEAM_FIRST_LAYERS = 8;

// Best effort, which plans by the clock.

/** The exact methods get this share of the time before their forecasts are trusted. */
export const PATIENCE = 1 / 96;
/** They get this one where a forecast says little: with few carriages, or once a round has left some time over. */
export const LONG_PATIENCE = 3 / 4;
/** Where time is short for a long road, the beam gets so many steps a carriage, up to that share, to find some overtakes. */
export const LEAST_BEAM_STEPS = 32;
export const MOST_BEAM_SHARE = 0.4;
/** A round and its beam aim to end early, as a beam that is cut short, or is reported late, is lost. */
export const ROUND_MARGIN = 0.98;
export const BEAM_MARGIN = 0.85;
/** A cautious guess, until some work has been timed. */
export const STEPS_IN_FIRST_MS = 5000;
/** Where pieces must wait for each other, a short first round solves the easy ones, and gives the others some bounds. */
export const FIRST_ROUND_SHARE = 1 / 16;
export const MOST_FIRST_ROUND_MS = 2000;
/** With two threads for a piece, one raises its lower bound, and the other has only a short pass to guide its beam. */
export const PAIRED_BEAM_SHARES = [0, 0.9];
/** In less time than this, a second thread would hardly get going. */
export const LEAST_PAIRED_MS = 50;
/** Joining and presenting a long road's timetable takes a while, so the work goes on for this many times as long between. */
export const WORK_PER_TELLING = 10;
