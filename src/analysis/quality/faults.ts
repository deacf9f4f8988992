// What the checks of a model's geometry share.
import { D_AMINO_ACIDS } from "../../chemistry/residues.js";
import { type ResidueTemplate, residueTemplate } from "../../chemistry/templates.js";
import { nameOf } from "../../structure/names.js";
import { residueLabel } from "../../structure/rows.js";
import type { Structure } from "../../structure/structure.js";

/** One place where a model's geometry is wrong. */
export interface GeometryFault {
  /** The indices of the atoms concerned. */
  readonly atoms: readonly number[];
  /** How far off it is, to order faults of one kind: in Å, degrees or atoms. */
  readonly size: number;
  readonly message: string;
}

/** As in "CB of THR A:12". */
export function atomLabel(structure: Structure, atom: number): string {
  const { name, residue } = structure.atomTable;
  return `${nameOf(name[atom])} of ${residueLabel(structure, residue[atom])}`;
}

/** A D-amino acid has the atoms and bonds of its mirror image. */
export function templateOf(residue: string): { name: string; template?: ResidueTemplate } {
  const name = D_AMINO_ACIDS.get(residue) ?? residue;
  return { name, template: residueTemplate(name) };
}
