// TM-score (Zhang and Skolnick 2004) and GDT (Zemla 2003) of paired residues.
import { gatherPoints } from "../../geometry/points.js";
import { nucleicD0, proteinD0, TmSearch } from "../../geometry/tm-search.js";
import { identityTransform } from "../../geometry/transform.js";
import type { Structure } from "../../structure/structure.js";
import { isNucleicKind } from "../../structure/tables.js";
import { foldAtom } from "../pairing/by-structure.js";

/** Paired points, and the reference's length and d0. */
export interface Trace {
  readonly fixed: Float64Array;
  readonly moving: Float64Array;
  readonly length: number;
  readonly d0: number;
}

const GDT_CUTOFFS = [0.5, 1, 2, 4, 8];
/** Beyond this many residues the seeds are spaced out, which keeps the time linear. */
const MOST_SEEDS = 400;

/** Of these residues of the reference. Those without an atom to stand for them do not count. */
export function traceOf(
  reference: Structure,
  model: Structure,
  residues: Iterable<number>,
  partners: Int32Array,
): Trace {
  const fixed: number[] = [];
  const moving: number[] = [];
  let [length, nucleotides] = [0, 0];
  for (const residue of residues) {
    const atom = foldAtom(reference, residue);
    if (atom < 0) continue;
    length++;
    if (isNucleicKind(reference.residueTable.kind[residue])) nucleotides++;
    const partner = partners[residue] < 0 ? -1 : foldAtom(model, partners[residue]);
    if (partner < 0) continue;
    fixed.push(atom);
    moving.push(partner);
  }
  const d0 = 2 * nucleotides > length ? nucleicD0(length) : proteinD0(length);
  return { fixed: gatherPoints(reference.coords, fixed), moving: gatherPoints(model.coords, moving), length, d0 };
}

const unpairedScore = ({ length }: Trace): number | null => (length > 0 ? 0 : null);
const seedStep = ({ fixed }: Trace): number => Math.ceil(fixed.length / 3 / MOST_SEEDS);

export function tmScoreOf(trace: Trace): number | null {
  if (trace.fixed.length === 0) return unpairedScore(trace);
  return new TmSearch(trace.fixed, trace.moving, trace.d0).search(seedStep(trace)).sum / trace.length;
}

/** The mean share of residues within 1, 2, 4 and 8 Å (`ts`) or half those (`ha`), each under its own best superposition. */
export function gdtOf(trace: Trace): { readonly ts: number | null; readonly ha: number | null } {
  if (trace.fixed.length === 0) return { ts: unpairedScore(trace), ha: unpairedScore(trace) };
  const best = GDT_CUTOFFS.map((cutoff) => ({ cutoff, count: -1, transform: identityTransform() }));
  const search = new TmSearch(trace.fixed, trace.moving, trace.d0);
  search.observe = (squared, transform) => {
    for (const own of best) {
      if (own.count === squared.length) continue;
      const limit = own.cutoff * own.cutoff;
      let count = 0;
      for (let k = 0; k < squared.length; k++) count += Number(squared[k] <= limit);
      if (count <= own.count) continue;
      own.count = count;
      own.transform.set(transform);
    }
  };
  search.search(seedStep(trace));
  for (const { cutoff, transform } of best) for (const slack of [1, 1.25]) search.refine(transform, slack * cutoff);
  const meanFrom = (first: number): number =>
    best.slice(first, first + 4).reduce((sum, { count }) => sum + count, 0) / (4 * trace.length);
  return { ts: meanFrom(1), ha: meanFrom(0) };
}
