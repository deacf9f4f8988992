// OpenFold3: what it can express, and its writer.
import {
  type Content,
  DEFAULT_DISTANCE,
  isGiven,
  isLigand,
  isPolymer,
  type Job,
  type JobEntity,
  type JobPolymer,
  nameOfEntity,
  pathsOf,
  proteinsOf,
} from "../../model.js";
import { withoutAtom } from "../../writing/parts.js";
import type { Writing } from "../../writing/writing.js";
import { always, type Dialect, formatJson, unlessEmpty } from "../dialect.js";
import { isReadByName, readOpenfold3 } from "./read.js";

function msaPaths(polymer: JobPolymer, msa: Content | undefined, name: string, writing: Writing): string[] | undefined {
  if (!msa) return undefined;
  const paths = pathsOf(msa);
  if (paths.length > 0 && paths.every(isReadByName)) return paths;
  // OpenFold3 tells alignments by their names, so any other is copied.
  const inline = writing.inlineMsa(msa, `the MSA of ${nameOfEntity(polymer)}`);
  return inline && [writing.msaPath(polymer, inline, `${name}.a3m`)];
}

function templateFields(protein: JobPolymer, job: Job, writing: Writing): object {
  const own = job.templates.flatMap(({ structure, format, chains, templateChains, threshold }, k) => {
    const at = chains?.findIndex((id) => protein.ids.includes(id)) ?? 0;
    if (at < 0) return [];
    const name = `the template ${structure.path ?? k + 1}`;
    if (format === "pdb" || protein.templateHits) return writing.lose(`${name} of ${nameOfEntity(protein)}`) ?? [];
    if (threshold !== undefined) writing.lose(`that ${name} is forced`);
    if (chains && !protein.ids.every((id) => chains.includes(id))) writing.lose(`that ${name} is for some copies only`);
    const path = structure.path ?? writing.sideFile("templates", `template${k + 1}.cif`, structure.text);
    return { path, chain: templateChains?.[at] ?? null };
  });
  return {
    template_alignment_file_path: protein.templateHits?.path,
    template_entry_chain_ids: protein.templateEntries,
    template_cif_paths: unlessEmpty(own)?.map(({ path }) => path),
    template_cif_chain_ids: own.some(({ chain }) => chain) ? own.map(({ chain }) => chain) : undefined,
  };
}

function writeQuery(job: Job, writing: Writing): object {
  const aligned = job.entities.filter(isPolymer).filter(({ type }) => type !== "dna");
  const proteins = proteinsOf(job);
  const isOff = (msas: (Content | undefined)[]): boolean => msas.length > 0 && msas.every((msa) => msa?.text === "");
  const isMainOff = isOff(aligned.map(({ unpairedMsa }) => unpairedMsa));
  const isPairedOff = isOff(proteins.map(({ pairedMsa }) => pairedMsa));
  const isAllOff = isMainOff && (isPairedOff || proteins.length === 0);
  const fieldsOf = (entity: JobEntity): object => {
    if (isLigand(entity)) return { smiles: entity.smiles, ccd_codes: entity.ccd };
    const modified = unlessEmpty(entity.modifications)?.map(({ position, ccd }) => [position, ccd]);
    const paired = isGiven(entity.pairedMsa) ? entity.pairedMsa : undefined;
    return {
      sequence: entity.sequence,
      non_canonical_residues: modified && Object.fromEntries(modified),
      cyclic: entity.cyclic || undefined,
      main_msa_file_paths: isMainOff ? undefined : msaPaths(entity, entity.unpairedMsa, "colabfold_main", writing),
      paired_msa_file_paths: msaPaths(entity, paired, "colabfold_paired", writing),
      ...(entity.type === "protein" && templateFields(entity, job, writing)),
    };
  };
  const [pocket] = job.pockets;
  if ((pocket?.maxDistance ?? DEFAULT_DISTANCE) !== DEFAULT_DISTANCE)
    writing.lose(`the distance of the pocket of ${pocket.binder}`);
  return {
    chains: job.entities.map((entity) => ({
      molecule_type: entity.type,
      chain_ids: entity.ids,
      description: entity.description,
      ...fieldsOf(entity),
    })),
    ...(isAllOff
      ? { use_msas: false }
      : { ...(isMainOff && { use_main_msas: false }), ...(isPairedOff && { use_paired_msas: false }) }),
    pocket_constraint: pocket && {
      ligand_chain_id: pocket.binder,
      pocket_residues: pocket.sites.map(({ chain, residue }) => [chain, residue]),
    },
  };
}

function write(jobs: readonly Job[], writing: Writing): string {
  const queries = new Map<string, object>();
  writing.eachJob(jobs, (job) => {
    let name = job.name || "job";
    for (let copy = 2; queries.has(name); copy++) name = `${job.name}_${copy}`;
    if (name !== job.name) writing.note(`a job is renamed ${name}`);
    queries.set(name, writeQuery(job, writing));
  });
  return formatJson({ queries: Object.fromEntries(queries) });
}

export const openfold3: Dialect = {
  label: "OpenFold3",
  syntax: "json",
  read: readOpenfold3,
  rules: { strayModification: "warning" },
  abilities: {
    features: [
      "several jobs",
      "descriptions",
      "protein alignments",
      "RNA alignments",
      "paired alignments",
      "alignment lists",
      "structure templates",
      "template hits",
      "template entries",
      "one pocket",
    ],
    idPattern: /./,
    cyclic: always,
    modification: always,
    ligand: (ligand) => (ligand.smiles || ligand.ccd?.length === 1 ? ligand : undefined),
    pocketSite: (site, binder, chains) =>
      isLigand(chains.get(binder)) && isPolymer(chains.get(site.chain)) ? withoutAtom(site) : undefined,
  },
  write,
};
