// Reads the long table of `benchmark run`, or PXMeter's, into cases and their samples.
import { InputError, ignoreWarnings, listOf, type WarningHandler } from "../errors.js";
import {
  CHECK_NAMES,
  compareText,
  ENTITY_TYPES,
  type EntityKind,
  isScoreName,
  LOWER_IS_BETTER,
  METRIC_NAMES,
  ranksLowFirst,
} from "./names.js";
import { entryKey, Sheet, valueOfCell } from "./sheet.js";

export interface SampleId {
  readonly seed: string;
  readonly sample: string;
}

/** What one sample scored on one case. */
export interface Observation extends SampleId {
  /** Metrics, checks (1 is a pass) and the predictor's scores. */
  readonly values: Record<string, number | undefined>;
}

/** A chain or an interface of a reference, with all its samples. */
export interface Case {
  readonly key: string;
  readonly entry: string;
  /** One item each for a chain, and two for an interface. */
  readonly chains: readonly string[];
  readonly entities: readonly string[];
  readonly kinds: readonly (EntityKind | undefined)[];
  /** For a ligand, the entity of its pocket. */
  pocketEntity?: string;
  /** From the table's own cluster_id column. */
  readonly cluster?: string;
  /** By seed and then sample, as text. */
  readonly observations: Observation[];
}

/** The results of one predictor on one set of targets. */
export interface BenchmarkTable {
  readonly cases: ReadonlyMap<string, Case>;
  /** Every sample of each entry, and whether it was scored. */
  readonly samples: ReadonlyMap<string, ReadonlyMap<string, SampleId & { readonly hasFailed: boolean }>>;
  /** The predictor's scores, and whether each is better when low. */
  readonly scores: ReadonlyMap<string, boolean>;
}

export const caseKey = (entry: string, ids: readonly string[]): string =>
  [entryKey(entry), ...ids.toSorted()].join("\t");
export const sampleKey = ({ seed, sample }: SampleId): string => `${seed}\t${sample}`;

const KINDS = new Map<string, EntityKind>([
  ...(Object.keys(ENTITY_TYPES) as EntityKind[]).flatMap((kind) =>
    [kind, ENTITY_TYPES[kind]].map((name) => [name.toLowerCase(), kind] as const),
  ),
  ["non-polymer", "Ligand"],
  ["branched", "Ligand"],
]);
const SIDES_OF_TYPE = new Map(["complex", "chain", "interface"].map((type, sides) => [type, sides]));

const sampleOf = (sheet: Sheet, row: number): SampleId => ({
  seed: sheet.serial(row, "seed"),
  sample: sheet.serial(row, "sample"),
});

function scoresOf(sheet: Sheet, warn: WarningHandler): Map<string, boolean> {
  const rows = [...sheet.rows()];
  const declared = [...new Set(rows.map((row) => sheet.text(row, LOWER_IS_BETTER)))].flatMap((cell) => cell.split(" "));
  const names = sheet.columns.filter(isScoreName).filter((name) => {
    if (!rows.some((row) => typeof valueOfCell(sheet.cell(row, name)) === "number")) return false;
    const odd = rows.find((row) => valueOfCell(sheet.cell(row, name)) === undefined);
    if (odd !== undefined)
      warn(sheet.fault(odd, `${name} is "${sheet.text(odd, name)}", so this column ranks no samples`).message);
    return odd === undefined;
  });
  return new Map(
    names.map((name) => [name, sheet.has(LOWER_IS_BETTER) ? declared.includes(name) : ranksLowFirst(name)]),
  );
}

function valuesOf(sheet: Sheet, row: number, columns: readonly string[]): Observation["values"] {
  const values: Observation["values"] = {};
  for (const name of columns) values[name] = sheet.number(row, name) ?? undefined;
  // The name in PXMeter 0.1.
  if (sheet.has("lig_rmsd_wo_refl")) values.lig_rmsd ??= sheet.number(row, "lig_rmsd_wo_refl") ?? undefined;
  return values;
}

/** Empty for a complex. */
function chainsOf(sheet: Sheet, row: number): string[] {
  const type = sheet.text(row, "type");
  const sides = SIDES_OF_TYPE.get(type.toLowerCase());
  if (sides === undefined) throw sheet.fault(row, `the type is "${type}"`, "write complex, chain or interface");
  const chains = sheet.sides(row, "chain_id").slice(0, sides);
  if (chains.length < sides)
    throw sheet.fault(row, `this ${type} lacks a chain id`, "fill in chain_id_1 or chain_id_2");
  return chains;
}

function newCase(sheet: Sheet, row: number, key: string, chains: string[], unknownTypes: Set<string>): Case {
  const types = chains.map((_, side) => sheet.text(row, `entity_type_${side + 1}`));
  for (const type of types) if (!KINDS.has(type.toLowerCase())) unknownTypes.add(`"${type}"`);
  return {
    key,
    entry: sheet.entry(row),
    chains,
    entities: chains.map((_, side) => sheet.serial(row, `entity_id_${side + 1}`)),
    kinds: types.map((type) => KINDS.get(type.toLowerCase())),
    cluster: sheet.text(row, "cluster_id") || undefined,
    observations: [],
  };
}

function readRows(sheet: Sheet, warn: WarningHandler): BenchmarkTable {
  const scores = scoresOf(sheet, warn);
  const numeric = [...METRIC_NAMES, ...CHECK_NAMES, ...scores.keys()].filter((name) => sheet.has(name));
  const cases = new Map<string, Case>();
  const samples = new Map<string, Map<string, SampleId & { hasFailed: boolean }>>();
  const pocketChains = new Map<Case, string>();
  const unknownTypes = new Set<string>();
  const seen = new Set<string>();
  for (const row of sheet.rows()) {
    const hasFailed = sheet.text(row, "error") !== "";
    // An input that could not even be listed belongs to no entry.
    if (hasFailed && sheet.text(row, "entry_id") === "") continue;
    const [entry, id] = [sheet.entry(row), sampleOf(sheet, row)];
    const ofEntry = samples.get(entryKey(entry)) ?? new Map();
    samples.set(entryKey(entry), ofEntry.set(sampleKey(id), { ...id, hasFailed }));
    const chains = hasFailed ? [] : chainsOf(sheet, row);
    if (chains.length === 0) continue;
    const key = caseKey(entry, chains);
    if (seen.size === seen.add(`${key}\n${sampleKey(id)}`).size)
      throw sheet.fault(
        row,
        `${entry} ${chains.join(",")} occurs twice for seed "${id.seed}" and sample "${id.sample}"`,
        "give each predictor a table of its own",
      );
    const own = cases.get(key) ?? newCase(sheet, row, key, chains, unknownTypes);
    cases.set(key, own);
    own.observations.push({ ...id, values: valuesOf(sheet, row, numeric) });
    own.pocketEntity ||= sheet.serial(row, "ref_pocket_entity");
    if (sheet.text(row, "ref_pocket_chain") !== "") pocketChains.set(own, sheet.text(row, "ref_pocket_chain"));
  }
  for (const [own, chain] of pocketChains) own.pocketEntity ||= cases.get(caseKey(own.entry, [chain]))?.entities[0];
  for (const { observations } of cases.values())
    observations.sort((a, b) => compareText(a.seed, b.seed) || compareText(a.sample, b.sample));
  if (unknownTypes.size > 0)
    warn(`${sheet.file ?? "the table"}: chains of the entity type ${listOf([...unknownTypes])} are not evaluated`);
  return { cases, samples, scores };
}

/**
 * Reads the table of `benchmark run` or PXMeter's metrics table, as Parquet, CSV, TSV or JSON.
 * Columns are found by name, and any unknown one that holds numbers counts as a score of the predictor.
 */
export async function readBenchmarkTable(
  bytes: Uint8Array,
  { file, warn = ignoreWarnings }: { readonly file?: string; readonly warn?: WarningHandler } = {},
): Promise<BenchmarkTable> {
  const table = readRows(await Sheet.read(bytes, file, ["type", "chain_id_1", "entity_type_1"]), warn);
  if (table.samples.size === 0) throw new InputError("the table has no samples", { file });
  return table;
}

/** Adds the pose checks that PXMeter keeps in a table of their own. */
export async function addPoseChecks(table: BenchmarkTable, bytes: Uint8Array, file?: string): Promise<void> {
  const sheet = await Sheet.read(bytes, file, ["chain_id_1", "seed", "sample"]);
  for (const row of sheet.rows()) {
    const id = sampleKey(sampleOf(sheet, row));
    const own = table.cases.get(caseKey(sheet.entry(row), [sheet.text(row, "chain_id_1")]));
    const observation = own?.observations.find((other) => sampleKey(other) === id);
    if (observation) Object.assign(observation.values, valuesOf(sheet, row, CHECK_NAMES));
  }
}
