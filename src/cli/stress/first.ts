interface Attempt<Found> {
  controller: AbortController;
  result: Promise<Found | undefined>;
}

/**
 * Tries up to `width` items at a time, and resolves to what it finds in the earliest item that has anything. So the
 * result is that of trying them in order. Once that is settled, the attempts on later items are aborted and awaited.
 */
export async function firstFound<Item, Found>(
  items: Iterator<Item>,
  width: number,
  attempt: (item: Item, signal: AbortSignal) => Promise<Found | undefined>,
): Promise<Found | undefined> {
  const attempts: Attempt<Found>[] = [];
  let isDecided = false;

  async function work(): Promise<void> {
    for (let next; !isDecided && !(next = items.next()).done;) {
      const controller = new AbortController();
      const result = attempt(next.value, controller.signal);
      const count = attempts.push({ controller, result });
      if ((await result.catch(() => true)) === undefined) continue;
      isDecided = true;
      for (const later of attempts.slice(count)) later.controller.abort();
    }
  }

  await Promise.all(Array.from({ length: width }, work));
  for (const { result } of attempts) if ((await result) !== undefined) return result;
  return undefined;
}
