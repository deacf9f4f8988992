// The one table writer: chooses the format, columns and order, and streams rows to a file or standard output.
import { isTerminal, STDOUT } from "../../batch/descriptors.js";
import { openSink } from "../../batch/whole-file.js";
import { listOf, UsageError } from "../../errors.js";
import type { Column, Row, Value } from "../columns.js";
import { clearProgress } from "../progress.js";
import { TABLE_FORMATS, type TableFormat, type TableValues } from "../shared-options.js";
import { alignedEncoder } from "./aligned.js";
import { delimitedEncoder } from "./delimited.js";
import { cellOf, type Encoder } from "./encoder.js";
import { jsonEncoder } from "./json.js";
import { parquetEncoder } from "./parquet.js";

export interface TableWriter {
  write(rows: Iterable<Row>): void;
  finish(): void;
  /** Leaves no half-written file. Does nothing after `finish`. */
  discard(): void;
}

const ROWS_PER_WRITE = 2048;
/** Whoever types these expects something else, and may be about to lose a structure. */
const NO_TABLE = /\.(pdb|ent|cif|mmcif|bcif|sdf|xlsx?|ods|png|svg|pdf|html)(\.gz)?$/i;

export function formatOfName(path: string): TableFormat | undefined {
  const suffix = /\.(\w+)(\.gz)?$/i.exec(path)?.[1].toLowerCase();
  return suffix === "ndjson" ? "jsonl" : TABLE_FORMATS.find((format) => format === suffix);
}

function chooseFormat({ format, output = "-" }: Partial<TableValues>): TableFormat {
  if (format === undefined && NO_TABLE.test(output))
    throw new UsageError(
      `-o takes rows here, and ${output} names no table; end the name in .csv, .tsv, .json or .parquet`,
    );
  if (output !== "-") return format ?? formatOfName(output) ?? "tsv";
  if (format === "parquet" && isTerminal(STDOUT)) throw new UsageError("Parquet is binary; write it to a file with -o");
  return format ?? (isTerminal(STDOUT) ? "table" : "tsv");
}

function findColumn(columns: readonly Column[], name: string, flag: string): Column {
  const found =
    columns.find((own) => own.name === name) ?? columns.find((own) => own.name.toLowerCase() === name.toLowerCase());
  if (!found)
    throw new UsageError(
      `${flag}: there is no column ${name}; the columns are ${listOf(
        columns.map((own) => own.name),
        100,
      )}`,
    );
  return found;
}

/** For --columns. */
export function chosenColumns(available: readonly Column[], wanted: readonly string[] = []): readonly Column[] {
  return wanted.length > 0 ? [...new Set(wanted.map((name) => findColumn(available, name, "--columns")))] : available;
}

/** For --sort. Missing values come last in either direction. */
export function rowOrder(columns: readonly Column[], keys: readonly string[]): (a: Row, b: Row) => number {
  const sorts = keys.map((key) => ({
    name: findColumn(columns, key.replace(/^[-+]/, ""), "--sort").name,
    sign: key.startsWith("-") ? -1 : 1,
  }));
  const present = (value: Value | undefined): Value => (Number.isNaN(value) ? null : (value ?? null));
  return (a, b) => {
    for (const { name, sign } of sorts) {
      const first = present(a[name]);
      const second = present(b[name]);
      if (first === second) continue;
      if (first === null || second === null) return first === null ? 1 : -1;
      return first < second ? -sign : sign;
    }
    return 0;
  };
}

function encoderFor(
  format: TableFormat,
  columns: readonly Column[],
  { noHeader = false, output = "-" }: Partial<TableValues>,
): Encoder {
  if (format === "table")
    return alignedEncoder(columns, !noHeader, output === "-" && !process.env.NO_COLOR && isTerminal(STDOUT));
  if (format === "parquet") return parquetEncoder(columns);
  return format === "json" || format === "jsonl"
    ? jsonEncoder(columns, format)
    : delimitedEncoder(columns, format, !noHeader);
}

export function openTable(available: readonly Column[], options: Partial<TableValues>): TableWriter {
  const { sort = [] } = options;
  const columns = chosenColumns(available, options.columns);
  const order = sort.length > 0 ? rowOrder(available, sort) : undefined;
  const encoder = encoderFor(chooseFormat(options), columns, options);
  const sink = openSink(options.output);
  const held: Row[] = [];
  const send = (content: string | Uint8Array): void => {
    if (content.length === 0) return;
    if (options.output === undefined && isTerminal(STDOUT)) clearProgress();
    sink.write(content);
  };
  const encode = (rows: Iterable<Row>): void => {
    let cells: Value[][] = [];
    for (const row of rows) {
      if (cells.push(columns.map(({ name, digits }) => cellOf(row[name], digits))) < ROWS_PER_WRITE) continue;
      send(encoder.rows(cells));
      cells = [];
    }
    if (cells.length > 0) send(encoder.rows(cells));
  };
  return {
    write: (rows) => {
      if (order) for (const row of rows) held.push(row);
      else encode(rows);
    },
    finish: () => {
      encode(held.sort(order));
      send(encoder.end());
      sink.commit();
    },
    discard: () => sink.discard(),
  };
}

/** For commands that have all their rows at hand. */
export function printRows(columns: readonly Column[], rows: readonly Row[], options: Partial<TableValues>): void {
  const table = openTable(columns, options);
  try {
    table.write(rows);
    table.finish();
  } finally {
    table.discard();
  }
}
