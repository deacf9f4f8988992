// Checks of what a job holds or names beside its chains: alignments, templates and the user's CCD.
import { InputError, listOf } from "../../errors.js";
import { type CifBlock, recordsOf } from "../../parse/cif/category.js";
import { alignedColumns } from "../../sequence/msa.js";
import { parseAlignment } from "../alignments.js";
import { type ComponentTable, parseBlocks, tableOfBlocks } from "../chemistry/components.js";
import type { Rules } from "../dialects/dialect.js";
import {
  type Content,
  contentsOf,
  isGiven,
  isPolymer,
  type Job,
  type JobPolymer,
  type MappedTemplate,
  nameOfEntity,
  pathsOf,
} from "../model.js";
import type { Place, Reading, Severity } from "../reading/reading.js";
import { parentLetter, STANDARD_LETTERS } from "./entities.js";

const REQUIRED_IN_CCD = {
  chem_comp: "id name type formula mon_nstd_parent_comp_id pdbx_synonyms formula_weight",
  chem_comp_atom:
    "comp_id atom_id type_symbol charge pdbx_model_Cartn_x_ideal pdbx_model_Cartn_y_ideal pdbx_model_Cartn_z_ideal",
  chem_comp_bond: "atom_id_1 atom_id_2 value_order pdbx_aromatic_flag",
};

/** Formats that predictors read and this library does not. */
const OPAQUE = /\.(npz|xz|pqt|parquet)$/i;

/** What `parse` makes of some content; undefined if it is out of reach or faulty. */
function parsed<Value>(
  content: Content,
  noun: string,
  reading: Reading,
  parse: (text: string) => Value,
  severity: Severity = "error",
): Value | undefined {
  const text = OPAQUE.test(content.path ?? "") ? undefined : reading.textOf(content);
  if (text === undefined || (text.trim() === "" && noun === "MSA")) return undefined;
  const place = reading.placeOf(content);
  if (content.path === undefined && !/^>|\n/.test(text.trim())) {
    const found = /^[A-Z-]+$/.test(text.trim()) ? "a bare sequence" : `"${text.slice(0, 60)}"`;
    const expected = noun === "MSA" ? "A3M text, such as >query\\nMKT" : "mmCIF text";
    place.error(
      `this field holds ${found}, but takes the ${noun} as ${expected}`,
      "a path goes in the field that ends in Path",
    );
    return undefined;
  }
  try {
    return parse(text);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const line = error.line === undefined ? "" : `, line ${error.line}`;
    place.report(
      severity,
      `in the ${noun}${content.path ? ` ${content.path}` : ""}${line}: ${error.reason}`,
      error.remedy,
    );
    return undefined;
  }
}

function differenceFrom({ type, sequence, modifications = [] }: JobPolymer, row: string): string | undefined {
  const differs = (letter: string, k: number): boolean => {
    const modified = modifications.find(({ position }) => position === k + 1);
    if (modified) return row[k] !== (parentLetter(modified.ccd) ?? row[k]);
    return row[k] !== letter && (STANDARD_LETTERS[type].includes(letter) || !"XN".includes(row[k]));
  };
  const at = [...sequence.slice(0, row.length)].findIndex(differs);
  if (at >= 0) {
    const modified = modifications.find(({ position }) => position === at + 1);
    return `it has ${row[at]} at position ${at + 1}, not ${modified ? parentLetter(modified.ccd) : sequence[at]}`;
  }
  return row.length === sequence.length ? undefined : `it has ${row.length} residues, not ${sequence.length}`;
}

function checkMsa(polymer: JobPolymer, msa: Content, rules: Rules, reading: Reading): void {
  // OpenFold3 also takes a folder of alignments.
  if (msa.path !== undefined && reading.exists(msa.path) && reading.options.files?.list(msa.path).size) return;
  const query = parsed(msa, "MSA", reading, (text) => parseAlignment(text, msa.path).query);
  const difference = query && polymer.sequence && differenceFrom(polymer, alignedColumns(query.sequence));
  if (!difference) return;
  reading
    .placeOf(msa)
    .report(
      rules.foreignMsa ?? "warning",
      `the first row of the MSA is not the sequence of ${nameOfEntity(polymer)}: ${difference}`,
      "use this sequence's own MSA, or change both together with structkit job mutate",
    );
}

function checkIndices(indices: readonly number[], length: number, key: string, place: Place, severity: Severity): void {
  const outside = indices.find((index) => index < 0 || index >= length);
  if (outside === undefined) return;
  const range = Number.isFinite(length) ? `indices run from 0 to ${length - 1}` : "indices count from 0";
  place.near(key).report(severity, `${key} holds ${outside}, which is outside the sequence`, range);
}

function checkTemplate(polymer: JobPolymer, template: MappedTemplate, rules: Rules, reading: Reading): void {
  const { structure, queryIndices, templateIndices } = template;
  const [place, severity] = [reading.placeOf(template), rules.faultyTemplate ?? "error"];
  if (queryIndices.length !== templateIndices.length)
    place.error(
      `queryIndices has ${queryIndices.length} items and templateIndices ${templateIndices.length}`,
      "they pair in order",
    );
  checkIndices(queryIndices, polymer.sequence.length || Infinity, "queryIndices", place, "error");
  const block = parsed(structure, "template", reading, parseBlocks, severity)?.[0];
  if (!block) return;
  const report = (message: string): void => {
    reading.placeOf(structure).report(severity, message, "structkit job new --template writes one that fits");
  };
  const atoms = recordsOf(block, "atom_site", ["label_asym_id", "label_seq_id"]);
  const chains = [...new Set(atoms.flatMap((atom) => (atom.label_seq_id ? (atom.label_asym_id ?? "?") : [])))];
  if (chains.length !== 1) report(`the template needs one polymer chain, but has ${listOf(chains)}`);
  if (!recordsOf(block, "pdbx_audit_revision_history", ["revision_date"]).some((row) => row.revision_date))
    report("the template has no release date (_pdbx_audit_revision_history.revision_date)");
  const length = block.categories.get("entity_poly_seq")?.rowCount ?? Infinity;
  checkIndices(templateIndices, length, "templateIndices", place, severity);
}

function checkComponent(block: CifBlock, place: Place): void {
  const missing = Object.entries(REQUIRED_IN_CCD).flatMap(([category, tags]) =>
    tags
      .split(" ")
      .filter((tag) => !block.categories.get(category)?.tags.includes(tag.toLowerCase()))
      .map((tag) => `_${category}.${tag}`),
  );
  if (missing.length > 0)
    place.error(`component ${block.name} lacks ${listOf(missing)}`, "structkit job ccd writes a complete one");
  if (/[_#]/.test(block.name)) place.warn(`the code ${block.name} holds _ or #, which can break the output`, "use -");
}

/** The job's own components; undefined if it has some that cannot be read. */
export function checkUserCcd({ userCcd }: Job, reading: Reading): ComponentTable | undefined {
  if (!userCcd) return new Map();
  const blocks = parsed(userCcd, "user CCD", reading, parseBlocks);
  for (const block of blocks ?? []) checkComponent(block, reading.placeOf(userCcd));
  return blocks && tableOfBlocks(blocks);
}

export function checkFiles(job: Job, rules: Rules, reading: Reading): void {
  const { files, strict } = reading.options;
  for (const content of files ? contentsOf(job) : []) {
    for (const path of pathsOf(content)) {
      if (!reading.exists(path))
        reading
          .placeOf(content)
          .report(strict ? "error" : "warning", `there is no file ${path}`, "it must exist where the predictor runs");
    }
  }
  for (const polymer of job.entities.filter(isPolymer)) {
    for (const msa of [polymer.unpairedMsa, polymer.pairedMsa].filter(isGiven)) checkMsa(polymer, msa, rules, reading);
    for (const template of polymer.templates ?? []) checkTemplate(polymer, template, rules, reading);
  }
}
