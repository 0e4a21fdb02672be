export const MAX_REGISTERS = 20_000_000;
/** For all that keeps every customer: the search method, an indexed store and `read`. */
export const MAX_KEPT_CUSTOMERS = 20_000_000;
/** An indexed store and a check keep this many customers for their drawings and words. */
export const MAX_DRAWN_CUSTOMERS = 5_000_000;
export const MAX_ITINERARY_PAYMENTS = 1_000_000;
/** `auto` searches any store that the judge could give. It sweeps a larger one, which takes no memory for customers. */
export const AUTO_SEARCH_CUSTOMERS = 100_000;

export const JUDGE = {
  registers: [1, 1e15],
  customers: [1, 100_000],
  positive: [1, 10_000],
  // The statement says 1, but the setters' editorial allows 0.
  moment: [0, 10_000],
} as const;
