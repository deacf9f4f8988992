// A metric is a column with one value for each model, and the way to that value.
import { InputError } from "../../errors.js";
import type { Job } from "../../jobs/model.js";
import type { ComponentOptions } from "../../jobs/tokens.js";
import type { Structure } from "../../structure/structure.js";
import { indicesOf } from "../../structure/tables.js";
import type { Column, Value } from "../columns.js";
import { type OptionValues, option } from "../options.js";
import { BETWEEN_OPTION } from "../shared-options.js";
import type { Subject } from "../subject.js";
import { COMPARE_OPTIONS } from "../topics/compare.js";
import { INTERFACE_OPTIONS } from "../topics/interface.js";
import { FIT_OPTIONS } from "../topics/pairing.js";
import { IPSAE_OPTIONS, PREDICTION_OPTIONS } from "../topics/prediction.js";
import { SEQUENCE_OPTIONS } from "../topics/sequence-properties.js";

/** The options that change a metric's value. Each means what it does in the metric's own command. */
export const METRIC_OPTIONS = {
  ...INTERFACE_OPTIONS,
  between: {
    ...BETWEEN_OPTION,
    help: "the sides of the interface, as in H,L/A (default: the only two polymer chains)",
  },
  refBetween: { ...BETWEEN_OPTION, help: "the same sides in the reference, if its chains have other names" },
  ...IPSAE_OPTIONS,
  ...PREDICTION_OPTIONS,
  ...FIT_OPTIONS,
  lddtStyle: COMPARE_OPTIONS.lddtStyle,
  capriPeptide: COMPARE_OPTIONS.capriPeptide,
  ph: SEQUENCE_OPTIONS.ph,
  job: option.text("file", "the predictor's input: does the model hold its chains and meet its constraints?"),
  ccd: option.text("file", "for --job: chemical components beyond the built-in ones, in the CCD's format"),
};

/** What --job names, already read. */
export interface AskedJobs extends ComponentOptions {
  readonly jobs: readonly Job[];
}

export type MetricValues = OptionValues<typeof METRIC_OPTIONS> & {
  readonly reference?: string;
  readonly maxFileSize?: number;
  readonly prepared?: { readonly askedJobs?: AskedJobs };
};

/** What a metric is asked about. */
export interface Scope {
  readonly subject: Subject;
  readonly options: MetricValues;
  /** What stands in brackets after the name. */
  readonly part?: string;
}

/** Where to look when a rule fails. */
export interface Clue {
  /** Indices in the subject's structure. */
  readonly residues: Iterable<number>;
  readonly message?: string;
}

export interface Metric extends Column {
  /** The command whose column this is, or `geometry`. */
  readonly source: string;
  /** What may stand in brackets: any selector, one chain, or two sides. */
  readonly takes?: "selection" | "chain" | "sides";
  value(scope: Scope): Value | undefined;
  /** `cause; remedy`, for a model that has no value. */
  whyMissing?(scope: Scope): string | undefined;
  /** `fails` is the rule's test, for metrics that have a value for each residue too. */
  locate?(scope: Scope, fails: (value: number) => boolean): Clue | undefined;
}

/** A flag for each atom of the part in brackets; undefined without one. */
export function maskOfPart({ subject: { structure }, part }: Scope): Uint8Array | undefined {
  const mask = part === undefined ? undefined : structure.mask(part);
  if (mask?.includes(1) === false)
    throw new InputError(`no atom matches ${part}`, { remedy: "see what there is with structkit info --level chain" });
  return mask;
}

export function residuesOfAtoms({ atomTable }: Structure, atoms: Iterable<number>): number[] {
  return [...new Set(Array.from(atoms, (atom) => atomTable.residue[atom]))];
}

/** The residues with an atom in the part in brackets; all of them without one. */
export function residuesOfPart(scope: Scope): number[] {
  const { structure } = scope.subject;
  const mask = maskOfPart(scope);
  return mask ? residuesOfAtoms(structure, indicesOf(mask)) : [...structure.residueTable.kind.keys()];
}
