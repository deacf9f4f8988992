// The polymer of a chain: its residues, sequence and breaks.
import { squaredDistanceBetween } from "../geometry/points.js";
import { CERTAIN_GAP, LIKELY_GAP } from "../sequence/align.js";
import { codeOf } from "./names.js";
import type { Structure } from "./structure.js";
import {
  type AtomTable,
  DNA,
  findAtom,
  isNucleicKind,
  isPolymerKind,
  KIND_NAMES,
  PROTEIN,
  type ResidueTable,
  RNA,
} from "./tables.js";

export const N = codeOf("N");
export const CA = codeOf("CA");
export const C = codeOf("C");
export const P = codeOf("P");
export const O3_PRIME = codeOf("O3'");
export const C1_PRIME = codeOf("C1'");

// Generous, since predicted models stretch bonds; the next-nearest atoms are 2.4 Å apart.
const LONGEST_PEPTIDE_BOND = 2.0;
const LONGEST_PHOSPHODIESTER_BOND = 2.2;
/** For traces, which lack the bonded atoms. */
const LONGEST_CA_STEP = 4.3;
const LONGEST_P_STEP = 7.6;

export function polymerResidues(structure: Structure, chain: number): Int32Array {
  const { kind } = structure.residueTable;
  return structure.chainTable.residues[chain].filter((residue) => isPolymerKind(kind[residue]));
}

/** The commonest kind among a chain's polymer residues; without any, the first of ligand, ion and water that it has. */
export function chainKind(structure: Structure, chain: number): number {
  const counts = new Int32Array(KIND_NAMES.length);
  const { kind } = structure.residueTable;
  const residues = structure.chainTable.residues[chain];
  for (let k = 0; k < residues.length; k++) counts[kind[residues[k]]]++;
  const most = Math.max(counts[PROTEIN], counts[DNA], counts[RNA]);
  return most > 0 ? counts.indexOf(most) : counts.findIndex((count) => count > 0);
}

export function sequenceOf(structure: Structure, residues: ArrayLike<number>): string {
  let sequence = "";
  for (let k = 0; k < residues.length; k++) sequence += String.fromCharCode(structure.residueTable.letter[residues[k]]);
  return sequence;
}

/** The atom that stands for a polymer residue, CA or C1', or -1. */
export function traceAtom(structure: Structure, residue: number): number {
  const kind = structure.residueTable.kind[residue];
  return isPolymerKind(kind) ? structure.findAtom(residue, isNucleicKind(kind) ? C1_PRIME : CA) : -1;
}

/** Whether the backbone runs from one residue to the other, judged by distance. Undefined if the atoms are missing. */
export function backboneLink(
  atoms: AtomTable,
  residues: ResidueTable,
  from: number,
  to: number,
  nucleic: boolean,
): boolean | undefined {
  const within = (first: number, second: number, limit: number): boolean | undefined => {
    const i = findAtom(atoms, residues, from, first);
    const j = findAtom(atoms, residues, to, second);
    return i < 0 || j < 0 ? undefined : squaredDistanceBetween(atoms.coords, i, atoms.coords, j) <= limit * limit;
  };
  return nucleic
    ? (within(O3_PRIME, P, LONGEST_PHOSPHODIESTER_BOND) ?? within(P, P, LONGEST_P_STEP))
    : (within(C, N, LONGEST_PEPTIDE_BOND) ?? within(CA, CA, LONGEST_CA_STEP));
}

/** Flags those of a chain's polymer residues that are not bonded to the one before. */
export function breaksBefore(structure: Structure, residues: Int32Array): Uint8Array {
  const { atomTable, residueTable } = structure;
  const breaks = new Uint8Array(residues.length);
  for (let k = 1; k < residues.length; k++) {
    const nucleic = isNucleicKind(residueTable.kind[residues[k]]);
    breaks[k] = backboneLink(atomTable, residueTable, residues[k - 1], residues[k], nucleic) === false ? 1 : 0;
  }
  return breaks;
}

/** For alignment: a break in the backbone makes a gap likely, and a jump in the numbers there makes it certain. */
export function gapsBefore(structure: Structure, residues: Int32Array): Uint8Array {
  const { number } = structure.residueTable;
  return breaksBefore(structure, residues).map(
    (isBreak, k) => isBreak && (number[residues[k]] - number[residues[k - 1]] > 1 ? CERTAIN_GAP : LIKELY_GAP),
  );
}

/** The first of A to Z, a to z, 0 to 9, AA, AB ... that is not taken. */
export function unusedChainName(taken: { has(name: string): boolean }): string {
  const singles = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";
  for (const name of singles) if (!taken.has(name)) return name;
  for (let count = 27; ; count++) {
    let name = "";
    for (let rest = count; rest > 0; rest = Math.floor((rest - 1) / 26)) name = singles[(rest - 1) % 26] + name;
    if (!taken.has(name)) return name;
  }
}
