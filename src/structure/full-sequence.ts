// A polymer's full sequence, from SEQRES or entity_poly_seq, and where the residues with coordinates lie in it.
import { letterOfStandard, parentOfName } from "../chemistry/residues.js";
import { alignSequences } from "../sequence/align.js";
import { gapsBefore } from "./chains.js";
import type { Entity } from "./info.js";
import { nameOf } from "./names.js";
import type { Structure } from "./structure.js";
import { isNucleicKind } from "./tables.js";

export interface FullSequence {
  /** Residue names. Where the file's list and its atoms disagree, as after a mutation, the atoms win. */
  readonly names: readonly string[];
  /** Of each residue given, from 1. */
  readonly positions: Int32Array;
}

/** With less agreement the list is of another molecule. */
const LEAST_IDENTITY = 0.8;

/** The one-letter code of a residue name or of its parent, else X. */
export function letterOfName(name: string): string {
  return letterOfStandard(parentOfName(name) ?? "") ?? "X";
}

export function entityOf({ info, residueTable }: Structure, residue: number): Entity | undefined {
  return info.entities.find(({ id }) => id === nameOf(residueTable.entity[residue]));
}

/** Whether a residue is another type at the position of the one before it, as only `altloc: "all"` keeps. */
export function isRivalOfPrevious({ residueTable: table }: Structure, residue: number): boolean {
  const isSame = (column: Int32Array): boolean => column[residue] === column[residue - 1];
  return [table.number, table.insCode, table.chain, table.labelNumber].every(isSame) && !isSame(table.name);
}

/** Ways to place residues in a sequence, the most trustworthy first. */
function* placements(structure: Structure, residues: Int32Array, sequence: readonly string[]): Generator<Int32Array> {
  const { labelNumber, number, standardName, kind } = structure.residueTable;
  yield residues.map((residue) => labelNumber[residue]);
  const observed = Array.from(residues, (residue) => letterOfName(nameOf(standardName[residue]))).join("");
  const letters = sequence.map(letterOfName).join("");
  if (observed === letters) return yield residues.map((_, k) => k + 1);
  const alphabet = isNucleicKind(kind[residues[0]]) ? "nucleic" : "protein";
  const { first, second } = alignSequences(observed, letters, alphabet, { first: gapsBefore(structure, residues) });
  // An alignment may put a gap anywhere in a repeat such as a His tag, where the numbering knows better.
  const middle = first.length >> 1;
  for (const offset of [0, second[middle] + 1 - number[residues[first[middle]]]]) {
    const byNumber = residues.map((residue) => number[residue] + offset);
    if (byNumber.every((position, k) => letters[position - 1] === observed[k])) yield byNumber;
  }
  yield second.map((position) => position + 1);
}

/** For the polymer residues of one chain. Undefined if the file gives no sequence, or one that they do not fit. */
export function fullSequenceOf(structure: Structure, residues: Int32Array): FullSequence | undefined {
  const sequence = entityOf(structure, residues[0])?.sequence ?? [];
  if (sequence.length === 0) return undefined;
  const { name, standardName } = structure.residueTable;
  const distinct = residues.filter((residue, k) => k === 0 || !isRivalOfPrevious(structure, residue));
  for (const placed of placements(structure, distinct, sequence)) {
    const isOrdered = placed.every((position, k) => position > (placed[k - 1] ?? 0) && position <= sequence.length);
    if (placed.length < distinct.length || !isOrdered) continue;
    let next = 0;
    const positions = residues.map((residue) => placed[residue === distinct[next] ? next++ : next - 1]);
    const agreeing = new Set(
      positions.filter((position, k) =>
        [name, standardName].some((names) => nameOf(names[residues[k]]) === sequence[position - 1]),
      ),
    );
    if (agreeing.size < LEAST_IDENTITY * distinct.length) continue;
    const names = [...sequence];
    for (const [k, position] of placed.entries())
      if (!agreeing.has(position)) names[position - 1] = nameOf(name[distinct[k]]);
    return { names, positions };
  }
  return undefined;
}
