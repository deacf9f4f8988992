// Checks of bonds, pockets and contacts against the job's chains and their residues' atoms.
import { counted, listOf } from "../../errors.js";
import { type ComponentTable, codeAt, componentOf, isSugar } from "../chemistry/components.js";
import { GLYCAN_ANCHORS } from "../chemistry/glycans.js";
import { atomsOfSameElement, atomsOfSmiles } from "../chemistry/smiles.js";
import type { Chains, Rules } from "../dialects/dialect.js";
import {
  chainsOf,
  formatSite,
  formatSites,
  isLigand,
  isPolymer,
  type Job,
  type JobBond,
  type JobEntity,
  type Restraint,
  residueCountOf,
  type Site,
} from "../model.js";
import type { Place, Reading, Severity } from "../reading/reading.js";

class LinkChecker {
  private readonly chains: Chains;

  constructor(
    private readonly job: Job,
    private readonly reading: Reading,
    private readonly components: ComponentTable,
  ) {
    this.chains = chainsOf(job);
  }

  chain(id: string, place: Place): JobEntity | undefined {
    const entity = this.chains.get(id);
    // The chain may be one whose id could not be read.
    if (!entity && this.job.entities.length > 0 && this.job.entities.every(({ ids }) => ids.length > 0))
      place.error(`there is no chain ${id}`, `the chains are ${listOf([...this.chains.keys()])}`);
    return entity;
  }

  private smilesAtom({ chain, atom = "", ranked }: Site, smiles: string, place: Place, severity: Severity): boolean {
    const atoms = atomsOfSmiles(smiles);
    if (!atoms || (!ranked && atoms.some(({ name }) => name === atom))) return true;
    if (ranked && /\d$/.test(atom) && atomsOfSameElement(atoms, atom).length > 0) {
      place.warn(`the number in ${atom} was not checked`, "Boltz numbers SMILES atoms by RDKit's canonical rank");
      return true;
    }
    const names = ranked
      ? undefined
      : `its atoms are ${listOf(
          atoms.map(({ name }) => name),
          40,
        )}`;
    place.report(severity, `the SMILES of chain ${chain} has no atom ${atom}`, names);
    return false;
  }

  /** Whether the site may exist. */
  site(site: Site, severity: Severity): boolean {
    if (this.reading.repeats.has(site)) return false;
    const { chain, residue, atom } = site;
    const place = this.reading.placeOf(site);
    const entity = this.chain(chain, place);
    if (!entity || !(isPolymer(entity) ? entity.sequence : (entity.ccd?.length ?? entity.smiles ?? entity.file)))
      return false;
    const length = residueCountOf(entity);
    if (residue < 1 || residue > length) {
      place.report(
        severity,
        `chain ${chain} has no residue ${residue}`,
        `it has ${counted(length, "residue")}, counted from 1`,
      );
      return false;
    }
    if (atom === undefined) return true;
    if (isLigand(entity) && entity.smiles) return this.smilesAtom(site, entity.smiles, place, severity);
    const code = codeAt(entity, residue);
    const atoms = code === undefined ? undefined : componentOf(code, this.components)?.atoms;
    if (!atoms) {
      const remedy = code && `give the definition of ${code} with --ccd`;
      place.warn(`atom ${atom} of ${code ?? `chain ${chain}`} was not checked`, remedy);
    } else if (!atoms.includes(atom)) {
      place.report(
        severity,
        `residue ${residue} of chain ${chain} is ${code}, which has no atom ${atom}`,
        `its heavy atoms are ${listOf(atoms, 50)}`,
      );
      return false;
    }
    return true;
  }

  private codeOf({ chain, residue }: Site): string {
    const entity = this.chains.get(chain);
    return (entity && codeAt(entity, residue)) ?? "";
  }

  bond(bond: JobBond, seen: Set<string>): void {
    const { sites } = bond;
    if (sites.map((site) => this.site(site, "error")).includes(false)) return;
    const place = this.reading.placeOf(bond);
    const key = sites.map(formatSite).sort().join(";");
    if (formatSite(sites[0]) === formatSite(sites[1])) place.error(`${formatSite(sites[0])} is bonded to itself`);
    else if (seen.has(key)) place.warn(`the bond ${formatSites(sites)} is given twice`, "keep one");
    seen.add(key);
    for (const [own, other] of [sites, [sites[1], sites[0]]]) {
      const anchor = GLYCAN_ANCHORS.get(this.codeOf(own));
      if (!anchor || own.atom === anchor || !isSugar(this.codeOf(other))) continue;
      this.reading
        .placeOf(own)
        .warn(`the glycan is bonded to ${own.atom} of ${this.codeOf(own)} ${own.residue}`, `glycans sit on ${anchor}`);
    }
  }

  distances(restraint: Restraint & { readonly minDistance?: number }): void {
    const { minDistance = 0, maxDistance = Infinity } = restraint;
    const place = this.reading.placeOf(restraint).near("max_distance");
    if (maxDistance <= 0) place.error(`the maximum distance is ${maxDistance}`, "give a positive one, in Å");
    else if (minDistance < 0 || minDistance > maxDistance)
      place.error(`the minimum distance is ${minDistance}`, `give one from 0 to the maximum, ${maxDistance}`);
  }
}

export function checkLinks(job: Job, rules: Rules, reading: Reading, components: ComponentTable): void {
  const checker = new LinkChecker(job, reading, components);
  const seen = new Set<string>();
  for (const bond of job.bonds) checker.bond(bond, seen);
  for (const restraint of [...job.pockets, ...job.contacts]) {
    for (const site of restraint.sites)
      checker.site(site, (!reading.options.exactSites && rules.strayRestraint) || "error");
    checker.distances(restraint);
  }
  for (const pocket of job.pockets)
    checker.chain(pocket.binder, reading.placeOf(pocket).near("binder", "ligand_chain_id"));
  for (const template of job.templates) {
    const place = reading.placeOf(template).near("chain_id");
    for (const id of template.chains ?? []) {
      const type = checker.chain(id, place)?.type ?? "protein";
      if (type !== "protein") place.error(`chain ${id} is a ${type}, but only proteins take templates`);
    }
  }
}
