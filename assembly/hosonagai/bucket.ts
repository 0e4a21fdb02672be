// A bucket of the transposition table is four hashes and then their four marks. Each pair is a lane.
export const BUCKET_CELLS: i32 = 8;
const MARKS: usize = 16;

@unmanaged
export class Bucket {
  /** A mask of the lanes that have this hash, and a mark above `overwritten`. */
  @inline
  static hits(bucket: usize, hash: u32, overwritten: i32): i32 {
    if (ASC_FEATURE_SIMD) {
      const isLive = i32x4.gt_s(v128.load(bucket, MARKS), i32x4.splat(overwritten));
      return i32x4.bitmask(v128.and(i32x4.eq(v128.load(bucket), i32x4.splat(hash)), isLive));
    }
    let lanes = 0;
    for (let lane = 0; lane < 4; lane++) {
      if (load<u32>(bucket + 4 * lane) == hash && Bucket.mark(bucket, lane) > overwritten) lanes |= 1 << lane;
    }
    return lanes;
  }

  /** The first lane with the lowest mark. */
  @inline
  static oldest(bucket: usize): i32 {
    if (ASC_FEATURE_SIMD) {
      const marks = v128.load(bucket, MARKS);
      const pairs = i32x4.min_s(marks, v128.shuffle<i32>(marks, marks, 2, 3, 0, 1));
      const lowest = i32x4.min_s(pairs, v128.shuffle<i32>(pairs, pairs, 1, 0, 3, 2));
      return ctz(i32x4.bitmask(i32x4.eq(marks, lowest)));
    }
    let oldest = 0;
    for (let lane = 1; lane < 4; lane++)
      oldest = select(lane, oldest, Bucket.mark(bucket, lane) < Bucket.mark(bucket, oldest));
    return oldest;
  }

  /** Lowers every mark by a lap, but not below 0. */
  @inline
  static age(bucket: usize, lap: i32): void {
    if (ASC_FEATURE_SIMD) {
      v128.store(bucket, i32x4.max_s(i32x4.sub(v128.load(bucket, MARKS), i32x4.splat(lap)), i32x4.splat(0)), MARKS);
    } else {
      for (let lane = 0; lane < 4; lane++)
        store<i32>(bucket + 4 * lane, max(Bucket.mark(bucket, lane) - lap, 0), MARKS);
    }
  }

  @inline
  private static mark(bucket: usize, lane: i32): i32 {
    return load<i32>(bucket + 4 * lane, MARKS);
  }
}
