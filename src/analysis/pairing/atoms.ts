// Pairs the atoms of paired residues, by standard name.
import { NUCLEIC_BACKBONE, PROTEIN_BACKBONE } from "../../chemistry/atom-names.js";
import { HYDROGEN } from "../../chemistry/elements.js";
import { C1_PRIME, CA } from "../../structure/chains.js";
import { codeOf } from "../../structure/names.js";
import type { Structure } from "../../structure/structure.js";
import { PROTEIN } from "../../structure/tables.js";
import type { ChainPair } from "./residues.js";

/** `backbone` is N CA C, or a nucleotide's phosphate and sugar; `ca` is CA or C1'. */
export type AtomSet = "backbone" | "ca" | "heavy" | "all";
export const ATOM_SETS: readonly AtomSet[] = ["backbone", "ca", "heavy", "all"];

/** Atom indices; item k of one pairs with item k of the other. */
export interface AtomPairs {
  readonly reference: Int32Array;
  readonly model: Int32Array;
}

const NAMES = {
  backbone: { protein: PROTEIN_BACKBONE.map(codeOf), nucleic: NUCLEIC_BACKBONE.map(codeOf) },
  ca: { protein: [CA], nucleic: [C1_PRIME] },
};

/** Calls `visit` with each atom of the set that a polymer residue has. Of atoms with one name, only the first counts. */
export function forEachAtomOfSet(
  structure: Structure,
  residue: number,
  set: AtomSet,
  visit: (atom: number) => void,
): void {
  const { atomTable, residueTable } = structure;
  if (set === "backbone" || set === "ca") {
    for (const name of NAMES[set][residueTable.kind[residue] === PROTEIN ? "protein" : "nucleic"]) {
      const atom = structure.findAtom(residue, name);
      if (atom >= 0) visit(atom);
    }
    return;
  }
  for (let atom = residueTable.start[residue]; atom < residueTable.start[residue + 1]; atom++) {
    if (
      (set === "all" || atomTable.element[atom] !== HYDROGEN) &&
      structure.findAtom(residue, atomTable.standardName[atom]) === atom
    )
      visit(atom);
  }
}

export function pairAtoms(pairs: readonly ChainPair[], set: AtomSet): AtomPairs {
  const reference: number[] = [];
  const model: number[] = [];
  for (const pair of pairs) {
    const { standardName } = pair.reference.structure.atomTable;
    let k = 0;
    const add = (atom: number): void => {
      const partner = pair.model.structure.findAtom(pair.modelResidues[k], standardName[atom]);
      if (partner < 0) return;
      reference.push(atom);
      model.push(partner);
    };
    for (; k < pair.referenceResidues.length; k++)
      forEachAtomOfSet(pair.reference.structure, pair.referenceResidues[k], set, add);
  }
  return { reference: new Int32Array(reference), model: new Int32Array(model) };
}

/** Only the pairs whose reference atom is flagged; all of them without a mask. */
export function pairsWithin(pairs: AtomPairs, mask: Uint8Array | undefined): AtomPairs {
  if (!mask) return pairs;
  return {
    reference: pairs.reference.filter((atom) => mask[atom]),
    model: pairs.model.filter((_, k) => mask[pairs.reference[k]]),
  };
}
