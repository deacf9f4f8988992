// The search that every kind of interaction starts with: close atoms of different residues.

import { InputError, UsageError, type WarningHandler } from "../../errors.js";
import { CellGrid, type PairVisitor } from "../../geometry/cell-grid.js";
import { forEachPairAcross } from "../../geometry/group-pairs.js";
import { squaredDistanceBetween } from "../../geometry/points.js";
import { MAX_LISTED_PAIRS } from "../../limits.js";
import { type Between, resolveSides, type Sides } from "../../structure/sides.js";
import type { Structure } from "../../structure/structure.js";
import { indicesOf, WATER } from "../../structure/tables.js";

/** Where to look for interactions. */
export interface InteractionOptions {
  /** Only between these two sides: `"H,L/A"`, or any two selections. */
  readonly between?: Between;
  readonly warn?: WarningHandler;
}

/** Two atoms by index, and their distance in Å. */
export interface AtomPair {
  readonly atom1: number;
  readonly atom2: number;
  readonly distance: number;
}

export interface PairSearch {
  /** A flag for each atom that takes part. */
  readonly mask: Uint8Array;
  readonly cutoff: number;
  /** With sides, pairs have an atom of side 1 first and one of side 2 second; without, the lower index first. */
  readonly sides?: Sides;
  /** What finds the pairs between sides. Default `forEachPairAcross`. */
  readonly searchAcross?: typeof forEachPairAcross;
}

export function checkDistance(value: number, name = "cutoff"): void {
  if (!(value >= 0 && value < Infinity)) throw new UsageError(`the ${name} must be 0 or more, not ${value}`);
}

export function checkPairCount(count: number): void {
  if (count > MAX_LISTED_PAIRS)
    throw new InputError(`there are more pairs than the limit of ${MAX_LISTED_PAIRS} for a list`, {
      remedy: "lower the cutoff or select less, and look for atoms that lie on one spot",
    });
}

export function sidesOf(structure: Structure, { between, warn }: InteractionOptions): Sides | undefined {
  return between === undefined ? undefined : resolveSides(structure, between, warn);
}

/** A flag for each atom outside waters. */
export function soluteMask({ atomCount, residueTable: { kind, start } }: Structure): Uint8Array {
  const mask = new Uint8Array(atomCount).fill(1);
  for (let residue = 0; residue < kind.length; residue++)
    if (kind[residue] === WATER) mask.fill(0, start[residue], start[residue + 1]);
  return mask;
}

/** With sides, the cost depends on their size and not on the structure's. */
export function forEachClosePair(structure: Structure, search: PairSearch, visit: PairVisitor): void {
  const { mask, cutoff, sides, searchAcross = forEachPairAcross } = search;
  checkDistance(cutoff);
  const { coords, residue } = structure.atomTable;
  const visitApart: PairVisitor = (i, j, squared) => {
    if (residue[i] !== residue[j]) visit(i, j, squared);
  };
  if (sides) {
    const [first, second] = sides.atoms.map((atoms) => atoms.filter((atom) => mask[atom]));
    searchAcross(coords, first, second, cutoff, visitApart);
  } else new CellGrid(coords, cutoff, indicesOf(mask)).forEachPair(visitApart);
}

export function inAtomOrder(a: AtomPair, b: AtomPair): number {
  return a.atom1 - b.atom1 || a.atom2 - b.atom2;
}

/** Two residues by index, with the closest of their atom pairs. */
export interface ResiduePair extends AtomPair {
  readonly residue1: number;
  readonly residue2: number;
  /** How many atom pairs join the two. */
  readonly atomPairs: number;
}

/** Leaves out atoms that lie on the one before them in their residue, and counts them in `twins` of the one that stays. */
function withoutTwins(
  { atomTable: { coords, residue } }: Structure,
  atoms: Int32Array,
  twins: Map<number, number>,
): Int32Array {
  let [kept, count] = [-1, 0];
  return atoms.filter((atom) => {
    const isTwin = residue[atom] === residue[kept] && squaredDistanceBetween(coords, atom, coords, kept) === 0;
    if (isTwin) twins.set(kept, ++count);
    else [kept, count] = [atom, 0];
    return !isTwin;
  });
}

/**
 * Gathers the atom pairs that `search` visits into residue pairs, in file order.
 * A search that treats all atoms alike may use `searchAcross`, which is quicker where residues lie on one spot.
 */
export function byResiduePair(
  structure: Structure,
  search: (visit: PairVisitor, searchAcross: typeof forEachPairAcross) => void,
): ResiduePair[] {
  const { residue } = structure.atomTable;
  // Until the end, each `distance` is squared.
  const found = new Map<number, { -readonly [Key in keyof ResiduePair]: number }>();
  const twins = new Map<number, number>();
  const weightOf = (atom: number): number => 1 + (twins.get(atom) ?? 0);
  const add: PairVisitor = (atom1, atom2, distance) => {
    const residue1 = residue[atom1];
    const residue2 = residue[atom2];
    const key = residue1 * structure.residueCount + residue2;
    const atomPairs = twins.size > 0 ? weightOf(atom1) * weightOf(atom2) : 1;
    const pair = found.get(key);
    if (!pair) checkPairCount(found.set(key, { residue1, residue2, atom1, atom2, distance, atomPairs }).size);
    else {
      pair.atomPairs += atomPairs;
      if (distance < pair.distance) Object.assign(pair, { atom1, atom2, distance });
    }
  };
  search(add, (coords, first, second, cutoff, visit) =>
    forEachPairAcross(
      coords,
      withoutTwins(structure, first, twins),
      withoutTwins(structure, second, twins),
      cutoff,
      visit,
    ),
  );
  const pairs = [...found.values()];
  for (const pair of pairs) pair.distance = Math.sqrt(pair.distance);
  return pairs.sort((a, b) => a.residue1 - b.residue1 || a.residue2 - b.residue2);
}
