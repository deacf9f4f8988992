// What every reader hands over: atom records as columns, before any of them is interpreted.
import type { Bond, StructureInfo } from "../../structure/info.js";
import { readingKernel, WINDOW_ROWS } from "../reading-kernel.js";
import { absentNames, absentNumbers } from "./absent.js";

/** One row for each atom record of a file. Names are codes (0 if absent); numbers are NaN if absent and Infinity if unreadable. */
export interface AtomSites {
  /** Its first letter tells ATOM from HETATM. */
  readonly record: Int32Array;
  readonly serial: Float64Array;
  readonly name: Int32Array;
  readonly altloc: Int32Array;
  readonly residueName: Int32Array;
  readonly chain: Int32Array;
  readonly number: Float64Array;
  readonly insCode: Int32Array;
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly z: Float64Array;
  readonly occupancy: Float64Array;
  readonly bFactor: Float64Array;
  readonly element: Int32Array;
  /** Written as 2+, +2 or 2. */
  readonly charge: Int32Array;
  readonly segment: Int32Array;
  readonly labelChain: Int32Array;
  readonly labelNumber: Float64Array;
  readonly entity: Int32Array;
  /** Empty outside PDB files: not 0 where the name starts in column 13, the place of a two-letter element. */
  readonly startsEarly: Int32Array;
  /** The rows that follow a TER record. */
  readonly afterTer: ReadonlySet<number>;
  /** Numbers that become annotations. */
  readonly extras: ReadonlyMap<string, Float64Array>;
  lineOf(row: number): number | undefined;
}

/** Two absent numbers are the same. */
export function sameNumber(a: number, b: number): boolean {
  return a === b || (Number.isNaN(a) && Number.isNaN(b));
}

/** Fills in the columns that a file lacks. One literal gives all files one object shape, which keeps compiled code valid. */
export function completeSites(
  given: Partial<AtomSites> & Pick<AtomSites, "name" | "residueName" | "x" | "y" | "z" | "lineOf">,
): AtomSites {
  const {
    name,
    residueName,
    x,
    y,
    z,
    lineOf,
    startsEarly = absentNames(0),
    afterTer = new Set(),
    extras = new Map(),
  } = given;
  const names = (column?: Int32Array): Int32Array => column ?? absentNames(x.length);
  const numbers = (column?: Float64Array): Float64Array => column ?? absentNumbers(x.length);
  // biome-ignore format: a list
  return {
    name, residueName, x, y, z, lineOf, startsEarly, afterTer, extras,
    record: names(given.record), altloc: names(given.altloc), chain: names(given.chain), insCode: names(given.insCode),
    element: names(given.element), charge: names(given.charge), segment: names(given.segment),
    labelChain: names(given.labelChain), entity: names(given.entity),
    serial: numbers(given.serial), number: numbers(given.number), labelNumber: numbers(given.labelNumber),
    occupancy: numbers(given.occupancy), bFactor: numbers(given.bFactor),
  };
}

/** An atom as a LINK, SSBOND or struct_conn record names it. What is undefined matches anything. */
export interface AtomReference {
  readonly chain?: string;
  readonly labelChain?: string;
  readonly number?: number;
  readonly labelNumber?: number;
  readonly insCode: string;
  readonly atom: string;
  readonly altloc?: string;
}

export interface Link {
  readonly ends: readonly [AtomReference, AtomReference];
  readonly order: number;
  /** Left to the elements if the record does not say. */
  readonly kind?: Bond["kind"];
}

/** One model of a file, not yet built. */
export interface ModelSource {
  readonly id: number;
  readonly sites: AtomSites;
  /** Starts and ends of its runs of rows. */
  readonly ranges: readonly (readonly [number, number])[];
  readonly info: StructureInfo;
  readonly links: readonly Link[];
  /** From CONECT records: the serials of two atoms and the bond's order. */
  readonly connections: readonly (readonly [number, number, number])[];
  /** PDB only: the entity id of each chain's polymer, by chain name. */
  readonly entityOfChain?: ReadonlyMap<string, string>;
}

/** Rows sorted into residues: residue r has `rows[start[r]]` up to `rows[start[r + 1]]`. */
export interface Grouping {
  readonly rows: Int32Array;
  readonly start: Int32Array;
}

let counting: Int32Array = new Int32Array(0);

/** As `allIndices`, whose loop would set V8 compiling for one small file. */
function countTo(length: number): Int32Array {
  const numbers = new Int32Array(length);
  const kernel = readingKernel();
  const at = kernel.reserve(4 * WINDOW_ROWS);
  for (let from = 0; from < length; from += WINDOW_ROWS) {
    kernel.exports.countUp(from, WINDOW_ROWS, at);
    kernel.read(at, numbers.subarray(from, from + WINDOW_ROWS));
  }
  return numbers;
}

/** The rows `from` up to `to`. All calls share one array, so nobody may write to it. */
export function rowsBetween(from: number, to: number): Int32Array {
  if (counting.length < to) counting = countTo(Math.max(to, 2 * counting.length));
  return counting.subarray(from, to);
}

/** True only for what `rowsBetween` gave. */
export function isEveryRow({ x }: AtomSites, rows: Int32Array): boolean {
  return rows.length === x.length && rows.buffer === counting.buffer;
}

export function groupingOf(residues: readonly ArrayLike<number>[]): Grouping {
  const start = new Int32Array(residues.length + 1);
  for (let r = 0; r < residues.length; r++) start[r + 1] = start[r] + residues[r].length;
  const rows = new Int32Array(start[residues.length]);
  for (let r = 0; r < residues.length; r++) rows.set(residues[r], start[r]);
  return { rows, start };
}
