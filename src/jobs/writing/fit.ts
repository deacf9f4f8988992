// Cuts a job down to what a dialect can express, and lists what goes.

import { parseComponentTable } from "../chemistry/components.js";
import { atomsOfSameElement, atomsOfSmiles } from "../chemistry/smiles.js";
import type { Abilities } from "../dialects/dialect.js";
import { chainIdAt, freeIds, mapSites, renameChains, splitCopies } from "../edit.js";
import {
  chainsOf,
  DEFAULT_DISTANCE,
  formatSite,
  formatSites,
  isLigand,
  isPolymer,
  type Job,
  type JobEntity,
  nameOfEntity,
  type Pocket,
  type Restraint,
} from "../model.js";
import { fitEvidence } from "./fit-evidence.js";
import { readContent, type Writing } from "./writing.js";

/** Without a user CCD, its ligands go by their SMILES, if it gives one. */
function withoutUserCcd(job: Job, writing: Writing): Job {
  const { userCcd } = job;
  if (!userCcd) return job;
  const own = writing.orLose("the user CCD", () => parseComponentTable(readContent(userCcd, writing.options.files)));
  if (own) writing.lose("the user CCD, with its atom names and coordinates");
  const isOwn = (code: string): boolean => own?.has(code) ?? false;
  const changed = new Set<string>();
  const entities = job.entities.flatMap((entity): JobEntity | [] => {
    if (isPolymer(entity)) {
      const modifications = entity.modifications?.filter(
        ({ ccd }) => !isOwn(ccd) || writing.lose(`the modification ${ccd} of ${nameOfEntity(entity)}`),
      );
      return { ...entity, modifications };
    }
    if (!entity.ccd?.some(isOwn)) return entity;
    for (const id of entity.ids) changed.add(id);
    const smiles = entity.ccd.length === 1 ? own?.get(entity.ccd[0])?.smiles : undefined;
    return smiles
      ? { ...entity, ccd: undefined, smiles }
      : (writing.lose(`${nameOfEntity(entity)} (${entity.ccd})`) ?? []);
  });
  return mapSites({ ...job, entities, userCcd: undefined }, (site, holder) =>
    changed.has(site.chain) ? writing.lose(`the ${holder} at ${formatSite(site)}`) : site,
  );
}

function fitEntity(entity: JobEntity, job: Job, abilities: Abilities, writing: Writing): JobEntity | undefined {
  const name = nameOfEntity(entity);
  const description =
    entity.description && !abilities.features.includes("descriptions")
      ? writing.lose(`the description of ${name}`)
      : entity.description;
  if (isLigand(entity)) {
    const written = entity.ccd?.join(" ") ?? entity.smiles ?? entity.file?.path;
    return abilities.ligand({ ...entity, description }, job) ?? writing.lose(`${name} (${written})`);
  }
  const modifications = entity.modifications?.filter(
    (own) =>
      abilities.modification?.(own, entity) ||
      writing.lose(`the modification ${own.ccd} at ${own.position} of ${name}`),
  );
  const cyclic = entity.cyclic && (abilities.cyclic?.(entity) || writing.lose(`that ${name} is cyclic`));
  return { ...entity, description, modifications, cyclic };
}

/** Drops the sites on chains that have gone, and translates the names of SMILES atoms where that can be done. */
function fitSites(job: Job, before: Job, { features }: Abilities, writing: Writing): Job {
  const [chains, known] = [chainsOf(job), chainsOf(before)];
  return mapSites(job, (site, holder) => {
    const entity = chains.get(site.chain);
    if (!entity && known.has(site.chain)) return writing.lose(`the ${holder} at ${formatSite(site)}`);
    if (!isLigand(entity) || !entity.smiles || site.atom === undefined) return site;
    if (Boolean(site.ranked) === features.includes("ranked atoms")) return site;
    const alike = atomsOfSameElement(atomsOfSmiles(entity.smiles) ?? [], site.atom);
    if (site.ranked && alike.length === 1) return { chain: site.chain, residue: site.residue, atom: alike[0].name };
    return writing.lose(`the ${holder} at ${formatSite(site)}, since Boltz numbers SMILES atoms by RDKit's ranks`);
  });
}

function joinPockets(pockets: readonly Pocket[]): Pocket[] {
  const joined = new Map<string, Pocket>();
  for (const pocket of pockets) {
    const key = `${pocket.binder} ${pocket.maxDistance ?? DEFAULT_DISTANCE}`;
    joined.set(key, { ...pocket, sites: [...(joined.get(key)?.sites ?? []), ...pocket.sites] });
  }
  return [...joined.values()];
}

function fitLinks(job: Job, abilities: Abilities, writing: Writing): Job {
  const chains = chainsOf(job);
  const unforced = <Item extends Restraint>(item: Item, name: string): Item =>
    item.force && !abilities.features.includes("forced restraints")
      ? { ...item, force: writing.lose(`that ${name} is forced`) }
      : item;
  const bonds = job.bonds.filter(
    (bond) => abilities.bond?.(bond, chains, job) || writing.lose(`the bond ${formatSites(bond.sites)}`),
  );
  for (const { sites, assumed } of abilities.features.includes("unstated links") ? [] : bonds)
    if (assumed) writing.lose(`an unstated glycan link, guessed as ${formatSites(sites)}`);
  const contacts = job.contacts.flatMap((contact) => {
    const name = `the contact ${formatSites(contact.sites)}`;
    const fitted = abilities.contact?.(contact, chains);
    if (!fitted) return writing.lose(name) ?? [];
    if (formatSites(fitted.sites) !== formatSites(contact.sites)) writing.lose(`the atoms of ${name}`);
    if (contact.minDistance && !fitted.minDistance) writing.lose(`the minimum distance of ${name}`);
    return unforced(fitted, name);
  });
  const pockets = job.pockets.flatMap((pocket) => {
    const name = `the pocket of ${pocket.binder}`;
    const sites = pocket.sites.flatMap((site) => abilities.pocketSite?.(site, pocket.binder, chains) ?? []);
    if (sites.length === 0 || !chains.has(pocket.binder)) return writing.lose(name) ?? [];
    if (formatSites(sites) !== formatSites(pocket.sites)) writing.lose(`${name}, but for ${formatSites(sites)}`);
    return unforced({ ...pocket, sites }, name);
  });
  if (!abilities.features.includes("one pocket")) return { ...job, bonds, contacts, pockets };
  const joined = joinPockets(pockets);
  for (const { binder } of joined.slice(1)) writing.lose(`a second pocket, of ${binder}`);
  return { ...job, bonds, contacts, pockets: joined.slice(0, 1) };
}

function fitIds(job: Job, { idPattern }: Abilities, writing: Writing): Job {
  const ids = [...chainsOf(job).keys()];
  const nextId = freeIds(ids);
  const names = ids
    .map((id, k): [string, string] => [id, !idPattern ? chainIdAt(k) : idPattern.test(id) ? id : nextId()])
    .filter(([id, name]) => id !== name);
  if (names.length > 0) writing.note(`chains are renamed: ${names.map((pair) => pair.join("=")).join(",")}`);
  return renameChains(job, new Map(names));
}

export function fitJob(whole: Job, abilities: Abilities, writing: Writing): Job {
  const { features } = abilities;
  const own = features.includes("user CCD") ? whole : withoutUserCcd(whole, writing);
  const informed = fitEvidence(own, abilities, writing);
  // Where chains have no ids, copies may differ in what is bonded to them.
  const source = abilities.idPattern ? informed : splitCopies(informed);
  const entities = source.entities.flatMap((entity) => fitEntity(entity, source, abilities, writing) ?? []);
  const job = fitLinks(fitSites({ ...source, entities }, whole, abilities, writing), abilities, writing);
  const seeds = job.seeds.length === 0 || features.includes("seeds") ? job.seeds : writing.lose("the seeds");
  const isAffinityKept = features.includes("affinity") && chainsOf(job).has(job.affinity ?? "");
  const affinity = job.affinity && (isAffinityKept ? job.affinity : writing.lose(`the affinity of ${job.affinity}`));
  return fitIds({ ...job, seeds: seeds ?? [], affinity }, abilities, writing);
}
