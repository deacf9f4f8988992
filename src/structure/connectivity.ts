// Covalent bonds, as far as distances and a file's own records tell.
import { COVALENT_RADII, HYDROGEN, isMetal } from "../chemistry/elements.js";
import { CellGrid } from "../geometry/cell-grid.js";
import type { Structure } from "./structure.js";
import { maskOf } from "./tables.js";

/** Added to two covalent radii. */
const BOND_TOLERANCE = 0.45;
/** Closer atoms are duplicates or placeholders. */
const SHORTEST_BOND = 0.4;

/**
 * The atoms bonded to each of `atoms`, among those atoms: by distance, or because the file says so. Metals and
 * atoms of different conformers have no bonds, and a hydrogen has one, to its nearest heavy atom.
 */
export function covalentNeighbours(structure: Structure, atoms: Int32Array): Map<number, number[]> {
  const { element, altloc, coords } = structure.atomTable;
  const neighbours = new Map<number, number[]>(Array.from(atoms, (atom) => [atom, []]));
  const join = (i: number, j: number): void => {
    if (neighbours.get(i)?.includes(j)) return;
    neighbours.get(i)?.push(j);
    neighbours.get(j)?.push(i);
  };
  const bonding = atoms.filter((atom) => element[atom] !== 0 && !isMetal(element[atom]));
  const largest = bonding.reduce((most, atom) => Math.max(most, COVALENT_RADII[element[atom]]), 0);
  const nearestHeavy = new Map<number, readonly [atom: number, squared: number]>();
  new CellGrid(coords, 2 * largest + BOND_TOLERANCE, bonding).forEachPair((i, j, squared) => {
    const limit = COVALENT_RADII[element[i]] + COVALENT_RADII[element[j]] + BOND_TOLERANCE;
    if (squared > limit * limit || squared < SHORTEST_BOND ** 2 || (altloc[i] && altloc[j] && altloc[i] !== altloc[j]))
      return;
    const [hydrogen, other] = element[i] === HYDROGEN ? [i, j] : [j, i];
    if (element[hydrogen] !== HYDROGEN) join(i, j);
    else if (element[other] !== HYDROGEN && squared < (nearestHeavy.get(hydrogen)?.[1] ?? Infinity))
      nearestHeavy.set(hydrogen, [other, squared]);
  });
  for (const [hydrogen, [heavy]] of nearestHeavy) join(hydrogen, heavy);
  const canBond = maskOf(structure.bonds.length > 0 ? bonding : [], structure.atomCount);
  for (const { atom1, atom2, kind } of structure.bonds)
    if (kind !== "metal" && canBond[atom1] && canBond[atom2]) join(atom1, atom2);
  return neighbours;
}
