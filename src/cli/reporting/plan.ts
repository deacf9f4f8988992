// What a report is to show. Its rules come from `check` itself, so that the two always agree.
import { type Input, oneInput } from "../../batch/inputs.js";
import type { GateRule } from "../checking/gate.js";
import type { BatchValues, MainContext } from "../command.js";
import check from "../commands/check.js";
import { usualMetrics } from "../metrics/measure.js";
import { type AskedJobs, METRIC_OPTIONS } from "../metrics/metric.js";
import { checkRequests, type MetricRequest, parseMetric } from "../metrics/registry.js";
import { defaultsOf, type OptionValues, option } from "../options.js";
import { type CommonValues, JOBS_OPTION, outputOption, READ_OPTIONS, REFERENCE_OPTIONS } from "../shared-options.js";
import { IDENTITY_COLUMNS } from "../topics/prediction.js";

export const REPORT_OPTIONS = {
  output: option.required(outputOption("the HTML file to write")),
  title: option.text("text", "the page's heading (default: the inputs)"),
  top: option.integer("n", "hold a 3D view and plots for the best n samples", { default: 20, min: 0, max: 500 }),
  sort: option.list(
    "[-]metric",
    "what best means; a leading - puts the largest first (default: the predictor's ranking)",
  ),
  metrics: option.list("a,b", "the table's columns, as for score (default: a cheap set)"),
  require: check.options.require,
  warn: check.options.warn,
  geometry: check.options.geometry,
  config: check.options.config,
  noConfig: check.options.noConfig,
  reference: option.text("file", "the structure to compare with"),
  ...METRIC_OPTIONS,
  ...READ_OPTIONS,
  ...REFERENCE_OPTIONS,
  jobs: JOBS_OPTION,
};

export type ReportValues = OptionValues<typeof REPORT_OPTIONS> & CommonValues;

/** Plain data, which workers get as their options. */
export interface ReportPlan extends ReportValues {
  readonly prepared: { readonly rules: readonly GateRule[]; readonly askedJobs?: AskedJobs };
  /** In the order of their columns. */
  readonly requests: readonly MetricRequest[];
  /** The names of those that the user asked for, whose absence is worth a warning. */
  readonly named: readonly string[];
  readonly sortKeys: readonly string[];
  readonly referenceInput?: Input;
}

/** With a rule file's options, below those of the command line. */
function configured(given: ReportValues, context: MainContext): ReportValues & BatchValues {
  const values = { ...defaultsOf(check.options), ...given } as ReportValues & BatchValues;
  const filed = Object.entries(check.configure?.(values, context) ?? {});
  if (filed.some(([key]) => key === "baseline"))
    context.warn("a report does not compare with the rule file's baseline");
  const applying = filed.filter(([key]) => key !== "baseline" && !values.typed?.includes(key));
  return { ...values, ...Object.fromEntries(applying) };
}

export async function planReport(given: ReportValues, context: MainContext): Promise<ReportPlan> {
  const values = configured(given, context);
  const prepared = (await check.prepare?.(values, context)) as ReportPlan["prepared"];
  const sorted = values.sort.map((key) => parseMetric(key.replace(/^[-+]/, "")));
  const named = [...values.metrics.map(parseMetric), ...sorted];
  const identity = IDENTITY_COLUMNS.map(({ name }) => parseMetric(name));
  const all = [...(values.metrics.length > 0 ? [] : usualMetrics(values)), ...named, ...identity];
  checkRequests(all, values);
  return {
    ...values,
    prepared,
    requests: [...new Map(all.map((request) => [request.name, request])).values()],
    named: named.map(({ name }) => name),
    sortKeys: sorted.map(({ name }, k) => (values.sort[k].startsWith("-") ? `-${name}` : name)),
    referenceInput: values.reference === undefined ? undefined : await oneInput(values.reference, context.files),
  };
}
