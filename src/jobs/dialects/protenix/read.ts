// Reads Protenix's JSON, with its older field names too.
import { joinPath } from "../../../files.js";
import { freeIds } from "../../edit.js";
import { EMPTY_JOB, type Job, type JobEntity, type JobLigand, type JobPolymer, type PolymerType } from "../../model.js";
import type { Field } from "../../reading/field.js";
import {
  inlineOrPath,
  LIST_ENTITY_KEYS,
  listedJobs,
  POLYMER_TYPES,
  readCode,
  readModifications,
  UNREAD_ENTITY,
} from "../../reading/parts.js";
import { readLinks } from "./links.js";

const RNA_KEYS = "sequence modifications unpairedMsa unpairedMsaPath";
const KEYS = {
  proteinChain: `${RNA_KEYS} pairedMsa pairedMsaPath templatesPath msa`,
  dnaSequence: "sequence modifications",
  rnaSequence: RNA_KEYS,
  ligand: "ligand",
  ion: "ion",
};
const MOST_CUSTOM_LIGANDS = 99;

function readLigand(field: Field): Partial<JobLigand> {
  const written = field.word();
  if (written?.startsWith("CCD_")) return { ccd: written.slice(4).split("_") };
  if (!written?.startsWith("FILE_")) return { smiles: written };
  if (!/\.(sdf|mol|mol2|pdb)$/.test(written)) field.error("a ligand's file must end in .sdf, .mol, .mol2 or .pdb");
  return { file: field.reading.fromWorkingDirectory(written.slice(5), field) };
}

function readEvidence(type: PolymerType, body: Field): Partial<JobPolymer> {
  const locate = body.reading.fromWorkingDirectory.bind(body.reading);
  if (type === "dna") return {};
  const unpairedMsa = inlineOrPath(body, "unpairedMsa", locate);
  if (type === "rna") return { unpairedMsa };
  const old = body.get("msa");
  const hasOld =
    old.isSet &&
    old.isObject(
      "precomputed_msa_dir pairing_db pairing_db_fpath non_pairing_db_fpath search_too msa_save_dir",
      "ignored",
    );
  const folderField = old.get("precomputed_msa_dir");
  const folder = hasOld ? folderField.optional?.text() : undefined;
  const inFolder = (name: string): JobPolymer["pairedMsa"] =>
    folder ? locate(joinPath(folder, name), folderField) : undefined;
  const hitsField = body.get("templatesPath");
  const hits = hitsField.optional?.text();
  if (hits && !/\.(a3m|hhr)$/.test(hits)) hitsField.error("templatesPath takes the hits of a search, as .a3m or .hhr");
  return {
    unpairedMsa: unpairedMsa ?? inFolder("non_pairing.a3m"),
    pairedMsa: inlineOrPath(body, "pairedMsa", locate) ?? inFolder("pairing.a3m"),
    templateHits: hits ? locate(hits, hitsField) : undefined,
  };
}

function readIds(body: Field, nextId: () => string): string[] {
  const [count, field] = [body.get("count").count(), body.get("id")];
  if (!field.isSet) return Array.from({ length: count ?? 0 }, nextId);
  if (typeof field.value === "string") field.error("id must be a list", `write ["${field.value}"]`);
  const ids = field.words();
  if (count === undefined || ids.length === 0 || ids.length === count) return ids;
  return field.unreadable(`id names ${ids.length} chains, but count is ${count}`, "give one id for each copy") ?? [];
}

function readEntity(item: Field, nextId: () => string): JobEntity {
  const [kind, body] = item.variant(LIST_ENTITY_KEYS) ?? [];
  if (!kind || !body?.isObject(`${KEYS[kind]} count id`, "ignored")) return UNREAD_ENTITY;
  const ids = readIds(body, nextId);
  if (kind === "ligand") return body.holds({ ...readLigand(body.get(kind)), type: "ligand", ids });
  if (kind === "ion") {
    const code = readCode(body.get(kind), false);
    return body.holds({ type: "ligand", ids, ccd: code ? [code] : undefined });
  }
  const type = POLYMER_TYPES[kind];
  const modifications = readModifications(body.get("modifications"), type, true);
  return body.holds({
    ...readEvidence(type, body),
    type,
    ids,
    sequence: body.get("sequence").word() ?? "",
    modifications,
  });
}

function readJob(root: Field): Job {
  const items = root.get("sequences").someItems();
  const givenIds = items.flatMap((item) => item.keys.flatMap((key) => item.get(key).get("id").value));
  const nextId = freeIds(givenIds.filter((id) => typeof id === "string"));
  const entities = items.map((item) => readEntity(item, nextId));
  if (entities.filter((entity) => entity.type === "ligand" && !entity.ccd).length > MOST_CUSTOM_LIGANDS)
    root.get("sequences").error(`Protenix takes up to ${MOST_CUSTOM_LIGANDS} ligands that are not from the CCD`);
  const job = { ...EMPTY_JOB, name: root.get("name").word() ?? "", seeds: root.get("modelSeeds").seeds(), entities };
  return root.holds(readLinks(root, job));
}

export function readProtenix(root: Field): Job[] {
  // Protenix writes assembly_id itself.
  const jobs = listedJobs(
    root,
    "Protenix",
    "name sequences covalent_bonds constraint modelSeeds assembly_id",
    "ignored",
  ).map(readJob);
  for (const job of jobs.filter(({ seeds }) => seeds.length > 0 && String(seeds) !== String(jobs[0].seeds)))
    root.reading
      .placeOf(job)
      .near("modelSeeds")
      .warn("Protenix reads only the first job's seeds", "give this job a file of its own");
  return jobs;
}
