import { RawBytes } from "../input/bytes/bytes.js";
import { TextNumbers } from "../input/text-numbers.js";
import { listedTrips, openTripTable, TRIP_VOCABULARY, type TripList } from "../shopping/input/trips.js";
import { answerTrips, indexForTrips, type TripSink } from "../shopping/trips.js";
import { CallersError, locate, MakespanError, notesOn } from "../support/errors.js";
import { checkTripsCall } from "./options.js";
import type { SourceCall } from "./source-call.js";
import type { SolveOptions, TripsOptions } from "./types.js";

/** Indexes a store, and then sends the solution of each trip. */
export async function sendTrips(
  callWith: (options: SolveOptions) => SourceCall,
  bytes: RawBytes,
  trips: TripList | RawBytes,
  given: TripsOptions,
  send: TripSink,
): Promise<void> {
  const options = checkTripsCall(trips, given);
  const { tripsName, ...ofStore } = options;
  const reading = { vocabulary: TRIP_VOCABULARY, strict: options.strict, onNote: notesOn(tripsName, options.onNote) };
  try {
    await callWith(ofStore).onSource(bytes, function* (job) {
      const { scanner } = job.kernels;
      const store = yield* indexForTrips(job);
      try {
        const rows =
          trips instanceof RawBytes
            ? yield* openTripTable(new TextNumbers(scanner, trips, reading), options, store)
            : listedTrips(scanner, trips, store);
        yield* answerTrips(job, store, rows, send);
      } catch (error) {
        // The call would look for the cause in the store.
        throw error instanceof MakespanError ? new CallersError(locate(error, tripsName)) : error;
      }
    });
  } finally {
    if (trips instanceof RawBytes) trips.close();
  }
}
