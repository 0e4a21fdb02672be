/** A report is a list of these, which each format writes in its own way. All their text is plain, and may be a user's. */
export type Block =
  | { kind: "heading" | "paragraph" | "warning"; text: string }
  | { kind: "facts"; facts: readonly (readonly [label: string, text: string])[] }
  | { kind: "figures"; svgs: readonly string[] }
  | Table;

export interface Table {
  kind: "table";
  caption: string;
  columns: readonly Column[];
  rows: readonly (readonly string[])[];
}

export interface Column {
  title: string;
  /** Words are set to the left, and numbers to the right. */
  hasWords?: boolean;
}

export const TITLE = "makespan: WebAssembly against TypeScript";
