// What the table formats have in common.
import type { Value } from "../columns.js";

/** Turns rows of cells into the next piece of a file. Either method may hold rows back and return nothing. */
export interface Encoder {
  rows(rows: readonly (readonly Value[])[]): string | Uint8Array;
  end(): string | Uint8Array;
}

/** Four decimals or so many significant digits, and null for what is no number. */
export function cellOf(value: Value | undefined, digits?: number): Value {
  if (typeof value !== "number") return value ?? null;
  if (!Number.isFinite(value)) return null;
  if (digits !== undefined) return Number(value.toPrecision(digits));
  return Number.isInteger(value) ? value + 0 : Math.round(value * 1e4) / 1e4 + 0;
}
