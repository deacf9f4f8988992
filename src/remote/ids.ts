// The ids of database records, as in pdb:1ubq.
import { InputError } from "../errors.js";

export const SOURCES = ["pdb", "afdb", "uniprot", "ccd"] as const;
export type Source = (typeof SOURCES)[number];

export interface RecordId {
  readonly source: Source;
  /** In the letter case that the source uses. */
  readonly id: string;
}

const ACCESSION = /^([OPQ]\d[A-Z\d]{3}\d|[A-NR-Z]\d([A-Z][A-Z\d]{2}\d){1,2})(-\d+)?$/;
export const UNIPARC_ID = /^UPI[\dA-F]{10}$/;
export const MODEL_ID = /^AF-[A-Z\d]+(-\d+)?(-F\d+)?$/;

const FORMS: Record<Source, { readonly patterns: readonly RegExp[]; readonly expected: string }> = {
  pdb: { patterns: [/^(\d[a-z\d]{3}|pdb_[a-z\d]{8})$/], expected: "a PDB id such as 1ubq or pdb_00001ubq" },
  afdb: { patterns: [ACCESSION, MODEL_ID], expected: "an accession such as P69905, or a model such as AF-P69905-F1" },
  uniprot: { patterns: [ACCESSION, UNIPARC_ID], expected: "an accession such as P69905, or a UniParc id" },
  ccd: { patterns: [/^[A-Z\d]{1,5}$/], expected: "a component's code such as ATP" },
};

function normalised(source: Source, text: string): string {
  if (source === "pdb") return text.toLowerCase();
  return source === "afdb" ? text.toUpperCase().replace(/-(MODEL_)?V\d+$/, "") : text.toUpperCase();
}

const fits = (source: Source, text: string): boolean =>
  FORMS[source].patterns.some((pattern) => pattern.test(normalised(source, text)));

/** The id as its source writes it. Throws an InputError for text that can be none, so an id is safe in a path. */
export function checkedId(source: Source, text: string): string {
  if (!fits(source, text)) throw new InputError(`expected ${FORMS[source].expected}`);
  return normalised(source, text);
}

/** Reads `source:id`. Without a prefix the source is `from`, or else is told by the id's form. */
export function parseRecordId(text: string, from?: Source): RecordId {
  const prefix = SOURCES.find((own) => text.toLowerCase().startsWith(`${own}:`));
  const id = text.slice(prefix ? prefix.length + 1 : 0).trim();
  const source = prefix ?? from ?? (["pdb", "uniprot", "afdb"] as const).find((own) => fits(own, id));
  if (!source)
    throw new InputError("cannot tell what this id names", { remedy: "start it with pdb:, afdb:, uniprot: or ccd:" });
  return { source, id: checkedId(source, id) };
}
