// Reads Boltz's YAML.
import {
  chainsOf,
  EMPTY_JOB,
  isLigand,
  type Job,
  type JobBond,
  type JobContact,
  type JobEntity,
  type JobPolymer,
  type Modification,
  NO_MSA,
  type Pocket,
  type Restraint,
  type Site,
  type StructureTemplate,
} from "../../model.js";
import type { Field } from "../../reading/field.js";
import { readAtomSite, readCode, UNREAD_ENTITY } from "../../reading/parts.js";
import type { Place } from "../../reading/reading.js";
import type { Chains } from "../dialect.js";
import { checkAffinity } from "./rules.js";

/** Takes a path, `empty`, or nothing for a search. */
export function readMsa(written: string | undefined, place: Place): Pick<JobPolymer, "unpairedMsa" | "pairedMsa"> {
  if (!written) return {};
  if (written === "empty") return { unpairedMsa: NO_MSA, pairedMsa: NO_MSA };
  if (!/\.(a3m|csv)$/.test(written))
    return (
      place.unreadable(
        `the MSA ${JSON.stringify(written.slice(0, 60))} is no .a3m or .csv file`,
        "give such a path, or empty",
      ) ?? {}
    );
  return { unpairedMsa: place.reading.fromWorkingDirectory(written, place), pairedMsa: NO_MSA };
}

function readModification(item: Field): Modification | undefined {
  if (!item.isObject("position ccd", "ignored")) return undefined;
  const [position, ccd] = [item.get("position").integer(), readCode(item.get("ccd"), false)];
  return position === undefined || ccd === undefined ? undefined : item.holds({ position, ccd });
}

function readEntity(item: Field): JobEntity {
  const [type, body] = item.variant(["protein", "dna", "rna", "ligand"]) ?? [];
  const keys =
    type === "ligand" ? "id smiles ccd cyclic" : `id sequence modifications cyclic${type === "protein" ? " msa" : ""}`;
  if (!type || !body?.isObject(keys, "ignored")) return UNREAD_ENTITY;
  const [ids, cyclic] = [body.get("id").words(), body.get("cyclic").flag() || undefined];
  if (type === "ligand") {
    if (cyclic) body.get("cyclic").error("a ligand cannot be cyclic", "remove the key");
    const source = body.oneOf("smiles", "ccd");
    const ccd = source === "ccd" ? body.get(source).words() : undefined;
    return body.holds({ type, ids, ccd, smiles: source === "smiles" ? body.get(source).word() : undefined });
  }
  const modifications = body.get("modifications").each(readModification);
  return body.holds({
    type,
    ids,
    sequence: body.get("sequence").word() ?? "",
    modifications: modifications.length > 0 ? modifications : undefined,
    cyclic,
    ...(type === "protein" && readMsa(body.get("msa").optional?.text(), body.get("msa"))),
  });
}

/** Marks an atom of a SMILES as named by Boltz's rule. */
function asRanked(site: Site, chains: Chains): Site {
  const entity = chains.get(site.chain);
  return isLigand(entity) && entity.smiles !== undefined ? { ...site, ranked: true } : site;
}

/** `[id, residue]` on a polymer, `[id, atom]` on a ligand. */
function readToken(field: Field, chains: Chains): Site | undefined {
  const [id, part] = field.tuple("chain id", "residue number or ligand atom") ?? [];
  const chain = id?.word();
  if (chain === undefined) return undefined;
  const entity = chains.get(chain);
  if (entity ? !isLigand(entity) : typeof part.value !== "string") {
    const residue = part.integer();
    return residue === undefined ? undefined : field.holds({ chain, residue });
  }
  if (typeof part.value !== "string")
    return part.unreadable(`chain ${chain} is a ligand, which takes an atom's name here`);
  return field.holds(asRanked({ chain, residue: 1, atom: part.value }, chains));
}

function readRestraint(body: Field): Restraint {
  return { maxDistance: body.get("max_distance").optional?.number(), force: body.get("force").flag() || undefined };
}

function readConstraints(list: Field, chains: Chains): Pick<Job, "bonds" | "pockets" | "contacts"> {
  const [bonds, pockets, contacts]: [JobBond[], Pocket[], JobContact[]] = [[], [], []];
  for (const [kind, body] of list.each((item) => item.variant(["bond", "pocket", "contact"]))) {
    if (kind === "bond" && body.isObject("atom1 atom2", "ignored")) {
      const [first, second] = [body.get("atom1"), body.get("atom2")].map((field) => {
        const site = readAtomSite(field);
        return site && field.holds(asRanked(site, chains));
      });
      if (first && second) bonds.push(body.holds({ sites: [first, second] }));
    } else if (kind === "contact" && body.isObject("token1 token2 max_distance force", "ignored")) {
      const [first, second] = ["token1", "token2"].map((key) => readToken(body.get(key), chains));
      const restraint = readRestraint(body);
      if (first && second) contacts.push(body.holds({ sites: [first, second], ...restraint }));
    } else if (kind === "pocket" && body.isObject("binder contacts max_distance force", "ignored")) {
      const sites = body
        .get("contacts")
        .someItems()
        .flatMap((token) => readToken(token, chains) ?? []);
      const [binder, restraint] = [body.get("binder").word(), readRestraint(body)];
      if (binder) pockets.push(body.holds({ binder, sites, ...restraint }));
    }
  }
  return { bonds, pockets, contacts };
}

function readTemplate(item: Field): StructureTemplate | undefined {
  if (!item.isObject("cif pdb chain_id template_id force threshold", "ignored")) return undefined;
  const format = item.oneOf("cif", "pdb");
  const path = format && item.get(format).word();
  const [chains, templateChains] = ["chain_id", "template_id"].map((key) => item.get(key).optional?.words());
  if (chains?.length && templateChains?.length && chains.length !== templateChains.length)
    item
      .get("template_id")
      .error(`chain_id names ${chains.length} chains and template_id ${templateChains.length}`, "they pair in order");
  const bare = format === "pdb" ? templateChains?.find((id) => !/\d$/.test(id)) : undefined;
  if (bare) item.get("template_id").error(`Boltz calls chain ${bare} of a PDB file ${bare}1`, `write ${bare}1`);
  const [force, threshold] = [item.get("force").flag(), item.get("threshold").optional?.number()];
  if (force && !item.get("threshold").isSet) item.get("force").unreadable("force needs a threshold", "give one, in Å");
  if (!force && threshold !== undefined)
    item.get("threshold").warn("threshold has no effect without force", "add force: true");
  if (!format || !path) return undefined;
  const structure = item.reading.fromWorkingDirectory(path, item.get(format));
  return item.holds({ structure, format, chains, templateChains, threshold: force ? threshold : undefined });
}

function readAffinity(list: Field, job: Job): string | undefined {
  const [first, second] = list.each((item) => {
    const body = item.variant(["affinity"])?.[1];
    return body?.isObject("binder", "ignored") ? body.get("binder") : undefined;
  });
  second?.unreadable("Boltz predicts the affinity of one ligand in a job", "make a job for each");
  const binder = first?.word();
  if (binder !== undefined) checkAffinity(binder, job, first);
  return binder;
}

export function readBoltz(root: Field): Job[] {
  if (!root.isObject("version sequences constraints templates properties", "ignored")) return [];
  const version = root.get("version");
  if (version.isSet && version.value !== 1)
    version.error(`there is no version ${JSON.stringify(version.value)}`, "write 1");
  const job = { ...EMPTY_JOB, name: root.reading.stem, entities: root.get("sequences").someItems().map(readEntity) };
  return [
    root.holds({
      ...job,
      ...readConstraints(root.get("constraints"), chainsOf(job)),
      templates: root.get("templates").each(readTemplate),
      affinity: readAffinity(root.get("properties"), job),
    }),
  ];
}
