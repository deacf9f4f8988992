// Whether a prediction is what its job asked for.
import { COVALENT_RADII, elementOfSymbol } from "../../chemistry/elements.js";
import { listOf } from "../../errors.js";
import { distance } from "../../geometry/points.js";
import type { Structure } from "../../structure/structure.js";
import type { Atom, Residue } from "../../structure/views.js";
import {
  chainsOf,
  DEFAULT_DISTANCE,
  formatSite,
  formatSites,
  isLigand,
  isPolymer,
  type Job,
  type JobBond,
  type JobContact,
  type Site,
} from "../model.js";
import { type ComponentOptions, componentsOf } from "../tokens.js";
import { findChains, heavyAtomsOf, polymerDifference } from "./chains.js";

/** One way in which a structure is not what a job asked for. */
export interface JobMismatch {
  readonly kind: "chain" | "sequence" | "ligand" | "extra" | "bond" | "contact" | "pocket";
  /** The job's chain; for `extra`, the structure's. */
  readonly chain: string;
  readonly message: string;
  /** For a bond, contact or pocket: what was measured and what is allowed, in Å. */
  readonly distance?: number;
  readonly limit?: number;
}

export interface JobComparisonOptions extends ComponentOptions {
  /** How much longer than its atoms' covalent radii a bond may be, in Å. Default 0.5. */
  readonly bondTolerance?: number;
}

const radiusOf = ({ element }: Atom): number => COVALENT_RADII[elementOfSymbol(element ?? "")];

function atomsAt(residue: Residue, { atom, ranked }: Site, isSmiles: boolean): Atom[] {
  const heavy = heavyAtomsOf(residue);
  if (atom === undefined) return heavy;
  const [, symbol, count] = /^([A-Z]+)(\d+)$/.exec(atom) ?? [];
  // Predictors keep a SMILES's order of atoms, but not all name them alike.
  const found =
    isSmiles && !ranked
      ? heavy.filter(({ element }) => element?.toUpperCase() === symbol)[Number(count) - 1]
      : residue.atom(atom);
  return found ? [found] : [];
}

function closures(job: Job): JobBond[] {
  return job.entities.filter(isPolymer).flatMap(({ cyclic, ids, type, sequence }) => {
    const [tail, head] = type === "protein" ? ["C", "N"] : ["O3'", "P"];
    return (cyclic ? ids : []).map(
      (chain): JobBond => ({
        sites: [
          { chain, residue: sequence.length, atom: tail },
          { chain, residue: 1, atom: head },
        ],
      }),
    );
  });
}

/**
 * How a structure differs from a job; empty if it holds just the chains, sequences, modifications and ligands asked
 * for, and meets the bonds, closures, contacts and pockets. Chains are found by id, else by content. Residues and
 * chains are as near as their closest heavy atoms. What lies on a chain that is missing or of another length is not measured.
 */
export function compareWithJob(structure: Structure, job: Job, options: JobComparisonOptions = {}): JobMismatch[] {
  const { bondTolerance = 0.5 } = options;
  const chains = chainsOf(job);
  const { found, extra } = findChains(structure, job, componentsOf(job, options));
  const usable = new Map(found);
  const mismatches: JobMismatch[] = [];
  for (const [chain, entity] of chains) {
    const residues = found.get(chain);
    if (isLigand(entity)) {
      const written = entity.ccd?.join("-") ?? entity.smiles ?? entity.file?.path;
      if (!residues) mismatches.push({ kind: "ligand", chain, message: `ligand ${chain} (${written}) is missing` });
    } else if (!residues) mismatches.push({ kind: "chain", chain, message: `${entity.type} ${chain} is missing` });
    else {
      const difference = polymerDifference(entity, residues);
      if (difference) mismatches.push({ kind: "sequence", chain, message: `${entity.type} ${chain} ${difference}` });
      if (residues.length !== entity.sequence.length) usable.delete(chain);
    }
  }
  for (const [chain, residues] of extra) {
    const what =
      residues[0].letter === null
        ? listOf(
            residues.map(({ name }) => name),
            5,
          )
        : `a ${residues[0].kind}`;
    mismatches.push({ kind: "extra", chain, message: `chain ${chain} holds ${what}, which the job does not ask for` });
  }

  const atomsOf = (site: Site): Atom[] | undefined => {
    const [entity, residues] = [chains.get(site.chain), usable.get(site.chain)];
    const residue = residues?.[site.residue - 1];
    if (residue) return atomsAt(residue, site, isLigand(entity) && entity.smiles !== undefined);
    return entity && !residues ? undefined : [];
  };
  const measure = (
    kind: JobMismatch["kind"],
    chain: string,
    name: string,
    sides: (Atom[] | undefined)[],
    { minDistance = 0, maxDistance = DEFAULT_DISTANCE }: Omit<JobContact, "sites">,
  ): void => {
    const [first, second] = sides;
    if (!first || !second) return;
    let least = Infinity;
    for (const a of first)
      for (const b of second) least = Math.min(least, distance(structure.coords, a.index, b.index));
    if (least === Infinity) mismatches.push({ kind, chain, message: `${name} names an atom that the structure lacks` });
    else if (least > maxDistance || least < minDistance) {
      const [side, limit] = least > maxDistance ? ["above", maxDistance] : ["below", minDistance];
      mismatches.push({
        kind,
        chain,
        message: `${name} spans ${least.toFixed(2)} Å, ${side} ${limit.toFixed(2)}`,
        distance: least,
        limit,
      });
    }
  };
  for (const { sites, assumed } of [...job.bonds, ...closures(job)]) {
    const sides = sites.map((site) => atomsOf(assumed ? { ...site, atom: undefined } : site));
    const maxDistance = sides.reduce((sum, atoms) => sum + Math.max(0, ...(atoms ?? []).map(radiusOf)), bondTolerance);
    measure("bond", sites[0].chain, `the bond ${formatSites(sites)}`, sides, { maxDistance });
  }
  for (const { sites, ...limits } of job.contacts)
    measure("contact", sites[0].chain, `the contact ${formatSites(sites)}`, sites.map(atomsOf), limits);
  for (const { binder, sites, maxDistance } of job.pockets) {
    const bound = chains.has(binder) ? found.get(binder)?.flatMap(heavyAtomsOf) : [];
    for (const site of sites)
      measure("pocket", binder, `the pocket of ${binder} at ${formatSite(site)}`, [bound, atomsOf(site)], {
        maxDistance,
      });
  }
  return mismatches;
}
