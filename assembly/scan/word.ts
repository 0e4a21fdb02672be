/**
 * The value of a word of eight digits, whose first is its lowest byte. A zero byte counts as a 0. Three multiplications
 * join them into twos, fours and eights: by 2561 = 10·2^8 + 1, 6553601 = 100·2^16 + 1 and 42949672960001 = 10000·2^32 + 1.
 */
export function valueOfEight(word: u64): i32 {
  const twos = (((word & 0x0f0f0f0f0f0f0f0f) * 2561) >> 8) & 0x00ff00ff00ff00ff;
  const fours = ((twos * 6553601) >> 16) & 0x0000ffff0000ffff;
  return <i32>((fours * 42949672960001) >> 32);
}

/** How many digits a word begins with. 0x76 takes 10 to 0x80. A carry can spoil only the bytes after the first that is no digit. */
export function countDigits(word: u64): i32 {
  const digits = word ^ 0x3030303030303030;
  return (<i32>ctz(((digits + 0x7676767676767676) | digits) & 0x8080808080808080)) >> 3;
}
