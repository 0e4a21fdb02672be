import { NUMBERS } from "../scan";

/** Three scanned numbers, read in place. */
@final
@unmanaged
export class Row {
  arrival: f64;
  serviceTime: f64;
  register: f64;

  @inline
  static at(numberIndex: i32): Row {
    return changetype<Row>(NUMBERS + ((<usize>numberIndex) << 3));
  }

  @inline
  get next(): Row {
    return changetype<Row>(changetype<usize>(this) + offsetof<Row>());
  }
}

/** How many rows from number `from` on are in order and name a register of the store. */
export function countGoodRows(from: i32, rowCount: i32, registerCount: f64, lastArrival: f64): i32 {
  let row = Row.at(from);
  for (let good = 0; good < rowCount; good++, row = row.next) {
    if (row.arrival < lastArrival || row.register < 1 || row.register > registerCount) return good;
    lastArrival = row.arrival;
  }
  return rowCount;
}
