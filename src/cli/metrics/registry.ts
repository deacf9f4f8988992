// Every metric by name, and what users write to ask for one: `plddt`, `plddt[A]`, `ipsae[H,L/A]`.
import { UsageError } from "../../errors.js";
import { nearestName } from "../../spelling.js";
import { parseSelector } from "../../structure/selector.js";
import { parseBetween } from "../../structure/sides.js";
import type { Column } from "../columns.js";
import { flagOf } from "../options.js";
import { CONFIDENCE_METRICS } from "./confidence.js";
import { GEOMETRY_METRICS } from "./geometry.js";
import { SIDE_METRICS } from "./interfaces.js";
import { JOB_METRIC } from "./job.js";
import { STRUCTURE_METRICS } from "./levels.js";
import type { Metric, MetricValues } from "./metric.js";
import { COMPARE_METRICS, RMSD_METRICS } from "./reference.js";

/** A metric as it was asked for. Plain data. */
export interface MetricRequest {
  /** The name of its column, such as `plddt[A]`. */
  readonly name: string;
  readonly metric: string;
  readonly part?: string;
}

/** Where two commands share a name, the first keeps it and the other gets its command in front. */
function byName(metrics: readonly Metric[]): ReadonlyMap<string, Metric> {
  const named = new Map<string, Metric>();
  for (const metric of metrics) {
    const name = named.has(metric.name) ? `${metric.source}_${metric.name}` : metric.name;
    named.set(name, { ...metric, name });
  }
  return named;
}

export const METRICS = byName([
  ...GEOMETRY_METRICS,
  ...CONFIDENCE_METRICS,
  ...SIDE_METRICS,
  ...STRUCTURE_METRICS,
  ...RMSD_METRICS,
  ...COMPARE_METRICS,
  JOB_METRIC,
]);

const HIGHER_IS_BETTER =
  /^(plddt(_interface|_very_high)?|pair_plddt_interface|\w*ptm\w*|ranking_score|ipsae\w*|pdockq2?|lis|sc|affinity_(probability|kcal)|i?lddt\w*|tm_score|gdt_\w+|dockq|fnat|pose_valid|\w*coverage)$/;
const LOWER_IS_BETTER =
  /^(\w*(clash(es)?|fraction_disordered|rmsd)|rmsd_(fitted|rest)|(pair_)?p[ad]e\w*|plddt_very_low|affinity|buried_unsatisfied|ligands_missing|job_mismatches)$/;

/** Undefined where that depends on the aim, as for an area or a charge. */
export function betterOf({ name, source }: Metric): "higher" | "lower" | undefined {
  if (source === "geometry" || LOWER_IS_BETTER.test(name)) return "lower";
  return HIGHER_IS_BETTER.test(name) ? "higher" : undefined;
}

const UP_TO_100 = /^(pair_)?plddt(_interface)?$/;
const UP_TO_1 =
  /^(\w*ptm\w*|ipsae\w*|pdockq|lis|i?lddt\w*|tm_score|gdt_\w+|dockq|fnat|\w*(coverage|identity|fraction_disordered)|helix|strand|loop|plddt_((very_)?(low|high)|confident))$/;

/** The top of its scale, for a metric that other programs give both as a share and as a percentage. */
export function scaleOf({ name }: Metric): 1 | 100 | undefined {
  if (UP_TO_100.test(name)) return 100;
  return UP_TO_1.test(name) ? 1 : undefined;
}

/** The keys of the options without which a metric has no meaning. */
export function neededOptions({ source, onlyWith }: Metric): string[] {
  return [...(source === "rmsd" || source === "compare" ? ["reference"] : []), ...(onlyWith ? [onlyWith] : [])];
}

export function metricOf({ metric }: MetricRequest): Metric {
  return METRICS.get(metric) as Metric;
}

export function columnOf(request: MetricRequest): Column {
  const { type, unit, meaning } = metricOf(request);
  return { name: request.name, type, unit, meaning };
}

function checkPart({ name, takes }: Metric, part: string): void {
  if (takes === undefined) throw new UsageError(`${name} is of the whole model, and takes nothing in brackets`);
  if (takes === "sides") parseBetween(part);
  else if (parseSelector(part).flat().length > 1 && takes === "chain")
    throw new UsageError(`${name} takes one chain in brackets, as in ${name}[A]`);
}

export function isMetric(text: string): boolean {
  return METRICS.has(text.replace(/\[.*/s, "").trim().toLowerCase());
}

/** Throws a UsageError, with the nearest name if there is no such metric. */
export function parseMetric(text: string): MetricRequest {
  const [, given, inBrackets] = /^([^[\]]+)(?:\[([^[\]]*)\])?$/.exec(text.trim()) ?? [];
  if (given === undefined) throw new UsageError(`cannot read the metric "${text}"; write it as plddt or plddt[A]`);
  const metric = METRICS.get(given.trim().toLowerCase());
  if (!metric) {
    const { name } = nearestName(given.trim(), [...METRICS.keys()]);
    throw new UsageError(
      `there is no metric ${given.trim()}; the nearest is ${name}, and structkit score --list-metrics shows all`,
    );
  }
  const part = inBrackets?.trim();
  if (part !== undefined) checkPart(metric, part);
  return { name: part === undefined ? metric.name : `${metric.name}[${part}]`, metric: metric.name, part };
}

/** For a command's `prepare`. */
export function checkRequests(requests: readonly MetricRequest[], options: Omit<MetricValues, "prepared">): void {
  for (const request of requests) {
    const lacking = neededOptions(metricOf(request)).find((key) => options[key as keyof typeof options] === undefined);
    if (lacking) throw new UsageError(`${request.name} needs ${flagOf(lacking)}`);
  }
}
