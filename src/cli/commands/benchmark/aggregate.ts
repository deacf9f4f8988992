// structkit benchmark aggregate: success rates and mean scores of predictors, with their intervals.
import { group } from "d3-array";
import { statOf } from "../../../batch/local-files.js";
import { aggregateBenchmark, type BenchmarkResult } from "../../../benchmark/aggregate.js";
import { DATASET_KINDS, datasetKindOf } from "../../../benchmark/datasets.js";
import type { Configuration } from "../../../benchmark/intersection.js";
import { DEFAULT_RESAMPLES } from "../../../benchmark/intervals.js";
import { BENCHMARK_METRICS } from "../../../benchmark/measures.js";
import { InputError, inFile, UsageError } from "../../../errors.js";
import { defineActionCommand, EXIT } from "../../command.js";
import { option, parseChoice } from "../../options.js";
import { chosenColumns, formatOfName, printRows, rowOrder } from "../../output/table.js";
import { TABLE_FORMATS, TABLE_OPTIONS } from "../../shared-options.js";
import { resultColumns, resultRow, writeResultFiles } from "../../topics/benchmark-results.js";
import { checkListOptions, loadConfiguration, loadLists, sourcesOf } from "../../topics/benchmark-sources.js";

const ALL_COLUMNS = resultColumns(BENCHMARK_METRICS);

const METRIC_LIST = option.list("a,b", `only these of ${BENCHMARK_METRICS.join(", ")}`);
const METRIC_OPTION: typeof METRIC_LIST = {
  ...METRIC_LIST,
  parse: (text, previous) => METRIC_LIST.parse(text, previous).map((name) => parseChoice(name, BENCHMARK_METRICS)),
};

function checkFolder(path: string): void {
  if (path === "-" || !(statOf(path)?.isDirectory() ?? formatOfName(path) === undefined))
    throw new UsageError("expected a folder; for the rows in one file, use --format and >");
}

export default defineActionCommand({
  name: "benchmark aggregate",
  summary: "rank predictors by success rate and lDDT, with 95% intervals",
  description:
    "Takes the cases that all tables have, picks a sample of each by every ranker, and averages within and then across clusters, by PXMeter's rules. An option that names a list applies to all datasets, or to one as DATASET=FILE.",
  examples: [
    "structkit benchmark aggregate test/data/benchmark/steady.csv test/data/benchmark/erratic.csv --metric dockq",
    "structkit benchmark aggregate test/data/benchmark/configurations.json --ranker best.ranking_score -o results",
  ],
  arguments: [
    {
      usage: "<tables...>",
      help: "tables of benchmark run or PXMeter, each as FILE or NAME=FILE; or a JSON file of configurations",
    },
  ],
  options: {
    metric: METRIC_OPTION,
    ranker: option.list("a,b", "only these of best, worst, median, rand, best.SCORE, best.SCORE.penalized"),
    dataset: option.list(
      "name",
      `what the tables are of, or which configured ones to take: ${DATASET_KINDS.join(", ")}`,
    ),
    metadata: option.repeated("path", "the CSV of RecentPDB or AF3-AB, or PXMeter's folder of them"),
    clusters: option.repeated("file", "a CSV of entry_id, label_entity_id, cluster_id"),
    entries: option.repeated("file", "keep only these entries, one a line"),
    subset: option.repeated(
      "file",
      "keep only these cases: a CSV of entry_id, chain_id_1, chain_id_2 and optionally cluster_id",
    ),
    seeds: option.list("a,b", "keep only these seeds of the predictors"),
    allowIncomplete: option.switch("keep entries that lack a seed or sample, or failed on one"),
    resamples: option.integer("n", "for the bootstrap", { default: DEFAULT_RESAMPLES, min: 100, max: 10_000_000 }),
    randomSeed: option.integer("n", "for the bootstrap and the ranker rand", { default: 0, min: 0, max: 2 ** 31 - 1 }),
    ...TABLE_OPTIONS,
    format: option.optionalChoice("format", "default: table on a terminal, tsv in a pipe", TABLE_FORMATS),
    output: {
      ...option.text("folder", "also write results, details, summaries and a plot here", checkFolder),
      short: "o",
    },
  },
  columns: ALL_COLUMNS,
  run: async (names, options, context) => {
    const chosen = options.metric;
    const metrics = BENCHMARK_METRICS.filter((metric) => chosen.length === 0 || chosen.includes(metric));
    const rankers = options.ranker.length > 0 ? options.ranker.map((name) => name.toLowerCase()) : undefined;
    chosenColumns(ALL_COLUMNS, options.columns);
    rowOrder(ALL_COLUMNS, options.sort);
    const datasets = group(sourcesOf(names, options.dataset, context), ({ dataset }) => dataset);
    checkListOptions(options, [...datasets.keys()]);

    const results: BenchmarkResult[] = [];
    for (const [dataset, sources] of datasets) {
      const warn = (message: string): void => context.warn(`${dataset}: ${message}`);
      if (!datasetKindOf(dataset)) warn(`this is none of ${DATASET_KINDS.join(", ")}, and is evaluated as Custom`);
      const lists = await loadLists(dataset, options, context);
      const configurations: Configuration[] = [];
      for (const source of sources) {
        const seeds = options.seeds.length > 0 ? options.seeds : source.seeds;
        configurations.push(await loadConfiguration({ ...source, seeds }, context));
      }
      const note = (message: string): void =>
        options.quiet ? undefined : context.printError(`${dataset}: ${message}`);
      const { allowIncomplete, resamples, randomSeed } = options;
      const settings = { ...lists, dataset, metrics, rankers, allowIncomplete, resamples, randomSeed, note, warn };
      const own = inFile(dataset, () => aggregateBenchmark(configurations, settings));
      if (own.length === 0 && datasets.size > 1) warn(`no case has ${metrics.join(" or ")}`);
      results.push(...own);
    }
    if (results.length === 0)
      throw new InputError(`no case that the dataset reports has ${metrics.join(" or ")}`, {
        file: names.join(", "),
        remedy: "check --metric, --dataset and the tables' columns",
      });

    if (options.output !== undefined) await writeResultFiles(options.output, metrics, results, rankers !== undefined);
    const shown =
      chosen.length > 0 ? metrics : metrics.filter((metric) => results.some((own) => own.metric === metric));
    const columns = options.columns.length > 0 ? options.columns : resultColumns(shown).map(({ name }) => name);
    printRows(ALL_COLUMNS, results.map(resultRow), { ...options, columns, output: undefined });
    return EXIT.done;
  },
});
