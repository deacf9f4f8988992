// A table that people may have edited in a spreadsheet, read by the names of its columns.
import { InputError, listOf } from "../errors.js";
import { parseTable } from "../parse/table/read.js";
import { type Cell, numberOfCell, plainColumnName, type Table } from "../parse/table/table.js";

const ENTRY_COLUMNS = ["entry_id", "pdb_id"];
/** What a spreadsheet makes of 1e10. It cannot be undone, since 12e8 and 1.2e9 end up alike. */
const MANGLED_ID = /^\d([.,]\d+)?E\+\d+$/i;
/** Spreadsheets write these in their own language. */
const TRUE = /^(true|yes|wahr|vrai|verdadero|vero|waar)$/i;
const FALSE = /^(false|no|falsch|faux|falso|onwaar)$/i;

/** True and false count as 1 and 0. Null if the cell is empty, and undefined if it is no number. */
export function valueOfCell(cell: Cell): number | null | undefined {
  const number = numberOfCell(cell);
  if (number !== undefined) return number;
  const text = String(cell).trim();
  return TRUE.test(text) ? 1 : FALSE.test(text) ? 0 : undefined;
}

export function checkEntryId(id: string, place: { file?: string; line?: number }): string {
  if (!MANGLED_ID.test(id)) return id;
  throw new InputError(`the entry ${id} is an id that a spreadsheet has turned into a number`, {
    ...place,
    remedy: "format the column as text, and type the id again",
  });
}

/** Entry ids compare in any letter case. */
export const entryKey = (id: string): string => id.toLowerCase();

export class Sheet {
  readonly file?: string;
  /** In lower case, with `_` for spaces. */
  readonly columns: readonly string[];
  private readonly table: Table;
  private readonly positions: ReadonlyMap<string, number>;

  constructor(table: Table, file?: string) {
    this.table = table;
    this.file = file;
    this.columns = table.columns.map(plainColumnName);
    this.positions = new Map(this.columns.map((name, position) => [name, position]));
    const repeated = this.columns.find((name, position) => name !== "" && this.positions.get(name) !== position);
    if (repeated) throw new InputError(`there are two columns named ${repeated}`, { file, remedy: "remove one" });
  }

  /** Throws unless the table has a column of entries and all of `required`. */
  static async read(bytes: Uint8Array, file: string | undefined, required: readonly string[]): Promise<Sheet> {
    const sheet = new Sheet(await parseTable(bytes, { file, keys: ENTRY_COLUMNS }), file);
    const missing = [...(sheet.has("pdb_id") ? [] : ["entry_id"]), ...required].filter((name) => !sheet.has(name));
    if (missing.length === 0) return sheet;
    throw new InputError(`there is no column ${missing.join(" or ")}`, {
      file,
      remedy: `the columns are ${listOf(sheet.columns)}`,
    });
  }

  rows(): Iterable<number> {
    return this.table.rows.keys();
  }

  has(column: string): boolean {
    return this.positions.has(column);
  }

  cell(row: number, column: string): Cell {
    const position = this.positions.get(column);
    return position === undefined ? null : this.table.rows[row][position];
  }

  /** Empty if there is no such column. NA is a name like any other. */
  text(row: number, column: string): string {
    return String(this.cell(row, column) ?? "").trim();
  }

  /** For seeds, samples and entities, which pandas writes as 1.0 once a column has a gap. */
  serial(row: number, column: string): string {
    return this.text(row, column).replace(/^(\d+)[.,]0+$/, "$1");
  }

  entry(row: number): string {
    const id = this.text(row, this.has("entry_id") ? "entry_id" : "pdb_id");
    if (id === "") throw this.fault(row, "this row has no entry", "fill in its entry_id, or remove it");
    return checkEntryId(id, { file: this.file, line: this.table.lines?.[row] });
  }

  /** The filled cells of `stem_1` and `stem_2`. */
  sides(row: number, stem: "chain_id" | "entity_id" | "entity_type"): string[] {
    const cells = [1, 2].map((side) =>
      stem === "entity_id" ? this.serial(row, `${stem}_${side}`) : this.text(row, `${stem}_${side}`),
    );
    return cells.filter((cell) => cell !== "");
  }

  number(row: number, column: string): number | null {
    const value = valueOfCell(this.cell(row, column));
    if (value !== undefined) return value;
    throw this.fault(row, `${column} is "${this.text(row, column)}", which is no number`, "correct or empty the cell");
  }

  fault(row: number, reason: string, remedy?: string): InputError {
    const line = this.table.lines?.[row];
    return new InputError(line === undefined ? `row ${row + 1}: ${reason}` : reason, { file: this.file, line, remedy });
  }
}
