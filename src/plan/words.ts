/** A plan in words. Its lines are made as they are read, each time, and JSON has them as a list. */
export class Words implements Iterable<string> {
  // A function in an ordinary field would keep the solution from being posted to or from a worker.
  readonly #lines: () => Iterator<string>;

  constructor(lines: () => Iterator<string>) {
    this.#lines = lines;
  }

  [Symbol.iterator](): Iterator<string> {
    return this.#lines();
  }

  toJSON(): string[] {
    return [...this];
  }
}
