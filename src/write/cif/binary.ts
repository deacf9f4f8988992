// The syntax of BinaryCIF: each column encoded on its own, in MessagePack.
import { encode } from "@msgpack/msgpack";
import type { CifColumn, CifTable, CifValue } from "./table.js";

interface Encoded {
  /** In the order applied. */
  readonly encoding: readonly object[];
  readonly data: Uint8Array;
}

const TYPE = { int8: 1, int16: 2, int32: 3, float64: 33 };
const MASK = { present: 0, notApplicable: 1, unknown: 2 };
/** Differences of two values within this range still fit 32 bits. */
const LARGEST_INTEGER = 2 ** 30 - 1;

function asBytes(values: Int8Array | Int16Array | Int32Array | Float64Array, type: number): Encoded {
  return { encoding: [{ kind: "ByteArray", type }], data: new Uint8Array(values.buffer, 0, values.byteLength) };
}

function after(step: object, { encoding, data }: Encoded): Encoded {
  return { encoding: [step, ...encoding], data };
}

/** One or two bytes a value where that is shorter. A value out of range is a run of the limit, and the rest. */
function packed(values: Int32Array): Encoded {
  const limitFor = (value: number, byteCount: number): number =>
    value < 0 ? -(2 ** (8 * byteCount - 1)) : 2 ** (8 * byteCount - 1) - 1;
  const [asOne, asTwo] = [1, 2].map((byteCount) => {
    const [low, high] = [limitFor(-1, byteCount), limitFor(1, byteCount)];
    let length = values.length;
    for (const value of values)
      if (value <= low || value >= high) length += Math.floor(value / (value < 0 ? low : high));
    return { byteCount, low, high, length, size: length * byteCount };
  });
  const { byteCount, low, high, length, size } = asOne.size <= asTwo.size ? asOne : asTwo;
  if (size >= 4 * values.length) return asBytes(values, TYPE.int32);
  const items = byteCount === 1 ? new Int8Array(length) : new Int16Array(length);
  let at = 0;
  for (let rest of values) {
    for (; rest >= high; rest -= high) items[at++] = high;
    for (; rest <= low; rest -= low) items[at++] = low;
    items[at++] = rest;
  }
  const step = { kind: "IntegerPacking", byteCount, isUnsigned: false, srcSize: values.length };
  return after(step, asBytes(items, byteCount === 1 ? TYPE.int8 : TYPE.int16));
}

function asRuns(values: Int32Array): Encoded {
  const runs: number[] = [];
  for (let from = 0, to = 1; from < values.length; from = to++) {
    while (to < values.length && values[to] === values[from]) to++;
    runs.push(values[from], to - from);
  }
  if (runs.length >= values.length) return packed(values);
  return after({ kind: "RunLength", srcType: TYPE.int32, srcSize: values.length }, packed(Int32Array.from(runs)));
}

function integers(values: Int32Array): Encoded {
  const differences = values.map((value, row) => (row === 0 ? 0 : value - values[row - 1]));
  const [plain, delta] = [asRuns(values), asRuns(differences)];
  return plain.data.length <= delta.data.length
    ? plain
    : after({ kind: "Delta", origin: values[0], srcType: TYPE.int32 }, delta);
}

function numbers(values: Float64Array, decimals?: number): Encoded {
  const factor = 10 ** (decimals ?? 0);
  const scaled = decimals === undefined ? values : values.map((value) => Math.round(value * factor));
  if (!scaled.every((value) => Number.isInteger(value) && Math.abs(value) <= LARGEST_INTEGER))
    return asBytes(values, TYPE.float64);
  const whole = integers(new Int32Array(scaled));
  return decimals === undefined ? whole : after({ kind: "FixedPoint", factor, srcType: TYPE.float64 }, whole);
}

function strings(values: readonly string[]): Encoded {
  const indexOf = new Map<string, number>();
  const offsets = [0];
  const indices = new Int32Array(values.length).map((_, row) => {
    const text = values[row];
    if (!indexOf.has(text)) {
      offsets.push(offsets[indexOf.size] + text.length);
      indexOf.set(text, indexOf.size);
    }
    return indexOf.get(text) as number;
  });
  const [data, ends] = [integers(indices), integers(Int32Array.from(offsets))];
  const step = {
    kind: "StringArray",
    dataEncoding: data.encoding,
    stringData: [...indexOf.keys()].join(""),
    offsetEncoding: ends.encoding,
    offsets: ends.data,
  };
  return { encoding: [step], data: data.data };
}

function maskOf(value: CifValue): number {
  if (value === null) return MASK.notApplicable;
  return value === undefined || (typeof value === "number" && !Number.isFinite(value)) ? MASK.unknown : MASK.present;
}

function encodeColumn({ tag, decimals, value }: CifColumn, rowCount: number): object {
  const values = Array.from({ length: rowCount }, (_, row) => value(row));
  const mask = new Int32Array(rowCount).map((_, row) => maskOf(values[row]));
  const isNumeric = values.some((own) => typeof own === "number") && !values.some((own) => typeof own === "string");
  const data = isNumeric
    ? numbers(
        new Float64Array(rowCount).map((_, row) => (mask[row] ? 0 : (values[row] as number))),
        decimals,
      )
    : strings(values.map((own, row) => (mask[row] ? "" : String(own))));
  return { name: tag, data, mask: mask.some(Boolean) ? asRuns(mask) : null };
}

export function writeCifBinary(blockName: string, tables: readonly CifTable[]): Uint8Array {
  const categories = tables.map(({ name, rowCount, columns }) => ({
    name: `_${name}`,
    rowCount,
    columns: columns.map((column) => encodeColumn(column, rowCount)),
  }));
  return encode({ version: "0.3.0", encoder: "structkit", dataBlocks: [{ header: blockName, categories }] });
}
