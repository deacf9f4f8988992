// Bonds, pockets and contacts from short text, or from a structure.
import { forEachContact } from "../analysis/interactions/contacts.js";
import { InputError, ignoreWarnings, listOf, UsageError, type WarningHandler } from "../errors.js";
import type { Structure } from "../structure/structure.js";
import {
  chainsOf,
  DEFAULT_DISTANCE,
  formatSites,
  isLigand,
  isPolymer,
  type Job,
  type JobEntity,
  type Restraint,
  type Site,
} from "./model.js";
import { alignChain } from "./sources/templates.js";

/** Reads `A,25`, `A,25,SG`, or `B,C1` for an atom of a ligand. */
function parseSite(text: string): Site {
  const parts = text.split(",").map((part) => part.trim());
  const [chain, second = "", atom] = parts;
  const isNumber = /^\d+$/.test(second);
  if (parts.includes("") || parts.length > 3 || !(isNumber || (parts.length === 2 && /^[A-Za-z]/.test(second))))
    throw new UsageError(`"${text}" is no site; write chain,residue or chain,residue,atom, as in A,25,SG`);
  return isNumber ? { chain, residue: Number(second), atom } : { chain, residue: 1, atom: second };
}

const partsOf = (text: string): string[] => text.split(/[;\n]/).filter((part) => part.trim() !== "");

function parsePair(text: string): [Site, Site] {
  const sites = partsOf(text).map(parseSite);
  if (sites.length !== 2) throw new UsageError(`"${text}" must name two sites, as in 'A,25,SG;B,10,N'`);
  return [sites[0], sites[1]];
}

export interface ConstraintTexts extends Restraint {
  /** Each as in `A,25,SG;B,10,N`. */
  readonly bonds?: readonly string[];
  /** Each as in `A,25;B,10`. */
  readonly contacts?: readonly string[];
  /** Each a binder and then its residues, as in `B;A,25;A,28`. */
  readonly pockets?: readonly string[];
  /** Whether atoms of a SMILES are named as Boltz names them. */
  readonly ranked?: boolean;
}

/** The job with more bonds and constraints. `maxDistance` and `force` go on each new pocket and contact. */
export function addConstraints(job: Job, texts: ConstraintTexts): Job {
  const { bonds = [], contacts = [], pockets = [], maxDistance, force, ranked } = texts;
  const chains = chainsOf(job);
  const entityOf = (id: string): JobEntity => {
    const entity = chains.get(id);
    if (entity) return entity;
    throw new InputError(`job ${job.name} has no chain ${id}`, {
      remedy: `the chains are ${listOf([...chains.keys()])}`,
    });
  };
  const placed = (site: Site): Site => {
    const entity = entityOf(site.chain);
    return ranked && site.atom && isLigand(entity) && entity.smiles ? { ...site, ranked } : site;
  };
  const pairOf = (text: string): [Site, Site] => {
    const [first, second] = parsePair(text);
    return [placed(first), placed(second)];
  };
  const newBonds = bonds.map((text) => {
    const sites = pairOf(text);
    if (sites.some(({ atom }) => !atom)) throw new UsageError(`the bond "${text}" needs an atom at each end`);
    return { sites };
  });
  const newPockets = pockets.map((text) => {
    const [binder = "", ...sites] = partsOf(text).map((part) => part.trim());
    if (sites.length === 0 || binder.includes(","))
      throw new UsageError(`"${text}" must name a binder and then residues, as in 'B;A,25;A,28'`);
    entityOf(binder);
    return { binder, sites: sites.map(parseSite).map(placed), maxDistance, force };
  });
  return {
    ...job,
    bonds: [...job.bonds, ...newBonds],
    pockets: [...job.pockets, ...newPockets],
    contacts: [...job.contacts, ...contacts.map((text) => ({ sites: pairOf(text), maxDistance, force }))],
  };
}

export interface PocketOptions extends Restraint {
  /** A selector for what is bound in the structure. */
  readonly around: string;
  readonly warn?: WarningHandler;
}

/** For a structure's chain to stand for one of the job's. */
const LEAST_IDENTITY = 0.5;

/**
 * Adds a pocket for the chain `binder`: the polymer residues with a heavy atom within `maxDistance` (default 6 Å) of
 * `around` in a structure. They are carried over to the job's chains by sequence alignment.
 */
export function addPocketFrom(job: Job, binder: string, structure: Structure, options: PocketOptions): Job {
  const { around, maxDistance, force, warn = ignoreWarnings } = options;
  const bound = structure.mask(around);
  const near = new Set<number>();
  const cutoff = maxDistance ?? DEFAULT_DISTANCE;
  forEachContact(structure, { cutoff, hydrogens: false, withinChains: true }, (atom1, atom2) => {
    if (bound[atom1] !== bound[atom2]) near.add(structure.atom(bound[atom1] ? atom2 : atom1).residue.index);
  });
  const free = new Map([...chainsOf(job)].filter(([id]) => id !== binder));
  const sites: Site[] = [];
  let unplaced = 0;
  for (const chain of structure.chains()) {
    const touching = chain.residues().filter(({ index, letter }) => letter !== null && near.has(index));
    if (touching.length === 0) continue;
    const [best] = [...free]
      .flatMap(([id, entity]) =>
        isPolymer(entity) && entity.type === chain.kind ? { id, ...alignChain(entity, chain, structure) } : [],
      )
      .filter(({ identity }) => identity >= LEAST_IDENTITY)
      .sort((a, b) => b.matches - a.matches || Number(b.id === chain.name) - Number(a.id === chain.name));
    free.delete(best?.id);
    for (const { index } of touching) {
      const position = best?.positionOfResidue.get(index);
      if (position === undefined) unplaced++;
      else sites.push({ chain: best.id, residue: position + 1 });
    }
  }
  if (sites.length === 0)
    throw new InputError(`no residue within ${cutoff} Å of ${around} has a counterpart in job ${job.name}`, {
      remedy: "check --around, and that the structure holds the job's receptor",
    });
  if (unplaced > 0) warn(`left out ${unplaced} of the pocket's residues, which have no counterpart in job ${job.name}`);
  return addConstraints(job, { pockets: [`${binder};${formatSites(sites)}`], maxDistance, force });
}
