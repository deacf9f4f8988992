// Finds and reads what `benchmark aggregate` is given: tables, configurations and each dataset's lists.
import { isAbsolute } from "node:path";
import { statOf } from "../../batch/local-files.js";
import { readConfigurations, type TableSource } from "../../benchmark/config.js";
import { type DatasetLists, datasetKindOf } from "../../benchmark/datasets.js";
import type { Configuration } from "../../benchmark/intersection.js";
import { readCases, readClusters, readEntries, readLowHomology } from "../../benchmark/lists.js";
import { addPoseChecks, readBenchmarkTable } from "../../benchmark/long-table.js";
import { InputError, listOf, UsageError } from "../../errors.js";
import { baseNameOf, folderOf, joinPath } from "../../files.js";
import { decodeText } from "../../parse/encoding.js";
import type { Context } from "../command.js";

/** Each holds `FILE` for all datasets, or `DATASET=FILE`. */
export type ListOptions = Readonly<Record<"entries" | "subset" | "clusters" | "metadata", readonly string[]>>;

const TABLE_SUFFIX = /(_metrics)?\.(parquet|csv|tsv|jsonl?|txt)(\.gz|\.zst)?$/i;
/** In PXMeter's folder of supporting data. */
const METADATA_FILES = {
  lowHomology: "RecentPDB_low_homology.csv",
  clusters: "RecentPDB_low_homology_cluster_info.csv",
  interfaces: "af3_metadata_antibody_antigen.csv",
};

const plainDataset = (name: string): string => datasetKindOf(name) ?? name;
const isFile = (path: string): boolean => statOf(path)?.isDirectory() === false;

/** Splits `NAME=FILE`, unless a file has that whole name. */
function splitNamed(text: string): { name?: string; path: string } {
  const [, name, path = text] = (statOf(text) ? null : /^([^=/]+)=(.+)$/.exec(text)) ?? [];
  return { name, path };
}

function configuredSources(file: string, { files }: Context): TableSource[] | undefined {
  if (!/\.(json|ya?ml)$/i.test(file)) return undefined;
  const bytes = files.read(file);
  if (/^\s*\[/.test(decodeText(bytes))) return undefined;
  return readConfigurations(bytes, file).map(({ path, dataset, ...source }) => {
    const beside = joinPath(folderOf(file), path);
    const isBeside = !isAbsolute(path) && tableAt(beside) !== undefined;
    return { ...source, dataset: plainDataset(dataset), path: isBeside ? beside : path };
  });
}

/** `datasets` names the one that plain tables are of, and chooses among those of a configuration file. */
export function sourcesOf(names: readonly string[], datasets: readonly string[], context: Context): TableSource[] {
  const wanted = datasets.map(plainDataset);
  const stemOf = (path: string): string => baseNameOf(path.replace(/\/+$/, "")).replace(TABLE_SUFFIX, "");
  const sources = names.map(splitNamed).flatMap(({ name, path }) => {
    const configured = name === undefined ? configuredSources(path, context) : undefined;
    if (configured) return configured;
    if (wanted.length > 1) throw new UsageError(`the table ${path} is of one dataset; give --dataset one name`);
    const isStemShared = names.filter((other) => stemOf(other) === stemOf(path)).length > 1;
    return [{ name: name ?? (isStemShared ? path : stemOf(path)), dataset: wanted[0] ?? "Custom", path }];
  });
  const present = [...new Set(sources.map(({ dataset }) => dataset))];
  const absent = wanted.find((dataset) => !present.includes(dataset));
  if (absent) throw new UsageError(`no configuration has the dataset ${absent}; they have ${listOf(present)}`);
  if (sources.length === 0) throw new InputError("no configuration names a table", { file: names.join(", ") });
  const seen = new Set<string>();
  for (const { name, dataset } of sources) {
    if (seen.size === seen.add(`${name}\t${dataset}`).size)
      throw new UsageError(`two tables are named ${name}; name each, as in NAME=TABLE`);
  }
  return sources.filter(({ dataset }) => wanted.length === 0 || wanted.includes(dataset));
}

/** The path itself, or the table that PXMeter keeps beside a folder of results. */
function tableAt(path: string): string | undefined {
  const folder = path.replace(/\/+$/, "");
  return [path, `${folder}_metrics.parquet`, `${folder}_metrics.csv`].find(isFile);
}

export async function loadConfiguration(
  { name, path, seeds }: TableSource,
  { files, warn }: Context,
): Promise<Configuration> {
  const file = tableAt(path) ?? path;
  if (statOf(file)?.isDirectory())
    throw new InputError("this is a folder, with no _metrics.parquet or _metrics.csv beside it", {
      file,
      remedy: "name the table of benchmark run, and join shards with structkit gather first",
    });
  const table = await readBenchmarkTable(files.read(file), { file, warn });
  const checks = file.replace(/_metrics(\.\w+(\.gz)?)$/, "_pb_valid$1");
  if (checks !== file && isFile(checks)) await addPoseChecks(table, files.read(checks), checks);
  return { name, table, seeds };
}

/** A list for a dataset that is not there would be ignored, and the results be of other cases than was meant. */
export function checkListOptions(options: ListOptions, datasets: readonly string[]): void {
  for (const key of ["entries", "subset", "clusters", "metadata"] as const) {
    const targets = options[key].map((text) => plainDataset(splitNamed(text).name ?? ""));
    const stray = targets.find((dataset) => dataset !== "" && !datasets.includes(dataset));
    if (stray) throw new UsageError(`--${key}: there is no dataset ${stray}; the datasets are ${listOf(datasets)}`);
    if (new Set(targets).size < targets.length) throw new UsageError(`--${key} is given twice for one dataset`);
  }
  if (options.metadata.length > 0 && !datasets.includes("RecentPDB") && !datasets.includes("AF3-AB"))
    throw new UsageError("--metadata is for RecentPDB and AF3-AB; name one with --dataset");
}

export async function loadLists(dataset: string, options: ListOptions, { files }: Context): Promise<DatasetLists> {
  const pathOf = (key: keyof ListOptions): string | undefined => {
    const given = options[key].map(splitNamed);
    return (given.find(({ name }) => name && plainDataset(name) === dataset) ?? given.find(({ name }) => !name))?.path;
  };
  const load = <T>(path: string | undefined, read: (bytes: Uint8Array, file: string) => T): T | undefined =>
    path === undefined ? undefined : read(files.read(path), path);
  const metadata = pathOf("metadata");
  const inFolder = (key: keyof typeof METADATA_FILES): string | undefined =>
    metadata !== undefined && statOf(metadata)?.isDirectory() ? joinPath(metadata, METADATA_FILES[key]) : undefined;
  const isRecent = dataset === "RecentPDB";
  return {
    entries: await load(pathOf("entries"), readEntries),
    subset: await load(pathOf("subset"), readCases),
    clusters: await load(pathOf("clusters") ?? (isRecent ? inFolder("clusters") : undefined), readClusters),
    lowHomology: isRecent ? await load(inFolder("lowHomology") ?? metadata, readLowHomology) : undefined,
    interfaces: dataset === "AF3-AB" ? await load(inFolder("interfaces") ?? metadata, readCases) : undefined,
  };
}
