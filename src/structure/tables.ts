// The columns of a structure. Those marked "code" hold name codes (see names.ts).

/** What a residue is. It is decided once, when the file is read. */
export type ResidueKind = "protein" | "dna" | "rna" | "ligand" | "ion" | "water";

export const KIND_NAMES: readonly ResidueKind[] = ["protein", "dna", "rna", "ligand", "ion", "water"];
export const PROTEIN = 0;
export const DNA = 1;
export const RNA = 2;
export const LIGAND = 3;
export const ION = 4;
export const WATER = 5;

export function isPolymerKind(kind: number): boolean {
  return kind <= RNA;
}

export function isNucleicKind(kind: number): boolean {
  return kind === DNA || kind === RNA;
}

/** Bits of `AtomTable.flags`. */
export const HETERO = 1;
export const DEUTERIUM = 2;

/** Stands for a label number or serial that the file does not give. */
export const NO_NUMBER = -(2 ** 31);

export interface AtomTable {
  /** x y z of each atom in turn. */
  readonly coords: Float64Array;
  /** Code: as in the file. */
  readonly name: Int32Array;
  /** Code: today's wwPDB name. Analyses use this one. */
  readonly standardName: Int32Array;
  /** The atomic number; 0 if unknown. */
  readonly element: Uint8Array;
  /** Code. */
  readonly altloc: Int32Array;
  /** NaN if unknown. */
  readonly occupancy: Float64Array;
  /** NaN if unknown. */
  readonly bFactor: Float64Array;
  readonly charge: Int8Array;
  readonly flags: Uint8Array;
  readonly serial: Int32Array;
  /** The index of the atom's residue. A residue's atoms are contiguous. */
  readonly residue: Int32Array;
}

export interface ResidueTable {
  /** Each residue's first atom; one more item marks the end. */
  readonly start: Int32Array;
  /** Code: as in the file. */
  readonly name: Int32Array;
  /** Code: HIS for HIE and DA for DA5, but MSE for MSE. */
  readonly standardName: Int32Array;
  readonly number: Int32Array;
  /** Code. */
  readonly insCode: Int32Array;
  /** An index into KIND_NAMES. */
  readonly kind: Uint8Array;
  /** The character code of the one-letter code (the parent's, else X); 0 outside polymers. */
  readonly letter: Uint8Array;
  /** Code. */
  readonly chain: Int32Array;
  /** Code; 0 outside mmCIF. */
  readonly labelChain: Int32Array;
  readonly labelNumber: Int32Array;
  /** Code of an id in `StructureInfo.entities`; 0 if unknown. */
  readonly entity: Int32Array;
  /** Code. */
  readonly segment: Int32Array;
}

/** Chains in order of first appearance. A chain's residues need not be contiguous: its waters often come last. */
export interface ChainTable {
  readonly names: readonly string[];
  /** The index of each residue's chain. */
  readonly ofResidue: Int32Array;
  /** Each chain's residues, in file order. */
  readonly residues: readonly Int32Array[];
}

export function emptyAtomTable(count: number): AtomTable {
  return {
    coords: new Float64Array(3 * count),
    name: new Int32Array(count),
    standardName: new Int32Array(count),
    element: new Uint8Array(count),
    altloc: new Int32Array(count),
    occupancy: new Float64Array(count),
    bFactor: new Float64Array(count),
    charge: new Int8Array(count),
    flags: new Uint8Array(count),
    serial: new Int32Array(count),
    residue: new Int32Array(count),
  };
}

export function emptyResidueTable(count: number): ResidueTable {
  return {
    start: new Int32Array(count + 1),
    name: new Int32Array(count),
    standardName: new Int32Array(count),
    number: new Int32Array(count),
    insCode: new Int32Array(count),
    kind: new Uint8Array(count),
    letter: new Uint8Array(count),
    chain: new Int32Array(count),
    labelChain: new Int32Array(count),
    labelNumber: new Int32Array(count),
    entity: new Int32Array(count),
    segment: new Int32Array(count),
  };
}

/** The columns with one plain value a row, which are copied as they are. */
// biome-ignore format: a list
export const PLAIN_ATOM_COLUMNS = ["name", "standardName", "element", "altloc", "occupancy", "bFactor", "charge", "flags", "serial"] as const;
// biome-ignore format: a list
export const PLAIN_RESIDUE_COLUMNS = ["name", "standardName", "number", "insCode", "kind", "letter", "chain", "labelChain", "labelNumber", "entity", "segment"] as const;

/** The positions of the flags that are set. */
export function indicesOf(mask: Uint8Array): Int32Array {
  const indices = new Int32Array(mask.length);
  let count = 0;
  for (let i = 0; i < mask.length; i++) if (mask[i]) indices[count++] = i;
  return indices.subarray(0, count);
}

export function countNonZero(values: Int32Array | Uint8Array): number {
  let count = 0;
  for (let i = 0; i < values.length; i++) if (values[i] !== 0) count++;
  return count;
}

export function maskOf(indices: ArrayLike<number>, length: number): Uint8Array {
  const mask = new Uint8Array(length);
  for (let k = 0; k < indices.length; k++) mask[indices[k]] = 1;
  return mask;
}

/** The items 0, 1, ... sorted into `groupCount` lists by `groupOf`; a negative group leaves the item out. */
export function groupIndices(groupOf: Int32Array, groupCount: number): Int32Array[] {
  const next = new Int32Array(groupCount + 1);
  for (let i = 0; i < groupOf.length; i++) if (groupOf[i] >= 0) next[groupOf[i] + 1]++;
  for (let group = 0; group < groupCount; group++) next[group + 1] += next[group];
  const members = new Int32Array(next[groupCount]);
  const groups = Array.from({ length: groupCount }, (_, group) => members.subarray(next[group], next[group + 1]));
  for (let i = 0; i < groupOf.length; i++) if (groupOf[i] >= 0) members[next[groupOf[i]]++] = i;
  return groups;
}

/** The atom of a residue with this standard name code, or -1. */
export function findAtom(atoms: AtomTable, residues: ResidueTable, residue: number, name: number): number {
  for (let atom = residues.start[residue], end = residues.start[residue + 1]; atom < end; atom++) {
    if (atoms.standardName[atom] === name) return atom;
  }
  return -1;
}
