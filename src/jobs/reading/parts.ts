// Parts of a job that several JSON dialects write alike.
import type { Content, JobLigand, MappedTemplate, Modification, PolymerType, Site } from "../model.js";
import type { Field, StrayKeys } from "./field.js";

/** Stands for an entity that could not be read, so that what refers to it is not reported too. */
export const UNREAD_ENTITY: JobLigand = { type: "ligand", ids: [] };

/** The entity keys of AlphaFold Server and Protenix. */
export const POLYMER_KEYS = { protein: "proteinChain", dna: "dnaSequence", rna: "rnaSequence" } as const;
export const POLYMER_TYPES = { proteinChain: "protein", dnaSequence: "dna", rnaSequence: "rna" } as const;
export const LIST_ENTITY_KEYS = ["proteinChain", "dnaSequence", "rnaSequence", "ligand", "ion"] as const;

export function modificationKeys(type: PolymerType): [code: string, position: string] {
  return type === "protein" ? ["ptmType", "ptmPosition"] : ["modificationType", "basePosition"];
}

/** A code without its `CCD_`, which some places demand and others forbid. */
export function readCode(field: Field, prefixed: boolean): string | undefined {
  const written = field.word();
  const code = written?.replace(/^CCD_/, "");
  if (written !== undefined && prefixed === (code === written))
    field.error(`${written} must ${prefixed ? "" : "not "}start with CCD_`, `write ${prefixed ? "CCD_" : ""}${code}`);
  return code;
}

export function readModifications(list: Field, type: PolymerType, prefixed: boolean): Modification[] | undefined {
  const [codeKey, positionKey] = modificationKeys(type);
  const modifications = list.each((item) => {
    const isComplete = item.get(codeKey).isSet && item.get(positionKey).isSet;
    if (!isComplete) return item.unreadable(`a ${type} modification needs ${codeKey} and ${positionKey}`);
    item.isObject(`${codeKey} ${positionKey}`, "ignored");
    const [ccd, position] = [readCode(item.get(codeKey), prefixed), item.get(positionKey).integer()];
    return ccd === undefined || position === undefined ? undefined : item.holds({ position, ccd });
  });
  return modifications.length > 0 ? modifications : undefined;
}

export function inlineContent(field: Field): Content | undefined {
  const text = field.optional?.text();
  return text === undefined ? undefined : field.holds({ text });
}

/** The field `key`, or its twin that ends in Path. An empty path counts as absent. */
export function inlineOrPath(
  owner: Field,
  key: string,
  locate: (path: string, at: Field) => Content,
): Content | undefined {
  const [inline, twin] = [inlineContent(owner.get(key)), owner.get(`${key}Path`)];
  const path = twin.optional?.text();
  if (!path) return inline;
  if (inline?.text) twin.unreadable(`${key} and ${key}Path are both set`, "keep one");
  return locate(path, twin);
}

export function readMappedTemplates(
  list: Field,
  structureKeys: string,
  structureOf: (item: Field) => Content | undefined,
): MappedTemplate[] | undefined {
  return list.optional?.each((item) => {
    if (!item.isObject(`${structureKeys} queryIndices templateIndices`, "refused")) return undefined;
    const structure = structureOf(item) ?? (item.get("mmcif").isSet ? undefined : item.get("mmcif").mismatch("text"));
    const [queryIndices, templateIndices] = ["queryIndices", "templateIndices"].map((key) => {
      const indices = item
        .get(key)
        .items()
        .map((index) => index.integer());
      return Array.isArray(item.get(key).value) && indices.every((index) => index !== undefined) ? indices : undefined;
    });
    return structure && queryIndices && templateIndices && item.holds({ structure, queryIndices, templateIndices });
  });
}

/** `[id, residue, atom]` */
export function readAtomSite(field: Field): Site | undefined {
  const parts = field.tuple("chain id", "residue number", "atom name");
  const [chain, residue, atom] = [parts?.[0].word(), parts?.[1].integer(), parts?.[2].word()];
  return chain && residue !== undefined && atom ? field.holds({ chain, residue, atom }) : undefined;
}

/** The jobs of a dialect whose file is a list of them. */
export function listedJobs(root: Field, label: string, keys: string, stray: StrayKeys): Field[] {
  const isList = Array.isArray(root.value);
  if (!isList && root.keys.length > 0) root.error(`a file for ${label} is a list of jobs`, "put the job in [ ]");
  return (isList || root.keys.length === 0 ? root.someItems() : [root]).filter((job) => job.isObject(keys, stray));
}
