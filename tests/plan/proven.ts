export const STORE = "2 2 2 1 1\n1 5 1\n2 2 2\n";
export const ROAD = "2 4 3 2 1 1 1 1";
export const WORDS = `Nothing is faster than 7. Suppose that carriage 1 left at 0, and all had arrived by minute 6.
A carriage that gains g minutes a km on a slower one, and leaves g × x minutes after it, catches it up at x km.
  If carriage 3 passes carriage 1 at 1 km, it leaves at most 2 × 1 = 2 after carriage 1.
    At the earliest, carriage 2 leaves at 1 (+1) and carriage 3 at 2 (+1), which is also its latest. So these times are exact, and carriages 1, 2 and 3 are level at 1 km.
  If carriage 3 does not pass carriage 1 at 1 km, it leaves at least 2 × 2 = 4 after carriage 1.
    At the earliest, carriage 3 leaves at 4 (+4), carriage 4 at 5 (+1) and it arrives at 7 (+1 × 2 km), which is too late.
`;
