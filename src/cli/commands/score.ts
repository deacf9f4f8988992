// structkit score: any metrics of any models, in one table.
import { UsageError } from "../../errors.js";
import { column, ERROR_COLUMN, FILE_COLUMN, MODEL_COLUMN, type Row } from "../columns.js";
import { type BatchOptions, type Collector, defineBatchCommand, EXIT, type MainContext } from "../command.js";
import { readAskedJobs } from "../metrics/job.js";
import { measure, measureOrWarn, usualMetrics, usualRow } from "../metrics/measure.js";
import { type AskedJobs, METRIC_OPTIONS } from "../metrics/metric.js";
import {
  betterOf,
  checkRequests,
  columnOf,
  METRICS,
  type MetricRequest,
  neededOptions,
  parseMetric,
} from "../metrics/registry.js";
import { meets, parseRule, type Rule } from "../metrics/rules.js";
import { byRanking, groupByJob, JobBuffer, rankingOf } from "../metrics/samples.js";
import { flagOf, option } from "../options.js";
import { printRows, rowOrder } from "../output/table.js";
import type { TableValues } from "../shared-options.js";
import type { Subject } from "../subject.js";
import { chooseSamples, IDENTITY_COLUMNS } from "../topics/prediction.js";

const OPTIONS = {
  metrics: option.list("a,b", "what to compute, as in plddt,plddt[A],ipsae,bsa (default: a cheap set)"),
  listMetrics: option.switch("list the metrics with their units and meanings"),
  where: option.repeated("rule", "keep only the models that meet this rule, as in 'plddt>=80'; may be repeated"),
  top: option.integer("n", "keep the best n samples of each job: by --sort, else by the predictor's ranking", {
    default: undefined,
    min: 1,
  }),
  ...METRIC_OPTIONS,
};

interface Prepared {
  /** In the order of their columns. */
  readonly requests: readonly MetricRequest[];
  /** The names of those that the user asked for, whose absence is worth a warning. */
  readonly named: readonly string[];
  readonly rules: readonly Rule[];
  readonly askedJobs?: AskedJobs;
}
type Options = BatchOptions<typeof OPTIONS, Prepared>;

const FRAME_COLUMNS = [FILE_COLUMN, MODEL_COLUMN, ERROR_COLUMN];
const LIST_COLUMNS = [
  column.text("metric", "its name"),
  column.text("source", "the command that has it"),
  column.text("unit", "its unit"),
  column.text("better", "higher or lower"),
  column.text("brackets", "what may follow in brackets: a selection, a chain or sides"),
  column.text("needs", "options that it cannot do without"),
  column.text("meaning", "what it is"),
];

function listMetrics(options: TableValues): number {
  const rows = Array.from(METRICS.values(), (metric) => ({
    metric: metric.name,
    source: metric.source,
    unit: metric.unit,
    better: betterOf(metric),
    brackets: metric.takes,
    needs: neededOptions(metric).map(flagOf).join(" ") || null,
    meaning: metric.meaning,
  }));
  printRows(LIST_COLUMNS, rows, options);
  return EXIT.done;
}

/** What --columns and --sort name is computed too. */
function metricsAmong(keys: readonly string[]): MetricRequest[] {
  return keys
    .map((key) => key.replace(/^[-+]/, ""))
    .filter((name) => !FRAME_COLUMNS.some((own) => own.name === name.toLowerCase()))
    .map(parseMetric);
}

function rowsOf(subject: Subject, options: Options): Row[] {
  const { requests, named, rules } = options.prepared;
  // A model that a rule turns away costs no other metric.
  if (!rules.every((rule) => meets(measureOrWarn(subject, rule.request, options), rule))) return [];
  const isNamed = ({ name }: MetricRequest): boolean => named.includes(name);
  const cells = requests.filter(isNamed).map((request) => {
    const isIdentity = IDENTITY_COLUMNS.some(({ name }) => name === request.name);
    return [request.name, (isIdentity ? measure : measureOrWarn)(subject, request, options)];
  });
  const unnamed = requests.filter((request) => !isNamed(request));
  const ranking = options.top === undefined ? {} : rankingOf(subject, options);
  return [{ ...ranking, ...usualRow(subject, unnamed, options), ...Object.fromEntries(cells) }];
}

function keepTop({ top, sort, prepared }: Options, { warn }: MainContext): Collector {
  const bySort = rowOrder([...FRAME_COLUMNS, ...prepared.requests.map(columnOf)], sort);
  let [loneFiles, realJobs] = [0, 0];
  const buffer = new JobBuffer<Row>((rows) => {
    const scored = rows.filter(({ error }) => error === undefined).sort((a, b) => bySort(a, b) || byRanking(a, b));
    if (scored.length === 1 && scored[0].ranking_score === null && scored[0].rank === null) loneFiles++;
    else realJobs++;
    return [...scored.slice(0, top), ...rows.filter(({ error }) => error !== undefined)];
  });
  return {
    take: (rows, input) => (top === undefined ? rows : buffer.add(rows, input)),
    finish: () => {
      const rows = buffer.flush();
      if (loneFiles > 1 && realJobs === 0)
        warn("--top counts within a job, and each of these files is a job of its own; use --sort and head");
      return { rows };
    },
  };
}

export default defineBatchCommand<typeof OPTIONS, Prepared>({
  name: "score",
  summary: "one table of any metrics, for a folder of models",
  description:
    "One row for each sample, with any per-model column of the other commands and the geometry metrics. Each file is read once, and only what is asked for is computed. Brackets limit a metric: plddt[A], rmsd[B10-40], ipsae[H,L/A].",
  examples: [
    "structkit score test/data/prediction",
    "structkit score test/data/prediction --metrics 'plddt[A],ipsae,bsa,rmsd' --reference test/data/1hpv.pdb --sort -ipsae",
    "structkit score test/data/prediction --where 'plddt>=70' --top 1",
    "structkit score --list-metrics",
  ],
  reference: "option",
  options: OPTIONS,
  instead: (options) => (options.listMetrics ? listMetrics(options) : undefined),
  prepare: async (options, context) => {
    if (options.metrics.length === 0 && options.typed?.includes("metrics"))
      throw new UsageError("--metrics names none; see structkit score --list-metrics");
    const rules = options.where.map((text) => parseRule(text));
    const chosen = [...options.metrics.map(parseMetric), ...metricsAmong(options.columns)];
    const named = [...chosen, ...metricsAmong(options.sort), ...rules.map(({ request }) => request)];
    const identity = IDENTITY_COLUMNS.map(({ name }) => parseMetric(name));
    const usual = options.metrics.length + options.columns.length > 0 ? [] : usualMetrics(options);
    const all = [...(options.columns.length > 0 ? [] : identity), ...usual, ...named];
    const requests = [...new Map(all.map((request) => [request.name, request])).values()];
    checkRequests(requests, options);
    return { requests, named: named.map(({ name }) => name), rules, askedJobs: await readAskedJobs(options, context) };
  },
  chooseInputs: (inputs, options, context) => {
    const samples = chooseSamples(inputs, options, context);
    return options.top === undefined ? samples : groupByJob(samples, context);
  },
  levels: {
    sample: {
      columns: [...IDENTITY_COLUMNS, ...usualMetrics({}).map(columnOf)],
      chooseColumns: ({ prepared }) => prepared.requests.map(columnOf),
      rows: rowsOf,
    },
  },
  collect: keepTop,
});
