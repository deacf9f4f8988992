// The lists that say what a benchmark covers: entries, ligands, subsets, clusters and datasets' metadata.
import { InputError } from "../errors.js";
import { decodeText } from "../parse/encoding.js";
import { plainColumnName } from "../parse/table/table.js";
import { caseKey } from "./long-table.js";
import { checkEntryId, entryKey, Sheet } from "./sheet.js";

/** The cases to keep, by `caseKey` of their chains, each with its cluster if the list gives one. */
export type CaseList = ReadonlyMap<string, string | undefined>;
/** By `caseKey` of an entity. */
export type Clusters = ReadonlyMap<string, string>;
/** The labels of each entity or pair of entities, by their `caseKey`. */
export type LabelledEntities = ReadonlyMap<string, string>;

/** One id a line, or a table with the column entry_id. */
export async function readEntries(bytes: Uint8Array, file?: string): Promise<Set<string>> {
  const lines = decodeText(bytes)
    .split("\n")
    .map((line) => line.replace(/^\s*#.*|"/g, "").split(/[\t,;]/));
  if (lines.some((cells) => cells.some((cell) => /^(entry|pdb)_id$/.test(plainColumnName(cell))))) {
    const sheet = await Sheet.read(bytes, file, []);
    return new Set(Array.from(sheet.rows(), (row) => entryKey(sheet.entry(row))));
  }
  const ids = lines.map((cells, k) => {
    checkEntryId(cells.join(",").trim(), { file, line: k + 1 });
    return cells.map((cell) => entryKey(checkEntryId(cell.trim(), { file, line: k + 1 })));
  });
  const entries = new Set(ids.flat().filter((id) => id !== ""));
  if (entries.size === 0) throw new InputError("the list names no entry", { file, remedy: "write one id a line" });
  return entries;
}

/** The chains of each entry's ligands, from the columns entry_id and label_asym_id. */
export async function readLigands(bytes: Uint8Array, file?: string): Promise<Map<string, string[]>> {
  const sheet = await Sheet.read(bytes, file, ["label_asym_id"]);
  const ligands = new Map<string, string[]>();
  for (const row of sheet.rows()) {
    const entry = entryKey(sheet.entry(row));
    const chains = sheet.text(row, "label_asym_id").match(/[^\s,;]+/g);
    if (!chains) throw sheet.fault(row, "this row names no ligand", "fill in label_asym_id, or remove the row");
    ligands.set(entry, [...(ligands.get(entry) ?? []), ...chains]);
  }
  return ligands;
}

function setCluster<Cluster>(
  map: Map<string, Cluster>,
  key: string,
  cluster: Cluster,
  sheet: Sheet,
  row: number,
): void {
  if (map.has(key) && map.get(key) !== cluster)
    throw sheet.fault(row, `${key.replaceAll("\t", " ")} is already in the cluster ${map.get(key)}`, "keep one row");
  map.set(key, cluster);
}

/** A subset (entry_id, chain_id_1, chain_id_2, cluster_id), or AF3-AB's list of interfaces. */
export async function readCases(bytes: Uint8Array, file?: string): Promise<CaseList> {
  const sheet = await Sheet.read(bytes, file, ["chain_id_1"]);
  const clusterColumn = sheet.has("cluster_id") ? "cluster_id" : "interface_cluster_key";
  const cases = new Map<string, string | undefined>();
  for (const row of sheet.rows()) {
    const key = caseKey(sheet.entry(row), sidesOfType(sheet, row, "chain_id"));
    setCluster(cases, key, sheet.text(row, clusterColumn) || undefined, sheet, row);
  }
  return cases;
}

/** A chain has one side, whatever stands in the columns of the second. */
function sidesOfType(sheet: Sheet, row: number, stem: "chain_id" | "entity_id"): string[] {
  return sheet.sides(row, stem).slice(0, sheet.text(row, "type").toLowerCase() === "chain" ? 1 : 2);
}

/** From the columns entry_id, label_entity_id and cluster_id. */
export async function readClusters(bytes: Uint8Array, file?: string): Promise<Clusters> {
  const sheet = await Sheet.read(bytes, file, ["label_entity_id", "cluster_id"]);
  const clusters = new Map<string, string>();
  for (const row of sheet.rows()) {
    const key = caseKey(sheet.entry(row), [sheet.serial(row, "label_entity_id")]);
    const cluster = sheet.text(row, "cluster_id");
    if (cluster !== "") setCluster(clusters, key, cluster, sheet, row);
  }
  return clusters;
}

/** RecentPDB's low-homology table: entry_id, entity_id_1, entity_id_2 and subset. */
export async function readLowHomology(bytes: Uint8Array, file?: string): Promise<LabelledEntities> {
  const sheet = await Sheet.read(bytes, file, ["entity_id_1"]);
  const labels = new Map<string, string>();
  for (const row of sheet.rows()) {
    const key = caseKey(sheet.entry(row), sidesOfType(sheet, row, "entity_id"));
    labels.set(key, (labels.get(key) ?? "") + sheet.text(row, "subset").toLowerCase());
  }
  return labels;
}
