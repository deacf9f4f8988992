// Columns and rows: what every command prints.

export type Value = string | number | boolean | null;

/** By column name. An absent value, or a number that is not finite, is printed as missing. */
export type Row = Readonly<Record<string, Value | undefined>>;

export interface Column {
  readonly name: string;
  readonly type: "text" | "integer" | "number" | "boolean";
  readonly unit?: string;
  readonly meaning: string;
  /** Significant digits to keep in place of four decimals, for values such as 1e-50. */
  readonly digits?: number;
  /** The key of an option without which the column is left out. */
  readonly onlyWith?: string;
}

export const column = {
  text: (name: string, meaning: string): Column => ({ name, type: "text", meaning }),
  integer: (name: string, meaning: string): Column => ({ name, type: "integer", meaning }),
  number: (name: string, meaning: string, unit?: string): Column => ({ name, type: "number", meaning, unit }),
  boolean: (name: string, meaning: string): Column => ({ name, type: "boolean", meaning }),
};

export const FILE_COLUMN = column.text("file", "the input, as given");
export const MODEL_COLUMN = column.integer("model", "the model's id in its file");
export const ERROR_COLUMN = column.text("error", "why this input failed");
export const COUNT_COLUMN = column.integer("count", "how many rows the input has");
export const CHAIN_COLUMN = column.text("chain", "chain name");

export const RESIDUE_COLUMNS: readonly Column[] = [
  CHAIN_COLUMN,
  column.integer("res_id", "residue number"),
  column.text("ins_code", "insertion code"),
  column.text("res_name", "residue name"),
];

export const ATOM_COLUMNS: readonly Column[] = [...RESIDUE_COLUMNS, column.text("atom", "atom name")];

export const SIDE_COLUMNS: readonly Column[] = [
  column.text("chain1", "side 1: a chain, or the selector given"),
  column.text("chain2", "side 2"),
];

/** The columns twice, with the suffixes 1 and 2. */
export function pairColumns(columns: readonly Column[]): Column[] {
  return [1, 2].flatMap((side) =>
    columns.map((own) => ({ ...own, name: own.name + side, meaning: `${own.meaning}, side ${side}` })),
  );
}

/** One row for each item, made when it is asked for. */
export function* rowsFrom<Item>(items: Iterable<Item>, toRow: (item: Item) => Row): Generator<Row> {
  for (const item of items) yield toRow(item);
}
