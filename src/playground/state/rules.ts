import type { ProblemName } from "../../index.js";

/** The rules that an exercise lists, each under the codes with which a check names it. */
export const RULES: Record<ProblemName, Record<string, string>> = {
  shopping: {
    "PAYMENT_COUNT NO_SUCH_REGISTER": "She makes every payment, each at one of the store's registers.",
    JOINS_TOO_SOON:
      "Before each payment, the first too, she browses for at least the time given. Then she joins a queue.",
    "PAYS_TOO_SOON PAYS_TOO_LATE":
      "She pays as soon as everyone ahead of her is done. A customer who joins at the same moment is ahead of her.",
  },
  hosonagai: {
    "DEPARTURE_COUNT LEAVES_TOO_SOON":
      "Every carriage leaves, on a whole minute, and at least a minute after the one before.",
    NARROW_PASS: "One carriage may pass another only where both reach a wide spot at the same moment.",
    THREE_ABREAST: "Three carriages may not be level at a wide spot. Any number may reach the goal together.",
  },
};
