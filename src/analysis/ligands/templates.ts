// The bonds of one residue's heavy atoms, from a description of it: a bond table or a SMILES.
import { COVALENT_RADII } from "../../chemistry/elements.js";
import { distance } from "../../geometry/points.js";
import { graphMatches, type MoleculeBond, type PlacedGraph } from "./graph.js";
import { graphOfSmiles } from "./openchemlib.js";

/** A residue's heavy atoms, with the bonds that distances suggest. */
export interface ObservedResidue extends PlacedGraph {
  readonly names: readonly string[];
}

export interface ResidueBonds {
  readonly bonds: readonly MoleculeBond[];
  readonly charges?: readonly number[];
}

interface NamedBond {
  readonly atom1: string;
  readonly atom2: string;
  readonly order: number;
}

/** A model may break some bonds, but a description that fits fewer than this is of another molecule. */
const LEAST_SHARE_BONDED = 0.7;
const LONGEST_STRETCH = 0.6;
const SHORTENING_PER_ORDER = 0.15;

function stretch({ elements, coords }: PlacedGraph, { atom1, atom2 }: MoleculeBond): number {
  return distance(coords, atom1, atom2) - COVALENT_RADII[elements[atom1]] - COVALENT_RADII[elements[atom2]];
}

function shareBonded(residue: PlacedGraph, bonds: readonly MoleculeBond[]): number {
  return bonds.length === 0
    ? 1
    : bonds.filter((bond) => stretch(residue, bond) < LONGEST_STRETCH).length / bonds.length;
}

/** By atom name. Undefined unless the table names every atom, and describes this molecule. */
export function bondsFromTable(residue: ObservedResidue, table: readonly NamedBond[]): ResidueBonds | undefined {
  const atomOf = new Map(residue.names.map((name, atom) => [name, atom]));
  const named = new Set(table.flatMap(({ atom1, atom2 }) => [atom1, atom2]));
  if (atomOf.size < residue.names.length || !residue.names.every((name) => named.has(name))) return undefined;
  const bonds = new Map<string, MoleculeBond>();
  for (const bond of table) {
    const [atom1, atom2] = [atomOf.get(bond.atom1) ?? -1, atomOf.get(bond.atom2) ?? -1].sort((a, b) => a - b);
    if (atom1 >= 0 && atom1 !== atom2) bonds.set(`${atom1} ${atom2}`, { atom1, atom2, order: Math.min(bond.order, 3) });
  }
  const found = [...bonds.values()];
  return shareBonded(residue, found) >= LEAST_SHARE_BONDED ? { bonds: found } : undefined;
}

/**
 * Predictors list a ligand's atoms in the order of its SMILES, which holds however bad the pose is. Otherwise the
 * graphs are matched, and of several matches the one whose double bonds are shortest wins.
 */
export function bondsFromSmiles(residue: ObservedResidue, smiles: string): ResidueBonds | undefined {
  const template = graphOfSmiles(smiles);
  if (!template || template.elements.length < residue.elements.length) return undefined;
  const shareInOrder = template.elements.join() === residue.elements.join() ? shareBonded(residue, template.bonds) : 0;
  if (shareInOrder === 1) return template;
  let best: ResidueBonds | undefined;
  let leastMisfit = Infinity;
  for (const image of graphMatches(residue, template)) {
    const atomOf = new Map(image.map((target, atom) => [target, atom]));
    const bonds = template.bonds
      .map(({ atom1, atom2, order }) => ({ atom1: atomOf.get(atom1) ?? -1, atom2: atomOf.get(atom2) ?? -1, order }))
      .filter(({ atom1, atom2 }) => atom1 >= 0 && atom2 >= 0);
    const misfit = bonds.reduce(
      (sum, bond) => sum + (stretch(residue, bond) + SHORTENING_PER_ORDER * (bond.order - 1)) ** 2,
      0,
    );
    if (misfit < leastMisfit && shareBonded(residue, bonds) >= LEAST_SHARE_BONDED) {
      leastMisfit = misfit;
      best = { bonds, charges: image.map((target) => template.charges[target]) };
    }
  }
  if (best && shareBonded(residue, best.bonds) >= shareInOrder) return best;
  return shareInOrder >= LEAST_SHARE_BONDED ? template : undefined;
}
