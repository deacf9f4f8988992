// The headline results side by side: as a table, as rankings and as a plot.
import { group, groups } from "d3-array";
import type { IntervalPanel } from "../render/plots/intervals.js";
import type { BenchmarkResult } from "./aggregate.js";
import type { Estimate } from "./measures.js";
import { PLAIN_RANKERS } from "./rankers.js";

/** What AlphaFold 3 and Protenix, Boltz, Chai-1 and AlphaFold 2 rank their own samples by. */
const OWN_RANKINGS = ["ranking_score", "confidence_score", "aggregate_score", "ranking_confidence"];

export const headlineOf = ({ estimates, headline }: BenchmarkResult): Estimate => estimates[headline];
export const rounded = (value: number): number => Number(value.toFixed(4));

/** PXMeter's short names: `intra_prot (Monomer)`, `[AF3-AB]prot_prot DockQ SR`, `Ligand SR`. */
function titleOf({ dataset, subset, metric, evalType }: BenchmarkResult, isOnlyDataset: boolean): string {
  const short = evalType.toLowerCase().replaceAll("protein", "prot").replaceAll("ligand", "lig").replace("-", "_");
  const title = { dockq: `${short} DockQ SR`, lddt: short, rmsd: `${evalType} SR` }[metric];
  const isPlain = dataset === "RecentPDB" || (dataset === "Custom" && isOnlyDataset);
  return `${isPlain ? "" : `[${dataset}]`}${title}${subset === "All" ? "" : ` (${subset})`}`;
}

function byTitle(results: readonly BenchmarkResult[]): Map<string, BenchmarkResult[]> {
  const isOnlyDataset = results.every(({ dataset }) => dataset === results[0].dataset);
  return group(results, (result) => titleOf(result, isOnlyDataset));
}

/** Those of the plain rankers, and of the score that each predictor ranks by (else its first). */
export function mainResults(results: readonly BenchmarkResult[]): BenchmarkResult[] {
  const ownRankers = new Map(
    groups(results, ({ name }) => name).map(([name, own]) => {
      const rankers = own.map(({ ranker }) => ranker).filter((ranker) => !PLAIN_RANKERS.includes(ranker));
      return [name, OWN_RANKINGS.map((score) => `best.${score}`).find((one) => rankers.includes(one)) ?? rankers[0]];
    }),
  );
  return results.filter(
    ({ name, ranker }) => PLAIN_RANKERS.includes(ranker) || ranker.replace(/\.penalized$/, "") === ownRankers.get(name),
  );
}

/** A row of counts, then a row for each name and ranker, with a column for each headline result. */
export function summaryTable(results: readonly BenchmarkResult[]): {
  titles: string[];
  rows: Record<string, string>[];
} {
  const counts: Record<string, string> = { name: "entry_id_num/cluster_num" };
  const rows = new Map<string, Record<string, string>>();
  const columns = byTitle(results);
  for (const [title, own] of columns) {
    counts[title] = `${own[0].entryCount}/${own[0].clusterCount}`;
    for (const result of own) {
      const { name, ranker } = result;
      const row = rows.get(`${name}\t${ranker}`) ?? { name, ranker };
      rows.set(`${name}\t${ranker}`, { ...row, [title]: headlineOf(result).value.toFixed(4) });
    }
  }
  const byName = groups(rows.values(), ({ name }) => name).flatMap(([, own]) => own);
  return { titles: [...columns.keys()], rows: [counts, ...byName] };
}

/** For each headline result and ranker the configurations from best to worst, as in `a (0.9) > b (0.8) = c (0.8)`. */
export function rankings(results: readonly BenchmarkResult[]): { first: BenchmarkResult; rank: string }[] {
  const shown = (result: BenchmarkResult): number => rounded(headlineOf(result).value);
  return [...byTitle(results).values()]
    .flatMap((own) => groups(own, ({ ranker }) => ranker))
    .map(([, own]) => {
      const sorted = own.toSorted((a, b) => shown(b) - shown(a));
      const signBefore = (k: number): string =>
        k === 0 ? "" : shown(sorted[k]) === shown(sorted[k - 1]) ? " = " : " > ";
      return { first: own[0], rank: sorted.map((one, k) => `${signBefore(k)}${one.name} (${shown(one)})`).join("") };
    });
}

export function summaryPanels(results: readonly BenchmarkResult[]): IntervalPanel[] {
  return Array.from(byTitle(results), ([title, own]) => ({
    title,
    caption: `${own[0].metric === "lddt" ? "lDDT" : "Success rate"}, n = ${own[0].clusterCount}`,
    range: [0, 1],
    points: own.map((result) => {
      const { value, interval } = headlineOf(result);
      return { label: result.name, series: result.ranker, value, low: interval?.[0], high: interval?.[1] };
    }),
  }));
}
