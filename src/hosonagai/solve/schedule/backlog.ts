import type { Task } from "../../../support/task.js";
import type { CutRoad } from "../cut-road.js";
import type { Dispatcher } from "./dispatcher.js";
import { WorkItem, ITEM_WEIGHT, weightOf } from "./work-item.js";

/** Roads that wait to be solved exactly. It packs their pieces into work items, and gives the roads back in order. */
export class Backlog {
  /** A queue as two stacks, since `shift` is slow on thousands of roads. The first road is the last of `front`. */
  private front: CutRoad[] = [];
  private back: CutRoad[] = [];
  private readonly items: WorkItem[] = [];
  private packing = new WorkItem({ kind: "solve" });
  /** How many pieces the items before `items[0]` had, less those of the roads that have been taken. */
  private earlierPieces = 0;

  constructor(private readonly dispatcher: Dispatcher) {}

  get size(): number {
    return this.front.length + this.back.length;
  }

  get first(): CutRoad {
    if (this.front.length === 0) [this.front, this.back] = [this.back.reverse(), []];
    return this.front[this.front.length - 1];
  }

  add(road: CutRoad): void {
    this.back.push(road);
    for (const piece of road.pieces) {
      if (this.packing.weight + weightOf(piece.road) > ITEM_WEIGHT) this.seal();
      this.packing.add(piece);
    }
  }

  get isFirstSolved(): boolean {
    const { items } = this;
    while (items.length > 0 && !items[0].current) this.earlierPieces += items.splice(0, 1)[0].finished;
    return this.earlierPieces + (items.at(0)?.finished ?? 0) >= this.first.pieces.length;
  }

  /** Takes the first road if it is solved. If pieces of it are refused, this throws for the earliest, in its turn. */
  take(): CutRoad | undefined {
    if (this.isFirstSolved) {
      this.earlierPieces -= this.first.pieces.length;
      return this.front.pop();
    }
    const refusal = this.items.at(0)?.current?.refusal;
    if (refusal) throw refusal;
    return undefined;
  }

  step(): Task<void> {
    if (this.dispatcher.waitingCount === 0) this.seal();
    return this.dispatcher.step();
  }

  private seal(): void {
    if (this.packing.pieces.length === 0) return;
    this.items.push(this.packing);
    this.dispatcher.add(this.packing);
    this.packing = new WorkItem({ kind: "solve" });
  }
}
