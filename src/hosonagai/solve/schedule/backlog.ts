import type { LimitError } from "../../../support/errors.js";
import type { Task } from "../../../support/task.js";
import { isShortage, withBounds } from "../bounds.js";
import type { CutRoad } from "../cut-road.js";
import { weightOf } from "../weight.js";
import type { Dispatcher } from "./dispatcher.js";
import { WorkItem } from "./work-item.js";
import { ITEM_WEIGHT } from "../tuning.js";

/** Roads that wait to be solved exactly. It packs their pieces into work items, and gives the roads back in order. */
export class Backlog {
  /** A queue as two stacks, since `shift` is slow on thousands of roads. The first road is the last of `front`. */
  private front: CutRoad[] = [];
  private back: CutRoad[] = [];
  private readonly items: WorkItem[] = [];
  private packing = new WorkItem();
  /** How many pieces the items before `items[0]` had, less those of the roads that have been taken. */
  private earlierPieces = 0;

  constructor(readonly dispatcher: Dispatcher) {}

  get size(): number {
    return this.front.length + this.back.length;
  }

  add(road: CutRoad): void {
    this.back.push(road);
    for (const piece of road.pieces) {
      if (this.packing.weight + weightOf(piece.road) > ITEM_WEIGHT) this.dispatchPacked();
      this.packing.add(piece);
    }
  }

  takeIfSolved(): CutRoad | undefined {
    return this.size > 0 && this.isFirstSolved ? this.takeFirst() : undefined;
  }

  /**
   * Works on all the roads until it can take the first. If pieces of that are refused, it throws for the earliest.
   * Meanwhile `addRoads` is called again and again.
   */
  *solveFirst(addRoads?: () => Task<void>): Task<CutRoad> {
    const { first } = this;
    try {
      yield* this.refill(addRoads);
      yield* this.dispatcher.runUntil(
        () => this.isFirstSolved || this.refusal !== undefined,
        () => first.progress(false),
        () => this.refill(addRoads),
      );
      const { isFirstSolved, refusal } = this;
      if (refusal && !isFirstSolved) throw refusal;
    } catch (error) {
      if (!isShortage(error)) throw error;
      // The time may run out before a thread has got to pieces whose first bounds meet.
      const bounds = first.bounds(false);
      if (bounds.lowerBound < bounds.upperBound) throw withBounds(error, bounds);
    }
    return this.takeFirst();
  }

  private get first(): CutRoad {
    if (this.front.length === 0) [this.front, this.back] = [this.back.reverse(), []];
    return this.front[this.front.length - 1];
  }

  private get isFirstSolved(): boolean {
    const { items } = this;
    while (items.length > 0 && !items[0].current) this.earlierPieces += items.splice(0, 1)[0].finished;
    return this.earlierPieces + (items.at(0)?.finished ?? 0) >= this.first.pieces.length;
  }

  /** That of the earliest piece which is not solved. */
  private get refusal(): LimitError | undefined {
    return this.items.at(0)?.current?.refusal;
  }

  private takeFirst(): CutRoad {
    const { first } = this;
    this.earlierPieces -= first.pieces.length;
    this.front.pop();
    return first;
  }

  /** An item that is not full waits for more pieces, unless there is nothing else to hand out. */
  private *refill(addRoads?: () => Task<void>): Task<void> {
    if (addRoads) yield* addRoads();
    if (this.dispatcher.waitingCount === 0) this.dispatchPacked();
  }

  private dispatchPacked(): void {
    if (this.packing.pieces.length === 0) return;
    this.items.push(this.packing);
    this.dispatcher.add(this.packing);
    this.packing = new WorkItem();
  }
}
