// The polymer chains of a structure, as pairing sees them.
import type { Alphabet } from "../../sequence/align.js";
import { chainKind, gapsBefore, polymerResidues, sequenceOf } from "../../structure/chains.js";
import type { Structure } from "../../structure/structure.js";
import { PROTEIN } from "../../structure/tables.js";

export interface Polymer {
  readonly structure: Structure;
  readonly name: string;
  readonly alphabet: Alphabet;
  readonly residues: Int32Array;
  readonly sequence: string;
  /** Whether residues are missing before each one; see `gapsBefore`. */
  readonly gaps: Uint8Array;
  /** The same for polymers that align alike. */
  readonly key: string;
}

const known = new WeakMap<Structure, readonly Polymer[]>();

/** Computed once for a structure, so that a reference is prepared once. */
export function polymersOf(structure: Structure): readonly Polymer[] {
  const polymers =
    known.get(structure) ??
    structure.chainNames.flatMap((name, chain): Polymer[] => {
      const residues = polymerResidues(structure, chain);
      if (residues.length === 0) return [];
      const alphabet = chainKind(structure, chain) === PROTEIN ? "protein" : "nucleic";
      const sequence = sequenceOf(structure, residues);
      const gaps = gapsBefore(structure, residues);
      return [
        {
          structure,
          name,
          alphabet,
          residues,
          sequence,
          gaps,
          key: `${alphabet} ${sequence} ${gaps.join("")}`,
        },
      ];
    });
  known.set(structure, polymers);
  return polymers;
}
