// Standard residues against their templates: bonds of the wrong length, and atoms that are not there.
import { PEPTIDE_BOND, PHOSPHODIESTER_BOND, usualBondLength } from "../../chemistry/bond-lengths.js";
import { listOf } from "../../errors.js";
import { distance } from "../../geometry/points.js";
import { polymerResidues } from "../../structure/chains.js";
import { codeOf, nameOf, perName } from "../../structure/names.js";
import { residueLabel } from "../../structure/rows.js";
import type { Structure } from "../../structure/structure.js";
import { isPolymerKind } from "../../structure/tables.js";
import { linksOf } from "./backbone.js";
import { atomLabel, type GeometryFault, templateOf } from "./faults.js";

/** In Å: about five standard deviations of a bond in refined structures. */
export const BOND_TOLERANCE = 0.1;
const OPTIONAL_ATOMS = ["OXT", "OP3"];
const PHOSPHATE = ["P", "OP1", "OP2"].map(codeOf);

const bondsOf = perName((residue) => {
  const { name, template } = templateOf(residue);
  return (template?.bonds ?? []).map(({ atom1, atom2 }) => ({
    first: codeOf(atom1),
    second: codeOf(atom2),
    usual: usualBondLength(name, atom1, atom2),
  }));
});

const atomsOf = perName((residue) =>
  (templateOf(residue).template?.atoms ?? []).filter((name) => !OPTIONAL_ATOMS.includes(name)).map(codeOf),
);

/** Bonds in standard residues, and along unbroken backbones, more than `tolerance` Å from their usual length. */
export function bondOutliers(structure: Structure, tolerance = BOND_TOLERANCE): GeometryFault[] {
  const { kind, standardName } = structure.residueTable;
  const faults: GeometryFault[] = [];
  const measure = (i: number, j: number, usual: number): void => {
    if (i < 0 || j < 0) return;
    const length = distance(structure.coords, i, j);
    const size = Math.abs(length - usual);
    if (size <= tolerance) return;
    const bond = `${atomLabel(structure, i)} to ${atomLabel(structure, j)}`;
    faults.push({ atoms: [i, j], size, message: `${bond} is ${length.toFixed(2)} Å, not ${usual.toFixed(2)}` });
  };
  for (let residue = 0; residue < kind.length; residue++) {
    if (!isPolymerKind(kind[residue])) continue;
    for (const { first, second, usual } of bondsOf(standardName[residue]))
      measure(structure.findAtom(residue, first), structure.findAtom(residue, second), usual);
  }
  for (const { atoms, isNucleic, isBroken } of linksOf(structure))
    if (!isBroken) measure(...atoms, isNucleic ? PHOSPHODIESTER_BOND : PEPTIDE_BOND);
  return faults;
}

/** Standard residues that lack heavy atoms; `size` says how many. OXT and a chain's 5' phosphate may be absent. */
export function incompleteResidues(structure: Structure): GeometryFault[] {
  const { start, standardName } = structure.residueTable;
  return structure.chainNames.flatMap((_, chain) =>
    Array.from(polymerResidues(structure, chain)).flatMap((residue, position) => {
      const missing = atomsOf(standardName[residue]).filter(
        (name) => structure.findAtom(residue, name) < 0 && !(position === 0 && PHOSPHATE.includes(name)),
      );
      if (missing.length === 0) return [];
      const message = `${residueLabel(structure, residue)} lacks ${listOf(missing.map(nameOf), 6)}`;
      return { atoms: [start[residue]], size: missing.length, message };
    }),
  );
}
