// 95% confidence intervals: exact for a proportion, and by the bootstrap for a mean.
/// <reference path="./jstat.d.ts" />

import { quantileSorted, sum } from "d3-array";
import jStat from "jstat";

export type Interval = readonly [low: number, high: number];

export interface BootstrapOptions {
  /** Default 10,000. */
  readonly resamples?: number;
  /** The same seed gives the same result. Default 0. */
  readonly randomSeed?: number;
}

export const DEFAULT_RESAMPLES = 10_000;
const TAIL = 0.025;
/** Means this close differ only by the order of their terms. */
const ROUNDING = 1e-12;

export const meanOf = (values: readonly number[]): number => sum(values) / values.length;

/** The exact 95% interval of a proportion (Clopper and Pearson 1934). */
export function binomialInterval(successes: number, trials: number): Interval {
  const failures = trials - successes;
  return [
    successes === 0 ? 0 : jStat.beta.inv(TAIL, successes, failures + 1),
    failures === 0 ? 1 : jStat.beta.inv(1 - TAIL, successes + 1, failures),
  ];
}

/** The means of samples drawn with replacement, in ascending order. */
export function resampledMeans(
  values: readonly number[],
  { resamples = DEFAULT_RESAMPLES, randomSeed = 0 }: BootstrapOptions = {},
): Float64Array {
  // Sorted, so that the order of a table's rows changes nothing.
  const pool = Float64Array.from(values).sort();
  const means = new Float64Array(resamples);
  const scale = pool.length / 2 ** 32;
  // d3-random's generator, written out: a large benchmark draws a billion times, and calls would take most of its time.
  let state = randomSeed | 0;
  for (let draw = 0; draw < resamples; draw++) {
    let total = 0;
    for (let k = 0; k < pool.length; k++) {
      state = (Math.imul(state, 1664525) + 1013904223) | 0;
      total += pool[((state >>> 0) * scale) | 0];
    }
    means[draw] = total / pool.length;
  }
  return means.sort();
}

/** The bias-corrected and accelerated 95% bootstrap interval of the mean (Efron 1987). Constant data give (x, x). */
export function bootstrapInterval(values: readonly number[], options: BootstrapOptions = {}): Interval {
  const mean = meanOf(values);
  if (values.every((value) => Math.abs(value - mean) < ROUNDING)) return [mean, mean];
  const means = Array.from(resampledMeans(values, options));
  const below = sum(means, (own) => (Math.abs(own - mean) < ROUNDING ? 0.5 : Number(own < mean)));
  const bias = jStat.normal.inv(below / means.length, 0, 1);
  // For a mean, the jackknife's deviations are those of the values themselves, up to a factor that cancels.
  const moment = (power: number): number => sum(values, (value) => (value - mean) ** power);
  const acceleration = moment(3) / (6 * moment(2) ** 1.5);
  const endAt = (share: number): number => {
    const z = bias + jStat.normal.inv(share, 0, 1);
    return quantileSorted(means, jStat.normal.cdf(bias + z / (1 - acceleration * z), 0, 1)) as number;
  };
  return [endAt(TAIL), endAt(1 - TAIL)];
}
