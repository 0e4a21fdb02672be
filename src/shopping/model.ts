import type { TableForm } from "../plan/table.js";
import type { Solved } from "../problem.js";
import type { Task } from "../support/task.js";

/** The registers and customers of a case of Shopping. The three lists have an item for each customer. */
export interface Store {
  /** How many registers there are. */
  registerCount: number;
  /** When each customer joins a queue. These never decrease. */
  arrivals: ArrayLike<number>;
  /** How long each customer takes to be served. */
  serviceTimes: ArrayLike<number>;
  /** Which register each customer joins, counted from 1. */
  registers: ArrayLike<number>;
}

/** The shopper's part of a case of Shopping. */
export interface Trip {
  /** How many payments she must make. */
  payments: number;
  /** How long she browses before each payment. */
  browseTime: number;
  /** When she enters the store. */
  start: number;
}

export type Row = readonly [arrival: number, serviceTime: number, register: number];

/** A whole input in the form that is easiest to make and to edit. */
export interface RowStore extends Trip {
  registerCount: number;
  rows: readonly Row[];
}

/** One payment of a plan. */
export interface Checkout {
  /** Where she pays, counted from 1. */
  register: number;
  /** When she joins that register's queue. */
  joins: number;
  /** When her turn comes. Paying takes her no time. */
  pays: number;
}

/** The least time from her entry to her last payment. */
export interface ShoppingSolution extends Solved {
  problem: "shopping";
  /** With the option `explain`: her payments, in order. */
  checkouts?: Checkout[];
}

/** What `trips` yields: the numbers of a trip, and its answer. */
export interface TripSolution extends Trip, Pick<ShoppingSolution, "problem" | "answer" | "engine"> {}

/** What `generate` is to make. A size that is left out has its default, or is worked out from the others. */
export interface ShoppingRecipe {
  /** The kind of store; `random` unless given. */
  shape?: "random" | "busy" | "many-registers" | "one-register" | "unused-register" | "tiny";
  /** How many customers; 100 unless given. */
  customers?: number;
  /** How many registers. */
  registers?: number;
  /** How many payments the shopper makes. */
  payments?: number;
  /** How long she browses before each; 10 unless given. */
  browseTime?: number;
  /** When she enters; 1 unless given. */
  start?: number;
  /** The time of the last arrival. */
  horizon?: number;
  /** The longest service time. */
  maxService?: number;
}

export interface StoreHeader extends Trip {
  registerCount: number;
  customerCount: number;
}

/** Takes checked rows where they lie in the scanner's memory, from number `from` on. */
export interface RowSink {
  addRows(from: number, rowCount: number): void;
  /** Checks the first rows of a packed batch itself, and takes those before any bad one. Returns their count. */
  addPackedRows?: (rowCount: number, lastArrival: number) => number;
  /** Runs after each of those calls, and holds the reading back for as long as it takes. */
  afterRows?: () => Task<void>;
}

/** Reads all of a store's rows into these sinks. */
export type RowSource = (...sinks: RowSink[]) => Task<void>;

/** A case whose rows are still to be read. */
export interface OpenStore {
  header: StoreHeader;
  readRows: RowSource;
}

/** Takes her payments in order, as _runs_. */
export interface RunSink {
  /**
   * The first of `rounds` payments. If there are more, each follows a browsing time later, with no wait.
   * If it returns a task, that must end before the next run comes.
   */
  addRun(register: number, joins: number, pays: number, rounds: number): Task<void> | undefined;
}

/** With more registers than customers she never waits, and nothing is sized by the registers. */
export function hasSpareRegister({ registerCount, customerCount }: StoreHeader): boolean {
  return registerCount > customerCount;
}

/** The numbers of each line of its text. */
export function linesOf({ registerCount, payments, browseTime, start, rows }: RowStore): (readonly number[])[] {
  return [[registerCount, rows.length, payments, browseTime, start], ...rows];
}

export const TABLE: TableForm = {
  names: ["payment", "register", "joins", "waits", "pays"],
  needed: ["register", "joins", "pays"],
};
