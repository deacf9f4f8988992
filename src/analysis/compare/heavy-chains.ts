// Finds an antibody heavy chain's variable domain in a sequence, and in it the framework and CDR-H3 of the IMGT scheme.
import { BLOSUM62, BLOSUM62_LETTERS } from "../../chemistry/blosum62.js";

/** Positions in a sequence. */
export interface HeavyDomain {
  /** IMGT 1-26, 39-55, 66-104 and 118-128. */
  readonly framework: readonly number[];
  /** IMGT 105-117: between the cysteine that ends the third framework region and the tryptophan that starts the fourth. */
  readonly cdr3: readonly number[];
}

/** The four framework regions typical of human VH3, VH1 and VH4, mouse VH1, and camelid VHH. */
const FRAMEWORKS = [
  "EVQLLESGGGLVQPGGSLRLSCAAS MSWVRQAPGKGLEWVSA YYADSVKGRFTISRDNSKNTLYLQMNSLRAEDTAVYYC WGQGTLVTVSS",
  "QVQLVQSGAEVKKPGSSVKVSCKAS ISWVRQAPGQGLEWMGG NYAQKFQGRVTITADESTSTAYMELSSLRSEDTAVYYC WGQGTMVTVSS",
  "QVQLQESGPGLVKPSETLSLTCTVS WSWIRQPPGKGLEWIGY NYNPSLKSRVTISVDTSKNQFSLKLSSVTAADTAVYYC WGRGTLVTVSS",
  "QVQLQQSGAELARPGASVKLSCKAS MHWVKQRPGQGLEWIGY NYNQKFKDKATLTADKSSSTAYMQLSSLTSEDSAVYYC WGAGTTLTVSS",
  "QVQLVESGGGLVQAGGSLRLSCAAS MGWFRQAPGKEREFVAA YYADSVKGRFTISRDNAKNTVYLQMNSLKPEDTAVYYC WGQGTQVTVSS",
].map((regions) => regions.replaceAll(" ", ""));
const COLUMNS = FRAMEWORKS[0].length;
/** The columns that the three loops follow. */
const LOOP_AFTER = [24, 41, 79];
const CYSTEINE_104 = LOOP_AFTER[2];

const GAP_OPEN = 11;
const GAP_EXTEND = 1;
const LOOP_EXTEND = 0.2;
/** Heavy chains score about 330 (rabbit) to 460; light chains and T-cell receptors up to 230. */
const LEAST_SCORE = 270;

const [START, PAIRED, EXTRA, SKIPPED] = [0, 1, 2, 3];

/** For each letter and column, the best BLOSUM62 score against any of the frameworks. */
const profiles = new Map<string, Float64Array>();

function profileOf(letter: string): Float64Array {
  const row = BLOSUM62_LETTERS.indexOf(letter) * BLOSUM62_LETTERS.length;
  const scoreAt = (_: number, column: number): number =>
    row < 0 ? -1 : Math.max(...FRAMEWORKS.map((own) => BLOSUM62[row + BLOSUM62_LETTERS.indexOf(own[column])]));
  if (!profiles.has(letter)) profiles.set(letter, new Float64Array(COLUMNS).map(scoreAt));
  return profiles.get(letter) as Float64Array;
}

/** The best local alignment with the frameworks, in which the loops are nearly free: each column's position, or -1. */
function alignToFrameworks(sequence: string): { score: number; positions: Int32Array } {
  const width = COLUMNS + 1;
  const cells = (sequence.length + 1) * width;
  // For each state, the score of a cell and the state that it came from.
  const scores = [0, 1, 2, 3].map((state) => new Float32Array(cells).fill(state === START ? 0 : -Infinity));
  const before = [0, 1, 2, 3].map(() => new Uint8Array(cells));
  const offer = (state: number, cell: number, from: number, source: number, gain: number): void => {
    if (scores[from][source] + gain <= scores[state][cell]) return;
    scores[state][cell] = scores[from][source] + gain;
    before[state][cell] = from;
  };
  let end = 0;
  for (let i = 0; i < sequence.length; i++) {
    const profile = profileOf(sequence[i]);
    for (let column = 0, cell = (i + 1) * width + 1; column < COLUMNS; column++, cell++) {
      const isLoop = LOOP_AFTER.includes(column);
      for (let from = START; from <= SKIPPED; from++) offer(PAIRED, cell, from, cell - width - 1, profile[column]);
      offer(EXTRA, cell, PAIRED, cell - width, isLoop ? -LOOP_EXTEND : -GAP_OPEN);
      offer(EXTRA, cell, EXTRA, cell - width, isLoop ? -LOOP_EXTEND : -GAP_EXTEND);
      offer(SKIPPED, cell, PAIRED, cell - 1, -GAP_OPEN);
      offer(SKIPPED, cell, SKIPPED, cell - 1, -GAP_EXTEND);
      if (scores[PAIRED][cell] > scores[PAIRED][end]) end = cell;
    }
  }
  const positions = new Int32Array(COLUMNS).fill(-1);
  for (let cell = end, state = PAIRED; state !== START; ) {
    if (state === PAIRED) positions[(cell % width) - 1] = Math.floor(cell / width) - 1;
    const step = (state === SKIPPED ? 0 : width) + (state === EXTRA ? 0 : 1);
    state = before[state][cell];
    cell -= step;
  }
  return { score: scores[PAIRED][end], positions };
}

const range = (from: number, to: number): number[] => Array.from({ length: to - from }, (_, k) => from + k);

/** Every heavy variable domain has one of these, which spares nearly all other chains the alignment. */
const LANDMARKS = /[DE].[AGST].[YF].C|WG.G..[VLI]|W[VFIY][RK]Q.[PH]/;

/** The heavy variable domain (VH or VHH) of a protein sequence; of several, the most typical. */
export function findHeavyDomain(sequence: string): HeavyDomain | undefined {
  if (!LANDMARKS.test(sequence)) return undefined;
  const { score, positions } = alignToFrameworks(sequence);
  const [cysteine, tryptophan] = [positions[CYSTEINE_104], positions[CYSTEINE_104 + 1]];
  if (score < LEAST_SCORE || cysteine < 0 || tryptophan < 0) return undefined;
  const framework = [-1, ...LOOP_AFTER].flatMap((last, region) => {
    const own = positions.subarray(last + 1, (LOOP_AFTER[region] ?? COLUMNS) + 1).filter((position) => position >= 0);
    return own.length === 0 ? [] : range(own[0], own[own.length - 1] + 1);
  });
  return { framework, cdr3: range(cysteine + 1, tryptophan) };
}
