// What a dialect consists of: a reader, the predictor's rules, what it can express, and a writer.
import type {
  Job,
  JobBond,
  JobContact,
  JobEntity,
  JobLigand,
  JobPolymer,
  Modification,
  PolymerType,
  Site,
} from "../model.js";
import type { Field } from "../reading/field.js";
import type { Reading, Severity } from "../reading/reading.js";
import type { Writing } from "../writing/writing.js";

export type Feature =
  | "several jobs"
  | "seeds"
  | "descriptions"
  | "RNA alignments"
  | "protein alignments"
  | "paired alignments"
  | "CSV alignments"
  | "alignment lists"
  | "unstated links"
  | "mapped templates"
  | "structure templates"
  | "template hits"
  | "template entries"
  | "template date"
  | "user CCD"
  | "affinity"
  | "forced restraints"
  | "ranked atoms"
  | "one pocket";

export type Chains = ReadonlyMap<string, JobEntity>;

/** What a dialect can express. A test that is absent means never. */
export interface Abilities {
  readonly features: readonly Feature[];
  /** Absent where chains are named by their order. */
  readonly idPattern?: RegExp;
  cyclic?(polymer: JobPolymer): boolean;
  modification?(modification: Modification, polymer: JobPolymer): boolean;
  /** The ligand as it can be written, if it can. */
  ligand(ligand: JobLigand, job: Job): JobLigand | undefined;
  bond?(bond: JobBond, chains: Chains, job: Job): boolean;
  /** The contact as it can be written, if it can. */
  contact?(contact: JobContact, chains: Chains): JobContact | undefined;
  pocketSite?(site: Site, binder: string, chains: Chains): Site | undefined;
}

/** Where predictors differ on the checks that all share. */
export interface Rules {
  /** Default: the standard letters, and X or N. */
  readonly letters?: Readonly<Record<PolymerType, string>>;
  /** Default: a warning, since they become unknown residues. */
  readonly oddLetter?: Severity;
  /** Default: a warning. */
  readonly foreignMsa?: Severity;
  /** Default: an error. */
  readonly strayModification?: Severity;
  /** For a pocket or contact on a residue or atom that does not exist. Default: an error. */
  readonly strayRestraint?: Severity;
  /** Default: an error. */
  readonly faultyTemplate?: Severity;
  /** Default: an error. */
  readonly faultySmiles?: Severity;
  /** The rules that are this predictor's alone. */
  check?(job: Job, reading: Reading): void;
}

interface Common {
  /** The name in messages. */
  readonly label: string;
  readonly rules: Rules;
  readonly abilities: Abilities;
  /** Takes jobs that `fitJob` has cut down to the abilities, and several only if they include that. */
  write(jobs: readonly Job[], writing: Writing): string;
}

export type Dialect = Common &
  (
    | { readonly syntax: "json" | "yaml"; read(root: Field): Job[] }
    | { readonly syntax: "fasta"; read(text: string, reading: Reading): Job[] }
  );

export const always = (): boolean => true;

/** Indented, but with each list of plain values on one line. */
export function formatJson(value: unknown): string {
  const format = (item: unknown, indent: string): string => {
    if (typeof item !== "object" || item === null) return JSON.stringify(item);
    const inner = `${indent}  `;
    const block = (lines: string[]): string => `\n${inner}${lines.join(`,\n${inner}`)}\n${indent}`;
    if (Array.isArray(item)) {
      const parts = item.map((part) => format(part, inner));
      return item.some((part) => typeof part === "object" && part) ? `[${block(parts)}]` : `[${parts.join(", ")}]`;
    }
    const entries = Object.entries(item).filter(([, part]) => part !== undefined);
    return `{${block(entries.map(([key, part]) => `${JSON.stringify(key)}: ${format(part, inner)}`))}}`;
  };
  return `${format(value, "")}\n`;
}

/** A lone value without its list. */
export function oneOrList<Item>(items: readonly Item[]): Item | readonly Item[] {
  return items.length === 1 ? items[0] : items;
}

/** Undefined, which is not written, in place of an empty list. */
export function unlessEmpty<Item>(items: readonly Item[] | undefined): readonly Item[] | undefined {
  return items?.length ? items : undefined;
}
