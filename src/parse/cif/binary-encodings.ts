// The column encodings of BinaryCIF (Sehnal et al. 2020). Nothing in the data is trusted.
import { InputError } from "../../errors.js";

export type Fields = Readonly<Record<string, unknown>>;
type Numbers =
  Int8Array | Int16Array | Int32Array | Uint8Array | Uint16Array | Uint32Array | Float32Array | Float64Array;

/** A decoded column: numbers, or indices into `strings` with a negative one for no value. */
export interface Decoded {
  readonly values: Numbers;
  readonly strings?: readonly string[];
}

export function damaged(what: string): InputError {
  return new InputError(`the BinaryCIF data is damaged (${what})`, { remedy: "copy or download the file again" });
}

export function fieldsOf(value: unknown, what: string): Fields {
  if (typeof value !== "object" || value === null) throw damaged(`${what} is missing`);
  return value as Fields;
}

export function fieldLists(value: unknown, what: string): Fields[] {
  if (!Array.isArray(value)) throw damaged(`${what} is no list`);
  return value.map((item) => fieldsOf(item, what));
}

function numberIn(fields: Fields, key: string): number {
  const value = fields[key];
  if (typeof value !== "number" || !Number.isFinite(value)) throw damaged(`${key} is no number`);
  return value;
}

const ARRAY_TYPES = new Map<unknown, { new (buffer: ArrayBuffer): Numbers; BYTES_PER_ELEMENT: number }>([
  [1, Int8Array],
  [2, Int16Array],
  [3, Int32Array],
  [4, Uint8Array],
  [5, Uint16Array],
  [6, Uint32Array],
  [32, Float32Array],
  [33, Float64Array],
]);

function fromBytes(data: Numbers, encoding: Fields): Numbers {
  const Type = ARRAY_TYPES.get(encoding.type);
  if (!Type || !(data instanceof Uint8Array) || data.length % Type.BYTES_PER_ELEMENT !== 0)
    throw damaged("a byte array has the wrong type or size");
  // The copy is aligned, which the bytes within the file need not be.
  return new Type(new Uint8Array(data).buffer);
}

function expandRuns(data: Numbers, mostValues: number): Int32Array {
  let size = 0;
  for (let i = 1; i < data.length; i += 2) size += data[i] >= 0 ? Math.floor(data[i]) : Infinity;
  if (!(size <= mostValues)) throw damaged("runs are longer than their column");
  const values = new Int32Array(size);
  for (let i = 0, at = 0; i + 1 < data.length; i += 2) {
    values.fill(data[i], at, at + data[i + 1]);
    at += data[i + 1];
  }
  return values;
}

function sumDeltas(data: Numbers, origin: number): Int32Array {
  const values = new Int32Array(data.length);
  for (let i = 0, sum = origin; i < data.length; i++) {
    sum += data[i];
    values[i] = sum;
  }
  return values;
}

function unpackIntegers(data: Numbers, encoding: Fields): Int32Array {
  const range = encoding.byteCount === 1 ? 256 : 65536;
  const highest = (encoding.isUnsigned ? range : range / 2) - 1;
  const lowest = encoding.isUnsigned ? -1 : -range / 2;
  const values = new Int32Array(data.length);
  let count = 0;
  for (let i = 0, sum = 0; i < data.length; i++) {
    sum += data[i];
    if (data[i] === highest || data[i] === lowest) continue;
    values[count++] = sum;
    sum = 0;
  }
  return values.subarray(0, count);
}

function undo(data: Numbers, encoding: Fields, mostValues: number): Numbers {
  switch (encoding.kind) {
    case "ByteArray":
      return fromBytes(data, encoding);
    case "FixedPoint": {
      const factor = numberIn(encoding, "factor");
      return new Float64Array(data).map((value) => value / factor);
    }
    case "IntervalQuantization": {
      const low = numberIn(encoding, "min");
      const step = (numberIn(encoding, "max") - low) / (numberIn(encoding, "numSteps") - 1);
      return new Float64Array(data).map((value) => low + step * value);
    }
    case "RunLength":
      return expandRuns(data, mostValues);
    case "Delta":
      return sumDeltas(data, numberIn(encoding, "origin"));
    case "IntegerPacking":
      return unpackIntegers(data, encoding);
    default:
      throw damaged(`the encoding ${String(encoding.kind)} is unknown`);
  }
}

function decodeNumbers(data: unknown, encodings: unknown, mostValues: number): Numbers {
  if (!(data instanceof Uint8Array)) throw damaged("a column has no bytes");
  return fieldLists(encodings, "an encoding").reduceRight<Numbers>(
    (values, encoding) => undo(values, encoding, mostValues),
    data,
  );
}

function decodeStrings(data: unknown, encoding: Fields, rowCount: number): Decoded {
  const text = encoding.stringData;
  if (typeof text !== "string") throw damaged("a column has no text");
  const offsets = decodeNumbers(encoding.offsets, encoding.offsetEncoding, text.length + rowCount + 2);
  const strings = Array.from(offsets.subarray(1), (end, i) => text.slice(offsets[i], end));
  const values = decodeNumbers(data, encoding.dataEncoding, 2 * rowCount);
  if (values.some((index) => index >= strings.length)) throw damaged("a string index is out of range");
  return { values, strings };
}

/** Decodes `{ data, encoding }`, which must give one value a row. */
export function decodeColumn(encoded: unknown, rowCount: number): Decoded {
  const { data, encoding } = fieldsOf(encoded, "a column's data");
  const [first] = fieldLists(encoding, "an encoding");
  const decoded =
    first?.kind === "StringArray"
      ? decodeStrings(data, first, rowCount)
      : { values: decodeNumbers(data, encoding, 2 * rowCount) };
  if (decoded.values.length !== rowCount)
    throw damaged(`a column has ${decoded.values.length} values for ${rowCount} rows`);
  return decoded;
}
