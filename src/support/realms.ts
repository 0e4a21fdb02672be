/** Unlike `instanceof`, this knows a value from another realm: an iframe, a `vm` context or Jest's sandbox. */
export function isBuiltIn(value: unknown, kind: string): boolean {
  return Object.prototype.toString.call(value) === `[object ${kind}]`;
}
