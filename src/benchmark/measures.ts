// What is measured on which cases, and how the picked samples become results.
import { sum } from "d3-array";
import { type BootstrapOptions, binomialInterval, bootstrapInterval, type Interval, meanOf } from "./intervals.js";
import type { Case, Observation } from "./long-table.js";
import { CHECK_NAMES, type EntityKind } from "./names.js";

export const BENCHMARK_METRICS = ["dockq", "lddt", "rmsd"] as const;
export type BenchmarkMetric = (typeof BENCHMARK_METRICS)[number];

/** A mean or a success rate, with its 95% interval where PXMeter gives one. */
export interface Estimate {
  readonly value: number;
  readonly interval?: Interval;
}

type Values = Observation["values"];
/** The picked sample of each case, by cluster. */
type Picks = readonly (readonly Values[])[];

export interface Measure {
  readonly metric: BenchmarkMetric;
  /** The column of the long table. */
  readonly column: string;
  readonly isLowerBetter: boolean;
  /** Whose cluster a case takes: its own entities', its pocket's, none, or one for each entity of an entry. */
  readonly clustering: "entities" | "pocket" | "none" | "copies";
  /** The result that summaries show. */
  readonly headline: string;
  evalTypeOf(own: Case): string | undefined;
  estimate(picks: Picks, options: BootstrapOptions): Record<string, Estimate>;
}

const ACCEPTABLE_DOCKQ = 0.23;
const GOOD_LIGAND_RMSD = 2;
const GOOD_LDDT_PLI = 0.8;
const GOOD_CDR_H3_RMSD = 1;

/** In the order in which an interface's type names its sides. */
const KIND_ORDER: readonly (EntityKind | undefined)[] = ["DNA", "RNA", "Protein", "Ligand"];

// biome-ignore format: a list
export const EVAL_TYPES: readonly string[] = [
  "Intra-Protein", "Intra-RNA", "Intra-DNA", "Intra-Ligand", "Protein-Protein", "RNA-Protein", "DNA-Protein", "DNA-DNA",
  "DNA-RNA", "RNA-RNA", "Protein-Ligand", "DNA-Ligand", "RNA-Ligand", "Ligand-Ligand", "LDDT-PLI", "Ligand", "CDR-H3",
];

export function typeOfChains({ kinds }: Case): string | undefined {
  if (kinds.includes(undefined)) return undefined;
  if (kinds.length === 1) return `Intra-${kinds[0]}`;
  return kinds.toSorted((a, b) => KIND_ORDER.indexOf(a) - KIND_ORDER.indexOf(b)).join("-");
}

export const hasChecks = (values: Values): boolean => CHECK_NAMES.some((name) => values[name] !== undefined);

function clusterMeans(picks: Picks, read: (values: Values) => number | boolean | undefined): number[] {
  return picks.map((cluster) => meanOf(cluster.map((values) => Number(read(values)))));
}

const bootstrapped = (means: readonly number[], options: BootstrapOptions): Estimate => ({
  value: meanOf(means),
  interval: bootstrapInterval(means, options),
});

const proportion = (passes: readonly number[]): Estimate => ({
  value: meanOf(passes),
  interval: binomialInterval(sum(passes), passes.length),
});

function successRate(picks: Picks, passes: (values: Values) => boolean, options: BootstrapOptions): Estimate {
  const rates = clusterMeans(picks, passes);
  return picks.every(({ length }) => length === 1) ? proportion(rates) : bootstrapped(rates, options);
}

function estimateDockq(picks: Picks, options: BootstrapOptions): Record<string, Estimate> {
  const rates = clusterMeans(picks, ({ dockq = 0 }) => dockq > ACCEPTABLE_DOCKQ);
  const means = clusterMeans(picks, ({ dockq }) => dockq);
  return {
    avg_dockq_sr_avg_sr: bootstrapped(rates, options),
    avg_dockq_avg_sr: proportion(means.map((mean) => Number(mean > ACCEPTABLE_DOCKQ))),
  };
}

function estimateLigands(picks: Picks, options: BootstrapOptions): Record<string, Estimate> {
  const isNear = ({ lig_rmsd = Infinity }: Values): boolean => lig_rmsd < GOOD_LIGAND_RMSD;
  const isValid = (values: Values): boolean => CHECK_NAMES.every((name) => values[name] !== 0);
  const rateOf = (passes: (values: Values) => boolean): Estimate => ({ value: meanOf(clusterMeans(picks, passes)) });
  const all = picks.flat();
  return {
    lig_avg_rmsd: bootstrapped(
      clusterMeans(picks, ({ lig_rmsd }) => lig_rmsd),
      options,
    ),
    lig_rmsd_sr: successRate(picks, isNear, options),
    ...(all.some(({ lddt_pli }) => lddt_pli !== undefined) && {
      lig_rmsd_lddt_pli_sr: {
        value: meanOf(all.map((values) => Number(isNear(values) && (values.lddt_pli ?? 0) > GOOD_LDDT_PLI))),
      },
    }),
    // One missing check passes, as in PXMeter, but a table with none says nothing about validity.
    ...(all.some(hasChecks) && {
      pb_all_valid_sr: rateOf(isValid),
      pb_all_valid_and_good_rmsd_sr: rateOf((values) => isValid(values) && isNear(values)),
      ...Object.fromEntries(CHECK_NAMES.map((name) => [name, rateOf((values) => values[name] !== 0)])),
    }),
  };
}

function estimateCdrH3(picks: Picks, options: BootstrapOptions): Record<string, Estimate> {
  return {
    cdr_h3_bb_avg_rmsd: bootstrapped(
      clusterMeans(picks, (values) => values.cdr_h3_bb_rmsd),
      options,
    ),
    cdr_h3_bb_rmsd_sr: successRate(picks, (values) => (values.cdr_h3_bb_rmsd as number) <= GOOD_CDR_H3_RMSD, options),
  };
}

const lddtMeasure = (column: string): Omit<Measure, "clustering" | "evalTypeOf"> => ({
  metric: "lddt",
  column,
  isLowerBetter: false,
  headline: "lddt",
  estimate: (picks, options) => ({
    lddt: bootstrapped(
      clusterMeans(picks, (values) => values[column]),
      options,
    ),
  }),
});

export const MEASURES: readonly Measure[] = [
  {
    metric: "dockq",
    column: "dockq",
    isLowerBetter: false,
    clustering: "entities",
    headline: "avg_dockq_sr_avg_sr",
    evalTypeOf: typeOfChains,
    estimate: estimateDockq,
  },
  { ...lddtMeasure("lddt"), clustering: "entities", evalTypeOf: typeOfChains },
  { ...lddtMeasure("lddt_pli"), clustering: "none", evalTypeOf: () => "LDDT-PLI" },
  {
    metric: "rmsd",
    column: "lig_rmsd",
    isLowerBetter: true,
    clustering: "pocket",
    headline: "lig_rmsd_sr",
    evalTypeOf: () => "Ligand",
    estimate: estimateLigands,
  },
  {
    metric: "rmsd",
    column: "cdr_h3_bb_rmsd",
    isLowerBetter: true,
    clustering: "copies",
    headline: "cdr_h3_bb_rmsd_sr",
    evalTypeOf: () => "CDR-H3",
    estimate: estimateCdrH3,
  },
];
