// A second entry, for the debug build alone. Without it the compiler drops all that these need.
export { weakenHash } from "./hosonagai/tail";
