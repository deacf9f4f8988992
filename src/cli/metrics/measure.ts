// The values of metrics for one model. Each is computed when asked for, and shares its intermediates with the others.
import type { Row, Value } from "../columns.js";
import { cellOf } from "../output/encoder.js";
import type { Subject } from "../subject.js";
import { polymerChains } from "./interfaces.js";
import type { MetricValues } from "./metric.js";
import { type MetricRequest, metricOf, parseMetric } from "./registry.js";

/** To four decimals, so that a rule sees what a table shows. Null if the model has none; bad input throws. */
export function measure(subject: Subject, request: MetricRequest, options: MetricValues): Value {
  return subject.cached(`metric ${request.name}`, () =>
    cellOf(metricOf(request).value({ subject, options, part: request.part })),
  );
}

/** Why `measure` gave null, as `cause; remedy`. */
export function whyMissing(subject: Subject, request: MetricRequest, options: MetricValues): string {
  return metricOf(request).whyMissing?.({ subject, options, part: request.part }) ?? "this model has none";
}

/** As `measure`, with a warning where there is no value. */
export function measureOrWarn(subject: Subject, request: MetricRequest, options: MetricValues): Value {
  const value = measure(subject, request, options);
  if (value === null) subject.warn(`no ${request.name}: ${whyMissing(subject, request, options)}`);
  return value;
}

/** The cheap set for when none is named. It grows with --between, --reference and --job. */
export function usualMetrics({ between, reference, job }: Partial<MetricValues>): MetricRequest[] {
  return [
    ...["plddt", "ptm", "iptm", "ranking_score", "ipsae", "clashes"],
    ...(between === undefined ? [] : ["bsa"]),
    ...(reference === undefined ? [] : ["rmsd", "coverage"]),
    ...(job === undefined ? [] : ["job_mismatches"]),
  ].map(parseMetric);
}

/** For metrics that nobody named: what a model does not have, such as one clear interface, is left out in silence. */
export function usualRow(subject: Subject, requests: readonly MetricRequest[], options: MetricValues): Row {
  const { structure } = subject;
  const hasPolymerSides = (): boolean =>
    options.between === undefined
      ? polymerChains(structure).length === 2
      : options.between.split("/").every((side) => polymerChains(structure.select(side.trim())).length > 0);
  const applying = requests.filter(({ metric }) => metric !== "ipsae" || hasPolymerSides());
  return Object.fromEntries(applying.map((request) => [request.name, measure(subject, request, options)]));
}
