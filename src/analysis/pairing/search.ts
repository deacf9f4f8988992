// Chooses among equivalent chains: every assignment where they are few, else those that grow from one pair.
import { cheapestAssignment } from "../../geometry/assignment.js";
import { gatherPoints } from "../../geometry/points.js";
import {
  fitMoments,
  type Moments,
  meanSquareOfMoments,
  pairCount,
  pairMoments,
  sumMoments,
} from "../../geometry/superpose.js";
import { identityTransform, type Transform } from "../../geometry/transform.js";
import { type AtomPairs, pairAtoms, pairsWithin } from "./atoms.js";
import type { Assignment, Candidates } from "./candidates.js";

export interface RmsdObjective {
  /** False to judge the chains where they lie. */
  readonly fit: boolean;
  /** Flags the reference atoms to fit on; all if undefined. */
  readonly fitOn?: Uint8Array;
}

const MOST_ASSIGNMENTS = 2000;
/** With more chain pairs than this, the search looks at one atom a residue. */
const MANY_PAIRS = 400;
const MOST_SEEDS = 200;
const MOST_ROUNDS = 4;
/** In Å². On a tie, chains keep their names. */
const RENAMING_COST = 1e-7;
/** In Å². A search that is not exhaustive stops here. */
export const PERFECT = 1e-4;

/** Every whole assignment, or undefined if there are more than `most`. */
export function allAssignments(
  { partners, pairCount: wanted }: Candidates,
  most = MOST_ASSIGNMENTS,
): Assignment[] | undefined {
  const found: Assignment[] = [];
  const current = new Int32Array(partners.length);
  const used = new Set<number>();
  // Dead ends cost time too.
  let steps = 20 * most + partners.length;
  const extend = (i: number): boolean => {
    if (used.size + partners.length - i < wanted) return true;
    if (i === partners.length) return found.push(current.slice()) <= most;
    if (--steps < 0) return false;
    for (const j of [...partners[i], -1]) {
      if (used.has(j)) continue;
      current[i] = j;
      if (j >= 0) used.add(j);
      if (!extend(i + 1)) return false;
      used.delete(j);
    }
    return true;
  };
  return extend(0) ? found : undefined;
}

/** Judges assignments by the backbone RMSD of the whole, so that the mapping is the same whichever atoms are measured.
 * The sums are computed once for each pair of chains. */
export class RmsdSearch {
  private readonly candidates: Candidates;
  private readonly objective: RmsdObjective;
  private readonly sums: { measured: Moments; fitted: Moments }[][];
  /** For each reference polymer the model's of the same name, or -1. */
  private readonly namesakes: readonly number[];

  constructor(candidates: Candidates, objective: RmsdObjective) {
    this.candidates = candidates;
    this.objective = objective;
    const { references, models, partners } = candidates;
    const set = partners.flat().length > MANY_PAIRS ? "ca" : "backbone";
    const momentsOf = ({ reference, model }: AtomPairs): Moments =>
      pairMoments(
        gatherPoints(references[0].structure.coords, reference),
        gatherPoints(models[0].structure.coords, model),
      );
    // One buffer keeps the sums together in memory, and a large search reads them all hundreds of times.
    const width = sumMoments([]).length;
    const table = new Float64Array(width * partners.flat().length);
    let filled = 0;
    const stored = (sums: Moments): Moments => {
      table.set(sums, filled);
      filled += width;
      return table.subarray(filled - width, filled);
    };
    this.namesakes = references.map(({ name }) => models.findIndex((model) => model.name === name));
    this.sums = partners.map((own, i) => {
      const row: { measured: Moments; fitted: Moments }[] = [];
      for (const j of own) {
        const atoms = pairAtoms([candidates.pair(i, j)], set);
        const measured = stored(momentsOf(atoms));
        row[j] = { measured, fitted: objective.fitOn ? momentsOf(pairsWithin(atoms, objective.fitOn)) : measured };
      }
      return row;
    });
  }

  private total(assignment: Assignment, part: "measured" | "fitted"): Moments {
    return sumMoments(Array.from(assignment).flatMap((j, i) => (j < 0 ? [] : [this.sums[i][j][part]])));
  }

  fitOf(assignment: Assignment): Transform {
    return this.objective.fit ? fitMoments(this.total(assignment, "fitted")) : identityTransform();
  }

  private renaming(i: number, j: number): number {
    return j >= 0 && j === this.namesakes[i] ? 0 : RENAMING_COST;
  }

  /** The mean squared deviation. */
  cost(assignment: Assignment): number {
    if (pairCount(this.total(assignment, "fitted")) === 0) return Infinity;
    return assignment.reduce(
      (sum, j, i) => sum + this.renaming(i, j),
      meanSquareOfMoments(this.total(assignment, "measured"), this.fitOf(assignment)),
    );
  }

  private nearestUnder(transform: Transform): Assignment {
    const { references, models } = this.candidates;
    return cheapestAssignment(references.length, models.length, (i, j) => {
      const sums = this.sums[i][j]?.measured;
      return sums ? pairCount(sums) * (meanSquareOfMoments(sums, transform) + this.renaming(i, j)) : Infinity;
    });
  }

  /** Chain pairs to fit on first. Some pair of the first anchor's belongs to the best assignment. */
  private seeds(): [number, number][] {
    const pairs = this.candidates.partners.flatMap((own, i) => own.map((j): [number, number] => [i, j]));
    const usable = pairs.filter(([i, j]) => pairCount(this.sums[i][j].fitted) >= 3);
    const side = this.candidates.references.length <= this.candidates.models.length ? 0 : 1;
    const anchors = (side === 0 ? this.candidates.references : this.candidates.models).map(
      ({ residues }) => residues.length,
    );
    usable.sort(
      (a, b) => anchors[b[side]] - anchors[a[side]] || a[side] - b[side] || this.renaming(...a) - this.renaming(...b),
    );
    const ofFirst = usable.filter((pair) => pair[side] === usable[0][side]).length;
    return usable.slice(0, Math.min(MOST_SEEDS, Math.max(ofFirst, 60)));
  }

  /** For each seed: fit on it, pair the nearest chains, and repeat until nothing changes. */
  *grownAssignments(): Generator<Assignment> {
    yield this.nearestUnder(identityTransform());
    for (const [i, j] of this.objective.fit ? this.seeds() : []) {
      let assignment = this.nearestUnder(fitMoments(this.sums[i][j].fitted));
      for (let round = 0; round < MOST_ROUNDS; round++) {
        const next = this.nearestUnder(this.fitOf(assignment));
        if (next.every((partner, k) => partner === assignment[k])) break;
        assignment = next;
      }
      yield assignment;
    }
  }
}

export function lowestRmsdAssignment(candidates: Candidates, objective: RmsdObjective): Assignment {
  const all = allAssignments(candidates);
  if (all?.length === 1) return all[0];
  const search = new RmsdSearch(candidates, objective);
  let best: Assignment | undefined;
  let least = Infinity;
  for (const assignment of all ?? search.grownAssignments()) {
    const cost = search.cost(assignment);
    if (!best || cost < least) [best, least] = [assignment, cost];
    if (!all && least < PERFECT) break;
  }
  return best as Assignment;
}
