// Protenix: its rules, what it can express, and its writer.
import { STANDARD_LETTERS } from "../../checks/entities.js";
import { ION_SMILES } from "../../chemistry/components.js";
import {
  chainsOf,
  DEFAULT_DISTANCE,
  formatSites,
  isGiven,
  isLigand,
  isPolymer,
  type Job,
  type JobBond,
  type JobEntity,
  proteinsOf,
  type Site,
} from "../../model.js";
import { POLYMER_KEYS } from "../../reading/parts.js";
import type { Reading } from "../../reading/reading.js";
import { withoutAtom, writtenModifications } from "../../writing/parts.js";
import type { Writing } from "../../writing/writing.js";
import { always, type Chains, type Dialect, formatJson, unlessEmpty } from "../dialect.js";
import { closingBond, keyOfBond } from "./links.js";
import { readProtenix } from "./read.js";

/** Between polymer residues, only what closes a cyclic peptide works: an amide from tail to head, or a disulfide. */
function isKept(bond: JobBond, chains: Chains): boolean {
  const [first, second] = bond.sites.map(({ chain }) => chains.get(chain));
  if (!isPolymer(first) || !isPolymer(second)) return true;
  return (
    bond.sites.every(({ atom }) => atom === "SG") ||
    keyOfBond(bond) === keyOfBond(closingBond(bond.sites[0].chain, first))
  );
}

function check(job: Job, reading: Reading): void {
  const chains = chainsOf(job);
  for (const bond of job.bonds.filter((own) => !isKept(own, chains) && !reading.repeats.has(own.sites[0])))
    reading
      .placeOf(bond)
      .warn(
        `the bond ${formatSites(bond.sites)} joins polymer residues, which Protenix may not form`,
        "only disulfides and head-to-tail amides work",
      );
}

function writeEntity(entity: JobEntity, writing: Writing): object {
  const copies = { count: entity.ids.length, id: entity.ids };
  if (isLigand(entity)) {
    const { ccd, smiles, file } = entity;
    if (ION_SMILES.has(String(ccd))) return { ion: { ion: String(ccd), ...copies } };
    return { ligand: { ligand: smiles ?? (ccd ? `CCD_${ccd.join("_")}` : `FILE_${file?.path}`), ...copies } };
  }
  const { unpairedMsa, pairedMsa } = entity;
  const hasPaired =
    isGiven(pairedMsa) ||
    (pairedMsa && !unpairedMsa && writing.lose(`a search without pairing for protein ${entity.ids}`));
  return {
    [POLYMER_KEYS[entity.type]]: {
      sequence: entity.sequence,
      ...copies,
      modifications: writtenModifications(entity, "CCD_"),
      unpairedMsaPath: unpairedMsa && writing.msaPath(entity, unpairedMsa, "non_pairing.a3m"),
      pairedMsaPath: pairedMsa && hasPaired ? writing.msaPath(entity, pairedMsa, "pairing.a3m") : undefined,
      templatesPath: entity.templateHits?.path,
    },
  };
}

function writeJob(job: Job, writing: Writing): object {
  const numbers = new Map(
    job.entities.flatMap(({ ids }, k) => ids.map((id, copy) => [id, { entity: k + 1, copy: copy + 1 }])),
  );
  const siteFields = ({ chain, residue, atom }: Site): object => ({ ...numbers.get(chain), position: residue, atom });
  const pairFields = (sites: readonly Site[]): object =>
    Object.fromEntries(
      sites.flatMap((site, k) => Object.entries(siteFields(site)).map(([key, value]) => [key + (k + 1), value])),
    );
  const closures = proteinsOf(job).flatMap((protein) =>
    protein.cyclic ? protein.ids.map((id) => closingBond(id, protein)) : [],
  );
  const [pocket] = job.pockets;
  const constraint = {
    contact: unlessEmpty(job.contacts)?.map(({ sites, maxDistance = DEFAULT_DISTANCE, minDistance }) => ({
      ...pairFields(sites),
      max_distance: maxDistance,
      min_distance: minDistance,
    })),
    pocket: pocket && {
      binder_chain: numbers.get(pocket.binder),
      contact_residues: pocket.sites.map(siteFields),
      max_distance: pocket.maxDistance ?? DEFAULT_DISTANCE,
    },
  };
  return {
    name: job.name || "job",
    modelSeeds: unlessEmpty(job.seeds),
    sequences: job.entities.map((entity) => writeEntity(entity, writing)),
    covalent_bonds: unlessEmpty([...job.bonds, ...closures])?.map(({ sites }) => pairFields(sites)),
    constraint: constraint.contact || pocket ? constraint : undefined,
  };
}

function write(jobs: readonly Job[], writing: Writing): string {
  if (jobs.some(({ seeds }) => seeds.length > 0))
    writing.notes.push(
      `Protenix reads seeds only with --use_seeds_in_json${jobs.length > 1 ? ", and only the first job's" : ""}`,
    );
  return formatJson(writing.eachJob(jobs, (job) => writeJob(job, writing)));
}

export const protenix: Dialect = {
  label: "Protenix",
  syntax: "json",
  read: readProtenix,
  rules: {
    letters: { protein: `${STANDARD_LETTERS.protein}X`, dna: "ACGTNXIU", rna: "ACGUNXI" },
    oddLetter: "error",
    strayRestraint: "warning",
    check,
  },
  abilities: {
    features: [
      "several jobs",
      "seeds",
      "protein alignments",
      "RNA alignments",
      "paired alignments",
      "template hits",
      "one pocket",
    ],
    idPattern: /./,
    cyclic: ({ type }) => type === "protein",
    modification: always,
    ligand: (ligand) => ligand,
    bond: isKept,
    contact: (contact) => {
      const [first, second] = contact.sites;
      if (first.chain === second.chain) return undefined;
      return first.atom && second.atom ? contact : { ...contact, minDistance: undefined };
    },
    pocketSite: (site, binder) => (site.chain === binder ? undefined : withoutAtom(site)),
  },
  write,
};
