/** The verdict on a plan that is not legal. */
export interface BrokenRule {
  legal: false;
  /** The first rule that it breaks, such as `NARROW_PASS`. docs/cli.md lists them. */
  rule: string;
  /** Says for people how it breaks that rule. */
  message: string;
}

/** A broken rule, and which payment or carriage breaks it, counting from 0. A road's also has when and where. */
export interface Violation extends BrokenRule {
  at?: { index: number; time?: number; place?: number };
}

/** What a checker makes of a plan, before the optimum is known. */
export type Finding = { legal: true; time: number } | Violation;

export function broken(rule: string, message: string, at?: Violation["at"]): Violation {
  return { legal: false, rule, message, at };
}
