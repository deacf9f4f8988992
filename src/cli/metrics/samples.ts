// The samples of one job, side by side, for commands that keep only the best of them.
import type { Input } from "../../batch/inputs.js";
import { jobKeyOf } from "../../prediction/find.js";
import type { Row } from "../columns.js";
import type { Context } from "../command.js";
import { rowOrder } from "../output/table.js";
import type { Subject } from "../subject.js";
import { measure } from "./measure.js";
import type { MetricValues } from "./metric.js";
import { columnOf, parseMetric } from "./registry.js";

/** Some predictors rank only within a seed, so the score comes first. */
const RANKING_KEYS = ["-ranking_score", "rank", "-plddt"];
const RANKING = RANKING_KEYS.map((key) => parseMetric(key.replace("-", "")));

/** Gives each input its job as its group, and moves a job's samples up to its first. Any other file is a job alone. */
export function groupByJob(inputs: readonly Input[], { files }: Pick<Context, "files">): Input[] {
  const jobs = new Map<string, Input[]>();
  for (const input of inputs) {
    const group = (input.error === undefined && jobKeyOf(files, input.path)) || `\0${input.path}`;
    const samples = jobs.get(group) ?? [];
    samples.push({ ...input, group });
    jobs.set(group, samples);
  }
  return [...jobs.values()].flat();
}

/** What a row must hold for `byRanking`. */
export function rankingOf(subject: Subject, options: MetricValues): Row {
  return Object.fromEntries(RANKING.map((request) => [request.name, measure(subject, request, options)]));
}

/** Puts the predictor's favourite first. */
export const byRanking = rowOrder(RANKING.map(columnOf), RANKING_KEYS);

/** Holds one job's items at a time, and hands them to `settle` when the next job starts. */
export class JobBuffer<Item> {
  private group?: string;
  private items: Item[] = [];
  private readonly settle: (items: Item[]) => Row[];

  constructor(settle: (items: Item[]) => Row[]) {
    this.settle = settle;
  }

  /** An input with no group is settled at once. */
  add(items: readonly Item[], { group }: Input): Row[] {
    const settled = group === this.group ? [] : this.flush();
    this.group = group;
    for (const item of items) this.items.push(item);
    return group === undefined ? [...settled, ...this.flush()] : settled;
  }

  flush(): Row[] {
    const { items } = this;
    this.items = [];
    return items.length > 0 ? this.settle(items) : [];
  }
}
