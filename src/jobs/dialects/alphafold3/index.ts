// AlphaFold 3: its rules and its writer.
import {
  type Content,
  chainsOf,
  formatSites,
  isGiven,
  isLigand,
  isPolymer,
  type Job,
  type JobEntity,
  type JobPolymer,
  NO_MSA,
  nameOfEntity,
  proteinsOf,
  type Site,
} from "../../model.js";
import { safeName } from "../../paths.js";
import type { Reading } from "../../reading/reading.js";
import { writtenModifications } from "../../writing/parts.js";
import type { Writing } from "../../writing/writing.js";
import { always, type Chains, type Dialect, formatJson, oneOrList, unlessEmpty } from "../dialect.js";
import { readAlphafold3, versionNeeded } from "./read.js";

function isOnSmiles({ chain }: Site, chains: Chains): boolean {
  const entity = chains.get(chain);
  return isLigand(entity) && entity.smiles !== undefined;
}

const joinsPolymers = (sites: readonly Site[], chains: Chains): boolean =>
  sites.every(({ chain }) => isPolymer(chains.get(chain)));

function check(job: Job, reading: Reading): void {
  for (const entity of job.entities) {
    const place = reading.placeOf(entity).near("id");
    for (const id of entity.ids) {
      if (!/^[A-Za-z]*[A-Z][A-Za-z]*$/.test(id))
        place.error(`the chain id ${id} is not in capital letters`, "use A to Z only");
      else if (/[a-z]/.test(id)) place.warn(`the chain id ${id} has lower case`, "use A to Z only");
    }
  }
  for (const protein of proteinsOf(job)) {
    const unset = (["unpairedMsa", "pairedMsa"] as const).filter((key) => protein[key] === undefined);
    if (unset.length === 1 || (unset.length === 2 && protein.templates?.length))
      reading
        .placeOf(protein)
        .error(
          `${nameOfEntity(protein)} sets ${unset.length === 1 ? "one MSA" : "templates"} but not ${unset.join(" and ")}`,
          `set ${unset.join(" and ")} to "" for none, or to an alignment`,
        );
  }
  const [chains, seen] = [chainsOf(job), new Set<string>()];
  for (const bond of job.bonds) {
    const [place, name] = [reading.placeOf(bond), formatSites(bond.sites)];
    const onSmiles = bond.sites.find((site) => isOnSmiles(site, chains));
    if (onSmiles)
      place.error(
        `chain ${onSmiles.chain} is a SMILES ligand, which cannot be bonded`,
        "define it in userCCD, as structkit job ccd does",
      );
    else if (seen.has(name)) place.error(`the bond ${name} is given twice`, "keep one");
    else if (joinsPolymers(bond.sites, chains))
      place.warn(
        `the bond ${name} joins polymer residues, so AlphaFold 3 discards it`,
        "Boltz and Chai keep such bonds",
      );
    seen.add(name);
  }
}

function contentFields(
  key: string,
  content: Content | undefined,
  writing: Writing,
): Record<string, string | undefined> {
  return content?.path === undefined ? { [key]: content?.text } : { [`${key}Path`]: writing.fromJobFile(content.path) };
}

/** A protein has both alignments or neither, and with neither, no templates. */
function completeMsas(protein: JobPolymer, writing: Writing): JobPolymer {
  const { unpairedMsa, pairedMsa, templates } = protein;
  if (unpairedMsa) return { ...protein, pairedMsa: pairedMsa ?? NO_MSA };
  if (isGiven(pairedMsa) || templates?.length) {
    writing.lose(
      `an MSA search for ${nameOfEntity(protein)} beside its ${templates?.length ? "templates" : "paired MSA"}`,
    );
    return { ...protein, unpairedMsa: NO_MSA, pairedMsa: pairedMsa ?? NO_MSA };
  }
  return { ...protein, pairedMsa: pairedMsa && writing.lose(`a search without pairing for ${nameOfEntity(protein)}`) };
}

function writeEntity(entity: JobEntity, writing: Writing): object {
  const common = { id: oneOrList(entity.ids), description: entity.description };
  if (isLigand(entity)) return { ligand: { ...common, ccdCodes: entity.ccd, smiles: entity.smiles } };
  const polymer = entity.type === "protein" ? completeMsas(entity, writing) : entity;
  return {
    [polymer.type]: {
      ...common,
      sequence: polymer.sequence,
      modifications: writtenModifications(polymer, ""),
      ...contentFields("unpairedMsa", polymer.unpairedMsa, writing),
      ...contentFields("pairedMsa", polymer.pairedMsa, writing),
      templates: polymer.templates?.map(({ structure, ...indices }) => ({
        ...contentFields("mmcif", structure, writing),
        ...indices,
      })),
    },
  };
}

function write([job]: readonly Job[], writing: Writing): string {
  if (job.seeds.length === 0) writing.note("AlphaFold 3 needs a seed, and gets 1");
  const paired = proteinsOf(job).flatMap(({ pairedMsa }) => pairedMsa?.text || []);
  if (paired.length > 1 && paired.some((text) => !/^>(sp|tr)\|/m.test(text)))
    writing.note("AlphaFold 3 pairs rows by the species in UniProt headers, which a paired MSA here lacks");
  const body = {
    name: safeName(job.name) === "" ? `${job.name} job`.trim() : job.name,
    modelSeeds: unlessEmpty(job.seeds) ?? [1],
    sequences: job.entities.map((entity) => writeEntity(entity, writing)),
    bondedAtomPairs: unlessEmpty(job.bonds)?.map(({ sites }) =>
      sites.map(({ chain, residue, atom }) => [chain, residue, atom]),
    ),
    ...contentFields("userCCD", job.userCcd, writing),
  };
  return formatJson({ dialect: "alphafold3", version: versionNeeded(body).version, ...body });
}

export const alphafold3: Dialect = {
  label: "AlphaFold 3",
  syntax: "json",
  read: readAlphafold3,
  rules: { foreignMsa: "error", check },
  abilities: {
    features: [
      "seeds",
      "descriptions",
      "protein alignments",
      "RNA alignments",
      "paired alignments",
      "mapped templates",
      "user CCD",
    ],
    idPattern: /^[A-Z]+$/,
    modification: always,
    ligand: (ligand) => (ligand.file ? undefined : ligand),
    bond: ({ sites }, chains) => !joinsPolymers(sites, chains) && !sites.some((site) => isOnSmiles(site, chains)),
  },
  write,
};
