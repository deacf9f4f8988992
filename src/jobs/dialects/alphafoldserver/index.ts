// AlphaFold Server: what it offers, and its writer.
import { STANDARD_LETTERS } from "../../checks/entities.js";
import { codeAt, ION_SMILES } from "../../chemistry/components.js";
import { GLYCAN_ANCHORS, type GlycanTree, glycanTree } from "../../chemistry/glycans.js";
import {
  chainsOf,
  isLigand,
  isPolymer,
  type Job,
  type JobBond,
  type JobLigand,
  type JobPolymer,
  nameOfEntity,
  type Site,
} from "../../model.js";
import { POLYMER_KEYS } from "../../reading/parts.js";
import { writtenModifications } from "../../writing/parts.js";
import { readContent, type Writing } from "../../writing/writing.js";
import { type Dialect, formatJson, unlessEmpty } from "../dialect.js";
import { MOST_BRANCHES, MOST_SUGARS, rootSugars, SERVER_IONS, SERVER_LIGANDS, SERVER_MODIFICATIONS } from "./lists.js";
import { readAlphafoldServer } from "./read.js";

interface Glycan {
  readonly tree: GlycanTree;
  readonly bond: JobBond;
  readonly anchor: Site;
}

/** Undefined unless this one-copy ligand is a glycan that the Server takes, on a protein. */
function glycanOf({ ids: [id], ccd = [] }: JobLigand, job: Job): Glycan | undefined {
  const tree = glycanTree(id, ccd, job.bonds);
  if (!tree || ccd.length > MOST_SUGARS || tree.mostChildren > MOST_BRANCHES) return undefined;
  for (const bond of job.bonds) {
    const anchor = bond.sites.find(({ chain }) => chain !== id);
    if (
      !anchor ||
      !bond.sites.some(({ chain, residue, atom }) => chain === id && residue === tree.root && atom === "C1")
    )
      continue;
    const protein = chainsOf(job).get(anchor.chain);
    const code = (protein?.type === "protein" && codeAt(protein, anchor.residue)) || "";
    if (GLYCAN_ANCHORS.get(code) === anchor.atom && rootSugars(code).includes(ccd[tree.root - 1]))
      return { tree, bond, anchor };
  }
  return undefined;
}

function fitLigand(ligand: JobLigand, job: Job): JobLigand | undefined {
  const ion = SERVER_IONS.find((code) => ION_SMILES.get(code) === ligand.smiles);
  if (ion) return { ...ligand, smiles: undefined, ccd: [ion] };
  return [...SERVER_LIGANDS, ...SERVER_IONS].includes(String(ligand.ccd)) || glycanOf(ligand, job) ? ligand : undefined;
}

function writePolymer(polymer: JobPolymer, glycans: readonly Glycan[], writing: Writing): object {
  const name = nameOfEntity(polymer);
  const own = glycans.filter(({ anchor }) => anchor.chain === polymer.ids[0]);
  const templates = polymer.templates?.flatMap(
    ({ structure, ...indices }) =>
      writing.orLose(`a template of ${name}`, () => ({
        mmcif: readContent(structure, writing.options.files),
        ...indices,
      })) ?? [],
  );
  const msa = polymer.unpairedMsa && writing.inlineMsa(polymer.unpairedMsa, `the MSA of ${name}`);
  return {
    sequence: polymer.sequence,
    modifications: writtenModifications(polymer, "CCD_"),
    glycans: unlessEmpty(own)?.map(({ tree, anchor }) => ({ residues: tree.format(false), position: anchor.residue })),
    useStructureTemplate: templates?.length === 0 ? false : undefined,
    maxTemplateDate: polymer.maxTemplateDate,
    unpairedMsa: msa && (msa.text || `>query\n${polymer.sequence}\n`),
    templates: unlessEmpty(templates),
  };
}

function writeJob(job: Job, writing: Writing): object {
  const glycans: Glycan[] = [];
  const others = job.entities.filter((entity) => {
    const glycan = isLigand(entity) ? glycanOf(entity, job) : undefined;
    if (glycan) glycans.push(glycan);
    if (glycan?.tree.bonds.some(({ assumed }) => !assumed))
      writing.lose(`the link atoms of the glycan ${glycan.tree.format(true)}`);
    return !glycan;
  });
  if (others.some((entity, k) => entity !== job.entities[k])) writing.note("glycans become the last chains");
  const items: { key: string; body: object; count: number }[] = [];
  for (const entity of others) {
    const code = isLigand(entity) ? String(entity.ccd) : "";
    const key = isPolymer(entity) ? POLYMER_KEYS[entity.type] : SERVER_IONS.includes(code) ? "ion" : "ligand";
    const body = isPolymer(entity)
      ? writePolymer(entity, glycans, writing)
      : { [key]: key === "ion" ? code : `CCD_${code}` };
    const last = items.at(-1);
    if (last?.key === key && JSON.stringify(last.body) === JSON.stringify(body)) last.count++;
    else items.push({ key, body, count: 1 });
  }
  return {
    name: job.name,
    modelSeeds: job.seeds.map(String),
    sequences: items.map(({ key, body, count }) => ({ [key]: { ...body, count } })),
    dialect: "alphafoldserver",
    version: 1,
  };
}

export const alphafoldserver: Dialect = {
  label: "AlphaFold Server",
  syntax: "json",
  read: readAlphafoldServer,
  // The Server's own example has a template that AlphaFold 3 would refuse.
  rules: { letters: STANDARD_LETTERS, oddLetter: "error", foreignMsa: "error", faultyTemplate: "warning" },
  abilities: {
    features: ["several jobs", "seeds", "protein alignments", "mapped templates", "template date", "unstated links"],
    modification: ({ ccd }, { type }) => SERVER_MODIFICATIONS[type].includes(ccd),
    ligand: fitLigand,
    bond: (bond, chains, job) =>
      bond.sites.some(({ chain }) => {
        const entity = chains.get(chain);
        const glycan = isLigand(entity) ? glycanOf(entity, job) : undefined;
        return glycan?.bond === bond || glycan?.tree.bonds.includes(bond);
      }),
  },
  write: (jobs, writing) => formatJson(writing.eachJob(jobs, (job) => writeJob(job, writing))),
};
