// The models of an mmCIF or BinaryCIF file.
import { InputError } from "../../errors.js";
import type { StructureFormat } from "../../structure/info.js";
import type { FieldKind } from "../field-window.js";
import { type AtomSites, completeSites, type ModelSource, sameNumber } from "../model/sites.js";
import type { CifBlock, CifCategory } from "./category.js";
import { readInfo, readLinks } from "./header.js";
import type { EagerTags } from "./text.js";

const NAME_TAGS =
  "group_pdb type_symbol label_atom_id auth_atom_id label_alt_id label_comp_id auth_comp_id label_asym_id auth_asym_id label_entity_id pdbx_pdb_ins_code pdbx_formal_charge";
const NUMBER_TAGS = "id label_seq_id auth_seq_id cartn_x cartn_y cartn_z occupancy b_iso_or_equiv pdbx_pdb_model_num";
const kinds = (tags: string, kind: FieldKind): [string, FieldKind][] => tags.split(" ").map((tag) => [tag, kind]);

export const ATOM_SITE_TAGS: EagerTags = new Map([
  ["atom_site", Object.fromEntries([...kinds(NAME_TAGS, "name"), ...kinds(NUMBER_TAGS, "number")])],
]);

/** The preferred column, with the other's value wherever it has none. */
function withFallback<Column extends Int32Array | Float64Array>(
  preferred: Column | undefined,
  other: Column | undefined,
): Column | undefined {
  if (!preferred || !other) return preferred ?? other;
  const absent = preferred instanceof Int32Array ? 0 : Number.NaN;
  if (!preferred.includes(absent)) return preferred;
  return preferred.map((value, row) => (Object.is(value, absent) ? other[row] : value)) as Column;
}

function readSites(table: CifCategory): AtomSites {
  const required = <Column>(column: Column | undefined, tag: string): Column => {
    if (column === undefined)
      throw new InputError(`the atom table has no _atom_site.${tag}`, {
        line: table.lineOf(0),
        remedy: "write the file again with that column",
      });
    return column;
  };
  const authOrLabel = (suffix: string): Int32Array | undefined =>
    withFallback(table.codes(`auth_${suffix}`), table.codes(`label_${suffix}`));
  const labelNumber = table.numbers("label_seq_id");
  return completeSites({
    record: table.codes("group_pdb"),
    serial: table.numbers("id"),
    name: required(authOrLabel("atom_id"), "label_atom_id"),
    altloc: table.codes("label_alt_id"),
    residueName: required(authOrLabel("comp_id"), "label_comp_id"),
    chain: authOrLabel("asym_id"),
    number: withFallback(table.numbers("auth_seq_id"), labelNumber),
    insCode: table.codes("pdbx_pdb_ins_code"),
    x: required(table.numbers("cartn_x"), "Cartn_x"),
    y: required(table.numbers("cartn_y"), "Cartn_y"),
    z: required(table.numbers("cartn_z"), "Cartn_z"),
    occupancy: table.numbers("occupancy"),
    bFactor: table.numbers("b_iso_or_equiv"),
    element: table.codes("type_symbol"),
    charge: table.codes("pdbx_formal_charge"),
    labelChain: table.codes("label_asym_id"),
    labelNumber,
    entity: table.codes("label_entity_id"),
    lineOf: (row) => table.lineOf(row),
  });
}

function endOfRun(ids: Float64Array, from: number): number {
  let to = from + 1;
  while (to < ids.length && sameNumber(ids[to], ids[from])) to++;
  return to;
}

function rangesByModel(table: CifCategory): Map<number, [number, number][]> {
  const ids = table.numbers("pdbx_pdb_model_num");
  const models = new Map<number, [number, number][]>();
  for (let from = 0, to = 0; from < table.rowCount; from = to) {
    to = ids ? endOfRun(ids, from) : table.rowCount;
    const id = !ids || Number.isNaN(ids[from]) ? 1 : ids[from];
    if (!Number.isInteger(id))
      throw new InputError("a model number is not a whole number", {
        line: table.lineOf(from),
        remedy: "check that each row has a value for each tag",
      });
    const ranges = models.get(id) ?? [];
    ranges.push([from, to]);
    models.set(id, ranges);
  }
  return models;
}

function noModel(blocks: readonly CifBlock[]): InputError {
  const has = (category: string): boolean => blocks.some((block) => block.categories.has(category));
  const isSmallMolecule = blocks.some((block) => block.categories.get("")?.tags.includes("atom_site_fract_x"));
  let content = "no atoms";
  if (has("refln")) content = "structure factors";
  else if (isSmallMolecule) content = "a small-molecule crystal";
  else if (has("chem_comp_atom") && !has("entity")) content = "a chemical component";
  return new InputError(`this CIF file holds no macromolecular model: it has ${content}`, {
    remedy: "give the coordinate file",
  });
}

/** Several data blocks with atoms, as PyMOL writes for several objects, are successive models. */
export function readCifModels(blocks: readonly CifBlock[], format: StructureFormat): ModelSource[] {
  const models = blocks.flatMap((block): ModelSource[] => {
    const table = block.categories.get("atom_site");
    if (!table?.rowCount) return [];
    const shared = { sites: readSites(table), info: readInfo(block, format), links: readLinks(block), connections: [] };
    return [...rangesByModel(table)].map(([id, ranges]) => ({ ...shared, id, ranges }));
  });
  if (models.length === 0) throw noModel(blocks);
  return new Set(models.map((model) => model.id)).size === models.length
    ? models
    : models.map((model, index) => ({ ...model, id: index + 1 }));
}
