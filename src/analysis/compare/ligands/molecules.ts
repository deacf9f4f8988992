// The ligands and ions of a structure as `compare` sees them: heavy atoms only, and no residue in pieces.
import { CARBON, HYDROGEN, isMetal } from "../../../chemistry/elements.js";
import { gatherPoints } from "../../../geometry/points.js";
import { nameOf } from "../../../structure/names.js";
import { oncePerStructure } from "../../../structure/once.js";
import type { Structure } from "../../../structure/structure.js";
import { ION } from "../../../structure/tables.js";
import { connectedParts, type MoleculeGraph, type PlacedGraph } from "../../ligands/graph.js";
import { findLigands, type Ligand } from "../../ligands/ligands.js";
import type { Link } from "../../ligands/links.js";

/** What PXMeter takes out of a crystal structure. */
const ADDITIVES = new Set("SO4 GOL EDO PO4 ACT PEG DMS TRS PGE PG4 FMT EPE MPD MES CD IOD".split(" "));

export interface Molecule extends PlacedGraph {
  /** The names of its residues, joined by `-`. */
  readonly name: string;
  readonly kind: "ligand" | "ion" | "additive";
  readonly residues: readonly number[];
  /** The structure's index of each atom. */
  readonly atoms: readonly number[];
  /** Residue and atom name together. */
  readonly atomNames: readonly string[];
  readonly charges: readonly number[];
  /** Whether the bonds come from a description, not from the coordinates. */
  readonly isDescribed: boolean;
  readonly links: readonly Link[];
  /** The graph to match. Files disagree on the bonds of a metal in an organic molecule, so it lacks them. */
  readonly skeleton: MoleculeGraph;
  /** The same for molecules that match alike. */
  readonly key: string;
}

function moleculeOf(structure: Structure, pieces: readonly Ligand[]): Molecule {
  const { atomTable, residueTable } = structure;
  const atoms = pieces.flatMap((piece) => piece.atoms.slice(0, piece.heavyAtomCount));
  const positions = new Map(atoms.map((atom, position) => [atom, position]));
  const elements = atoms.map((atom) => atomTable.element[atom]);
  const bonds = pieces.flatMap(({ atoms: own, elements: kinds, bonds: all }) =>
    all
      .filter(({ atom1, atom2 }) => kinds[atom1] !== HYDROGEN && kinds[atom2] !== HYDROGEN)
      .map((bond) => ({
        ...bond,
        atom1: positions.get(own[bond.atom1]) as number,
        atom2: positions.get(own[bond.atom2]) as number,
      })),
  );
  const matched = elements.includes(CARBON)
    ? bonds.filter(({ atom1, atom2 }) => !isMetal(elements[atom1]) && !isMetal(elements[atom2]))
    : bonds;
  const residues = [...new Set(pieces.flatMap((piece) => piece.residues))].sort((a, b) => a - b);
  const name = residues.map((residue) => nameOf(residueTable.name[residue])).join("-");
  const atomNames = atoms.map((atom) => `${residues.indexOf(atomTable.residue[atom])} ${nameOf(atomTable.name[atom])}`);
  const isIon = atoms.length === 1 || residueTable.kind[residues[0]] === ION;
  const isCrystal = /X-RAY|NEUTRON|CRYSTAL|DIFFRACTION/i.test(structure.info.method ?? "");
  return {
    name,
    kind: isCrystal && ADDITIVES.has(name) ? "additive" : isIon ? "ion" : "ligand",
    residues,
    atoms,
    atomNames,
    elements,
    bonds,
    coords: gatherPoints(structure.coords, atoms),
    charges: pieces.flatMap((piece) => piece.charges.slice(0, piece.heavyAtomCount)),
    isDescribed: pieces.length === 1 && pieces[0].source !== "geometry",
    links: pieces.flatMap((piece) => piece.links),
    skeleton: { elements, bonds: matched },
    key: JSON.stringify([name, atomNames, elements, matched.map(({ atom1, atom2 }) => [atom1, atom2])]),
  };
}

/** Disorder in a crystal, or a broken bond in a model, leaves a residue in pieces, which are put together again. */
export const moleculesOf = oncePerStructure((structure): Molecule[] => {
  const pieces = findLigands(structure, { ions: true });
  const firstWith = new Map<number, number>();
  const joined = pieces.map((): number[] => []);
  for (const [index, { residues }] of pieces.entries()) {
    for (const residue of residues) {
      const first = firstWith.get(residue) ?? index;
      firstWith.set(residue, first);
      joined[index].push(first);
      joined[first].push(index);
    }
  }
  return connectedParts(joined).map((part) =>
    moleculeOf(
      structure,
      part.map((index) => pieces[index]),
    ),
  );
});
