// The metrics of `confidence`: which sample a model is, and what its predictor thinks of it.
import { summarisePae, tokensOfAtoms } from "../../analysis/confidence/pae.js";
import { interfaceResidues, residuePlddt, summarisePlddt } from "../../analysis/confidence/plddt.js";
import type { SampleIdentity } from "../../prediction/sample.js";
import { residueLabel } from "../../structure/rows.js";
import { indicesOf } from "../../structure/tables.js";
import confidence from "../commands/confidence.js";
import { BAND_COLUMNS, CONFIDENCE_COLUMNS, type ModelColumn } from "../topics/confidence-columns.js";
import {
  atomPlddtOf,
  IDENTITY_COLUMNS,
  identityOf,
  NO_PLDDT,
  paeOf,
  plddtOf,
  predictionOf,
} from "../topics/prediction.js";
import { rowOfLevel } from "./levels.js";
import { type Clue, type Metric, maskOfPart, residuesOfPart, type Scope } from "./metric.js";

/** Where AlphaFold's band of confident residues starts. */
const CONFIDENT = 70;

export function lackOfPae({ subject, options }: Scope): string | undefined {
  return paeOf(subject, options) ? undefined : `found no PAE; ${predictionOf(subject, options).paeRemedy}`;
}

export function lackOfPlddt({ subject, options }: Scope): string | undefined {
  return atomPlddtOf(subject, options) ? undefined : NO_PLDDT;
}

function lackOfScore({ subject, options }: Scope): string {
  const { predictor } = identityOf(subject, options);
  return predictor === undefined
    ? "the file is no known predictor's output; keep its name, and its confidence files beside it"
    : `found none in this output of ${predictor}; see what there is with structkit confidence`;
}

/** NaN for the residues outside the part in brackets. */
function plddtOfPart(scope: Scope): Float64Array | undefined {
  const { subject, options, part } = scope;
  if (part === undefined) return plddtOf(subject, options);
  const [mask, atoms] = [maskOfPart(scope), atomPlddtOf(subject, options)];
  const shown = atoms?.map((value, atom) => (mask?.[atom] ? value : Number.NaN));
  return shown && residuePlddt(subject.structure, shown);
}

function doubtfulResidues(scope: Scope, among: readonly number[], fails: (value: number) => boolean): Clue | undefined {
  const plddt = plddtOfPart(scope);
  const residues = plddt ? among.filter((residue) => !Number.isNaN(plddt[residue]) && fails(plddt[residue])) : [];
  if (!plddt || residues.length === 0) return undefined;
  const lowest = residues.reduce((a, b) => (plddt[b] < plddt[a] ? b : a));
  const label = residueLabel(scope.subject.structure, lowest);
  return { residues, message: fails(0) ? `down to ${plddt[lowest].toFixed(1)} at ${label}` : undefined };
}

function valueOfPart(scope: Scope, name: string): number | undefined {
  const { subject, options } = scope;
  const { structure } = subject;
  if (name === "pae_mean") {
    const pae = paeOf(subject, options);
    const tokens = pae && tokensOfAtoms(structure, pae, indicesOf(maskOfPart(scope) as Uint8Array));
    return pae && tokens && summarisePae(pae, tokens, tokens).mean;
  }
  if (name === "ptm" || name === "iptm") {
    const { chainPtm, chainIptm } = predictionOf(subject, options).scores;
    return (name === "ptm" ? chainPtm : chainIptm)?.get(structure.chain(scope.part as string).name);
  }
  const plddt = plddtOfPart(scope);
  const summary = plddt && summarisePlddt(structure, plddt, Int32Array.from(residuesOfPart(scope)));
  return name === "plddt" ? summary?.mean : summary?.shares[BAND_COLUMNS.findIndex((own) => own.name === name)];
}

function traitsOf(name: string): Pick<Metric, "takes" | "whyMissing" | "locate"> {
  if (name === "plddt_interface")
    return {
      whyMissing: (scope) => lackOfPlddt(scope) ?? "no two chains touch",
      locate: (scope, fails) => doubtfulResidues(scope, [...interfaceResidues(scope.subject.structure)], fails),
    };
  if (name.startsWith("plddt"))
    return {
      takes: "selection",
      whyMissing: lackOfPlddt,
      locate: (scope, fails) =>
        doubtfulResidues(scope, residuesOfPart(scope), name === "plddt" ? fails : (value) => value < CONFIDENT),
    };
  if (name === "pae_mean") return { takes: "selection", whyMissing: lackOfPae };
  if (name === "pae_interchain") return { whyMissing: (scope) => lackOfPae(scope) ?? "there is only one chain" };
  return { takes: name === "ptm" || name === "iptm" ? "chain" : undefined, whyMissing: lackOfScore };
}

function metricOf({ value, ...own }: ModelColumn): Metric {
  return {
    ...own,
    source: confidence.name,
    ...traitsOf(own.name),
    value: (scope) => (scope.part === undefined ? value(scope.subject, scope.options) : valueOfPart(scope, own.name)),
  };
}

export const CONFIDENCE_METRICS: readonly Metric[] = [
  ...IDENTITY_COLUMNS.map((own) =>
    metricOf({ ...own, value: (subject, options) => identityOf(subject, options)[own.name as keyof SampleIdentity] }),
  ),
  ...CONFIDENCE_COLUMNS.map(metricOf),
];

/** The scores of `confidence --level pair`, for the sides in `options.between`. */
export const PAIR_METRICS: readonly Metric[] = confidence.levels.pair.columns
  .filter(({ type }) => type === "number")
  .map((own) => ({
    ...own,
    name: `pair_${own.name}`,
    source: confidence.name,
    value: (scope) =>
      rowOfLevel(confidence, "pair", scope, { between: scope.options.between, columns: [own.name], sort: [] })[
        own.name
      ],
    whyMissing: (scope) => {
      if (own.name.startsWith("pae")) return lackOfPae(scope);
      if (own.name.startsWith("plddt")) return lackOfPlddt(scope) ?? "the sides do not touch";
      return scope.options.between?.includes(",") ? "predictors give it only for two chains" : lackOfScore(scope);
    },
  }));
