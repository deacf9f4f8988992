// The rules that pick one sample of each case.
import { median } from "d3-array";
import { randomLcg } from "d3-random";
import { crc32 } from "../parse/compression.js";
import type { Observation } from "./long-table.js";

export interface Ranker {
  readonly name: string;
  /** The predictor's score that it goes by. */
  readonly score?: string;
  /** Takes samples that all have the metric, ordered by seed and sample. */
  pick(observations: readonly Observation[], caseKey: string): Observation;
}

export const PLAIN_RANKERS: readonly string[] = ["best", "worst", "median", "rand"];
const PENALTY = 100;
/** The two middle samples of an even number are equally far from the median, whatever rounding says. */
const TIE = 1e-12;

/** The first of those that cost least. NaN comes last. */
function cheapest(
  observations: readonly Observation[],
  costOf: (values: Observation["values"]) => number,
): Observation {
  let [best, least] = [observations[0], Infinity];
  for (const observation of observations) {
    const cost = costOf(observation.values);
    if (cost < least - TIE) [best, least] = [observation, cost];
  }
  return best;
}

/** Those that need no score of the predictor. */
export function plainRankers(metric: string, isLowerBetter: boolean, randomSeed: number): Ranker[] {
  const costOf = (values: Observation["values"]): number => (isLowerBetter ? 1 : -1) * (values[metric] as number);
  return [
    { name: "best", pick: (all) => cheapest(all, costOf) },
    { name: "worst", pick: (all) => cheapest(all, (values) => -costOf(values)) },
    {
      name: "median",
      pick: (all) => {
        const middle = median(all, ({ values }) => costOf(values)) as number;
        return cheapest(all, (values) => Math.abs(costOf(values) - middle));
      },
    },
    {
      name: "rand",
      // Seeded by the case, so that its pick does not depend on which other cases there are.
      pick: (all, key) =>
        all[Math.floor(randomLcg(crc32(new TextEncoder().encode(`${randomSeed} ${key}`)))() * all.length)],
    },
  ];
}

/** With `canPenalize`, also the ranker that puts clashing and wrong-handed poses last. */
export function scoreRankers(score: string, isLowerBetter: boolean, canPenalize: boolean): Ranker[] {
  const costOf = (values: Observation["values"]): number => (isLowerBetter ? 1 : -1) * (values[score] ?? Number.NaN);
  const penalized = (values: Observation["values"]): number =>
    costOf(values) + (values.minimum_distance_to_protein === 0 || values.tetrahedral_chirality === 0 ? PENALTY : 0);
  const rankers: Ranker[] = [{ name: `best.${score}`, score, pick: (all) => cheapest(all, costOf) }];
  if (canPenalize) rankers.push({ name: `best.${score}.penalized`, score, pick: (all) => cheapest(all, penalized) });
  return rankers;
}
