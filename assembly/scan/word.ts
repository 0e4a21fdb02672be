/**
 * The value of a word of eight digits, whose first is its lowest byte. A zero byte counts as a 0. Three multiplications
 * join them into twos, fours and eights: by 2561 = 10·2^8 + 1, 6553601 = 100·2^16 + 1 and 42949672960001 = 10000·2^32 + 1.
 */
export function valueOfEight(word: u64): i32 {
  const twos = (((word & 0x0f0f0f0f0f0f0f0f) * 2561) >> 8) & 0x00ff00ff00ff00ff;
  const fours = ((twos * 6553601) >> 16) & 0x0000ffff0000ffff;
  return <i32>((fours * 42949672960001) >> 32);
}
