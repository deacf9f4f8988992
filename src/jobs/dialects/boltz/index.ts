// Boltz's YAML: what it can express, and its writer.
import { Document, isScalar, visit } from "yaml";
import {
  chainsOf,
  isLigand,
  isPolymer,
  type Job,
  type JobEntity,
  nameOfEntity,
  type Restraint,
  type Site,
} from "../../model.js";
import { withoutAtom } from "../../writing/parts.js";
import type { Writing } from "../../writing/writing.js";
import { always, type Chains, type Dialect, oneOrList, unlessEmpty } from "../dialect.js";
import { msaValues } from "./msas.js";
import { readBoltz } from "./read.js";
import { BOLTZ_RULES, chemistryOf, mergedPolymers } from "./rules.js";

/** A token is a polymer's residue, or an atom of a ligand's first component. */
function asToken(site: Site, chains: Chains): Site | undefined {
  if (!isLigand(chains.get(site.chain))) return withoutAtom(site);
  return site.residue === 1 && site.atom !== undefined ? site : undefined;
}

function writeConstraints(job: Job): object[] {
  const chains = chainsOf(job);
  const token = ({ chain, residue, atom }: Site): unknown[] => [chain, isLigand(chains.get(chain)) ? atom : residue];
  const atom = (site: Site): unknown[] => [site.chain, site.residue, site.atom];
  const limits = ({ maxDistance, force }: Restraint): object => ({
    max_distance: maxDistance,
    force: force || undefined,
  });
  return [
    ...job.bonds.map(({ sites }) => ({ bond: { atom1: atom(sites[0]), atom2: atom(sites[1]) } })),
    ...job.pockets.map((pocket) => ({
      pocket: { binder: pocket.binder, contacts: pocket.sites.map(token), ...limits(pocket) },
    })),
    ...job.contacts.map((contact) => ({
      contact: { token1: token(contact.sites[0]), token2: token(contact.sites[1]), ...limits(contact) },
    })),
  ];
}

function formatYaml(value: object): string {
  const document = new Document(value, { schema: "yaml-1.1", aliasDuplicateObjects: false });
  visit(document, {
    Seq: (_, list) => {
      list.flow = list.items.every(isScalar);
    },
    Scalar: (_, scalar) => {
      if (typeof scalar.value === "string" && /[^\w./-]/.test(scalar.value)) scalar.type = "QUOTE_SINGLE";
    },
  });
  return document.toString({ lineWidth: 0, flowCollectionPadding: false, singleQuote: true });
}

function write([job]: readonly Job[], writing: Writing): string {
  for (const [later, first] of mergedPolymers(job))
    if (chemistryOf(later) !== chemistryOf(first))
      writing.lose(
        `other modifications or closure for ${nameOfEntity(later)} than for ${nameOfEntity(first)}, which has its sequence`,
      );
  const msas = msaValues(job, writing);
  const fieldsOf = (entity: JobEntity): object =>
    isPolymer(entity)
      ? {
          sequence: entity.sequence,
          msa: msas.get(entity),
          modifications: unlessEmpty(entity.modifications),
          cyclic: entity.cyclic || undefined,
        }
      : { ccd: entity.ccd && oneOrList(entity.ccd), smiles: entity.smiles };
  return formatYaml({
    version: 1,
    sequences: job.entities.map((entity) => ({ [entity.type]: { id: oneOrList(entity.ids), ...fieldsOf(entity) } })),
    constraints: unlessEmpty(writeConstraints(job)),
    templates: unlessEmpty(job.templates)?.map(({ structure, format, chains, templateChains, threshold }, k) => ({
      // Boltz tells templates apart by their files' names.
      [format]: structure.path ?? writing.sideFile("templates", `template${k + 1}.${format}`, structure.text),
      chain_id: chains && oneOrList(chains),
      template_id: templateChains && oneOrList(templateChains),
      force: threshold === undefined ? undefined : true,
      threshold,
    })),
    properties: job.affinity && [{ affinity: { binder: job.affinity } }],
  });
}

export const boltz: Dialect = {
  label: "Boltz",
  syntax: "yaml",
  read: readBoltz,
  rules: BOLTZ_RULES,
  abilities: {
    features: [
      "protein alignments",
      "paired alignments",
      "CSV alignments",
      "structure templates",
      "affinity",
      "forced restraints",
      "ranked atoms",
    ],
    idPattern: /^.{1,5}$/,
    cyclic: always,
    modification: always,
    ligand: (ligand) => (ligand.file ? undefined : ligand),
    bond: always,
    contact: (contact, chains) => {
      const [first, second] = contact.sites.map((site) => asToken(site, chains));
      return first && second && { ...contact, sites: [first, second], minDistance: undefined };
    },
    pocketSite: (site, _, chains) => asToken(site, chains),
  },
  write,
};
