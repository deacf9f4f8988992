// Faults between one polymer residue and the next: breaks, and peptides that are not flat and trans.
import { dihedral, distance } from "../../geometry/points.js";
import { backboneLink, C, CA, N, O3_PRIME, P, polymerResidues } from "../../structure/chains.js";
import { nameOf } from "../../structure/names.js";
import { residueLabel } from "../../structure/rows.js";
import type { Structure } from "../../structure/structure.js";
import { isNucleicKind } from "../../structure/tables.js";
import type { GeometryFault } from "./faults.js";

/** In degrees from flat, as MolProbity has it. */
const MOST_TWIST = 30;
/** With no hydrogen on N, these turn cis as readily as proline does. */
const N_METHYLATED = new Set("SAR MAA MLE MVA MEA IML BMT".split(" "));
const PROLINE = "P".charCodeAt(0);

/** Two residues that follow each other in a chain. */
export interface Link {
  readonly before: number;
  readonly after: number;
  /** C and N, or O3' and P; -1 for one that is missing. */
  readonly atoms: readonly [number, number];
  readonly isNucleic: boolean;
  readonly isBroken: boolean;
}

export function linksOf(structure: Structure): Link[] {
  const { atomTable, residueTable } = structure;
  return structure.chainNames.flatMap((_, chain) => {
    const residues = polymerResidues(structure, chain);
    return Array.from(residues.subarray(1), (after, k): Link => {
      const before = residues[k];
      const isNucleic = isNucleicKind(residueTable.kind[after]);
      return {
        before,
        after,
        atoms: [structure.findAtom(before, isNucleic ? O3_PRIME : C), structure.findAtom(after, isNucleic ? P : N)],
        isNucleic,
        isBroken: backboneLink(atomTable, residueTable, before, after, isNucleic) === false,
      };
    });
  });
}

function linkLabel(structure: Structure, { before, after }: Link): string {
  return `${residueLabel(structure, before)} and ${residueLabel(structure, after)}`;
}

/** Neighbours in a chain with C-N over 2.0 Å or O3'-P over 2.2 Å, or in a trace CA-CA over 4.3 Å or P-P over 7.6 Å. */
export function chainBreaks(structure: Structure): GeometryFault[] {
  const { start } = structure.residueTable;
  return linksOf(structure)
    .filter(({ isBroken }) => isBroken)
    .map((link) => {
      const atoms = link.atoms.includes(-1) ? [start[link.before], start[link.after]] : link.atoms;
      const size = distance(structure.coords, atoms[0], atoms[1]);
      return { atoms, size, message: `${linkLabel(structure, link)} are ${size.toFixed(1)} Å apart` };
    });
}

function peptidesWhere(structure: Structure, isFault: (omega: number, link: Link) => boolean): GeometryFault[] {
  return linksOf(structure).flatMap((link) => {
    const [first, last] = [structure.findAtom(link.before, CA), structure.findAtom(link.after, CA)];
    if (link.isNucleic || link.isBroken || Math.min(first, last, ...link.atoms) < 0) return [];
    const omega = dihedral(structure.coords, first, ...link.atoms, last);
    if (!isFault(Math.abs(omega), link)) return [];
    const message = `omega is ${omega.toFixed(0)}° between ${linkLabel(structure, link)}`;
    return { atoms: link.atoms, size: 90 - Math.abs(90 - Math.abs(omega)), message };
  });
}

/** Peptides with omega within 30° of 0, other than those before a proline or an N-methylated residue. */
export function cisPeptides(structure: Structure): GeometryFault[] {
  const { letter, standardName } = structure.residueTable;
  return peptidesWhere(
    structure,
    (omega, { after }) =>
      omega <= MOST_TWIST && letter[after] !== PROLINE && !N_METHYLATED.has(nameOf(standardName[after])),
  );
}

/** Peptides with omega more than 30° from both 0 and 180. */
export function twistedPeptides(structure: Structure): GeometryFault[] {
  return peptidesWhere(structure, (omega) => omega > MOST_TWIST && omega < 180 - MOST_TWIST);
}
