// Global alignment with affine gap costs and free end gaps (Gotoh 1982).
import { BLOSUM62, BLOSUM62_LETTERS } from "../chemistry/blosum62.js";
import { InputError } from "../errors.js";

/** Which scores to use. */
export type Alphabet = "protein" | "nucleic";

/** Two aligned sequences. */
export interface Alignment {
  /** The aligned positions of each sequence, counted from 0; item k of one pairs with item k of the other. */
  readonly first: Int32Array;
  readonly second: Int32Array;
  /** Aligned positions that hold the same letter. */
  readonly matches: number;
  readonly score: number;
}

export const LIKELY_GAP = 1;
export const CERTAIN_GAP = 2;

/** For each sequence and position, whether residues are likely or certain to be missing before it. A gap there is cheap. */
export interface KnownGaps {
  readonly first?: Uint8Array;
  readonly second?: Uint8Array;
}

// Costs are in tenths of a BLOSUM unit, so that a known gap can cost a little and still be whole.
const UNIT = 10;
const GAP_OPEN = 11 * UNIT;
const GAP_EXTEND = { protein: UNIT, nucleic: 3 * UNIT };
const CERTAIN_GAP_OPEN = 1;
/** As much as the worst mismatch costs, so that a mutation beside a break is still paired. */
const LIKELY_GAP_OPEN = 4 * UNIT;
const MAX_CELLS = 2 ** 30;
const NEVER = -(2 ** 29);

// A cell of the trace holds where its best score came from, and whether each gap state was extended.
const SKIP_SECOND = 1;
const SKIP_FIRST = 2;
const EXTENDS_SECOND = 4;
const EXTENDS_FIRST = 8;

const LETTERS = 32;
const scoreTables: Partial<Record<Alphabet, Int32Array>> = {};

function letterScore(a: string, b: string, alphabet: Alphabet): number {
  if (alphabet === "nucleic") {
    if ("NX".includes(a) || "NX".includes(b)) return a === b ? 1 : -1;
    return a === b ? 4 : -5;
  }
  const i = BLOSUM62_LETTERS.indexOf(a);
  const j = BLOSUM62_LETTERS.indexOf(b);
  if (i >= 0 && j >= 0) return BLOSUM62[BLOSUM62_LETTERS.length * i + j];
  return a === b ? 1 : -1;
}

function scoreTable(alphabet: Alphabet): Int32Array {
  const letter = (code: number): string => String.fromCharCode(64 + code);
  scoreTables[alphabet] ??= new Int32Array(LETTERS * LETTERS).map(
    (_, i) => UNIT * letterScore(letter(Math.floor(i / LETTERS)), letter(i % LETTERS), alphabet),
  );
  return scoreTables[alphabet];
}

/** Letters as small numbers, whatever their case, with T and U alike in nucleic acids. */
function encode(sequence: string, alphabet: Alphabet): Uint8Array {
  const text = alphabet === "nucleic" ? sequence.replace(/u/gi, "T") : sequence;
  const codes = new Uint8Array(text.length);
  for (let i = 0; i < codes.length; i++) codes[i] = text.charCodeAt(i) % LETTERS;
  return codes;
}

/** Scores given pairs of positions, leaving gaps out of account. */
export function alignmentOfPairs(
  sequences: readonly [string, string],
  alphabet: Alphabet,
  first: Int32Array,
  second: Int32Array,
): Alignment {
  const a = encode(sequences[0], alphabet);
  const b = encode(sequences[1], alphabet);
  const scores = scoreTable(alphabet);
  let matches = 0;
  let score = 0;
  for (let k = 0; k < first.length; k++) {
    if (a[first[k]] === b[second[k]]) matches++;
    score += scores[LETTERS * a[first[k]] + b[second[k]]];
  }
  return { first, second, matches, score: score / UNIT };
}

/** The costs of opening and of extending a gap before each position, and after the last. */
function gapCosts(length: number, alphabet: Alphabet, known?: Uint8Array): [Int32Array, Int32Array] {
  const open = new Int32Array(length + 1).fill(GAP_OPEN);
  const extend = new Int32Array(length + 1).fill(GAP_EXTEND[alphabet]);
  for (let i = 1; i <= length; i++) {
    if (i < length && !known?.[i]) continue;
    open[i] = i === length ? 0 : known?.[i] === CERTAIN_GAP ? CERTAIN_GAP_OPEN : LIKELY_GAP_OPEN;
    extend[i] = 0;
  }
  return [open, extend];
}

function fillTrace(a: Uint8Array, b: Uint8Array, alphabet: Alphabet, gaps: KnownGaps, trace: Uint8Array): number {
  const scores = scoreTable(alphabet);
  const [openInFirst, extendInFirst] = gapCosts(a.length, alphabet, gaps.first);
  const [openInSecond, extendInSecond] = gapCosts(b.length, alphabet, gaps.second);
  const best = new Int32Array(b.length + 1);
  const skippingFirst = new Int32Array(b.length + 1).fill(NEVER);
  for (let i = 1; i <= a.length; i++) {
    const row = LETTERS * a[i - 1];
    let diagonal = 0;
    let skippingSecond = NEVER;
    for (let j = 1, cell = (i - 1) * b.length; j <= b.length; j++, cell++) {
      let came = 0;
      skippingSecond -= extendInFirst[i];
      if (skippingSecond > best[j - 1] - openInFirst[i]) came |= EXTENDS_SECOND;
      else skippingSecond = best[j - 1] - openInFirst[i];
      skippingFirst[j] -= extendInSecond[j];
      if (skippingFirst[j] > best[j] - openInSecond[j]) came |= EXTENDS_FIRST;
      else skippingFirst[j] = best[j] - openInSecond[j];
      const paired = diagonal + scores[row + b[j - 1]];
      diagonal = best[j];
      best[j] = Math.max(paired, skippingSecond, skippingFirst[j]);
      // On a tie the gap goes last, so that repeats pair from their start.
      if (best[j] === skippingSecond) came |= SKIP_SECOND;
      else if (best[j] === skippingFirst[j]) came |= SKIP_FIRST;
      trace[cell] = came;
    }
  }
  return best[b.length] / UNIT;
}

function followTrace(trace: Uint8Array, rows: number, columns: number): [Int32Array, Int32Array] {
  const first: number[] = [];
  const second: number[] = [];
  for (let i = rows - 1, j = columns - 1, inGap = 0; i >= 0 && j >= 0; ) {
    const came = trace[i * columns + j];
    const step: number = inGap || came & (SKIP_FIRST | SKIP_SECOND);
    if (step === SKIP_SECOND) {
      inGap = came & EXTENDS_SECOND ? step : 0;
      j--;
    } else if (step === SKIP_FIRST) {
      inGap = came & EXTENDS_FIRST ? step : 0;
      i--;
    } else {
      first.push(i--);
      second.push(j--);
    }
  }
  return [Int32Array.from(first).reverse(), Int32Array.from(second).reverse()];
}

/**
 * Aligns two sequences end to end, with gaps at the ends free. Proteins score by BLOSUM62 with gaps of 11 + 1 a
 * further residue; nucleic acids +4 and −5 with gaps of 11 + 3.
 */
export function alignSequences(
  first: string,
  second: string,
  alphabet: Alphabet = "protein",
  gaps: KnownGaps = {},
): Alignment {
  if (first === second) {
    const all = new Int32Array(first.length).map((_, i) => i);
    return alignmentOfPairs([first, second], alphabet, all, all);
  }
  if (first.length * second.length > MAX_CELLS) {
    throw new InputError(`sequences of ${first.length} and ${second.length} residues are too long to align`, {
      remedy: "pair them by number or position",
    });
  }
  const trace = new Uint8Array(first.length * second.length);
  const score = fillTrace(encode(first, alphabet), encode(second, alphabet), alphabet, gaps, trace);
  return { ...alignmentOfPairs([first, second], alphabet, ...followTrace(trace, first.length, second.length)), score };
}
