// The local distance difference test (Mariani et al. 2013), kept for each pair of residues so that any part can be read off.
import { countKeptDistances, type PairedPoints, packGroups } from "../../geometry/distance-test.js";
import { forEachNearGroups, groupPoints, groupSize, type PointGroups } from "../../geometry/point-groups.js";
import { oncePerStructure } from "../../structure/once.js";
import type { Structure } from "../../structure/structure.js";
import { isNucleicKind, isPolymerKind, maskOf, WATER } from "../../structure/tables.js";
import { forEachAtomOfSet } from "../pairing/atoms.js";
import { applySwap, residueSwaps } from "./naming.js";

/** Whose conventions lDDT follows: OpenStructure's or PXMeter's. */
export type LddtStyle = "ost" | "pxmeter";
export const LDDT_STYLES: readonly LddtStyle[] = ["ost", "pxmeter"];

type LddtAtoms = "heavy" | "ca";

const RADIUS = 15;
const PXMETER_NUCLEIC_RADIUS = 30;
/** The kernel's test is strict and PXMeter's is not. */
const INCLUSIVE = 1 + 2e-7;

/** What lDDT needs of a reference. */
interface Neighbourhoods {
  readonly atoms: PointGroups;
  /** Residues, two by two. */
  readonly pairs: Int32Array;
  readonly squaredRadii: Float32Array;
}

function scoredAtoms(structure: Structure, style: LddtStyle, set: LddtAtoms): PointGroups {
  const { residueTable } = structure;
  const hasLigands = style === "pxmeter" && set === "heavy";
  return groupPoints(structure.residueCount, (residue, add) => {
    const kind = residueTable.kind[residue];
    if (isPolymerKind(kind)) forEachAtomOfSet(structure, residue, set, add);
    // Those that no ligand pairs, such as hydrogens, drop out later.
    else if (hasLigands && kind !== WATER)
      for (let atom = residueTable.start[residue]; atom < residueTable.start[residue + 1]; atom++) add(atom);
  });
}

const neighbourhoodsOf = oncePerStructure((structure, style: LddtStyle, set: LddtAtoms): Neighbourhoods => {
  const atoms = scoredAtoms(structure, style, set);
  const { kind } = structure.residueTable;
  const pairs: number[] = [];
  if (style === "ost") {
    forEachNearGroups(structure.coords, atoms, RADIUS, (a, b) => pairs.push(a, b));
    return { atoms, pairs: new Int32Array(pairs), squaredRadii: new Float32Array(kind.length).fill(RADIUS ** 2) };
  }
  const radii = Float32Array.from(kind, (own) => (isNucleicKind(own) ? PXMETER_NUCLEIC_RADIUS : RADIUS));
  for (const radius of new Set(radii)) {
    forEachNearGroups(structure.coords, atoms, radius, (a, b) => {
      if (radii[a] === radius) pairs.push(a, b);
      if (radii[b] === radius) pairs.push(b, a);
    });
  }
  for (let residue = 0; residue < kind.length; residue++)
    if (groupSize(atoms, residue) > 1) pairs.push(residue, residue);
  return { atoms, pairs: new Int32Array(pairs), squaredRadii: radii.map((radius) => radius * radius * INCLUSIVE) };
});

/** The atoms that can swap names, the others, and the pairs of residues with the former in the first. */
const ambiguityOf = oncePerStructure((structure) => {
  const { atoms, pairs: all } = neighbourhoodsOf(structure, "ost", "heavy");
  const canSwap = maskOf(residueSwaps(structure).flat(2), structure.atomCount);
  const [steady, swappable] = [0, 1].map((flag) =>
    groupPoints(structure.residueCount, (residue, add) => {
      for (let k = atoms.start[residue]; k < atoms.start[residue + 1]; k++)
        if (canSwap[atoms.points[k]] === flag) add(atoms.points[k]);
    }),
  );
  const pairs: number[] = [];
  for (let k = 0; k < all.length; k++) if (groupSize(swappable, all[k]) > 0) pairs.push(all[k], all[k ^ 1]);
  return { steady, swappable, pairs: new Int32Array(pairs) };
});

/** Gives each residue the naming that better keeps its distances to the atoms that cannot swap. */
function withBetterNaming(reference: Structure, paired: PairedPoints, squaredRadii: Float32Array): PairedPoints {
  const { steady, swappable, pairs } = ambiguityOf(reference);
  const swaps = residueSwaps(reference);
  const swapped = { ...paired, partners: paired.partners.slice() };
  for (const swap of swaps) applySwap(swapped.partners, swap);
  const columns = packGroups(steady, paired);
  const [asNamed, asSwapped] = [paired, swapped].map((own) =>
    countKeptDistances(pairs, squaredRadii, packGroups(swappable, own), columns),
  );
  const gains = new Int32Array(reference.residueCount);
  for (let k = 0; k < pairs.length; k += 2) gains[pairs[k]] += asSwapped[k] - asNamed[k];
  for (let residue = 0; residue < gains.length; residue++)
    if (gains[residue] <= 0) applySwap(swapped.partners, swaps[residue]);
  return swapped;
}

const shareOf = (kept: number, tests: number): number | null => (tests > 0 ? kept / tests : null);

/** The distance tests of a model. A score over no distances is null. */
export class DistanceTests {
  /** For each atom of the reference its partner, with the naming settled. */
  readonly partners: Int32Array;
  private readonly residueCount: number;
  private readonly pairs: Int32Array;
  /** Tests passed and tests made, for each of `pairs`. */
  private readonly counts: Int32Array;

  /** In PXMeter's style, `partners` must have its naming settled. */
  constructor(reference: Structure, model: Structure, partners: Int32Array, style: LddtStyle, set: LddtAtoms) {
    const { atoms, pairs, squaredRadii } = neighbourhoodsOf(reference, style, set);
    const named = { reference: reference.coords, model: model.coords, partners, dropUnpaired: style === "pxmeter" };
    const paired = style === "ost" && set === "heavy" ? withBetterNaming(reference, named, squaredRadii) : named;
    const packed = packGroups(atoms, paired);
    this.residueCount = reference.residueCount;
    this.partners = paired.partners;
    this.pairs = pairs;
    this.counts = countKeptDistances(pairs, squaredRadii, packed, packed);
  }

  /** The lDDT of the pairs of residues that pass the test, or of all. */
  where(test?: (a: number, b: number) => boolean): number | null {
    const { pairs, counts } = this;
    let kept = 0;
    let tests = 0;
    for (let k = 0; k < pairs.length; k += 2) {
      if (test && !test(pairs[k], pairs[k + 1])) continue;
      kept += counts[k];
      tests += counts[k + 1];
    }
    return shareOf(kept, tests);
  }

  /** Given each residue's part (or -1), the lDDT between any two parts, or within one. */
  byParts(partOf: Int32Array): (a: number, b: number) => number | null {
    const { pairs, counts, residueCount } = this;
    const keyOf = (a: number, b: number): number => Math.min(a, b) * 2 * residueCount + Math.max(a, b);
    const sums = new Map<number, [kept: number, tests: number]>();
    for (let k = 0; k < pairs.length; k += 2) {
      if (partOf[pairs[k]] < 0 || partOf[pairs[k + 1]] < 0) continue;
      const key = keyOf(partOf[pairs[k]], partOf[pairs[k + 1]]);
      const own = sums.get(key) ?? [0, 0];
      if (own[1] === 0) sums.set(key, own);
      own[0] += counts[k];
      own[1] += counts[k + 1];
    }
    return (a, b) => shareOf(...(sums.get(keyOf(a, b)) ?? [0, 0]));
  }

  /** For each residue, the lDDT of all the distances that its atoms are in. */
  byResidue(): (number | null)[] {
    const { pairs, counts, residueCount } = this;
    const [kept, tests] = [new Float64Array(residueCount), new Float64Array(residueCount)];
    for (let k = 0; k < pairs.length; k++) {
      if (k % 2 === 1 && pairs[k] === pairs[k - 1]) continue;
      kept[pairs[k]] += counts[k & ~1];
      tests[pairs[k]] += counts[k | 1];
    }
    return Array.from(kept, (own, residue) => shareOf(own, tests[residue]));
  }
}
