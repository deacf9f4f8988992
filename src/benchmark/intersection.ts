// Narrows several predictors' tables to the cases that all have in full, so that their results compare.
import { counted, InputError, listOf, type WarningHandler } from "../errors.js";
import type { DatasetLists } from "./datasets.js";
import { type BenchmarkTable, type Case, type SampleId, sampleKey } from "./long-table.js";
import { compareText } from "./names.js";
import { entryKey } from "./sheet.js";

/** A predictor's table under the name that its results get. */
export interface Configuration {
  readonly name: string;
  readonly table: BenchmarkTable;
  /** Default: all that the table has. */
  readonly seeds?: readonly string[];
}

export interface IntersectionOptions extends Pick<DatasetLists, "entries" | "subset"> {
  /** Keeps entries that lack some seeds or samples. */
  readonly allowIncomplete?: boolean;
}

/** The entries that lack a sample of some seed, each with the first such lack in words. */
function incompleteEntries({ name, table, seeds }: Configuration, entries?: ReadonlySet<string>): Map<string, string> {
  const wanted = [...table.samples].filter(([entry]) => entries?.has(entry) ?? true);
  const isWanted = ({ seed }: SampleId): boolean => seeds?.includes(seed) ?? true;
  // A stray file that could not be scored must not raise what is asked of every other entry.
  const ids = wanted.flatMap(([, own]) => [...own.values()]).filter((id) => isWanted(id) && !id.hasFailed);
  const samples = [...new Set(ids.map(({ sample }) => sample))];
  const grid = [...new Set(seeds ?? ids.map(({ seed }) => seed))].flatMap((seed) =>
    samples.map((sample) => ({ seed, sample })),
  );
  const lacks = new Map<string, string>();
  for (const [entry, own] of wanted) {
    const failed = [...own.values()].find((other) => isWanted(other) && other.hasFailed);
    const id = failed ?? grid.find((other) => !own.has(sampleKey(other)));
    if (!id) continue;
    const sample = `sample ${id.sample}${id.seed === "" ? "" : ` of seed ${id.seed}`}`;
    lacks.set(entry, `${entry} of ${name} ${failed ? "failed on" : "lacks"} ${sample}`);
  }
  return lacks;
}

function casesOfSeeds({ name, table, seeds }: Configuration): ReadonlyMap<string, Case> {
  if (!seeds) return table.cases;
  const present = new Set([...table.samples.values()].flatMap((own) => [...own.values()].map(({ seed }) => seed)));
  const absent = seeds.filter((seed) => !present.has(seed));
  if (absent.length > 0)
    throw new InputError(`${name} has no seed ${listOf(absent)}`, {
      remedy: `its seeds are ${listOf([...present].filter(Boolean))}`,
    });
  const narrowed = [...table.cases.values()].map((own) => ({
    ...own,
    observations: own.observations.filter(({ seed }) => seeds.includes(seed)),
  }));
  return new Map(narrowed.filter(({ observations }) => observations.length > 0).map((own) => [own.key, own]));
}

/** For each configuration the shared cases, in one order. `note` hears how many were dropped and why; all is an error. */
export function intersect(
  configurations: readonly Configuration[],
  { entries, subset, allowIncomplete }: IntersectionOptions,
  note: WarningHandler,
): Case[][] {
  const tables = configurations.map(casesOfSeeds);
  const all = new Map(tables.flatMap((cases) => [...cases]));
  const lacks = new Map(allowIncomplete ? [] : configurations.flatMap((own) => [...incompleteEntries(own, entries)]));
  const lacking = ({ key }: Case): number => tables.findIndex((cases) => !cases.has(key));
  const label = ({ entry, chains }: Case): string => `${entry} ${chains.join(",")}`;

  let kept = [...all.values()].sort((a, b) => compareText(a.key, b.key));
  const causes: string[] = [];
  const drop = (isOut: (own: Case) => boolean, describe: (example: Case) => string): void => {
    const dropped = kept.filter(isOut);
    if (dropped.length > 0) causes.push(`${dropped.length} ${describe(dropped[0])}`);
    kept = kept.filter((own) => !isOut(own));
  };
  drop(
    ({ entry }) => entries?.has(entryKey(entry)) === false,
    ({ entry }) => `not in the entry list (such as ${entry})`,
  );
  drop(
    ({ key }) => subset?.has(key) === false,
    (own) => `not in the subset (such as ${label(own)})`,
  );
  drop(
    ({ entry }) => lacks.has(entryKey(entry)),
    ({ entry }) => `of incomplete entries (${lacks.get(entryKey(entry))}; see --seeds and --allow-incomplete)`,
  );
  drop(
    (own) => lacking(own) >= 0,
    (own) => `not in every configuration (${configurations[lacking(own)].name} lacks ${label(own)})`,
  );
  const scored = new Set([...all.values()].map(({ entry }) => entryKey(entry)));
  const expected = entries ?? new Set(configurations.flatMap(({ table }) => [...table.samples.keys()]));
  const unscored = [...expected].filter((entry) => !scored.has(entry));
  if (unscored.length > 0) causes.push(`no table has a scored chain of ${listOf(unscored, 5)}`);

  if (kept.length === 0) throw new InputError(`the intersection is empty: ${causes.join("; ")}`);
  const count = `the intersection dropped ${all.size - kept.length} of ${counted(all.size, "case")}`;
  note(causes.length > 0 ? `${count}: ${causes.join("; ")}` : count);
  return tables.map((cases) => kept.map(({ key }) => cases.get(key) as Case));
}
