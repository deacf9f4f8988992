// Chai-1: its rules, what it can express, and its writer.
import { formatFasta } from "../../../sequence/fasta.js";
import { ION_SMILES, isSugar } from "../../chemistry/components.js";
import { type GlycanTree, glycanTree } from "../../chemistry/glycans.js";
import {
  chainsOf,
  isLigand,
  isPolymer,
  type Job,
  type JobBond,
  type JobEntity,
  type JobLigand,
  type Site,
} from "../../model.js";
import type { Reading } from "../../reading/reading.js";
import { tokenCounts } from "../../tokens.js";
import { withoutAtom } from "../../writing/parts.js";
import type { Writing } from "../../writing/writing.js";
import type { Chains, Dialect } from "../dialect.js";
import { readChai } from "./read.js";
import { formatRestraints, restraintsPathOf } from "./restraints.js";

const MOST_TOKENS = 2048;

function treeOf(entity: JobEntity | undefined, job: Job): GlycanTree | undefined {
  if (!isLigand(entity) || !entity.ccd || (entity.ccd.length === 1 && !isSugar(entity.ccd[0]))) return undefined;
  return glycanTree(entity.ids[0], entity.ccd, job.bonds);
}

function fitLigand(ligand: JobLigand, job: Job): JobLigand | undefined {
  const ion = ION_SMILES.get(String(ligand.ccd));
  if (ion) return { ...ligand, ccd: undefined, smiles: ion };
  return ligand.smiles || treeOf(ligand, job) ? ligand : undefined;
}

/** Outside its own tree, only the root of a glycan can be named. */
function canWriteBond(bond: JobBond, chains: Chains, job: Job): boolean {
  return bond.sites.every(({ chain, residue, atom = "" }) => {
    const entity = chains.get(chain);
    // An ion from the CCD has become a SMILES, whose atoms have other names.
    if (isLigand(entity) && entity.smiles) return /\d$/.test(atom);
    const tree = treeOf(entity, job);
    return !tree || tree.root === residue || tree.bonds.includes(bond);
  });
}

const isOnProtein = ({ chain }: Site, chains: Chains): boolean => chains.get(chain)?.type === "protein";

function check(job: Job, reading: Reading): void {
  let tokens = 0;
  const chains = chainsOf(job);
  for (const [id, count] of tokenCounts(job, reading.options)) {
    const entity = chains.get(id);
    tokens += count ?? (isPolymer(entity) ? entity.sequence.length : 0);
  }
  if (tokens > MOST_TOKENS) reading.at().error(`the job has ${tokens} tokens, and Chai's limit is ${MOST_TOKENS}`);
  for (const site of [...job.contacts, ...job.pockets].flatMap(({ sites }) => sites))
    if (!isOnProtein(site, chains))
      reading
        .placeOf(site)
        .warn(
          `chain ${site.chain} is no protein, so Chai drops all restraints of this kind`,
          "chains are lettered by the order of the records",
        );
}

function write([job]: readonly Job[], writing: Writing): string {
  const labels = new Set<string>();
  const inTrees = new Set<JobBond>();
  const records = job.entities.map((entity) => {
    const [id] = entity.ids;
    const text = entity.description?.replace(/[|\s]+/g, " ").trim();
    const label = !text ? id : labels.has(text) || /^[A-Z]{1,2}$/.test(text) ? `${text} (${id})` : text;
    labels.add(label);
    if (isPolymer(entity)) {
      const residues = [...entity.sequence];
      for (const { position, ccd } of entity.modifications ?? []) residues[position - 1] = `(${ccd})`;
      return { header: `${entity.type}|name=${label}`, sequence: residues.join("") };
    }
    const tree = treeOf(entity, job);
    for (const bond of tree?.bonds ?? []) inTrees.add(bond);
    return {
      header: `${tree ? "glycan" : "ligand"}|name=${label}`,
      sequence: tree?.format(true) ?? entity.smiles ?? "",
    };
  });
  const restraints = formatRestraints({ ...job, bonds: job.bonds.filter((bond) => !inTrees.has(bond)) });
  if (restraints) {
    const path = restraintsPathOf(`${writing.base}.fasta`);
    writing.sideFiles.set(path, restraints);
    writing.note(`give ${path} to Chai as its constraint path`);
  }
  return formatFasta(records);
}

export const chai: Dialect = {
  label: "Chai-1",
  syntax: "fasta",
  read: readChai,
  rules: { strayRestraint: "warning", faultySmiles: "warning", check },
  abilities: {
    features: ["descriptions"],
    modification: ({ ccd, position }, { sequence }) =>
      /^\w{2,}$/.test(ccd) && position >= 1 && position <= sequence.length,
    ligand: fitLigand,
    bond: canWriteBond,
    contact: (contact, chains) => {
      if (!contact.sites.every((site) => isOnProtein(site, chains))) return undefined;
      return {
        ...contact,
        sites: [withoutAtom(contact.sites[0]), withoutAtom(contact.sites[1])],
        minDistance: undefined,
      };
    },
    pocketSite: (site, _, chains) => (isOnProtein(site, chains) ? withoutAtom(site) : undefined),
  },
  write,
};
