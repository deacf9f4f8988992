// Atoms and residues as plain objects, under the column names that every output uses.
import { ELEMENT_SYMBOLS } from "../chemistry/elements.js";
import type { AnnotationValue } from "./annotations.js";
import { nameOf } from "./names.js";
import type { Structure } from "./structure.js";
import { DEUTERIUM, HETERO, KIND_NAMES, NO_NUMBER, type ResidueKind } from "./tables.js";

/** What names a residue. */
export type ResidueId = {
  readonly chain: string;
  readonly res_id: number;
  readonly ins_code: string;
  readonly res_name: string;
};

/** What names an atom. */
export type AtomId = ResidueId & { readonly atom: string };

/** One atom's row of the atom table. Annotations follow under their own names. */
export type AtomRow = AtomId & {
  readonly altloc: string;
  readonly element: string | null;
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly occupancy: number | null;
  readonly b_factor: number | null;
  readonly formal_charge: number;
  readonly hetero: boolean;
  readonly type: ResidueKind;
  readonly serial: number | null;
  readonly [annotation: string]: AnnotationValue;
};

export function nullIfNaN(value: number): number | null {
  return Number.isNaN(value) ? null : value;
}

export function residueId({ residueTable }: Structure, residue: number): ResidueId {
  return {
    chain: nameOf(residueTable.chain[residue]),
    res_id: residueTable.number[residue],
    ins_code: nameOf(residueTable.insCode[residue]),
    res_name: nameOf(residueTable.name[residue]),
  };
}

export function atomId(structure: Structure, atom: number): AtomId {
  const { chain, res_id, ins_code, res_name } = residueId(structure, structure.atomTable.residue[atom]);
  return { chain, res_id, ins_code, res_name, atom: nameOf(structure.atomTable.name[atom]) };
}

/** A residue for a message, as in "GLY H:100A". */
export function residueLabel(structure: Structure, residue: number): string {
  const { chain, res_id, ins_code, res_name } = residueId(structure, residue);
  return `${res_name} ${chain}:${res_id}${ins_code}`;
}

/** D for deuterium; null if unknown. */
export function elementSymbol({ atomTable }: Structure, atom: number): string | null {
  if (atomTable.flags[atom] & DEUTERIUM) return "D";
  return atomTable.element[atom] === 0 ? null : ELEMENT_SYMBOLS[atomTable.element[atom]];
}

export function atomRow(structure: Structure, index: number): AtomRow {
  const atoms = structure.atomTable;
  const { chain, res_id, ins_code, res_name, atom } = atomId(structure, index);
  const row = {
    chain,
    res_id,
    ins_code,
    res_name,
    atom,
    altloc: nameOf(atoms.altloc[index]),
    element: elementSymbol(structure, index),
    x: atoms.coords[3 * index],
    y: atoms.coords[3 * index + 1],
    z: atoms.coords[3 * index + 2],
    occupancy: nullIfNaN(atoms.occupancy[index]),
    b_factor: nullIfNaN(atoms.bFactor[index]),
    formal_charge: atoms.charge[index],
    hetero: (atoms.flags[index] & HETERO) !== 0,
    type: KIND_NAMES[structure.residueTable.kind[atoms.residue[index]]],
    serial: atoms.serial[index] === NO_NUMBER ? null : atoms.serial[index],
  };
  if (structure.annotations.size === 0) return row;
  return {
    ...row,
    ...Object.fromEntries([...structure.annotations].map(([name, { values }]) => [name, values[index]])),
  };
}
