// NumPy's .npy and .npz files, and the raw arrays that pickles hold too.
import { InputError } from "../../errors.js";
import { accessOf } from "../archive/archive.js";
import { openZip } from "../archive/zip.js";
import type { Decompression } from "../compression.js";
import { decodeBytes, startsWithBytes } from "../encoding.js";
import { type DataRecord, type DataValue, emptyRecord, type Numbers, NumericArray } from "./values.js";

type Getter = (view: DataView, at: number, isLittle: boolean) => number;

function halfFloat(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 31, bits & 1023];
  const finite = exponent === 0 ? fraction * 2 ** -24 : (1024 + fraction) * 2 ** (exponent - 25);
  const size = exponent < 31 ? finite : fraction === 0 ? Infinity : Number.NaN;
  return bits & 0x8000 ? -size : size;
}

const TYPES = new Map<string, readonly [new (length: number) => Numbers, Getter]>([
  ["f2", [Float32Array, (view, at, isLittle) => halfFloat(view.getUint16(at, isLittle))]],
  ["f4", [Float32Array, (view, at, isLittle) => view.getFloat32(at, isLittle)]],
  ["f8", [Float64Array, (view, at, isLittle) => view.getFloat64(at, isLittle)]],
  ["b1", [Int32Array, (view, at) => view.getUint8(at)]],
  ["i1", [Int32Array, (view, at) => view.getInt8(at)]],
  ["u1", [Int32Array, (view, at) => view.getUint8(at)]],
  ["i2", [Int32Array, (view, at, isLittle) => view.getInt16(at, isLittle)]],
  ["u2", [Int32Array, (view, at, isLittle) => view.getUint16(at, isLittle)]],
  ["i4", [Int32Array, (view, at, isLittle) => view.getInt32(at, isLittle)]],
  ["u4", [Float64Array, (view, at, isLittle) => view.getUint32(at, isLittle)]],
  ["i8", [Float64Array, (view, at, isLittle) => Number(view.getBigInt64(at, isLittle))]],
  ["u8", [Float64Array, (view, at, isLittle) => Number(view.getBigUint64(at, isLittle))]],
]);

/** Reorders values whose first index runs fastest. */
function fromFortranOrder(values: Numbers, shape: readonly number[]): Numbers {
  const ordered = values.slice();
  for (let target = 0; target < values.length; target++) {
    let source = 0;
    for (let axis = shape.length - 1, rest = target; axis >= 0; rest = Math.floor(rest / shape[axis--]))
      source = source * shape[axis] + (rest % shape[axis]);
    ordered[target] = values[source];
  }
  return ordered;
}

/** `type` is NumPy's, as in `<f4`. Null for an array of anything but real numbers and booleans. */
export function rawArray(
  type: string,
  shape: readonly number[],
  isFortran: boolean,
  bytes: Uint8Array,
): NumericArray | null {
  const code = type.replace(/^[<>|=]/, "");
  const [Values, get] = TYPES.get(code) ?? [];
  if (!Values || !get) return null;
  return new NumericArray(() => {
    const [size, isLittle] = [Number(code[1]), type[0] !== ">"];
    const count = shape.reduce((product, length) => product * length, 1);
    if (!shape.every((length) => Number.isInteger(length) && length >= 0) || count * size > bytes.length)
      throw new InputError(`an array of shape (${shape.join(", ")}) is cut short at ${bytes.length} bytes`, {
        remedy: "copy or write the file again",
      });
    const values = new Values(count);
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    if (isLittle && size === values.BYTES_PER_ELEMENT && code[0] === "f")
      new Uint8Array(values.buffer).set(bytes.subarray(0, count * size));
    else for (let k = 0; k < count; k++) values[k] = get(view, k * size, isLittle);
    return { shape, values: isFortran ? fromFortranOrder(values, shape) : values };
  });
}

export function isNpy(bytes: Uint8Array): boolean {
  return startsWithBytes(bytes, [0x93, 0x4e, 0x55, 0x4d, 0x50, 0x59]);
}

/** Reads an .npy file of version 1 to 3. Null if it holds objects, text or records. */
export function parseNpy(bytes: Uint8Array): NumericArray | null {
  const start = bytes[6] === 1 ? 10 : 12;
  const end = start + bytes.subarray(8, start).reduceRight((length, byte) => length * 256 + byte, 0);
  const header = isNpy(bytes) && end <= bytes.length ? decodeBytes(bytes, start, end) : "";
  const shape = /'shape':\s*\(([^)]*)\)/.exec(header)?.[1];
  if (shape === undefined)
    throw new InputError("the NumPy header is cut short or damaged", { remedy: "copy or write the file again" });
  const type = /'descr':\s*'([^']*)'/.exec(header)?.[1] ?? "";
  const isFortran = /'fortran_order':\s*True/.test(header);
  return rawArray(type, (shape.match(/-?\d+/g) ?? []).map(Number), isFortran, bytes.subarray(end));
}

/** Reads an .npz file. A member is expanded when first used. */
export function parseNpz(bytes: Uint8Array, settings: Decompression = {}): DataRecord {
  const record = emptyRecord();
  for (const [name, read] of openZip(accessOf(bytes), settings)) {
    if (!name.endsWith(".npy")) continue;
    let member: DataValue | undefined;
    const get = (): DataValue => {
      member ??= parseNpy(read());
      return member;
    };
    Object.defineProperty(record, name.slice(0, -4), { enumerable: true, get });
  }
  return record;
}
