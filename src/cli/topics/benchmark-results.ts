// The rows and files of `benchmark aggregate`.
import { POSE_CHECKS } from "../../analysis/compare/pose/validity.js";
import type { BenchmarkResult } from "../../benchmark/aggregate.js";
import { caseName } from "../../benchmark/datasets.js";
import type { BenchmarkMetric } from "../../benchmark/measures.js";
import { CHECK_NAMES } from "../../benchmark/names.js";
import { headlineOf, mainResults, rankings, rounded, summaryPanels, summaryTable } from "../../benchmark/summary.js";
import { joinPath } from "../../files.js";
import { plotIntervals } from "../../render/plots/intervals.js";
import { type Column, column, type Row, type Value } from "../columns.js";
import { savePicture } from "../output/picture.js";
import { openTable, printRows } from "../output/table.js";

const COMMON_COLUMNS: readonly Column[] = [
  column.text("name", "the configuration"),
  column.text("eval_dataset", "the dataset"),
  column.text("subset", "the part of it"),
  column.text("metric", "dockq, lddt or rmsd"),
  column.text("eval_type", "the kind of chain or interface, or LDDT-PLI, Ligand or CDR-H3"),
  column.text("ranker", "what picked each case's sample"),
  column.integer("entry_id_num", "entries"),
  column.integer("cluster_num", "clusters"),
  column.number("value", "the headline result: avg_dockq_sr_avg_sr, lddt, lig_rmsd_sr or cdr_h3_bb_rmsd_sr"),
  column.number("ci_low", "the lower end of its 95% interval"),
  column.number("ci_high", "the upper end"),
];

const withInterval = (name: string, meaning: string, unit?: string): Column[] => [
  column.number(name, meaning, unit),
  column.text(`ci_${name}`, "its 95% interval, as (low, high)"),
];

const METRIC_COLUMNS: Readonly<Record<BenchmarkMetric, readonly Column[]>> = {
  dockq: [
    ...withInterval("avg_dockq_sr_avg_sr", "the mean over clusters of the share with DockQ > 0.23"),
    ...withInterval("avg_dockq_avg_sr", "the share of clusters whose mean DockQ is > 0.23"),
  ],
  lddt: withInterval("lddt", "the mean over clusters of lDDT or LDDT-PLI"),
  rmsd: [
    ...withInterval("lig_avg_rmsd", "mean ligand RMSD", "Å"),
    ...withInterval("lig_rmsd_sr", "the share of ligands under 2 Å"),
    column.number("lig_rmsd_lddt_pli_sr", "the share under 2 Å with LDDT-PLI > 0.8, unclustered"),
    column.number("pb_all_valid_sr", "the share that pass every pose check"),
    column.number("pb_all_valid_and_good_rmsd_sr", "the share that do, and are under 2 Å"),
    ...withInterval("cdr_h3_bb_avg_rmsd", "mean CDR-H3 backbone RMSD", "Å"),
    ...withInterval("cdr_h3_bb_rmsd_sr", "the share of CDR-H3 loops within 1 Å"),
    ...CHECK_NAMES.map((name) => column.number(name, `pass rate: ${POSE_CHECKS[name]}`)),
  ],
};

export const resultColumns = (metrics: readonly BenchmarkMetric[]): Column[] => [
  ...COMMON_COLUMNS,
  ...metrics.flatMap((metric) => METRIC_COLUMNS[metric]),
];

export function resultRow(result: BenchmarkResult): Row {
  const { name, dataset, subset, metric, evalType, ranker, entryCount, clusterCount, estimates } = result;
  const { value, interval } = headlineOf(result);
  const row: Record<string, Value | undefined> = {
    ...{ name, eval_dataset: dataset, subset, metric, eval_type: evalType, ranker },
    ...{ entry_id_num: entryCount, cluster_num: clusterCount, value, ci_low: interval?.[0], ci_high: interval?.[1] },
  };
  for (const [key, own] of Object.entries(estimates)) {
    row[key] = own.value;
    if (own.interval) row[`ci_${key}`] = `(${own.interval.map(rounded).join(", ")})`;
  }
  return row;
}

const FILE_STEMS = { dockq: "DockQ", lddt: "LDDT", rmsd: "RMSD" };
// biome-ignore format: a list
const DETAIL_LABELS = [
  "id", "name", "eval_dataset", "subset", "eval_type", "ranker", "seed", "sample", "entry_id", "entity_id_1",
  "entity_id_2", "chain_id_1", "chain_id_2", "cluster_id",
];
const DETAIL_VALUES = {
  dockq: ["dockq"],
  lddt: ["lddt", "lddt_pli"],
  rmsd: ["lig_rmsd", "lddt_pli", "cdr_h3_bb_rmsd", ...CHECK_NAMES],
};
const RANKED_COLUMNS = [
  "metric",
  "eval_dataset",
  "subset",
  "eval_type",
  "ranker",
  "entry_id_num",
  "cluster_num",
  "rank",
];

const textColumns = (names: readonly string[]): Column[] => names.map((name) => column.text(name, ""));

function detailRows(result: BenchmarkResult): Row[] {
  const { name, dataset, subset, evalType, ranker } = result;
  return result.picks().map(({ entry, chains, entities, cluster, seed, sample, rankerValue, values }) => ({
    ...values,
    ...{ id: caseName({ entry, chains }), name, eval_dataset: dataset, subset, eval_type: evalType, ranker },
    ...{ seed, sample, ranker_val: rankerValue, entry_id: entry, cluster_id: cluster },
    ...{ entity_id_1: entities[0], entity_id_2: entities[1], chain_id_1: chains[0], chain_id_2: chains[1] },
  }));
}

function writeDetails(output: string, metric: BenchmarkMetric, results: readonly BenchmarkResult[]): void {
  const values = ["ranker_val", ...DETAIL_VALUES[metric]].map((name) => column.number(name, ""));
  const table = openTable([...textColumns(DETAIL_LABELS), ...values], { output });
  try {
    for (const result of results) table.write(detailRows(result));
    table.finish();
  } finally {
    table.discard();
  }
}

/** Unless the rankers were chosen, the summary takes the main ones and the plot fewer still. */
export async function writeResultFiles(
  folder: string,
  metrics: readonly BenchmarkMetric[],
  results: readonly BenchmarkResult[],
  areRankersChosen: boolean,
): Promise<void> {
  const at = (name: string): { output: string } => ({ output: joinPath(folder, name) });
  for (const metric of metrics) {
    const own = results.filter((result) => result.metric === metric);
    printRows(resultColumns([metric]), own.map(resultRow), at(`${FILE_STEMS[metric]}_results.csv`));
    writeDetails(at(`${FILE_STEMS[metric]}_details.csv`).output, metric, own);
  }
  const main = areRankersChosen ? results : mainResults(results);
  const { titles, rows } = summaryTable(main);
  const columns = textColumns(["name", "ranker", ...titles]);
  printRows(columns, rows, at("Summary_table.csv"));
  printRows(columns, rows, { ...at("Summary_table.txt"), format: "table" });
  const ranked = rankings(main).map(({ first, rank }) => ({ ...resultRow(first), rank }));
  printRows(textColumns(RANKED_COLUMNS), ranked, at("Summary_table_ranked.csv"));
  const plotted = main.filter(({ ranker }) => areRankersChosen || !/^(worst|rand)$|\.penalized$/.test(ranker));
  const drawing = plotIntervals(summaryPanels(plotted));
  for (const suffix of ["svg", "png"]) await savePicture(at(`Summary_plot.${suffix}`).output, drawing);
}
