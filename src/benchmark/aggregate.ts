// From predictors' long tables to their results on one dataset, by PXMeter's rules.
import { group } from "d3-array";
import { counted, InputError, ignoreWarnings, listOf, UsageError, type WarningHandler } from "../errors.js";
import {
  caseName,
  clusterFinder,
  type DatasetLists,
  datasetKindOf,
  mergeDnaInterfaces,
  type Subset,
  subsetsOf,
} from "./datasets.js";
import { type Configuration, type IntersectionOptions, intersect } from "./intersection.js";
import type { BootstrapOptions } from "./intervals.js";
import type { Case, Observation } from "./long-table.js";
import {
  BENCHMARK_METRICS,
  type BenchmarkMetric,
  type Estimate,
  EVAL_TYPES,
  hasChecks,
  MEASURES,
  type Measure,
} from "./measures.js";
import { plainRankers, type Ranker, scoreRankers } from "./rankers.js";

/** What to aggregate, and how. */
export interface AggregateOptions extends DatasetLists, IntersectionOptions, BootstrapOptions {
  /** One of PXMeter's kinds. Any other name is evaluated as `Custom`, the default. */
  readonly dataset?: string;
  /** Default: all. */
  readonly metrics?: readonly BenchmarkMetric[];
  /** Default: all that the tables allow. */
  readonly rankers?: readonly string[];
  /** Hears how many cases the intersection dropped. */
  readonly note?: WarningHandler;
  readonly warn?: WarningHandler;
}

/** The sample that a ranker took for a case. */
export interface PickedSample extends Pick<Case, "entry" | "chains" | "entities">, Observation {
  readonly cluster: string;
  /** The score or metric that it was ranked by. */
  readonly rankerValue?: number;
}

/** How one configuration did on one type of case, under one ranker. */
export interface BenchmarkResult {
  readonly name: string;
  readonly dataset: string;
  readonly subset: string;
  readonly metric: BenchmarkMetric;
  readonly evalType: string;
  readonly ranker: string;
  readonly entryCount: number;
  readonly clusterCount: number;
  /** By PXMeter's column names. */
  readonly estimates: Readonly<Record<string, Estimate>>;
  /** The name of the estimate that summaries show. */
  readonly headline: string;
  picks(): PickedSample[];
}

/** The cases of one subset, measure and type. */
interface Trial {
  readonly subset: string;
  readonly measure: Measure;
  readonly evalType: string;
  /** For each configuration, in one order, and with only the samples that have the metric. */
  readonly cases: readonly (readonly Case[])[];
  readonly clusters: readonly string[];
}

const withMetric = (own: Case, { column }: Measure): Case => ({
  ...own,
  observations: own.observations.filter(({ values }) => values[column] !== undefined),
});

function trialsOf(shared: readonly Case[][], subsets: readonly Subset[], options: AggregateOptions): Trial[] {
  const { metrics = BENCHMARK_METRICS, warn = ignoreWarnings } = options;
  const clusterOf = clusterFinder(options, shared.flat());
  const [unmeasured, unclustered, unlisted] = [new Set<string>(), new Set<string>(), new Set<string>()];
  const trials: Trial[] = [];
  for (const subset of subsets) {
    for (const measure of MEASURES) {
      if (!metrics.includes(measure.metric) || subset.metrics?.includes(measure.metric) === false) continue;
      const measured = shared.map((cases) => cases.map((own) => withMetric(own, measure)));
      const counts = (own: Case, index: number): boolean => {
        const isMeasured = measured.map((cases) => cases[index].observations.length > 0);
        const evalType = measure.evalTypeOf(own);
        if (!isMeasured.includes(true) || !evalType || subset.evalTypes?.includes(evalType) === false) return false;
        if (subset.has?.(own, measure) === false) {
          if (subset === subsets[0]) unlisted.add(caseName(own));
        } else if (isMeasured.includes(false)) unmeasured.add(caseName(own));
        else if (clusterOf(own, measure) === undefined) unclustered.add(caseName(own));
        else return true;
        return false;
      };
      const kept = [...shared[0].keys()].filter((index) => counts(shared[0][index], index));
      const byType = group(kept, (index) => measure.evalTypeOf(shared[0][index]));
      for (const evalType of EVAL_TYPES.filter((type) => byType.has(type))) {
        const indices = byType.get(evalType) as number[];
        const cases = measured.map((own) => indices.map((index) => own[index]));
        const clusters = cases[0].map((own) => clusterOf(own, measure) as string);
        trials.push({ subset: subset.name, measure, evalType, cases, clusters });
      }
    }
  }
  const causes = Object.entries({
    "not in the metadata": unlisted,
    "with a metric that only some configurations have": unmeasured,
    "with no cluster": unclustered,
  }).flatMap(([cause, names]) =>
    names.size > 0 ? `${counted(names.size, "case")} ${cause} (${listOf([...names], 3)})` : [],
  );
  if (causes.length > 0 && trials.length === 0) throw new InputError(`nothing is left: ${causes.join("; ")}`);
  for (const cause of causes) warn(`left out ${cause}`);
  return trials;
}

function rankersOf({ table }: Configuration, measure: Measure, cases: readonly Case[], randomSeed = 0): Ranker[] {
  const some = (test: (values: Observation["values"]) => boolean): boolean =>
    cases.some(({ observations }) => observations.some(({ values }) => test(values)));
  const canPenalize = measure.column === "lig_rmsd" && some(hasChecks);
  return [
    ...plainRankers(measure.column, measure.isLowerBetter, randomSeed),
    ...[...table.scores]
      .filter(([score]) => some((values) => values[score] !== undefined))
      .flatMap(([score, isLowerBetter]) => scoreRankers(score, isLowerBetter, canPenalize)),
  ];
}

function resultOf(
  trial: Trial,
  cases: readonly Case[],
  ranker: Ranker,
  options: AggregateOptions,
): Omit<BenchmarkResult, "name" | "dataset"> {
  const { subset, measure, evalType, clusters } = trial;
  const picked = cases.map(({ observations, key }) => ranker.pick(observations, key));
  const byCluster = group(
    picked.map(({ values }) => values),
    (_, index) => clusters[index],
  );
  return {
    subset,
    metric: measure.metric,
    evalType,
    ranker: ranker.name,
    entryCount: new Set(cases.map(({ entry }) => entry)).size,
    clusterCount: byCluster.size,
    estimates: measure.estimate([...byCluster.values()], options),
    headline: measure.headline,
    picks: () =>
      cases.map(({ entry, chains, entities }, index) => ({
        entry,
        chains,
        entities,
        cluster: clusters[index],
        rankerValue: picked[index].values[ranker.score ?? measure.column],
        ...picked[index],
      })),
  };
}

/**
 * Ranks each case's samples, and averages the picks within and then across clusters, as PXMeter does; see
 * docs/benchmarking.md. Only cases that all configurations have count. Empty if they have none of the metrics.
 */
export function aggregateBenchmark(
  configurations: readonly Configuration[],
  options: AggregateOptions = {},
): BenchmarkResult[] {
  const { dataset = "Custom", rankers: wanted, note = ignoreWarnings, warn = ignoreWarnings } = options;
  if (configurations.length === 0) throw new UsageError("there is no configuration to aggregate");
  const kind = datasetKindOf(dataset) ?? "Custom";
  const subsets = subsetsOf(kind, options);
  const shared = intersect(configurations, options, note);
  const trials = trialsOf(kind === "dsDNA-Protein" ? shared.map(mergeDnaInterfaces) : shared, subsets, options);
  const [offered, partial] = [new Set<string>(), new Set<string>()];
  const results = trials.flatMap((trial) =>
    configurations.flatMap((configuration, index) => {
      const cases = trial.cases[index];
      return rankersOf(configuration, trial.measure, cases, options.randomSeed).flatMap((ranker) => {
        const { name, score } = ranker;
        offered.add(name);
        if (wanted && !wanted.includes(name)) return [];
        if (score && cases.some(({ observations }) => observations.every(({ values }) => values[score] === undefined)))
          partial.add(score);
        return { name: configuration.name, dataset, ...resultOf(trial, cases, ranker, options) };
      });
    }),
  );
  const unknown = trials.length > 0 ? (wanted ?? []).filter((name) => !offered.has(name)) : [];
  if (unknown.length > 0) {
    const message = `there is no ranker ${listOf(unknown)}; the rankers are ${listOf([...offered], 60)}`;
    if (results.length === 0) throw new UsageError(message);
    warn(message);
  }
  if (partial.size > 0) warn(`some cases have no ${listOf([...partial])}, so ranking by it takes their first sample`);
  return results;
}
