// Nucleic acid strands as force fields expect them: today's phosphate names, and no phosphate at the 5' end.
import { HYDROGEN } from "../../chemistry/elements.js";
import { backboneLink, polymerResidues } from "../chains.js";
import { nameOf } from "../names.js";
import type { Structure } from "../structure.js";
import { isNucleicKind } from "../tables.js";

const PHOSPHATE_OXYGEN = /^OP[123]$/;
const PHOSPHATE = /^(P|OP[123])$/;
const PHOSPHATE_HYDROGEN = /^(HOP[123]|HO[123]P|HP)$/;

/**
 * Renames O1P, O2P and O3P to OP1, OP2 and OP3, and removes the phosphate at the 5' end of each strand (a chain's
 * first nucleotide, unless the strand is a ring). `strip3Prime` also removes OP3 from the last nucleotide.
 */
export function fixNucleicTermini(structure: Structure, { strip3Prime = false } = {}): Structure {
  const { atomTable, residueTable } = structure;
  const { standardName, residue: residueOf, element } = atomTable;
  const name = atomTable.name.map((code, atom) =>
    isNucleicKind(residueTable.kind[residueOf[atom]]) && PHOSPHATE_OXYGEN.test(nameOf(standardName[atom]))
      ? standardName[atom]
      : code,
  );
  const removed: number[] = [];
  const remove = (residue: number, heavy: RegExp, hydrogen: RegExp): void => {
    for (let atom = residueTable.start[residue]; atom < residueTable.start[residue + 1]; atom++)
      if ((element[atom] === HYDROGEN ? hydrogen : heavy).test(nameOf(standardName[atom]))) removed.push(atom);
  };
  for (const chain of structure.chainNames.keys()) {
    const strand = polymerResidues(structure, chain).filter((residue) => isNucleicKind(residueTable.kind[residue]));
    if (strand.length === 0) continue;
    const [first, last] = [strand[0], strand[strand.length - 1]];
    const isRing = first !== last && backboneLink(atomTable, residueTable, last, first, true);
    if (!isRing) remove(first, PHOSPHATE, PHOSPHATE_HYDROGEN);
    if (strip3Prime) remove(last, /^OP3$/, /^HO(P3|3P)$/);
  }
  return structure.withParts({ atoms: { ...atomTable, name } }).exclude(removed);
}
