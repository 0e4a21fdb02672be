import { MOST_NUMBERS, NUMBERS } from "../scan/buffers";
import { isWhole } from "../times";

// Added to a small whole number, this leaves that number in the low bits.
export const TWO_TO_THE_52: f64 = 4503599627370496;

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

  /** The register counted from 0, without the range checks of a cast. */
  @inline
  get registerIndex(): i32 {
    return <i32>reinterpret<i64>(this.register + (TWO_TO_THE_52 - 1));
  }
}

/** In the debug build, traps unless the rows lie in NUMBERS and `countGoodRows` would take them all. */
export function assertRows(from: i32, rowCount: i32, registerCount: i32): void {
  if (!ASC_NO_ASSERT) assert(countGoodRows(from, rowCount, registerCount, 0) == rowCount);
}

/** Takes a row that did not come whole from one scan. Returns its `from`, which holds until the next scan. */
export function placeRow(arrival: f64, serviceTime: f64, register: f64): i32 {
  assert(isWhole(arrival) && isWhole(serviceTime) && isWhole(register));
  const row = Row.at(MOST_NUMBERS);
  row.arrival = arrival;
  row.serviceTime = serviceTime;
  row.register = register;
  return MOST_NUMBERS;
}

/** How many rows from number `from` on are in order and name a register of the store. O(rows). */
export function countGoodRows(from: i32, rowCount: i32, registerCount: f64, lastArrival: f64): i32 {
  assert(from >= 0 && rowCount >= 0 && from + 3 * rowCount <= MOST_NUMBERS + 3 && registerCount >= 1);
  let good = ASC_FEATURE_SIMD ? countGoodPairs(from, rowCount, registerCount, lastArrival) : 0;
  let previous = good > 0 ? Row.at(from + 3 * (good - 1)).arrival : lastArrival;
  for (let row = Row.at(from + 3 * good); good < rowCount; good++, row = row.next) {
    if (row.arrival < previous || row.register < 1 || row.register > registerCount) break;
    previous = row.arrival;
  }
  return good;
}

/** The same, two rows at a time. It leaves an odd row, or a pair with a fault in it. */
function countGoodPairs(from: i32, rowCount: i32, registerCount: f64, lastArrival: f64): i32 {
  const lowest = f64x2.splat(1);
  const highest = f64x2.splat(registerCount);
  let previous = f64x2.splat(lastArrival);
  let good = 0;
  for (let row = Row.at(from); good + 2 <= rowCount; good += 2, row = row.next.next) {
    const first = v128.load(changetype<usize>(row));
    const middle = v128.load(changetype<usize>(row), 16);
    const last = v128.load(changetype<usize>(row), 32);
    const arrivals = v128.shuffle<f64>(first, middle, 0, 3);
    const registers = v128.shuffle<f64>(middle, last, 0, 3);
    const isEarly = f64x2.lt(arrivals, v128.shuffle<f64>(previous, arrivals, 1, 2));
    if (i64x2.bitmask(v128.or(isEarly, v128.or(f64x2.lt(registers, lowest), f64x2.lt(highest, registers))))) break;
    previous = arrivals;
  }
  return good;
}
