// Structures as mmCIF and BinaryCIF.
import { ignoreWarnings } from "../../errors.js";
import { Labeller } from "../labels.js";
import { type Models, modelList, type WriteOptions } from "../models.js";
import { atomSiteTable, linkTables } from "./atom-site.js";
import { writeCifBinary } from "./binary.js";
import { assemblyTables, componentTables, entityTables, entryTables } from "./header.js";
import { polymerSchemeTable } from "./scheme.js";
import type { CifTable } from "./table.js";
import { writeCifText } from "./text.js";

/** The header and bonds are the first model's. */
function cifBlock(models: Models, { warn = ignoreWarnings }: WriteOptions): { name: string; tables: CifTable[] } {
  const list = modelList(models, warn);
  const [first] = list;
  const name = first.info.id?.replace(/[^!-~]/g, "_") || "structure";
  const labeller = new Labeller(warn);
  const atoms = atomSiteTable(list, labeller);
  const tables = [
    ...entryTables(name, first.info),
    ...entityTables(labeller),
    polymerSchemeTable(list, labeller),
    ...componentTables(list, labeller),
    ...linkTables(first, labeller.label(first)),
    ...assemblyTables(first.info, labeller),
    atoms,
  ];
  return { name, tables: tables.filter(({ rowCount }) => rowCount > 0) };
}

/** An mmCIF file, as UTF-8, with models, altlocs, bonds, entities, assemblies and the cell. */
export function writeCif(models: Models, options: WriteOptions = {}): Uint8Array {
  const { name, tables } = cifBlock(models, options);
  return writeCifText(name, tables);
}

/** A BinaryCIF file with the content of `writeCif`. */
export function writeBinaryCif(models: Models, options: WriteOptions = {}): Uint8Array {
  const { name, tables } = cifBlock(models, options);
  return writeCifBinary(name, tables);
}
