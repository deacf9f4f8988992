// Cuts a job's alignments and templates down to what a dialect can express.
import { inFile } from "../../errors.js";
import { formatA3m } from "../../sequence/msa.js";
import { hasOtherPairs, isCsvPath, parseAlignment } from "../alignments.js";
import type { Abilities, Feature } from "../dialects/dialect.js";
import { mapPolymers } from "../edit.js";
import {
  type Content,
  isGiven,
  type Job,
  type JobPolymer,
  NO_MSA,
  nameOfEntity,
  type StructureTemplate,
} from "../model.js";
import { readContent, type Writing } from "./writing.js";

/** Boltz's CSV as an unpaired and a paired alignment. */
export function withoutCsv(polymer: JobPolymer, writing: Writing): JobPolymer {
  const { unpairedMsa: msa } = polymer;
  if (!msa || !isCsvPath(msa.path)) return polymer;
  const rows = writing.orLose(`the MSA of ${nameOfEntity(polymer)}`, () =>
    inFile(msa.path, () => parseAlignment(readContent(msa, writing.options.files), msa.path)),
  );
  if (!rows) return { ...polymer, unpairedMsa: undefined, pairedMsa: undefined };
  if (hasOtherPairs(rows)) writing.lose(`the pairing by large or repeated keys in ${msa.path}`);
  const pairedMsa = rows.paired ? { text: formatA3m(rows.paired) } : NO_MSA;
  return { ...polymer, unpairedMsa: { text: formatA3m(rows.unpaired) }, pairedMsa };
}

function fitMsas(whole: JobPolymer, features: readonly Feature[], writing: Writing): JobPolymer {
  const name = nameOfEntity(whole);
  const kind = whole.type === "protein" ? "protein alignments" : "RNA alignments";
  if (whole.type === "dna" || !features.includes(kind)) {
    if (isGiven(whole.unpairedMsa) || isGiven(whole.pairedMsa)) writing.lose(`the MSA of ${name}`);
    return { ...whole, unpairedMsa: undefined, pairedMsa: undefined };
  }
  const polymer = features.includes("CSV alignments") ? whole : withoutCsv(whole, writing);
  const readable = (msa: Content | undefined, what: string): Content | undefined => {
    if (msa?.path === undefined || features.includes("alignment lists") || isCsvPath(msa.path)) return msa;
    if (/\.(npz|pqt|parquet)$/i.test(msa.path)) return writing.lose(`${what} (${msa.path} is no A3M)`);
    // Boltz tells the format by the suffix, and reads no compressed file.
    const isReadable = features.includes("CSV alignments")
      ? /\.a3m$/.test(msa.path)
      : !/\.sto(\.\w+)?$/i.test(msa.path);
    return isReadable && !msa.morePaths ? msa : writing.inlineMsa(msa, what);
  };
  const canPair = polymer.type === "protein" && features.includes("paired alignments");
  if (!canPair && isGiven(polymer.pairedMsa)) writing.lose(`the paired MSA of ${name}`);
  return {
    ...polymer,
    unpairedMsa: readable(polymer.unpairedMsa, `the MSA of ${name}`),
    pairedMsa: canPair ? readable(polymer.pairedMsa, `the paired MSA of ${name}`) : undefined,
  };
}

export function fitEvidence(job: Job, { features }: Abilities, writing: Writing): Job {
  const templates: StructureTemplate[] = job.templates.filter(
    ({ structure }) =>
      features.includes("structure templates") ||
      writing.lose(`the template ${structure.path ?? "structure"}, which has no index map`),
  );
  const fitted = mapPolymers(job, (whole) => {
    const polymer = fitMsas(whole, features, writing);
    const name = nameOfEntity(polymer);
    const kept = <Value>(value: Value | undefined, feature: Feature): Value | undefined =>
      value === undefined || features.includes(feature) ? value : writing.lose(`the ${feature} of ${name}`);
    let mapped = polymer.templates;
    if (mapped?.length && !features.includes("mapped templates")) {
      if (features.includes("structure templates")) {
        templates.push(...mapped.map(({ structure }) => ({ structure, format: "cif" as const, chains: polymer.ids })));
        mapped = writing.lose(`the index maps of the templates of ${name}`);
      } else mapped = writing.lose(`the templates of ${name}`);
    }
    return {
      ...polymer,
      templates: mapped,
      templateHits: kept(polymer.templateHits, "template hits"),
      templateEntries: kept(polymer.templateEntries, "template entries"),
      maxTemplateDate: kept(polymer.maxTemplateDate, "template date"),
    };
  });
  return { ...fitted, templates };
}
