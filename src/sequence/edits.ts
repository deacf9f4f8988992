// The edits from one sequence to another, and how they carry over to alignments and positions.
import { InputError } from "../errors.js";
import { type Alphabet, alignSequences } from "./align.js";
import { alignedColumns, type Msa } from "./msa.js";

/** One step from the old sequence to the new. */
export interface SequenceEdit {
  readonly kind: "match" | "substitution" | "insertion" | "deletion";
  /** Of the new sequence; empty for a deletion. */
  readonly letter: string;
}

/** The edits that an A3M row makes to `reference`: lower case inserts, `-` deletes, a capital keeps or substitutes. */
export function traceEdits(reference: string, row: string): SequenceEdit[] {
  const stray = /[^A-Za-z-]/.exec(row);
  if (stray) throw new InputError(`the row holds "${stray[0]}"`, { remedy: "use letters and - only" });
  const columns = alignedColumns(row).length;
  if (columns !== reference.length)
    throw new InputError(`the row has ${columns} columns, but the sequence has ${reference.length} residues`, {
      remedy: "write insertions in lower case and deletions as -",
    });
  let column = 0;
  return Array.from(row, (character): SequenceEdit => {
    if (/[a-z]/.test(character)) return { kind: "insertion", letter: character.toUpperCase() };
    const old = reference[column++];
    if (character === "-") return { kind: "deletion", letter: "" };
    return { kind: character === old ? "match" : "substitution", letter: character };
  });
}

export function editedSequence(edits: readonly SequenceEdit[]): string {
  return edits.map(({ letter }) => letter).join("");
}

/** `sequence` as an A3M row against `reference`. Of equal length, they pair by position; else by alignment. */
export function rowAgainst(reference: string, sequence: string, alphabet: Alphabet = "protein"): string {
  if (reference.length === sequence.length) return sequence;
  const { first, second } = alignSequences(reference, sequence, alphabet);
  let [row, old, now] = ["", 0, 0];
  for (let k = 0; k <= first.length; k++) {
    const [nextOld, nextNow] = [first[k] ?? reference.length, second[k] ?? sequence.length];
    row += "-".repeat(nextOld - old) + sequence.slice(now, nextNow).toLowerCase() + (sequence[nextNow] ?? "");
    [old, now] = [nextOld + 1, nextNow + 1];
  }
  return row;
}

/** For each old position its new one, both from 0; undefined where it is deleted. */
export function newPositions(edits: readonly SequenceEdit[]): (number | undefined)[] {
  const positions: (number | undefined)[] = [];
  let next = 0;
  for (const { kind } of edits) {
    if (kind !== "insertion") positions.push(kind === "deletion" ? undefined : next);
    if (kind !== "deletion") next++;
  }
  return positions;
}

interface IndexMap {
  readonly queryIndices: readonly number[];
  readonly templateIndices: readonly number[];
}

/** A template with its query indices moved to the new sequence. Pairs on deleted residues go. */
export function reindexTemplate<Template extends IndexMap>(
  template: Template,
  edits: readonly SequenceEdit[],
): Template {
  const positions = newPositions(edits);
  const moved = template.queryIndices.map((index) => positions[index]);
  return {
    ...template,
    queryIndices: moved.filter((index) => index !== undefined),
    templateIndices: template.templateIndices.filter((_, k) => moved[k] !== undefined),
  };
}

/**
 * An alignment with the columns of the new sequence, which replaces its first row. An insertion is a gap in every
 * other row; their letters in a deleted column become insertions.
 */
export function realignMsa(msa: Msa, edits: readonly SequenceEdit[]): Msa {
  const width = newPositions(edits).length;
  return msa.map(({ header, sequence: row }, index) => {
    const columns = row.match(/[a-z]*[^a-z]/g) ?? [];
    if (columns.length !== width)
      throw new InputError(`row ${index + 1} of the MSA has ${columns.length} columns, but the sequence has ${width}`);
    if (index === 0) return { header, sequence: editedSequence(edits) };
    let next = 0;
    const parts = edits.map(({ kind }) => {
      if (kind === "insertion") return "-";
      const column = columns[next++];
      return kind === "deletion" ? column.replace("-", "").toLowerCase() : column;
    });
    return { header, sequence: parts.join("") + row.slice(columns.join("").length) };
  });
}
