import { CallersError } from "./errors.js";

interface Offer<Item> {
  item: Item;
  goOn(): void;
  stop(reason: Error): void;
}

/**
 * What some work sends, as an iterable. The work starts when the first item is asked for, and each `send` waits until
 * the next is. If the caller leaves its loop, that `send` rejects, and the loop waits until the work has tidied up.
 */
export async function* pulled<Item>(
  work: (send: (item: Item) => Promise<void>) => Promise<void>,
): AsyncGenerator<Item, void> {
  let offer: Offer<Item> | undefined;
  let hasEnded = false;
  let wake: (() => void) | undefined;
  const ended = work(
    (item) =>
      new Promise((goOn, stop) => {
        offer = { item, goOn, stop };
        wake?.();
      }),
  );
  const settled = ended
    .catch(() => undefined)
    .then(() => {
      hasEnded = true;
      wake?.();
    });
  try {
    for (;;) {
      if (!offer && !hasEnded) await new Promise<void>((resolve) => (wake = resolve));
      if (!offer) return await ended;
      yield offer.item;
      offer.goOn();
      offer = undefined;
    }
  } finally {
    offer?.stop(new CallersError(undefined));
    await settled;
  }
}
