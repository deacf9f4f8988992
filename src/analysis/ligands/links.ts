// Covalent bonds from a ligand residue to another residue: the next sugar of a glycan, or the protein.
import { CARBON, COVALENT_RADII, HYDROGEN, isMetal, SULFUR } from "../../chemistry/elements.js";
import { CellGrid } from "../../geometry/cell-grid.js";
import { allIndices, boundingBox, pointsInBox } from "../../geometry/points.js";
import type { Structure } from "../../structure/structure.js";
import { LIGAND, maskOf } from "../../structure/tables.js";

/** A covalent bond between residues, by atom indices of the structure. */
export interface Link {
  /** In a ligand. */
  readonly atom: number;
  readonly partner: number;
  /** 0 if unknown. */
  readonly order: number;
  /** Whether the file lists it. If not it was found by distance, and in a poor model it may be a clash. */
  readonly declared: boolean;
}

const CLOSE = 0.45;
const BOND_LIKE = 0.2;
const REACH = 2 * COVALENT_RADII[SULFUR] + CLOSE;

/**
 * The links of `heavy`, the heavy atoms of ligand residues. Two residues are also linked, without a record, if they
 * touch at just one pair of atoms, at the length of a bond and not both carbon; any other overlap is a clash.
 */
export function linksOf(structure: Structure, heavy: Int32Array): Link[] {
  const { element, residue, altloc, coords } = structure.atomTable;
  const isOwn = maskOf(heavy, structure.atomCount);
  const canLink = (atom: number): boolean => {
    const kind = structure.residueTable.kind[residue[atom]];
    return (
      element[atom] > HYDROGEN && !isMetal(element[atom]) && (kind < LIGAND || (kind === LIGAND && isOwn[atom] === 1))
    );
  };
  const pairOf = (i: number, j: number): number =>
    Math.min(residue[i], residue[j]) * structure.residueCount + Math.max(residue[i], residue[j]);
  const links = structure.bonds
    .filter(({ atom1, atom2 }) => residue[atom1] !== residue[atom2] && (isOwn[atom1] || isOwn[atom2]))
    .filter(({ atom1, atom2, kind }) => kind !== "metal" && canLink(atom1) && canLink(atom2))
    .map(({ atom1, atom2, order }): Link => {
      const [atom, partner] = isOwn[atom1] ? [atom1, atom2] : [atom2, atom1];
      return { atom, partner, order, declared: true };
    });
  const found = new Map<number, Link | undefined>(links.map((link) => [pairOf(link.atom, link.partner), undefined]));
  const near = pointsInBox(coords, allIndices(structure.atomCount), boundingBox(coords, heavy), REACH).filter(canLink);
  new CellGrid(coords, REACH, near).forEachPairWith(coords, heavy.filter(canLink), (atom, partner, squared) => {
    if (residue[atom] === residue[partner] || (isOwn[partner] && partner < atom)) return;
    if (altloc[atom] && altloc[partner] && altloc[atom] !== altloc[partner]) return;
    const stretch = Math.sqrt(squared) - COVALENT_RADII[element[atom]] - COVALENT_RADII[element[partner]];
    if (stretch > CLOSE) return;
    const isBondLike = Math.abs(stretch) < BOND_LIKE && (element[atom] !== CARBON || element[partner] !== CARBON);
    const pair = pairOf(atom, partner);
    found.set(pair, isBondLike && !found.has(pair) ? { atom, partner, order: 1, declared: false } : undefined);
  });
  return [...links, ...[...found.values()].filter((link) => link !== undefined)];
}
