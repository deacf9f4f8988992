// What the commands that list interactions share.
import { DEFAULT_CONTACT_CUTOFF } from "../../analysis/interactions/contacts.js";
import type { AtomPair } from "../../analysis/interactions/pairs.js";
import { atomId } from "../../structure/rows.js";
import type { Structure } from "../../structure/structure.js";
import { ATOM_COLUMNS, type Column, column, pairColumns, type Row } from "../columns.js";
import { type OptionSpec, option } from "../options.js";
import { BETWEEN_OPTION } from "../shared-options.js";

/** In Å. Far past any interaction, and the pairs grow with its cube. */
const LONGEST_CUTOFF = 100;

export const cutoffOption = (help: string, length: number): OptionSpec<number> =>
  option.number("Å", help, { default: length, min: 0, max: LONGEST_CUTOFF });

export const CONTACT_CUTOFF_OPTION = cutoffOption("longest distance of two atoms in contact", DEFAULT_CONTACT_CUTOFF);

/** For the commands that look everywhere unless told otherwise. */
export const ONLY_BETWEEN_OPTION = {
  ...BETWEEN_OPTION,
  help: "only between these two sides, as in H,L/A (default: within and between all chains)",
};

export const atomPairColumns = (distance: string): Column[] => [
  ...pairColumns(ATOM_COLUMNS),
  column.number("distance", distance, "Å"),
];

export function atomPairRow(structure: Structure, { atom1, atom2, distance }: AtomPair): Row {
  const first = atomId(structure, atom1);
  const second = atomId(structure, atom2);
  return {
    chain1: first.chain,
    res_id1: first.res_id,
    ins_code1: first.ins_code,
    res_name1: first.res_name,
    atom1: first.atom,
    chain2: second.chain,
    res_id2: second.res_id,
    ins_code2: second.ins_code,
    res_name2: second.res_name,
    atom2: second.atom,
    distance,
  };
}

/** How often each residue holds one of `atoms`, by residue index. */
export function countByResidue({ atomTable }: Structure, atoms: readonly number[]): Map<number, number> {
  const counts = new Map<number, number>();
  for (const atom of atoms) counts.set(atomTable.residue[atom], (counts.get(atomTable.residue[atom]) ?? 0) + 1);
  return counts;
}
