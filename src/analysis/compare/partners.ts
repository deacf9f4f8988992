// The one mapping as arrays: for each residue and heavy atom of the reference, its partner in the model.
import { groupPoints, type PointGroups } from "../../geometry/point-groups.js";
import { codeOf } from "../../structure/names.js";
import { oncePerStructure } from "../../structure/once.js";
import type { Structure } from "../../structure/structure.js";
import { isPolymerKind } from "../../structure/tables.js";
import { forEachAtomOfSet } from "../pairing/atoms.js";
import type { ChainPair } from "../pairing/residues.js";

const [SE, SD, MSE, MET] = ["SE", "SD", "MSE", "MET"].map(codeOf);

/** The heavy atoms of each residue; none outside polymers. */
export const polymerAtoms = oncePerStructure(
  (structure): PointGroups =>
    groupPoints(structure.residueCount, (residue, add) => {
      if (isPolymerKind(structure.residueTable.kind[residue])) forEachAtomOfSet(structure, residue, "heavy", add);
    }),
);

/** For each residue of the reference its partner, or -1. */
export function residuePartners(reference: Structure, chains: readonly ChainPair[]): Int32Array {
  const partners = new Int32Array(reference.residueCount).fill(-1);
  for (const { referenceResidues, modelResidues } of chains)
    for (let k = 0; k < referenceResidues.length; k++) partners[referenceResidues[k]] = modelResidues[k];
  return partners;
}

/** The name of a residue, with selenomethionine as methionine. */
export function plainName({ residueTable }: Structure, residue: number): number {
  return residueTable.standardName[residue] === MSE ? MET : residueTable.standardName[residue];
}

/** For each atom of the reference its partner by name, or -1. Selenomethionine's selenium stands for the sulfur. */
export function atomPartners(reference: Structure, model: Structure, residues: Int32Array): Int32Array {
  const { start, points } = polymerAtoms(reference);
  const partners = new Int32Array(reference.atomCount).fill(-1);
  for (let residue = 0; residue < residues.length; residue++) {
    if (residues[residue] < 0) continue;
    for (let k = start[residue]; k < start[residue + 1]; k++) {
      const name = reference.atomTable.standardName[points[k]];
      let partner = model.findAtom(residues[residue], name);
      if (partner < 0 && (name === SE || name === SD) && plainName(reference, residue) === MET)
        partner = model.findAtom(residues[residue], name === SE ? SD : SE);
      partners[points[k]] = partner;
    }
  }
  return partners;
}
