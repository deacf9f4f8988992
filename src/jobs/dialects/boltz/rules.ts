// The rules that are Boltz's alone.
import { listOf } from "../../../errors.js";
import { componentOf } from "../../chemistry/components.js";
import { atomsOfSmiles } from "../../chemistry/smiles.js";
import {
  chainsOf,
  isGiven,
  isLigand,
  isPolymer,
  type Job,
  type JobPolymer,
  nameOfEntity,
  proteinsOf,
} from "../../model.js";
import type { Place, Reading } from "../../reading/reading.js";
import type { Rules } from "../dialect.js";

const LONGEST_ID = 5;
const [LEAST_DISTANCE, GREATEST_DISTANCE] = [4, 20];
const [TRUSTED_AFFINITY_ATOMS, MOST_AFFINITY_ATOMS] = [56, 128];

export function checkAffinity(binder: string, job: Job, place: Place): void {
  const chains = chainsOf(job);
  const entity = chains.get(binder);
  if (!entity) {
    if (job.entities.every(({ ids }) => ids.length > 0))
      place.error(`there is no chain ${binder}`, `the chains are ${listOf([...chains.keys()])}`);
    return;
  }
  if (!isLigand(entity)) {
    place.error(`affinity needs a ligand, but chain ${binder} is a ${entity.type}`);
    return;
  }
  const { smiles, ccd = [] } = entity;
  const copies = job.entities
    .filter(isLigand)
    .filter((other) => other.smiles === smiles && String(other.ccd ?? []) === String(ccd))
    .flatMap(({ ids }) => ids);
  const atoms =
    (smiles
      ? atomsOfSmiles(smiles)?.length
      : componentOf(ccd[0] ?? "", place.reading.options.components)?.heavyAtomCount) ?? 0;
  if (copies.length > 1) place.error(`affinity needs a ligand with one copy, not ${listOf(copies)}`, "keep one");
  else if (ccd.length > 1)
    place.error(`affinity needs a ligand of one component, not ${listOf(ccd)}`, "give it as a SMILES");
  else if (atoms > MOST_AFFINITY_ATOMS)
    place.error(`affinity takes up to ${MOST_AFFINITY_ATOMS} atoms, and the ligand has ${atoms}`);
  else if (atoms > TRUSTED_AFFINITY_ATOMS)
    place.warn(`affinity was trained on up to ${TRUSTED_AFFINITY_ATOMS} atoms, and the ligand has ${atoms}`);
}

/** Each polymer with the earlier one of its type and sequence, into which Boltz merges it. */
export function mergedPolymers(job: Job): [later: JobPolymer, first: JobPolymer][] {
  const firsts = new Map<string, JobPolymer>();
  return job.entities.filter(isPolymer).flatMap((polymer): [JobPolymer, JobPolymer][] => {
    const key = `${polymer.type} ${polymer.sequence}`;
    const first = firsts.get(key);
    if (!first) firsts.set(key, polymer);
    return first && polymer.sequence !== "" ? [[polymer, first]] : [];
  });
}

export function chemistryOf({ modifications = [], cyclic }: JobPolymer): string {
  return `${Boolean(cyclic)} ${modifications.map(({ position, ccd }) => `${position}:${ccd}`).sort()}`;
}

export const msasOf = ({ unpairedMsa, pairedMsa }: JobPolymer): string => JSON.stringify([unpairedMsa, pairedMsa]);

function check(job: Job, reading: Reading): void {
  for (const entity of job.entities) {
    for (const id of entity.ids.filter(({ length }) => length > LONGEST_ID))
      reading
        .placeOf(entity)
        .near("id")
        .error(`the chain id ${id} is longer than Boltz's limit of ${LONGEST_ID} characters`, "shorten it");
  }
  const disagreeing = new Set<JobPolymer>();
  for (const [later, first] of mergedPolymers(job)) {
    const [place, merged] = [
      reading.placeOf(later),
      `${nameOfEntity(later)} has the sequence of ${nameOfEntity(first)}`,
    ];
    if (chemistryOf(later) !== chemistryOf(first))
      place.warn(
        `${merged}, so Boltz gives it that one's modifications and cyclic`,
        "make the sequences differ, such as by X at a modified position",
      );
    if (msasOf(later) === msasOf(first)) continue;
    place.near("msa").error(`${merged} but another MSA`, "give both the same");
    disagreeing.add(later);
  }
  const proteins = proteinsOf(job).filter((protein) => !disagreeing.has(protein));
  const searched = proteins.find(({ unpairedMsa }) => !unpairedMsa);
  if (searched && proteins.some(({ unpairedMsa }) => isGiven(unpairedMsa)))
    reading
      .placeOf(searched)
      .error(`${nameOfEntity(searched)} has no MSA while another protein has a file`, "give it one, or write empty");
  for (const restraint of [...job.pockets, ...job.contacts]) {
    const { maxDistance = LEAST_DISTANCE } = restraint;
    if (maxDistance > 0 && (maxDistance < LEAST_DISTANCE || maxDistance > GREATEST_DISTANCE))
      reading
        .placeOf(restraint)
        .near("max_distance")
        .warn(`${maxDistance} Å is outside the ${LEAST_DISTANCE} to ${GREATEST_DISTANCE} Å that Boltz supports`);
  }
}

export const BOLTZ_RULES: Rules = { check };
