const DECIMAL = /^"?\s*\+?(\d+)(?:\.(\d*))?(?:e([-+]?\d{1,3}))?\s*"?$/i;

/** Why a decimal is not read: it is no whole number, could be thousands, or may have been rounded. */
export type DecimalFault = "fraction" | "thousands" | "rounded";

/** A whole number as pandas and numpy write it. Its digits decide, and they must reach down to the units. */
export function readDecimal(token: string): number | DecimalFault | undefined {
  const [, whole, fraction = "", exponent] = (DECIMAL.exec(token) ?? []) as (string | undefined)[];
  if (whole === undefined || token.startsWith('"') !== token.endsWith('"')) return undefined;
  if (exponent === undefined && fraction.length === 3 && /^[1-9]\d{0,2}$/.test(whole)) return "thousands";
  const digits = whole + fraction;
  const units = Math.max(whole.length + Number(exponent ?? 0), 0);
  if (units > digits.length) return "rounded";
  return /[1-9]/.test(digits.slice(units)) ? "fraction" : Number(digits.slice(0, units));
}
