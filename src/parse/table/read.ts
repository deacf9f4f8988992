// Tables of rows: CSV, TSV, JSON, JSON lines and Parquet, told from their content.
import { parquetMetadata, parquetReadObjects, parquetSchema } from "hyparquet";
import { InputError, inFile, messageOf } from "../../errors.js";
import { expand } from "../compression.js";
import { decodeColumns, decodeText } from "../encoding.js";
import { parseDelimited } from "./delimited.js";
import type { Cell, Table } from "./table.js";

const COMPRESSORS = {
  GZIP: (bytes: Uint8Array) => expand("gzip", bytes),
  ZSTD: (bytes: Uint8Array) => expand("zstd", bytes),
};

function cellOf(value: unknown): Cell {
  if (typeof value === "bigint") return Number(value);
  if (value === undefined || value === null || Number.isNaN(value)) return null;
  return typeof value === "object"
    ? JSON.stringify(value, (_, inner) => (typeof inner === "bigint" ? Number(inner) : inner))
    : (value as Cell);
}

function tableOfObjects(objects: readonly unknown[], names?: readonly string[]): Table {
  const odd = objects.findIndex((row) => typeof row !== "object" || row === null || Array.isArray(row));
  if (odd >= 0) throw new InputError(`row ${odd + 1} is no object`, { remedy: "give an array of flat objects" });
  const records = objects as readonly Record<string, unknown>[];
  const found = new Set(names);
  for (const record of names ? [] : records) for (const name in record) found.add(name);
  const columns = [...found];
  return { columns, rows: records.map((record) => columns.map((name) => cellOf(record[name]))) };
}

async function parseParquet(bytes: Uint8Array, name?: string): Promise<Table> {
  try {
    const file = new Uint8Array(bytes).buffer;
    const names = parquetSchema(parquetMetadata(file)).children.map(({ element }) => element.name);
    return tableOfObjects(await parquetReadObjects({ file, compressors: COMPRESSORS }), names);
  } catch (error) {
    throw new InputError(`cannot read this Parquet file (${messageOf(error)})`, {
      file: name,
      remedy: "write it again, with Snappy, gzip or zstd compression",
    });
  }
}

function parseJson(text: string, firstLine: number): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = Number(/position (\d+)/.exec(messageOf(error))?.[1] ?? text.trimEnd().length);
    throw new InputError("this is not valid JSON", {
      line: firstLine + text.slice(0, position).split("\n").length - 1,
      remedy: "the file is cut short or damaged",
    });
  }
}

/**
 * Takes bytes that are already decompressed. For a CSV or TSV file, `header` names the columns if it has no header line;
 * with `keys`, the header is the first line that names one of them (see `plainColumnName`), and a title above it is skipped.
 */
export async function parseTable(
  bytes: Uint8Array,
  { file, header, keys }: { file?: string; header?: readonly string[]; keys?: readonly string[] } = {},
): Promise<Table> {
  if (decodeColumns(bytes.subarray(0, 4)) === "PAR1") return parseParquet(bytes, file);
  const text = decodeText(bytes);
  return inFile(file, () => {
    if (/^\s*\[\s*[{\]]/.test(text)) return tableOfObjects(parseJson(text, 1) as unknown[]);
    if (!/^\s*(\{"|$)/.test(text)) return parseDelimited(text, header, keys);
    return tableOfObjects(text.split("\n").flatMap((line, k) => (line.trim() === "" ? [] : [parseJson(line, k + 1)])));
  });
}
