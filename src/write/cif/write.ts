// Structures as mmCIF.
import { Labeller } from "../labels.js";
import { type Models, modelList } from "../models.js";
import { atomSiteTable, linkTables } from "./atom-site.js";
import { assemblyTables, componentTables, entityTables, entryTables } from "./header.js";
import type { CifTable } from "./table.js";
import { writeCifText } from "./text.js";

/** The header and bonds are the first model's. */
export function cifBlock(models: Models): { name: string; tables: CifTable[] } {
  const list = modelList(models);
  const [first] = list;
  const name = first.info.id?.replace(/[^!-~]/g, "_") || "structure";
  const labeller = new Labeller();
  const atoms = atomSiteTable(list, labeller);
  const tables = [
    ...entryTables(name, first.info),
    ...entityTables(labeller),
    ...componentTables(list, labeller),
    ...linkTables(first, labeller.label(first)),
    ...assemblyTables(first.info, labeller),
    atoms,
  ];
  return { name, tables: tables.filter(({ rowCount }) => rowCount > 0) };
}

/** An mmCIF file, as UTF-8, with models, altlocs, bonds, entities, assemblies and the cell. */
export function writeCif(models: Models): Uint8Array {
  const { name, tables } = cifBlock(models);
  return writeCifText(name, tables);
}
