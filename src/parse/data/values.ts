// What JSON, NumPy and pickle files hold, in one form.

export type Numbers = Float32Array | Float64Array | Int32Array;

interface Decoded {
  readonly shape: readonly number[];
  readonly values: Numbers;
}

/** An array of any number of dimensions. It is decoded when first used, since most of a file is never needed. */
export class NumericArray {
  private readonly decode: () => Decoded;
  private decoded?: Decoded;

  constructor(decode: () => Decoded) {
    this.decode = decode;
  }

  private get content(): Decoded {
    this.decoded ??= this.decode();
    return this.decoded;
  }

  get shape(): readonly number[] {
    return this.content.shape;
  }

  /** Row by row: the last index runs fastest. Booleans are 0 and 1, and a missing value is NaN. */
  get values(): Numbers {
    return this.content.values;
  }
}

export interface DataRecord {
  readonly [key: string]: DataValue | undefined;
}

/** Null also stands for whatever is not plain data, such as a Python object. */
export type DataValue = null | boolean | number | string | NumericArray | readonly DataValue[] | DataRecord;

/** With no prototype, so that no key of a file means anything special. */
export function emptyRecord(): Record<string, DataValue> {
  return Object.create(null);
}

export function isRecord(value: unknown): value is DataRecord {
  return typeof value === "object" && value !== null && Object.getPrototypeOf(value) === null;
}

/** A finite number, given plainly, as a boolean or as an array of one item. */
export function numberOf(value: DataValue | undefined): number | undefined {
  const plain = value instanceof NumericArray && value.values.length === 1 ? value.values[0] : value;
  if (typeof plain === "boolean") return Number(plain);
  return typeof plain === "number" && Number.isFinite(plain) ? plain : undefined;
}

/** The value as an array, which a pickle may also give as a list of numbers or of rows. */
export function arrayOf(value: DataValue | undefined): NumericArray | undefined {
  if (value instanceof NumericArray) return value;
  if (!Array.isArray(value) || value.length === 0) return undefined;
  const isRow = (row: unknown): row is number[] => Array.isArray(row) && row.every((item) => typeof item === "number");
  if (isRow(value)) return new NumericArray(() => ({ shape: [value.length], values: Float64Array.from(value) }));
  if (!value.every((row) => isRow(row) && row.length === value[0].length)) return undefined;
  return new NumericArray(() => ({ shape: [value.length, value[0].length], values: Float64Array.from(value.flat()) }));
}
