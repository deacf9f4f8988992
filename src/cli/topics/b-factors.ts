// The values that `convert --b-factor` can write: computed ones, or a column of a table.
import { relativeSasa } from "../../analysis/surface/sasa.js";
import { InputError, listOf, UsageError } from "../../errors.js";
import { parseTable } from "../../parse/table/read.js";
import { numberOfCell } from "../../parse/table/table.js";
import { withBFactors } from "../../structure/edit/b-factors.js";
import { atomId } from "../../structure/rows.js";
import type { Structure } from "../../structure/structure.js";
import type { Context } from "../command.js";
import type { Subject } from "../subject.js";
import { atomPlddtOf, type PredictionValues, plddtOf } from "./prediction.js";
import { sasaOf } from "./surface.js";

/** Values by the columns that name an atom or residue. Plain data. */
export interface KeyedValues {
  readonly keys: readonly string[];
  readonly values: ReadonlyMap<string, number | null>;
}

interface Measure {
  readonly per: "atom" | "residue";
  compute(subject: Subject, options: PredictionValues): ArrayLike<number | null> | undefined;
}

function residueAreas(subject: Subject): number[] {
  const { atomAreas } = sasaOf(subject, {});
  const { start, name } = subject.structure.residueTable;
  return Array.from(name, (_, residue) =>
    atomAreas.subarray(start[residue], start[residue + 1]).reduce((a, b) => a + b),
  );
}

const MEASURES: Readonly<Record<string, Measure>> = {
  sasa: { per: "residue", compute: residueAreas },
  "atom-sasa": { per: "atom", compute: (subject) => sasaOf(subject, {}).atomAreas },
  rsa: {
    per: "residue",
    compute: (subject) => residueAreas(subject).map((area, residue) => relativeSasa(subject.structure, residue, area)),
  },
  plddt: { per: "residue", compute: plddtOf },
  "atom-plddt": { per: "atom", compute: atomPlddtOf },
};
export const MEASURE_NAMES = Object.keys(MEASURES);

const RESIDUE_KEYS = ["chain", "res_id", "ins_code"];

function keyOfAtom(structure: Structure, atom: number, keys: readonly string[]): string {
  const row: Record<string, string | number> = { model: structure.model, ...atomId(structure, atom) };
  return keys.map((key) => row[key]).join(" ");
}

export function withKeyedValues(structure: Structure, { keys, values }: KeyedValues): Structure {
  const own = Array.from(structure.atomTable.name, (_, atom) => values.get(keyOfAtom(structure, atom, keys)));
  if (own.every((value) => value === undefined))
    throw new InputError(`no row of the table names an atom of model ${structure.model}`, {
      remedy: `check its ${listOf(keys)}`,
    });
  return withBFactors(
    structure,
    own.map((value) => value ?? null),
  );
}

/** `subject` is one conformer of `structure`, on which the measure is computed. The others take its values by name. */
export function withMeasure(
  structure: Structure,
  name: string,
  subject: Subject,
  options: PredictionValues,
): Structure {
  const { per, compute } = MEASURES[name];
  const values = compute(subject, options);
  if (!values) throw new InputError("found no pLDDT", { remedy: "name its file with --plddt" });
  const measured = withBFactors(subject.structure, values, per);
  const { bFactor } = measured.atomTable;
  if (measured.atomCount === structure.atomCount) return withBFactors(structure, bFactor);
  const keys = per === "atom" ? [...RESIDUE_KEYS, "atom"] : RESIDUE_KEYS;
  return withKeyedValues(structure, {
    keys,
    values: new Map(Array.from(bFactor, (value, atom) => [keyOfAtom(measured, atom, keys), value])),
  });
}

/** One column of a table whose rows name residues or atoms as structkit's own do. */
export async function readKeyedValues(file: string, name: string, { files }: Context): Promise<KeyedValues> {
  const { columns, rows, lines } = await parseTable(files.read(file), { file });
  const indexOf = (wanted: string): number => columns.findIndex((own) => own.toLowerCase() === wanted.toLowerCase());
  const absent = ["chain", "res_id", name].find((wanted) => indexOf(wanted) < 0);
  if (absent !== undefined)
    throw new InputError(`the table has no column ${absent}`, { file, remedy: `its columns are ${listOf(columns)}` });
  const keys = [...["model", "atom"].filter((key) => indexOf(key) >= 0), ...RESIDUE_KEYS];
  const [places, valuePlace] = [keys.map(indexOf), indexOf(name)];
  const values = new Map<string, number | null>();
  for (const [k, row] of rows.entries()) {
    const cells = places.map((place) => String(row[place] ?? "").trim());
    // Spreadsheets and pandas may write a whole number as 12.0.
    const key = cells
      .map((cell, i) => (/^(model|res_id)$/.test(keys[i]) ? (numberOfCell(cell) ?? cell) : cell))
      .join(" ");
    const value = numberOfCell(row[valuePlace]);
    const place = { file, line: lines?.[k] };
    if (value === undefined) throw new InputError(`${name} is ${row[valuePlace]}, which is no number`, place);
    if (values.has(key) && values.get(key) !== value)
      throw new InputError(`two rows give ${key.trim()} different values`, {
        ...place,
        remedy: "keep the rows of one structure",
      });
    values.set(key, value);
  }
  return { keys, values };
}

export function checkMeasure(name: string): void {
  if (!MEASURE_NAMES.includes(name))
    throw new UsageError(`--b-factor: choose from ${MEASURE_NAMES.join(", ")}, or name a table with --b-factor-table`);
}
