import type { ScanKernel } from "../../../kernels.js";
import { MAX_DRAWN_CUSTOMERS } from "../../limits.js";
import type { RowSink, StoreHeader } from "../../model.js";
import { PackedRows } from "./packed-rows.js";
import { QueueSimulation, type CustomerListener } from "./simulation.js";

/**
 * A store's first customers, in about ten bytes each, for drawings that are made after the input has been read.
 * Bookmarks in the file would not do: queues can be so long that a stretch serves people from anywhere before it.
 */
export class RecordedCustomers implements CustomerListener {
  /** Register, arrival, start of service and its length. */
  readonly rows: PackedRows;
  /** Those who were not recorded arrive no sooner than this. */
  completeUntil = Infinity;
  private lastArrival = 0;

  constructor(private room: number) {
    this.rows = new PackedRows(room);
  }

  addCustomer(register: number, arrival: number, served: number, serviceTime: number): void {
    if (this.room-- <= 0) this.completeUntil = this.lastArrival;
    else this.rows.push(register, (this.lastArrival = arrival), served, serviceTime);
  }

  /** Once `rows` is closed, tells a listener of them all again. */
  replay(listener: CustomerListener): void {
    for (const [registers, arrivals, starts, lengths] of this.rows.blocks) {
      for (let row = 0; row < registers.length; row++)
        listener.addCustomer(registers.at(row), arrivals.at(row), starts.at(row), lengths.at(row));
    }
  }
}

/** Records a store's customers while its rows are read. */
export function recorderFor(scanner: ScanKernel, header: StoreHeader): RowSink & { finish(): RecordedCustomers } {
  const customers = new RecordedCustomers(Math.min(header.customerCount, MAX_DRAWN_CUSTOMERS));
  return {
    ...new QueueSimulation(header, [customers]).sinkFor(scanner),
    finish() {
      customers.rows.close();
      return customers;
    },
  };
}
