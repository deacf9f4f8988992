// Sorts a list of atoms into their residues or chains.
import type { Structure } from "./structure.js";
import { groupIndices } from "./tables.js";

/** By residue index. `atoms` must ascend. */
export function atomsByResidue({ atomTable: { residue } }: Structure, atoms: Int32Array): Map<number, Int32Array> {
  const groups = new Map<number, Int32Array>();
  for (let from = 0, to = 1; from < atoms.length; from = to++) {
    while (to < atoms.length && residue[atoms[to]] === residue[atoms[from]]) to++;
    groups.set(residue[atoms[from]], atoms.subarray(from, to));
  }
  return groups;
}

/** The chain index of each atom of the structure. */
export function chainOfAtoms({ atomTable, chainTable }: Structure): Int32Array {
  return atomTable.residue.map((residue) => chainTable.ofResidue[residue]);
}

/** For each chain of the structure, those of `atoms` that lie in it, ascending. */
export function atomsByChain(structure: Structure, atoms: Int32Array): Int32Array[] {
  const { atomTable, chainTable } = structure;
  const chainOf = new Int32Array(structure.atomCount).fill(-1);
  for (let k = 0; k < atoms.length; k++) chainOf[atoms[k]] = chainTable.ofResidue[atomTable.residue[atoms[k]]];
  return groupIndices(chainOf, chainTable.names.length);
}
