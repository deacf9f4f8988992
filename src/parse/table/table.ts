// A table as it was read.

export type Cell = string | number | boolean | null;

export interface Table {
  readonly columns: readonly string[];
  /** Cells in the order of `columns`. Those of a CSV or TSV file are all text, since only the caller knows their types. */
  readonly rows: readonly (readonly Cell[])[];
  /** For CSV and TSV files. */
  readonly delimiter?: string;
  /** For CSV and TSV files, the line on which each row starts. */
  readonly lines?: readonly number[];
}

/** The number that a cell spells, also with a decimal comma; null if it is empty, and undefined if it is no number. */
export function numberOfCell(cell: Cell): number | null | undefined {
  if (typeof cell !== "string") return typeof cell === "boolean" ? undefined : cell;
  const text = cell.trim().replace("−", "-");
  if (/^(|nan|n\/?a|null|none)$/i.test(text)) return null;
  return /^[-+]?(\d+([.,]\d*)?|[.,]\d+)(e[-+]?\d+)?$/i.test(text) ? Number(text.replace(",", ".")) : undefined;
}

/** `Entry ID` as `entry_id`. */
export function plainColumnName(name: string): string {
  return name
    .trim()
    .toLowerCase()
    .replace(/[\s-]+/g, "_");
}
