// Reads Protenix's bonds and constraints, which name an entity and a copy by number.
import { counted } from "../../../errors.js";
import { atomsOfSmiles } from "../../chemistry/smiles.js";
import {
  formatSite,
  isLigand,
  isPolymer,
  type Job,
  type JobBond,
  type JobContact,
  type JobEntity,
  type JobPolymer,
  type Pocket,
  type Site,
} from "../../model.js";
import type { Field } from "../../reading/field.js";

const SITE_PARTS = ["entity", "copy", "position", "atom"];
const PAIR_KEYS = SITE_PARTS.flatMap((part) => [`${part}1`, `${part}2`, `left_${part}`, `right_${part}`]).join(" ");

/** Gives the field for entity, copy, position or atom. */
type Parts = (part: string) => Field;

const sideOf =
  (item: Field, side: 1 | 2): Parts =>
  (part) =>
    item.get(`${part}${side}`, `${side === 1 ? "left" : "right"}_${part}`);

function numbered<Item>(field: Field, items: readonly Item[], noun: string): Item | undefined {
  const number = field.integer({ quoted: true });
  if (number === undefined || items.length === 0) return undefined;
  return (
    items[number - 1] ?? field.unreadable(`there is no ${noun} ${number}`, `numbers run from 1 to ${items.length}`)
  );
}

/** The entity, and the chains meant: all its copies unless one is named. */
function readChains(
  parts: Parts,
  job: Job,
  needsCopy: boolean,
): { entity: JobEntity; ids: readonly string[] } | undefined {
  const entity = numbered(parts("entity"), job.entities, "entity");
  if (!entity || entity.ids.length === 0) return undefined;
  if (!needsCopy && !parts("copy").isSet) return { entity, ids: entity.ids };
  const id = numbered(parts("copy"), entity.ids, "copy");
  return id === undefined ? undefined : { entity, ids: [id] };
}

/** A number in a SMILES is an atom-map label if it has any, else an index from 0. */
function readAtom(field: Field, entity: JobEntity): string | undefined {
  const written = typeof field.value === "number" ? String(field.value) : field.word();
  const atoms =
    isLigand(entity) && entity.smiles && /^\d+$/.test(written ?? "") ? atomsOfSmiles(entity.smiles) : undefined;
  if (!atoms) return written;
  const isLabelled = atoms.some(({ label }) => label > 0);
  const atom = isLabelled ? atoms.find(({ label }) => label > 0 && label === Number(written)) : atoms[Number(written)];
  const remedy = isLabelled ? "use one of its atom-map labels" : `its ${counted(atoms.length, "atom")} count from 0`;
  return atom?.name ?? field.unreadable(`the SMILES has no atom ${written}`, remedy);
}

function readSites(parts: Parts, job: Job, isBond: boolean): Site[] | undefined {
  const chains = readChains(parts, job, !isBond);
  const residue = parts("position").integer({ quoted: true });
  if (!chains || residue === undefined) return undefined;
  const hasAtom = isBond || parts("atom").isSet;
  const atom = hasAtom ? readAtom(parts("atom"), chains.entity) : undefined;
  if (hasAtom && atom === undefined) return undefined;
  const sites = chains.ids.map((chain) => parts(hasAtom ? "atom" : "position").holds({ chain, residue, atom }));
  for (const site of sites.slice(1)) parts("atom").reading.repeats.add(site);
  return sites;
}

function readBonds(item: Field, job: Job): JobBond[] {
  if (!item.isObject(PAIR_KEYS, "ignored")) return [];
  const [left, right] = [sideOf(item, 1), sideOf(item, 2)];
  if (left("copy").isSet !== right("copy").isSet)
    return item.unreadable("only one side names a copy", "name both or neither") ?? [];
  const [first, second] = [readSites(left, job, true), readSites(right, job, true)];
  if (!first || !second) return [];
  if (first.length !== second.length)
    return (
      item.unreadable(
        `the entities have ${first.length} and ${second.length} copies, which cannot pair`,
        "give copy1 and copy2",
      ) ?? []
    );
  return first.map((site, k) => item.holds<JobBond>({ sites: [site, second[k]] }));
}

function readContact(item: Field, job: Job): JobContact | undefined {
  if (!item.isObject(`${PAIR_KEYS} max_distance min_distance`, "ignored")) return undefined;
  const [first, second] = [readSites(sideOf(item, 1), job, false)?.[0], readSites(sideOf(item, 2), job, false)?.[0]];
  const [maxDistance, minDistance] = [
    item.get("max_distance").number(),
    item.get("min_distance").optional?.number() || undefined,
  ];
  if (!first || !second) return undefined;
  if (first.chain === second.chain)
    item.error(`both ends of the contact are in chain ${first.chain}`, "Protenix takes contacts between chains");
  if (minDistance && !(first.atom && second.atom))
    item.get("min_distance").warn("min_distance counts only with atom1 and atom2");
  return item.holds<JobContact>({ sites: [first, second], maxDistance, minDistance });
}

function readPocket(body: Field, job: Job): Pocket[] {
  if (!body.isObject("binder_chain contact_residues max_distance", "ignored") || body.keys.length === 0) return [];
  const chain = body.get("binder_chain");
  const binder = chain.isObject("entity copy", "ignored")
    ? readChains((part) => chain.get(part), job, true)?.ids[0]
    : undefined;
  const sites = body
    .get("contact_residues")
    .someItems()
    .flatMap((item) => {
      const [site] =
        (item.isObject("entity copy position", "ignored") && readSites((part) => item.get(part), job, false)) || [];
      if (site && site.chain === binder) item.error(`residue ${site.residue} lies in the binder itself`);
      return site ?? [];
    });
  const maxDistance = body.get("max_distance").number();
  return binder === undefined ? [] : [body.holds({ binder, sites, maxDistance })];
}

/** The bond that closes a peptide from tail to head. */
export function closingBond(chain: string, { sequence }: JobPolymer): JobBond {
  return {
    sites: [
      { chain, residue: sequence.length, atom: "C" },
      { chain, residue: 1, atom: "N" },
    ],
  };
}

export const keyOfBond = ({ sites }: JobBond): string => sites.map(formatSite).sort().join(";");

/** The job with its bonds and constraints. A peptide whose every copy is closed becomes cyclic. */
export function readLinks(root: Field, job: Job): Job {
  let bonds = root
    .get("covalent_bonds")
    .each((item) => readBonds(item, job))
    .flat();
  const constraint = root.get("constraint");
  const isConstrained = constraint.isSet && constraint.isObject("contact pocket", "ignored");
  const contacts = isConstrained ? constraint.get("contact").each((item) => readContact(item, job)) : [];
  const pockets = isConstrained && constraint.get("pocket").isSet ? readPocket(constraint.get("pocket"), job) : [];
  const given = new Set(bonds.map(keyOfBond));
  const entities = job.entities.map((entity) => {
    const closing =
      isPolymer(entity) && entity.type === "protein" ? entity.ids.map((id) => keyOfBond(closingBond(id, entity))) : [];
    if (closing.length === 0 || !closing.every((key) => given.has(key))) return entity;
    bonds = bonds.filter((bond) => !closing.includes(keyOfBond(bond)));
    return root.reading.placeOf(entity).holds({ ...entity, cyclic: true });
  });
  return { ...job, entities, bonds, contacts, pockets };
}
