// The syntax of BinaryCIF: each column encoded on its own, in MessagePack.
import { encode } from "@msgpack/msgpack";
import type { CifColumn, CifTable, CifValue } from "./table.js";

interface Encoded {
  /** In the order applied. */
  readonly encoding: readonly object[];
  readonly data: Uint8Array;
}

const TYPE = { int8: 1, int16: 2, int32: 3, float64: 33 };
const MASK = { notApplicable: 1, unknown: 2 };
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
  const [asOne, asTwo] = [1, 2].map((byteCount) => {
    const high = 2 ** (8 * byteCount - 1) - 1;
    const low = -high - 1;
    let length = values.length;
    for (let k = 0; k < values.length; k++)
      if (values[k] <= low || values[k] >= high) length += Math.floor(values[k] / (values[k] < 0 ? low : high));
    return { byteCount, low, high, length, size: length * byteCount };
  });
  const { byteCount, low, high, length, size } = asOne.size <= asTwo.size ? asOne : asTwo;
  if (size >= 4 * values.length) return asBytes(values, TYPE.int32);
  const items = byteCount === 1 ? new Int8Array(length) : new Int16Array(length);
  for (let k = 0, at = 0; k < values.length; k++) {
    let rest = values[k];
    for (; rest >= high; rest -= high) items[at++] = high;
    for (; rest <= low; rest -= low) items[at++] = low;
    items[at++] = rest;
  }
  const step = { kind: "IntegerPacking", byteCount, isUnsigned: false, srcSize: values.length };
  return after(step, asBytes(items, byteCount === 1 ? TYPE.int8 : TYPE.int16));
}

/** As pairs of value and count, where that is shorter. */
function asRuns(values: Int32Array): Encoded {
  const runs = new Int32Array(values.length);
  let length = 0;
  for (let from = 0, to = 1; from < values.length; from = to++) {
    if (length + 2 >= values.length) return packed(values);
    while (to < values.length && values[to] === values[from]) to++;
    runs[length++] = values[from];
    runs[length++] = to - from;
  }
  return after({ kind: "RunLength", srcType: TYPE.int32, srcSize: values.length }, packed(runs.slice(0, length)));
}

function integers(values: Int32Array): Encoded {
  const differences = new Int32Array(values.length);
  for (let row = 1; row < values.length; row++) differences[row] = values[row] - values[row - 1];
  const [plain, delta] = [asRuns(values), asRuns(differences)];
  return plain.data.length <= delta.data.length
    ? plain
    : after({ kind: "Delta", origin: values[0], srcType: TYPE.int32 }, delta);
}

function numbers(values: readonly CifValue[], mask: Int32Array, decimals?: number): Encoded {
  const factor = 10 ** (decimals ?? 0);
  const scaled = new Int32Array(values.length);
  for (let row = 0; row < values.length; row++) {
    const value = mask[row] ? 0 : (values[row] as number);
    const whole = decimals === undefined ? value : Math.sign(value) * Math.round(Math.abs(value) * factor);
    if (!Number.isInteger(whole) || Math.abs(whole) > LARGEST_INTEGER)
      return asBytes(
        Float64Array.from(values, (own, k) => (mask[k] ? 0 : Number(own))),
        TYPE.float64,
      );
    scaled[row] = whole;
  }
  const encoded = integers(scaled);
  return decimals === undefined ? encoded : after({ kind: "FixedPoint", factor, srcType: TYPE.float64 }, encoded);
}

function strings(values: readonly CifValue[], mask: Int32Array): Encoded {
  const indexOf = new Map<string, number>();
  const offsets = [0];
  const indices = new Int32Array(values.length);
  for (let row = 0; row < values.length; row++) {
    const text = mask[row] ? "" : String(values[row]);
    indices[row] = indexOf.get(text) ?? indexOf.size;
    if (indices[row] < indexOf.size) continue;
    offsets.push(offsets[indexOf.size] + text.length);
    indexOf.set(text, indexOf.size);
  }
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

function encodeColumn({ tag, decimals, value }: CifColumn, rowCount: number): object {
  const values = new Array<CifValue>(rowCount);
  const mask = new Int32Array(rowCount);
  let [hasText, hasNumber, hasMask] = [false, false, false];
  for (let row = 0; row < rowCount; row++) {
    const own = value(row);
    values[row] = own;
    if (typeof own === "string") hasText = true;
    else if (Number.isFinite(own)) hasNumber = true;
    else {
      mask[row] = own === null ? MASK.notApplicable : MASK.unknown;
      hasMask = true;
    }
  }
  const data = hasNumber && !hasText ? numbers(values, mask, decimals) : strings(values, mask);
  return { name: tag, data, mask: hasMask ? asRuns(mask) : null };
}

export function writeCifBinary(blockName: string, tables: readonly CifTable[]): Uint8Array {
  const categories = tables.map(({ name, rowCount, columns }) => ({
    name: `_${name}`,
    rowCount,
    columns: columns.map((column) => encodeColumn(column, rowCount)),
  }));
  return encode({ version: "0.3.0", encoder: "structkit", dataBlocks: [{ header: blockName, categories }] });
}
