// What the commands that read a predictor's confidences share. Each is read when first asked for.
import { DEFAULT_DIST_CUTOFF, DEFAULT_PAE_CUTOFF, ipsae, type PairIpsae } from "../../analysis/confidence/ipsae.js";
import { type Pae, selectPae } from "../../analysis/confidence/pae.js";
import { residuePlddt } from "../../analysis/confidence/plddt.js";
import type { Input } from "../../batch/inputs.js";
import { NATIVE_EXPANDERS } from "../../batch/zlib.js";
import { UsageError } from "../../errors.js";
import { distinctSamples, isTemplate } from "../../prediction/find.js";
import { B_FACTOR, openPrediction, type Prediction } from "../../prediction/prediction.js";
import type { SampleIdentity } from "../../prediction/sample.js";
import type { Scores } from "../../prediction/scores.js";
import { type Column, column } from "../columns.js";
import type { Context } from "../command.js";
import { type OptionValues, option } from "../options.js";
import type { Subject } from "../subject.js";

export const PREDICTION_OPTIONS = {
  pae: option.text("file", "the PAE, as JSON, npy, npz, pickle or text (default: found beside the model)"),
  plddt: option.text("file|b-factor", "the pLDDT (default: found beside the model or in it)"),
};

export const IPSAE_OPTIONS = {
  paeCutoff: option.number("Å", "pairs of residues count for ipSAE below this PAE", {
    default: DEFAULT_PAE_CUTOFF,
    min: 0,
  }),
  distCutoff: option.number("Å", "CB distance for counting interface residues; it changes no score", {
    default: DEFAULT_DIST_CUTOFF,
    min: 0,
  }),
};

export type PredictionValues = Partial<OptionValues<typeof PREDICTION_OPTIONS>> & { readonly maxFileSize?: number };
export type IpsaeValues = PredictionValues &
  Partial<OptionValues<typeof IPSAE_OPTIONS>> & { readonly between?: string };

/** Named as the keys of `identityOf`. */
export const IDENTITY_COLUMNS: readonly Column[] = [
  column.text("predictor", "the program or database that made the model"),
  column.text("job", "the job's name"),
  column.integer("seed", "the random seed"),
  column.text("sample", "the sample's number or the network's name, as the predictor gives it"),
  column.integer("rank", "the predictor's own ranking; the best is 1"),
];

/**
 * A `chooseInputs` hook: of what was found in folders, archives and patterns, it keeps each sample once and drops
 * templates. Files that the user named, and those that are no predictor's, all stay.
 */
export function chooseSamples(inputs: readonly Input[], options: object, { files }: Pick<Context, "files">): Input[] {
  const isAskedFor = ({ path, foundIn, error }: Input): boolean =>
    foundIn === undefined || error !== undefined || (isTemplate(path) && /template[^/]*\/?[^/]*$/.test(foundIn));
  const found = inputs.filter((input) => !isAskedFor(input)).map(({ path }) => path);
  const kept = new Set(distinctSamples(files, found));
  const chosen = inputs.filter((input) => isAskedFor(input) || kept.delete(input.path));
  const { pae, plddt } = options as PredictionValues;
  if (chosen.length > 1 && (pae !== undefined || (plddt ?? B_FACTOR) !== B_FACTOR))
    throw new UsageError(
      `${pae === undefined ? "--plddt" : "--pae"} names the file of one model, but there are ${chosen.length}; give one model at a time`,
    );
  return chosen;
}

function cachedFor<T>(subject: Subject, name: string, { pae, plddt }: PredictionValues, compute: () => T): T {
  return subject.cached(JSON.stringify([name, pae, plddt]), compute);
}

/** The confidences of `subject.whole`. Those of `subject.structure` come from the functions below. */
export function predictionOf(subject: Subject, options: PredictionValues = {}): Prediction {
  return cachedFor(subject, "prediction", options, () =>
    openPrediction(subject.files, subject.input.path, {
      arena: subject.arena,
      structure: subject.whole,
      pae: options.pae,
      plddt: options.plddt,
      maxBytes: options.maxFileSize,
      expanders: NATIVE_EXPANDERS,
      warn: subject.warn,
    }),
  );
}

export function identityOf(subject: Subject, options: PredictionValues = {}): SampleIdentity {
  return predictionOf(subject, options).identity;
}

/** The predictor's own scores, which no selection changes. */
export function scoresOf(subject: Subject, options: PredictionValues = {}): Scores {
  return predictionOf(subject, options).scores;
}

/** For each atom of `subject.structure`, on 0-100. */
export function atomPlddtOf(subject: Subject, options: PredictionValues = {}): Float64Array | undefined {
  return cachedFor(subject, "atom plddt", options, () => {
    const whole = predictionOf(subject, options).atomPlddt;
    return whole && subject.selectedAtoms ? Float64Array.from(subject.selectedAtoms, (atom) => whole[atom]) : whole;
  });
}

/** For each residue of `subject.structure`, on 0-100. */
export function plddtOf(subject: Subject, options: PredictionValues = {}): Float64Array | undefined {
  return cachedFor(subject, "plddt", options, () => {
    const atoms = atomPlddtOf(subject, options);
    return atoms && residuePlddt(subject.structure, atoms);
  });
}

/** Over the tokens of `subject.structure`. */
export function paeOf(subject: Subject, options: PredictionValues = {}): Pae | undefined {
  return cachedFor(subject, "pae", options, () => {
    const whole = predictionOf(subject, options).pae;
    if (whole && subject.modelIds.length > 1)
      subject.warn("the file holds several models, but there is one PAE for all");
    return whole && subject.selectedAtoms ? selectPae(subject.whole, whole, subject.selectedAtoms) : whole;
  });
}

export const NO_PLDDT = "found no pLDDT; name its file with --plddt, or use --plddt b-factor if the B-factors hold it";

export function warnIfNoPlddt(subject: Subject, options: PredictionValues): void {
  if (!atomPlddtOf(subject, options)) subject.warn(NO_PLDDT);
}

/** For the sides of --between, else for every pair of polymer chains. It warns of what is missing. */
export function ipsaeOf(subject: Subject, options: IpsaeValues): PairIpsae[] {
  const { between, paeCutoff, distCutoff } = options;
  return cachedFor(subject, `ipsae ${between} ${paeCutoff} ${distCutoff}`, options, () => {
    const model = {
      structure: subject.structure,
      pae: paeOf(subject, options),
      atomPlddt: atomPlddtOf(subject, options),
    };
    const pairs = ipsae(model, { between, paeCutoff, distCutoff, warn: subject.warn });
    if (pairs.length > 0) warnIfNoPlddt(subject, options);
    if (pairs.length > 0 && !model.pae)
      subject.warn(`found no PAE, which ipSAE, pDockQ2 and LIS need; ${predictionOf(subject, options).paeRemedy}`);
    return pairs;
  });
}
