// A baseline is an earlier table of `score` or `check`. Each of its values becomes a rule for the same model today.
import { posix } from "node:path";
import type { Input } from "../../batch/inputs.js";
import { counted, InputError, listOf, UsageError } from "../../errors.js";
import { baseNameOf } from "../../files.js";
import { parseTable } from "../../parse/table/read.js";
import { type Cell, numberOfCell, type Table } from "../../parse/table/table.js";
import { sampleUnlessDamaged } from "../../prediction/find.js";
import type { Context, MainContext } from "../command.js";
import { betterOf, isMetric, type MetricRequest, metricOf, parseMetric } from "../metrics/registry.js";
import type { Rule } from "../metrics/rules.js";
import { parseNumber } from "../options.js";
import { cellOf } from "../output/encoder.js";

/** By the name of a metric's column. */
type Values = Record<string, number>;

/** What the baseline has for one file. It travels to the workers as the input's `detail`. */
export interface Earlier {
  readonly file: string;
  /** By model id; under "" if the table has none. */
  readonly models: Record<string, Values>;
  /** The job's name and the sample's rank. */
  readonly place?: string;
}

/** A metric of the baseline, and by how much it may worsen. Plain data. */
export interface Watched {
  readonly request: MetricRequest;
  readonly tolerance: number;
  readonly isPercent: boolean;
}

const REMEDY = "make one with structkit score -o";

const placeOf = (job?: Cell, rank?: Cell): string | undefined => (job && rank ? `${job}\n${rank}` : undefined);
const isWatchable = (name: string): boolean => isMetric(name) && betterOf(metricOf(parseMetric(name))) !== undefined;

function earlierOfTable({ columns, rows, lines }: Table, file: string): Earlier[] {
  const [path, model, job, rank, metric, value] = ["file", "model", "job", "rank", "metric", "value"].map((name) =>
    columns.findIndex((own) => own.trim().toLowerCase() === name),
  );
  if (columns.some((name) => /^chain1?$/.test(name)))
    throw new InputError("the baseline has rows for chains or interfaces, not for models", { file, remedy: REMEDY });
  const entries = new Map<string, Earlier>();
  const names = new Map<string, string | undefined>();
  for (const [row, padded] of path < 0 ? [] : rows.entries()) {
    const cells = padded.map((cell) => (typeof cell === "string" ? cell.trim() : cell));
    // `check` has a row for each rule, and `score` a column for each metric.
    const pairs: [string, Cell][] =
      metric >= 0 ? [[String(cells[metric]), cells[value]]] : columns.map((name, k) => [name, cells[k]]);
    for (const [given, cell] of pairs) {
      if (!names.has(given)) names.set(given, isWatchable(given) ? parseMetric(given).name : undefined);
      const name = names.get(given);
      if (name === undefined) continue;
      const number = /^(true|false)$/i.test(String(cell)) ? Number(/^t/i.test(String(cell))) : numberOfCell(cell);
      if (number === undefined)
        throw new InputError(`${name} is "${cell}", which is no number`, { file, line: lines?.[row] });
      if (number === null) continue;
      const own = posix.normalize(String(cells[path]));
      const entry = entries.get(own) ?? { file: own, models: {}, place: placeOf(cells[job], cells[rank]) };
      const id = String(numberOfCell(cells[model] ?? null) ?? "");
      entry.models[id] = { ...entry.models[id], [name]: number };
      entries.set(own, entry);
    }
  }
  return [...entries.values()];
}

export async function readBaseline(file: string, { files }: Pick<Context, "files">): Promise<Earlier[]> {
  const entries = earlierOfTable(await parseTable(files.read(file), { file }), file);
  if (entries.length > 0) return entries;
  throw new InputError("the baseline has no file column, or no value of a metric that can worsen", {
    file,
    remedy: REMEDY,
  });
}

/** `tolerances` are as typed: `2` or `5%` for all metrics, `plddt=2` for one. */
export function watchedMetrics(entries: readonly Earlier[], tolerances: readonly string[]): Watched[] {
  const names = new Set<string>();
  for (const { models } of entries)
    for (const values of Object.values(models)) for (const name in values) names.add(name);
  const requests = [...names].map(parseMetric);
  const byName = new Map<string | undefined, Omit<Watched, "request">>();
  for (const text of tolerances) {
    const [, given, amount, percent] = /^(?:(.+)=)?\s*([\d.]+(?:e-?\d+)?)\s*(%)?$/i.exec(text) ?? [];
    if (amount === undefined) throw new UsageError(`cannot read the tolerance "${text}"; write 0.5, 5% or plddt=2`);
    const name = given && parseMetric(given).name;
    if (name && !requests.some((own) => own.name === name || own.metric === name))
      throw new UsageError(`--tolerance names ${name}, but the baseline's metrics are ${listOf([...names])}`);
    byName.set(name, { tolerance: parseNumber(amount), isPercent: percent !== undefined });
  }
  const none = { tolerance: 0, isPercent: false };
  return requests.map((request) => ({
    request,
    ...(byName.get(request.name) ?? byName.get(request.metric) ?? byName.get(undefined) ?? none),
  }));
}

/** Keeps a key only if one entry has it. */
function uniqueBy(entries: readonly Earlier[], keysOf: (entry: Earlier) => string[]): Map<string, Earlier | undefined> {
  const index = new Map<string, Earlier | undefined>();
  for (const entry of entries) for (const key of keysOf(entry)) index.set(key, index.has(key) ? undefined : entry);
  return index;
}

/**
 * Gives each input its entry: the one of the same path; else, among those left, the only one that ends in its path
 * below the folder given; else the only one of the same job and rank.
 */
export function matchBaseline(
  inputs: readonly Input[],
  entries: readonly Earlier[],
  file: string,
  { files, warn }: MainContext,
): Input[] {
  const byPath = uniqueBy(entries, (entry) => [entry.file]);
  const exact = inputs.map((input) => byPath.get(posix.normalize(input.file)));
  const unused = new Set(entries);
  for (const entry of exact) if (entry) unused.delete(entry);
  const byEnding = uniqueBy([...unused], (entry) =>
    entry.file.split("/").map((_, k, steps) => steps.slice(k).join("/")),
  );
  const byPlace = uniqueBy([...unused], ({ place }) => (place === undefined ? [] : [place]));
  const moved = ({ file: name, path, foundIn }: Input): Earlier | undefined => {
    const isBelow = foundIn !== undefined && name.startsWith(foundIn);
    const byName = byEnding.get(isBelow ? name.slice(foundIn.length).replace(/^\/+/, "") : baseNameOf(name));
    const sample = byName || byPlace.size === 0 ? undefined : sampleUnlessDamaged(files, path);
    return byName ?? byPlace.get(placeOf(sample?.job, sample?.rank) ?? "");
  };
  const found = inputs.map((input, k) => exact[k] ?? (input.error === undefined ? moved(input) : undefined));
  for (const entry of found) if (entry) unused.delete(entry);
  if (unused.size === entries.length)
    throw new InputError(`none of the models is in the baseline, which has files such as ${entries[0].file}`, {
      file,
      remedy: "give the folder that stands for the one that it was made from",
    });
  const report = (names: readonly string[], where: string): void => {
    if (names.length > 0) warn(`${counted(names.length, "file")} ${where}: ${listOf(names, 3)}`);
  };
  report(
    inputs.flatMap((input, k) => (found[k] ? [] : input.file)),
    "not in the baseline",
  );
  report(
    Array.from(unused, (entry) => entry.file),
    "only in the baseline",
  );
  return inputs.map((input, k) => ({ ...input, detail: found[k] }));
}

export function baselineRules(earlier: Earlier | undefined, model: number, watched: readonly Watched[]): Rule[] {
  const values = earlier?.models[model] ?? earlier?.models[""] ?? {};
  return watched.flatMap(({ request, tolerance, isPercent }): Rule | [] => {
    const was = values[request.name];
    if (was === undefined) return [];
    const metric = metricOf(request);
    const isHigherBetter = betterOf(metric) === "higher";
    const slack = metric.type === "boolean" ? 0 : isPercent ? (Math.abs(was) * tolerance) / 100 : tolerance;
    const shown = metric.type === "boolean" ? was === 1 : was;
    return {
      text: `${request.name} vs baseline`,
      request,
      operator: isHigherBetter ? ">=" : "<=",
      limit: cellOf(isHigherBetter ? was - slack : was + slack) as number,
      severity: "error",
      note: `was ${shown}${slack > 0 ? ` and may ${isHigherBetter ? "fall" : "rise"} by ${cellOf(slack)}` : ""}`,
    };
  });
}
