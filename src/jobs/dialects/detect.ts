// Tells a job file's dialect from its content, also where the file has the common mistakes.
import { isFasta } from "../../sequence/fasta.js";
import type { DialectName } from "../model.js";
import { isRecord } from "../reading/field.js";
import { SERVER_IONS, SERVER_LIGANDS } from "./alphafoldserver/lists.js";

export function syntaxOf(text: string, file = ""): "json" | "yaml" | "fasta" | undefined {
  if (isFasta(text)) return "fasta";
  if (/\.ya?ml$/i.test(file)) return "yaml";
  if (/^\s*([[{]|\/[/*])/.test(text) || /\.json$/i.test(file)) return "json";
  return /^\s*["']?(sequences|version)["']?\s*:/m.test(text) ? "yaml" : undefined;
}

/** Chai puts the type first, Boltz second. */
export function dialectOfFasta(text: string): DialectName {
  const isChai = /^\s*>\s*(protein|dna|rna|ligand|glycan)\|/im.test(text);
  return !isChai && /^\s*>[^|\n]*\|(protein|dna|rna|ccd|smiles)\b/im.test(text) ? "boltz-fasta" : "chai";
}

const recordsIn = (value: unknown): Record<string, unknown>[] => [value].flat().filter(isRecord);

export function dialectOfJson(value: unknown): DialectName {
  if (isRecord(value) && ("queries" in value || "chains" in value)) return "openfold3";
  const jobs = recordsIn(value);
  const items = jobs.flatMap((job) => recordsIn(job.sequences));
  const bodies = items.flatMap((item) => Object.values(item).filter(isRecord));
  const has = (records: Record<string, unknown>[], key: RegExp): boolean =>
    records.some((record) => Object.keys(record).some((name) => key.test(name)));
  if (jobs.some(({ dialect }) => dialect === "alphafold3")) return "alphafold3";
  if (jobs.some(({ dialect }) => dialect === "alphafoldserver")) return "alphafoldserver";
  if (!has(items, /^(proteinChain|[dr]naSequence|ion)$/) && (isRecord(value) || has(items, /^(protein|[dr]na)$/)))
    return "alphafold3";
  if (has(jobs, /^(covalent_bonds|constraint)$/)) return "protenix";
  if (has(bodies, /^(glycans|useStructureTemplate|maxTemplateDate|templates)$/)) return "alphafoldserver";
  if (has(bodies, /^(id|msa|\w+Path)$/)) return "protenix";
  // Simple files fit both. The Server demands modelSeeds, as strings, and knows few ligands.
  const seeds = jobs.flatMap(({ modelSeeds }) => modelSeeds);
  const isListed = ({ ligand, ion }: Record<string, unknown>): boolean =>
    (ligand === undefined || SERVER_LIGANDS.includes(String(ligand).replace("CCD_", ""))) &&
    (ion === undefined || SERVER_IONS.includes(String(ion).replace("CCD_", "")));
  const fitsServer = seeds.every((seed) => typeof seed === "string") && (seeds.length > 0 || bodies.every(isListed));
  return fitsServer ? "alphafoldserver" : "protenix";
}
