// An iterator on the other thread. A message for each item would take far longer than a tiny case, so they go in parcels.
import { nextTurn } from "../support/event-loop.js";
import { packError, unpackError, type PackedError } from "./packed-error.js";

const MOST_PACKING_MS = 5;

export interface Parcel<Item> {
  items: Item[];
  isLast?: boolean;
  /** What the iterator threw after these items. */
  error?: PackedError;
}

export class Packer<Item> {
  private coming: Promise<IteratorResult<Item, void>> | undefined;

  constructor(private readonly items: AsyncGenerator<Item, void>) {}

  /** Waits for one item, and adds those that follow it at once. Whoever makes the next may be waiting for this one's effect. */
  async pack(): Promise<Parcel<Item>> {
    const items: Item[] = [];
    let turn: Promise<void> | undefined;
    try {
      for (let until = Infinity; performance.now() < until;) {
        this.coming ??= this.items.next();
        const next = await (turn ? Promise.race([this.coming, turn]) : this.coming);
        if (!next) break;
        this.coming = undefined;
        if (next.done) return { items, isLast: true };
        if (items.push(next.value) === 1) [turn, until] = [nextTurn(), performance.now() + MOST_PACKING_MS];
      }
      return { items };
    } catch (error) {
      return { items, isLast: true, error: packError(error) };
    }
  }

  /** It does not wait, as a stalled iterator would never end. */
  close(): void {
    this.items.return().catch(() => undefined);
  }
}

/** It asks for one parcel ahead, so that both threads can work. */
export async function* unpacked<Item>(fetch: () => Promise<Parcel<Item>>): AsyncGenerator<Item, void> {
  for (let coming = fetch(); ;) {
    const { items, isLast, error } = await coming;
    if (!isLast) (coming = fetch()).catch(() => undefined);
    yield* items;
    if (error) throw unpackError(error);
    if (isLast) return;
  }
}
