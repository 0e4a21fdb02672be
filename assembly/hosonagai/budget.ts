export enum Status {
  Done,
  Paused,
  TooManyTails,
  TooMuchHistory,
}

/** The steps that the current call may still take. Moves and trimming charge theirs, and algorithms stop at 0. */
@final
@unmanaged
class Budget {
  left: i32;
}

// Each owner of state lies at a fixed address, where its fields are as quick as globals.
export const budget = changetype<Budget>(memory.data(offsetof<Budget>(), 16));

/** What the last call left of its budget. It is negative if the last step overran. */
export function unspentBudget(): i32 {
  return budget.left;
}
