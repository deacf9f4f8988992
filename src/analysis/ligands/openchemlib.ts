// Molecule graphs to and from openchemlib, which reads and writes SMILES.
import { Molecule, SmilesParser } from "openchemlib";
import { HYDROGEN } from "../../chemistry/elements.js";
import type { MoleculeGraph, PlacedGraph } from "./graph.js";

export interface ChargedGraph extends MoleculeGraph {
  /** Formal charges. */
  readonly charges: readonly number[];
}

/** The heavy atoms of a SMILES, in its order, and their bonds. Undefined if it cannot be read. */
export function graphOfSmiles(smiles: string): ChargedGraph | undefined {
  let molecule: Molecule;
  try {
    molecule = new SmilesParser().parseMolecule(smiles, { noCoordinates: true, noStereo: true });
  } catch {
    return undefined;
  }
  const upTo = (length: number): number[] => Array.from({ length }, (_, index) => index);
  const heavy = upTo(molecule.getAllAtoms()).filter((atom) => molecule.getAtomicNo(atom) !== HYDROGEN);
  const bonds = upTo(molecule.getAllBonds()).map((bond) => ({
    atom1: heavy.indexOf(molecule.getBondAtom(0, bond)),
    atom2: heavy.indexOf(molecule.getBondAtom(1, bond)),
    order: molecule.getBondOrder(bond) || 1,
  }));
  return {
    elements: heavy.map((atom) => molecule.getAtomicNo(atom)),
    charges: heavy.map((atom) => molecule.getAtomCharge(atom)),
    bonds: bonds.filter(({ atom1, atom2 }) => atom1 >= 0 && atom2 >= 0),
  };
}

/**
 * An openchemlib Molecule with the same atom positions in its list, provided that hydrogens come last, as a Ligand's
 * do. Its stereochemistry follows from the coordinates. As in any Molecule, y and z have the opposite sign.
 */
export function toOpenChemLib({ elements, charges, coords, bonds }: ChargedGraph & PlacedGraph): Molecule {
  const molecule = new Molecule(elements.length, bonds.length);
  for (const [atom, element] of elements.entries()) {
    molecule.addAtom(element);
    molecule.setAtomCharge(atom, charges[atom]);
    molecule.setAtomX(atom, coords[3 * atom]);
    molecule.setAtomY(atom, -coords[3 * atom + 1]);
    molecule.setAtomZ(atom, -coords[3 * atom + 2]);
  }
  const types = [Molecule.cBondTypeSingle, Molecule.cBondTypeDouble, Molecule.cBondTypeTriple];
  for (const { atom1, atom2, order, dative } of bonds)
    molecule.setBondType(molecule.addBond(atom1, atom2), dative ? Molecule.cBondTypeMetalLigand : types[order - 1]);
  return molecule;
}

/**
 * A SMILES with the chirality of the coordinates. It leaves the geometry of double bonds open, because openchemlib
 * writes marks that contradict each other where such a bond has a branch.
 */
export function smilesOf(molecule: ChargedGraph & PlacedGraph): string {
  return toOpenChemLib(molecule).toIsomericSmiles().replace(/[/\\]/g, "");
}
