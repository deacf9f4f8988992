// Pairs the residues of two chains.
import { allIndices } from "../../geometry/points.js";
import { type Alignment, alignmentOfPairs, alignSequences } from "../../sequence/align.js";
import { alignByStructure } from "./by-structure.js";
import type { Polymer } from "./polymers.js";

/** What makes two residues a pair: a sequence alignment, their numbers, their places in their chains, or a structural alignment. */
export type PairBy = "sequence" | "number" | "position" | "structure";
export const PAIR_BY: readonly PairBy[] = ["sequence", "number", "position", "structure"];

/** Two chains and their paired residues. */
export interface ChainPair {
  readonly reference: Polymer;
  readonly model: Polymer;
  /** Residue indices; item k of one pairs with item k of the other. */
  readonly referenceResidues: Int32Array;
  readonly modelResidues: Int32Array;
  /** Flags the pairs of the same letter. */
  readonly isMatch: Uint8Array;
  /** Whether the sequences said nothing, so that position had to serve. */
  readonly fellBack: boolean;
}

const ALIGNMENTS_KEPT = 2000;
/** A folder of models repeats the same few sequences. */
const alignments = new Map<string, Map<string, Alignment>>();
let alignmentCount = 0;

export function alignPolymers(a: Polymer, b: Polymer): Alignment {
  const cached = alignments.get(a.key)?.get(b.key);
  if (cached) return cached;
  if (++alignmentCount % ALIGNMENTS_KEPT === 0) alignments.clear();
  const alignment = alignSequences(a.sequence, b.sequence, a.alphabet, { first: a.gaps, second: b.gaps });
  alignments.set(a.key, (alignments.get(a.key) ?? new Map<string, Alignment>()).set(b.key, alignment));
  return alignment;
}

/** Whether an alignment is better than chance: its score is beyond that of random sequences, or a short one nearly matches. */
export function isRelated(a: Polymer, b: Polymer): boolean {
  if (a.alphabet !== b.alphabet) return false;
  const { score, matches } = alignPolymers(a, b);
  return (
    score >= 4 * Math.log(a.sequence.length * b.sequence.length + 2) ||
    matches >= 0.7 * Math.min(a.sequence.length, b.sequence.length)
  );
}

function byPosition(a: Polymer, b: Polymer): Alignment {
  const positions = allIndices(Math.min(a.residues.length, b.residues.length));
  return alignmentOfPairs([a.sequence, b.sequence], a.alphabet, positions, positions);
}

function byNumber(a: Polymer, b: Polymer): Alignment {
  const keysOf = ({ structure: { residueTable }, residues }: Polymer): string[] =>
    Array.from(residues, (r) => `${residueTable.number[r]} ${residueTable.insCode[r]}`);
  const free = new Map(
    keysOf(b)
      .map((key, position) => [key, position] as const)
      .reverse(),
  );
  const first: number[] = [];
  const second: number[] = [];
  for (const [position, key] of keysOf(a).entries()) {
    if (!free.has(key)) continue;
    first.push(position);
    second.push(free.get(key) as number);
    free.delete(key);
  }
  return alignmentOfPairs([a.sequence, b.sequence], a.alphabet, Int32Array.from(first), Int32Array.from(second));
}

export function pairResidues(
  reference: Polymer,
  model: Polymer,
  by: PairBy,
  byStructure = alignByStructure,
): ChainPair {
  const fellBack =
    by === "sequence" && reference.residues.length === model.residues.length && !isRelated(reference, model);
  const { first, second } = { sequence: alignPolymers, number: byNumber, position: byPosition, structure: byStructure }[
    fellBack ? "position" : by
  ](reference, model);
  const letter = ({ sequence, alphabet }: Polymer, at: number): string =>
    alphabet === "nucleic" && sequence[at] === "U" ? "T" : sequence[at];
  const isMatch = new Uint8Array(first.length).map((_, k) =>
    Number(letter(reference, first[k]) === letter(model, second[k])),
  );
  return {
    reference,
    model,
    referenceResidues: first.map((position) => reference.residues[position]),
    modelResidues: second.map((position) => model.residues[position]),
    isMatch,
    fellBack,
  };
}
