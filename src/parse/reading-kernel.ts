// The kernel that all readers share. One may use it at a time.
import { Kernel, type KernelExports } from "../geometry/kernels/kernel.js";
import compiled from "./kernels/generated/reading.js";

type Splitter = (
  at: number,
  end: number,
  isLast: boolean,
  spans: number,
  marks: number,
  capacity: number,
  result: number,
  option?: boolean,
) => void;
type Converter = (from: number, count: number, spans: number, stride: number, out: number) => number;
type Picker = (rows: number, count: number, column: number, out: number, stride?: number) => void;

export interface ReadingExports extends KernelExports {
  readonly splitCif: Splitter;
  readonly splitPdb: Splitter;
  readonly convertNumbers: Converter;
  readonly convertNames: Converter;
  rememberName(start: number, end: number, code: number): void;
  convertStarts(count: number, spans: number, stride: number, out: number, shift: number): void;
  areAllEmpty(count: number, spans: number, stride: number): boolean;
  areAllAbsent(out: number, bytes: number): boolean;

  findFarPoint(x: number, y: number, z: number, count: number, limit: number): number;
  flagChanges(values: number, width: number, count: number, flags: number): void;
  listStarts(flags: number, names: number, count: number, firstName: number, out: number): number;
  leastOf(values: number, count: number): number;
  greatestOf(values: number, count: number): number;
  countUp(first: number, count: number, out: number): void;
  lookUp(id: number, from: number, count: number, codes: number): number;
  rememberValue(id: number, code: number, value: number): void;
  readonly pickIntegers: Picker;
  readonly pickNumbers: Picker;
  readonly pickWholeNumbers: Picker;

  lastCount(): number;
  scanMember(at: number, end: number): number;
  scanRow(at: number, end: number): number;
  readDecimals(at: number, end: number, out: number, isWide: boolean): number;
}

/** How many rows of a column pass through the kernel at once. */
export const WINDOW_ROWS = 4096;

export const readingKernel: () => Kernel<ReadingExports> = Kernel.shared(compiled);
