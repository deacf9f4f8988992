// Pairs the residues of two chains by their shapes alone.
import { InputError } from "../../errors.js";
import { gatherPoints } from "../../geometry/points.js";
import { alignTraces } from "../../geometry/trace-alignment.js";
import { type Alignment, alignmentOfPairs } from "../../sequence/align.js";
import { traceAtom } from "../../structure/chains.js";
import { codeOf } from "../../structure/names.js";
import type { Structure } from "../../structure/structure.js";
import { indicesOf, isNucleicKind } from "../../structure/tables.js";
import type { Polymer } from "./polymers.js";

const C3_PRIME = codeOf("C3'");
/** Time and memory grow with the product of the two lengths. */
const MOST_RESIDUE_PAIRS = 25_000_000;

/** The atom that stands for a polymer residue in a TM-score, as in US-align: CA or C3'; -1 if it is missing. */
export function foldAtom(structure: Structure, residue: number): number {
  return isNucleicKind(structure.residueTable.kind[residue])
    ? structure.findAtom(residue, C3_PRIME)
    : traceAtom(structure, residue);
}

function traceOf({ structure, residues }: Polymer): { positions: Int32Array; points: Float64Array } {
  const atoms = residues.map((residue) => foldAtom(structure, residue));
  const positions = indicesOf(Uint8Array.from(atoms, (atom) => Number(atom >= 0)));
  return {
    positions,
    points: gatherPoints(
      structure.coords,
      positions.map((position) => atoms[position]),
    ),
  };
}

/** Its score is the TM-score times the shorter chain's length. */
export function alignByStructure(a: Polymer, b: Polymer): Alignment {
  if (a.residues.length * b.residues.length > MOST_RESIDUE_PAIRS)
    throw new InputError(
      `chains of ${a.residues.length} and ${b.residues.length} residues are past the limit of ${MOST_RESIDUE_PAIRS} residue pairs for pairing by structure`,
      { remedy: "select a domain" },
    );
  const [fixed, moving] = [traceOf(a), traceOf(b)];
  const { first, second, sum } = alignTraces(fixed.points, moving.points);
  const alignment = alignmentOfPairs(
    [a.sequence, b.sequence],
    a.alphabet,
    first.map((k) => fixed.positions[k]),
    second.map((k) => moving.positions[k]),
  );
  return { ...alignment, score: sum };
}

/** With more pairs of chains than this, those of the same sequences share one alignment. */
const MOST_OWN_ALIGNMENTS = 64;

/** `alignByStructure` for the chains of two structures, computed once for each pair. */
export function structureAligner(chainPairCount: number): (a: Polymer, b: Polymer) => Alignment {
  const known = new Map<string, Alignment>();
  return (a, b) => {
    const key = JSON.stringify(chainPairCount > MOST_OWN_ALIGNMENTS ? [a.key, b.key] : [a.name, b.name]);
    const alignment = known.get(key) ?? alignByStructure(a, b);
    known.set(key, alignment);
    return alignment;
  };
}
