// Parquet, a row group at a time, with the schema that the columns declare.
import { ByteWriter, ParquetWriter } from "hyparquet-writer";
import type { Column, Value } from "../columns.js";
import type { Encoder } from "./encoder.js";

const ROWS_PER_GROUP = 20_000;
const TYPES = {
  text: { type: "BYTE_ARRAY", converted_type: "UTF8" },
  integer: { type: "INT64" },
  number: { type: "DOUBLE" },
  boolean: { type: "BOOLEAN" },
} as const;

function storedValue(cell: Value, { type }: Column): Value | bigint {
  if (cell === null) return null;
  if (type === "integer") return BigInt(cell);
  return type === "text" ? String(cell) : cell;
}

export function parquetEncoder(columns: readonly Column[]): Encoder {
  const writer = new ByteWriter();
  const fields = columns.map(({ name, type }) => ({ name, ...TYPES[type], repetition_type: "OPTIONAL" as const }));
  const parquet = new ParquetWriter({ writer, schema: [{ name: "root", num_children: columns.length }, ...fields] });
  const held: (readonly Value[])[] = [];
  const writeGroup = (): void => {
    const rows = held.splice(0);
    const columnData = columns.map((own, k) => ({
      name: own.name,
      data: rows.map((cells) => storedValue(cells[k], own)),
    }));
    if (rows.length > 0) parquet.write({ columnData, rowGroupSize: rows.length });
  };
  // The writer counts file offsets apart from its buffer, so the buffer can be emptied as we go.
  const takeBytes = (): Uint8Array => {
    const bytes = new Uint8Array(writer.buffer.slice(0, writer.index));
    writer.index = 0;
    return bytes;
  };
  return {
    rows: (rows) => {
      if (held.push(...rows) < ROWS_PER_GROUP) return "";
      writeGroup();
      return takeBytes();
    },
    end: () => {
      writeGroup();
      parquet.finish();
      return takeBytes();
    },
  };
}
