// Reads AlphaFold 3's own JSON, versions 1 to 4.
import { type Content, EMPTY_JOB, type Job, type JobBond, type JobEntity, type PolymerType } from "../../model.js";
import { safeName } from "../../paths.js";
import type { Field } from "../../reading/field.js";
import {
  inlineOrPath,
  readAtomSite,
  readCode,
  readMappedTemplates,
  readModifications,
  UNREAD_ENTITY,
} from "../../reading/parts.js";

const NEWEST_VERSION = 4;
const FIRST_VERSIONS = new Map([
  ["unpairedMsaPath", 2],
  ["pairedMsaPath", 2],
  ["mmcifPath", 2],
  ["userCCDPath", 3],
  ["description", 4],
]);

const POLYMER_KEYS = {
  dna: "id sequence modifications description",
  rna: "id sequence modifications description unpairedMsa unpairedMsaPath",
  protein: "id sequence modifications description unpairedMsa unpairedMsaPath pairedMsa pairedMsaPath templates",
};

/** The lowest version that has all the keys in a job's JSON, and the key that needs it. */
export function versionNeeded(value: unknown): { version: number; key?: string } {
  let needed: { version: number; key?: string } = { version: 1 };
  if (typeof value !== "object" || value === null) return needed;
  for (const [key, inner] of Object.entries(value)) {
    const own = { version: inner === undefined ? 1 : (FIRST_VERSIONS.get(key) ?? 1), key };
    for (const found of [own, versionNeeded(inner)]) if (found.version > needed.version) needed = found;
  }
  return needed;
}

function contentOf(owner: Field, key: string): Content | undefined {
  return inlineOrPath(owner, key, (path, at) => owner.reading.besideJob(path, at));
}

function readPolymer(type: PolymerType, body: Field): JobEntity {
  if (!body.isObject(POLYMER_KEYS[type], "refused")) return UNREAD_ENTITY;
  if (body.get("modifications").value === null)
    body.get("modifications").error("modifications cannot be null", "write []");
  return body.holds({
    type,
    ids: body.get("id").words(),
    sequence: body.get("sequence").word() ?? "",
    description: body.get("description").optional?.text(),
    modifications: readModifications(body.get("modifications"), type, false),
    ...(type !== "dna" && { unpairedMsa: contentOf(body, "unpairedMsa") }),
    ...(type === "protein" && {
      pairedMsa: contentOf(body, "pairedMsa"),
      templates: readMappedTemplates(body.get("templates"), "mmcif mmcifPath", (item) => contentOf(item, "mmcif")),
    }),
  });
}

function readEntity(item: Field): JobEntity {
  const [type, body] = item.variant(["protein", "rna", "dna", "ligand"]) ?? [];
  if (!type || !body) return UNREAD_ENTITY;
  if (type !== "ligand") return readPolymer(type, body);
  if (!body.isObject("id ccdCodes smiles description", "refused")) return UNREAD_ENTITY;
  const source = body.oneOf("ccdCodes", "smiles");
  const codes =
    source === "ccdCodes"
      ? body
          .get(source)
          .someItems()
          .map((code) => readCode(code, false))
      : undefined;
  return body.holds({
    type,
    ids: body.get("id").words(),
    description: body.get("description").optional?.text(),
    ccd: codes?.every((code) => code !== undefined) ? codes : undefined,
    smiles: source === "smiles" ? body.get(source).word() : undefined,
  });
}

function readBond(item: Field): JobBond | undefined {
  const [first, second] = item.tuple("first atom", "second atom")?.map(readAtomSite) ?? [];
  return first && second && item.holds<JobBond>({ sites: [first, second] });
}

function checkVersion(root: Field): void {
  const [dialect, field] = [root.get("dialect"), root.get("version")];
  if (dialect.value !== "alphafold3") dialect.error('dialect must be "alphafold3"');
  const needed = versionNeeded(root.value);
  if (!field.isSet) field.error("version is missing", `write ${needed.version}`);
  const version = field.optional?.integer();
  if (version === undefined) return;
  const installed = root.reading.options.alphafold3Version ?? NEWEST_VERSION;
  const newKey = `${needed.key} needs an AlphaFold 3 that knows version ${needed.version}`;
  if (version < 1 || version > NEWEST_VERSION) field.error(`there is no version ${version}`, `write ${needed.version}`);
  else if (needed.version > installed) field.error(`${newKey}, not ${installed}`, "remove the key, or upgrade");
  else if (version > installed)
    field.error(`the installed AlphaFold 3 knows no version ${version}`, `write ${needed.version}`);
  else if (needed.version > version) field.warn(`${newKey}, but the file says ${version}`, `write ${needed.version}`);
}

function readJob(root: Field): Job[] {
  if (!root.isObject("dialect version name modelSeeds sequences bondedAtomPairs userCCD userCCDPath", "refused"))
    return [];
  checkVersion(root);
  const name = root.get("name").text();
  if (name !== undefined && safeName(name) === "")
    root.get("name").error("nothing is left of the name as a file's name", "use letters, digits, _ . or -");
  const seeds = root.get("modelSeeds");
  const isMisspelt = seeds.value === undefined && root.keys.some((key) => /seed/i.test(key));
  if (!isMisspelt && (!seeds.isSet || JSON.stringify(seeds.value) === "[]"))
    seeds.error("modelSeeds holds no seed", "write at least one, as in [1]");
  const userCcd = contentOf(root, "userCCD");
  const job: Job = {
    ...EMPTY_JOB,
    name: name ?? "",
    seeds: seeds.seeds(),
    entities: root.get("sequences").someItems().map(readEntity),
    bonds: root.get("bondedAtomPairs").each(readBond),
    userCcd: userCcd?.text === "" ? undefined : userCcd,
  };
  return [root.holds(job)];
}

export function readAlphafold3(root: Field): Job[] {
  if (!Array.isArray(root.value)) return readJob(root);
  root.error(
    "AlphaFold 3 takes a list for AlphaFold Server's dialect",
    "write each job as one object, in a file of its own",
  );
  return root.someItems().flatMap(readJob);
}
