// The fixed-width fields of PDB records. What does not fit is refused, never cut.
import { InputError } from "../../errors.js";
import { nameOf, perName } from "../../structure/names.js";
import type { Structure } from "../../structure/structure.js";
import { fixed } from "../lines.js";
import { upperCaseSymbol } from "../models.js";

export function doesNotFit(what: string, value: string | number): InputError {
  const other = what === "chain name" ? ", or shorten the names with convert --rename-chains short" : "";
  return new InputError(`the PDB format has no room for the ${what} ${value}`, {
    remedy: `write mmCIF (.cif)${other}`,
  });
}

export function field(what: string, text: string, width: number): string {
  if (text.length > width || /[^ -~]/.test(text)) throw doesNotFit(what, text);
  return text.padStart(width);
}

export function decimalField(what: string, value: number, width: number, decimals: number): string {
  return field(what, fixed(value, decimals), width);
}

/** Decimal while that fits, and then hybrid-36. */
export function numberField(what: string, value: number, width: number): string {
  if (value < 10 ** width) return field(what, String(value), width);
  const block = 36 ** (width - 1);
  const beyond = value - 10 ** width;
  if (beyond >= 52 * block) throw doesNotFit(what, value);
  const digits = ((beyond % (26 * block)) + 10 * block).toString(36);
  return beyond < 26 * block ? digits.toUpperCase() : digits;
}

export const serialField = (serial: number): string => numberField("atom serial", serial, 5);

const earlyName = perName((name) => field("atom name", name.padEnd(4), 4));
const usualName = perName((name) => (name.length >= 4 || /^\d/.test(name) ? name : ` ${name}`).padEnd(4));

/** The name of an atom of a one-letter element starts in the second column, if it can. */
export function atomNameField(structure: Structure, atom: number): string {
  const code = structure.atomTable.name[atom];
  const early = earlyName(code);
  return upperCaseSymbol(structure, atom).length === 2 ? early : usualName(code);
}

/** Columns 18 to 27 of an atom record. Simulation programs give a residue name a fourth column. */
export function residueFields({ residueTable }: Structure, residue: number): string {
  const name = field("residue name", nameOf(residueTable.name[residue]).padStart(3).padEnd(4), 4);
  const chain = field("chain name", nameOf(residueTable.chain[residue]), 1);
  return (
    name +
    chain +
    numberField("residue number", residueTable.number[residue], 4) +
    field("insertion code", nameOf(residueTable.insCode[residue]), 1)
  );
}
