export interface BrokenRule {
  legal: false;
  rule: string;
  message: string;
}

/** What a checker makes of a plan, before the optimum is known. */
export type Finding = { legal: true; time: number } | BrokenRule;

export function broken(rule: string, message: string): BrokenRule {
  return { legal: false, rule, message };
}
