// Building jobs in code, and the edits that must keep chain ids, bonds and constraints in step.
import { UsageError } from "../errors.js";
import {
  EMPTY_JOB,
  isPolymer,
  type Job,
  type JobEntity,
  type JobLigand,
  type JobPolymer,
  MAX_COPIES,
  NO_MSA,
  type Site,
} from "./model.js";

/** A to Z, then AA, AB and so on. */
export function chainIdAt(index: number): string {
  return (index < 26 ? "" : chainIdAt(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));
}

/** Returns a function that gives the next id that is not taken. */
export function freeIds(taken: Iterable<string> = []): () => string {
  const used = new Set(taken);
  let next = 0;
  return () => {
    while (used.has(chainIdAt(next))) next++;
    return chainIdAt(next++);
  };
}

/** An entity that may leave its ids to be chosen. */
export type EntityDraft = (Omit<JobPolymer, "ids"> | Omit<JobLigand, "ids">) & {
  readonly ids?: readonly string[];
  readonly copies?: number;
};

/** A job whose ids, copies and seeds `createJob` fills in. */
export interface JobDraft extends Partial<Omit<Job, "entities" | "seeds">> {
  readonly name: string;
  readonly entities: readonly EntityDraft[];
  /** A list, or a count n for the seeds 1 to n. */
  readonly seeds?: number | readonly number[];
}

function countOf(count: number, noun: string): number {
  if (Number.isInteger(count) && count >= 1 && count <= MAX_COPIES) return count;
  throw new UsageError(`the number of ${noun} is a whole number from 1 to ${MAX_COPIES}, not ${count}`);
}

/** Makes a Job. Entities without ids take the first free of A to Z, AA, AB and so on, one for each copy. */
export function createJob({ entities, seeds = [], ...rest }: JobDraft): Job {
  const given = entities.flatMap(({ ids }) => ids ?? []);
  const repeated = given.find((id, k) => given.indexOf(id) !== k);
  if (repeated !== undefined) throw new UsageError(`the chain id ${repeated} is given twice`);
  const nextId = freeIds(given);
  return {
    ...EMPTY_JOB,
    ...rest,
    seeds: typeof seeds === "number" ? Array.from({ length: countOf(seeds, "seeds") }, (_, k) => k + 1) : seeds,
    entities: entities.map(({ ids, copies = ids?.length ?? 1, ...entity }) => {
      if (ids && ids.length !== copies) throw new UsageError(`${copies} copies do not fit the ids ${ids.join(",")}`);
      return { ...entity, ids: ids ?? Array.from({ length: countOf(copies, "copies") }, nextId) };
    }),
  };
}

export function mapPolymers(job: Job, change: (polymer: JobPolymer) => JobPolymer): Job {
  return { ...job, entities: job.entities.map((entity) => (isPolymer(entity) ? change(entity) : entity)) };
}

/** A3M text for one chain. */
export interface ChainMsas {
  readonly unpaired: string;
  /** Row k belongs with row k of the job's other chains. */
  readonly paired?: string;
}

/** Gives each polymer the alignments that `msasOf` returns for it, and leaves it alone on undefined. */
export function withMsas(job: Job, msasOf: (polymer: JobPolymer) => ChainMsas | undefined): Job {
  return mapPolymers(job, (polymer) => {
    const msas = msasOf(polymer);
    if (!msas) return polymer;
    const pairedMsa = msas.paired ? { text: msas.paired } : NO_MSA;
    return { ...polymer, unpairedMsa: { text: msas.unpaired }, ...(polymer.type === "protein" && { pairedMsa }) };
  });
}

/** Changes every site. A bond or contact goes if `change` gives undefined for one of its sites; a pocket, for all. */
export function mapSites(job: Job, change: (site: Site, holder: string) => Site | undefined): Job {
  const pairs = <Pair extends { sites: readonly [Site, Site] }>(items: readonly Pair[], holder: string): Pair[] =>
    items.flatMap((item) => {
      const first = change(item.sites[0], holder);
      const second = first && change(item.sites[1], holder);
      return first && second ? [{ ...item, sites: [first, second] }] : [];
    });
  return {
    ...job,
    bonds: pairs(job.bonds, "bond"),
    contacts: pairs(job.contacts, "contact"),
    pockets: job.pockets
      .map((pocket) => ({ ...pocket, sites: pocket.sites.flatMap((site) => change(site, "pocket") ?? []) }))
      .filter(({ sites }) => sites.length > 0),
  };
}

/** Renames chains everywhere. Those that `names` lacks keep theirs. */
export function renameChains(job: Job, names: ReadonlyMap<string, string>): Job {
  const rename = (id: string): string => names.get(id) ?? id;
  const renamed = mapSites(job, (site) => ({ ...site, chain: rename(site.chain) }));
  return {
    ...renamed,
    entities: job.entities.map((entity) => ({ ...entity, ids: entity.ids.map(rename) })),
    pockets: renamed.pockets.map((pocket) => ({ ...pocket, binder: rename(pocket.binder) })),
    templates: job.templates.map((template) => ({ ...template, chains: template.chains?.map(rename) })),
    affinity: job.affinity && rename(job.affinity),
  };
}

/** One entity for each chain. */
export function splitCopies(job: Job): Job {
  return { ...job, entities: job.entities.flatMap((entity) => entity.ids.map((id) => ({ ...entity, ids: [id] }))) };
}

/** Joins neighbours that differ only in their ids, which keeps the order of the chains. */
export function joinCopies(entities: readonly JobEntity[]): JobEntity[] {
  const joined: JobEntity[] = [];
  const keyOf = (entity: JobEntity): string => JSON.stringify({ ...entity, ids: undefined });
  for (const entity of entities) {
    const last = joined.at(-1);
    if (last && keyOf(last) === keyOf(entity))
      joined[joined.length - 1] = { ...last, ids: [...last.ids, ...entity.ids] };
    else joined.push(entity);
  }
  return joined;
}
