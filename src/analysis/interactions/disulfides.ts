// Disulfide bonds, found by distance whatever the file's records say.
import { SULFUR } from "../../chemistry/elements.js";
import { dihedral } from "../../geometry/points.js";
import { codeOf } from "../../structure/names.js";
import type { Sides } from "../../structure/sides.js";
import type { Structure } from "../../structure/structure.js";
import { type AtomPair, forEachClosePair, type InteractionOptions, inAtomOrder, sidesOf } from "./pairs.js";

export const DEFAULT_DISULFIDE_CUTOFF = 2.5;

/** What counts as a disulfide. */
export interface DisulfideOptions extends InteractionOptions {
  /** The longest SG-SG distance in Å. Default 2.5. */
  readonly cutoff?: number;
}

/** Two bonded SG atoms. */
export interface Disulfide extends AtomPair {
  /** The torsion CB-SG-SG-CB in degrees; null if a CB is missing. */
  readonly chi3: number | null;
}

const SG = codeOf("SG");
const CB = codeOf("CB");

function torsionOf(structure: Structure, i: number, j: number): number | null {
  const [before, after] = [i, j].map((atom) => structure.findAtom(structure.atomTable.residue[atom], CB));
  return before < 0 || after < 0 ? null : dihedral(structure.coords, before, i, j, after);
}

/** Those of `bonds` that join the two sides, turned so that side 1 comes first. */
export function disulfidesAcross(bonds: readonly Disulfide[], { atoms }: Sides): Disulfide[] {
  const [first, second] = atoms.map((side) => new Set(bonds.length > 0 ? side : []));
  return bonds
    .flatMap((bond) => [bond, { ...bond, atom1: bond.atom2, atom2: bond.atom1 }])
    .filter(({ atom1, atom2 }) => first.has(atom1) && second.has(atom2))
    .sort(inAtomOrder);
}

/** SG atoms at most 2.5 Å apart. Each has one partner: the closest pairs are taken first. */
export function disulfides(structure: Structure, options: DisulfideOptions = {}): Disulfide[] {
  const { cutoff = DEFAULT_DISULFIDE_CUTOFF } = options;
  const { element, standardName } = structure.atomTable;
  const sides = sidesOf(structure, options);
  const mask = element.map((own, atom) => (own === SULFUR && standardName[atom] === SG ? 1 : 0));
  const candidates: AtomPair[] = [];
  forEachClosePair(structure, { mask, cutoff }, (atom1, atom2, squared) => {
    // Atoms at one point are placeholders.
    if (squared > 0) candidates.push({ atom1, atom2, distance: Math.sqrt(squared) });
  });
  const taken = new Set<number>();
  const bonds: Disulfide[] = [];
  for (const pair of candidates.sort((a, b) => a.distance - b.distance || inAtomOrder(a, b))) {
    if (taken.has(pair.atom1) || taken.has(pair.atom2)) continue;
    taken.add(pair.atom1).add(pair.atom2);
    bonds.push({ ...pair, chi3: torsionOf(structure, pair.atom1, pair.atom2) });
  }
  return sides ? disulfidesAcross(bonds, sides) : bonds.sort(inAtomOrder);
}
