// How far each atom strays from its mean position over an ensemble.
import { counted, InputError, ignoreWarnings, type WarningHandler } from "../errors.js";
import { allIndices, gatherPoints, squaredDistanceBetween } from "../geometry/points.js";
import { rootMeanSquareDeviation, superpose } from "../geometry/superpose.js";
import { transformPoints } from "../geometry/transform.js";
import type { Selection, Structure } from "../structure/structure.js";
import { isPolymerKind } from "../structure/tables.js";
import { type AtomSet, forEachAtomOfSet } from "./pairing/atoms.js";

/** What to fit and measure in an ensemble. */
export interface RmsfOptions {
  /** Default `ca`. */
  readonly atoms?: AtomSet;
  /** Whether to superpose the models first. Default true. */
  readonly fit?: boolean;
  /** Fits on these atoms only, as chosen in the first model. */
  readonly fitOn?: Selection;
  readonly warn?: WarningHandler;
}

/** How much each atom moves among the models. */
export interface Rmsf {
  /** Indices in the first model of the atoms that every model has. */
  readonly atoms: Int32Array;
  /** For each of them, in Å. */
  readonly values: Float64Array;
}

const MOST_ROUNDS = 50;
const SETTLED = 1e-6;

/** By chain, number, insertion code and name. Numbers that wrap around are told apart by their turn. */
function atomsByKey(structure: Structure, set: AtomSet): Map<string, number> {
  const { chain, number, insCode, kind } = structure.residueTable;
  const atoms = new Map<string, number>();
  const turns = new Map<string, number>();
  for (let residue = 0; residue < kind.length; residue++) {
    if (!isPolymerKind(kind[residue])) continue;
    const place = `${chain[residue]} ${number[residue]} ${insCode[residue]}`;
    const turn = (turns.get(place) ?? 0) + 1;
    turns.set(place, turn);
    forEachAtomOfSet(structure, residue, set, (atom) =>
      atoms.set(`${place} ${turn} ${structure.atomTable.standardName[atom]}`, atom),
    );
  }
  return atoms;
}

/** For each model, its atoms that all the models have, in the order of the first. */
function sharedAtoms(models: readonly Structure[], set: AtomSet, warn: WarningHandler): Int32Array[] {
  const keys = [...atomsByKey(models[0], set).keys()];
  let most = 0;
  const found = models.map((model) => {
    const own = atomsByKey(model, set);
    most = Math.max(most, own.size);
    return Int32Array.from(keys, (key) => own.get(key) ?? -1);
  });
  const isShared = keys.map((_, k) => found.every((atoms) => atoms[k] >= 0));
  const shared = found.map((atoms) => atoms.filter((_, k) => isShared[k]));
  const [{ length }] = shared;
  if (length === 0)
    throw new InputError("the models share no polymer atom", { remedy: "give them the same chain names and numbers" });
  if (length < most) warn(`used the ${counted(length, "atom")} that every model has, of up to ${most}`);
  const letterAt = (model: number, k: number): number =>
    models[model].residueTable.letter[models[model].atomTable.residue[shared[model][k]]];
  if (shared.some((atoms, model) => atoms.some((_, k) => letterAt(model, k) !== letterAt(0, k))))
    warn("the models differ in sequence; their residues were paired by chain and number");
  return shared;
}

function meanOf(frames: readonly Float64Array[]): Float64Array {
  const mean = new Float64Array(frames[0].length);
  for (const frame of frames) for (let i = 0; i < mean.length; i++) mean[i] += frame[i] / frames.length;
  return mean;
}

/** Fitting on the mean, again and again, makes the result independent of the models' order. */
function fittedOnMean(frames: readonly Float64Array[], points: Int32Array): Float64Array[] {
  if (points.length < 3) throw new InputError(`a fit needs 3 atoms, and there are ${points.length}`);
  const cores = frames.map((frame) => gatherPoints(frame, points));
  let [target] = cores;
  for (let round = 1; ; round++) {
    const transforms = cores.map((core) => superpose(target, core).transform);
    const mean = meanOf(cores.map((core, k) => transformPoints(core, transforms[k])));
    if (round === MOST_ROUNDS || rootMeanSquareDeviation(mean, target) < SETTLED)
      return frames.map((frame, k) => transformPoints(frame, transforms[k]));
    target = mean;
  }
}

/**
 * Root-mean-square fluctuation in Å: each polymer atom's RMS distance from its mean position, after the models are
 * superposed on their mean. Atoms pair by chain, residue number and name.
 */
export function rmsf(ensemble: Iterable<Structure>, options: RmsfOptions = {}): Rmsf {
  const { atoms: set = "ca", fit = true, fitOn, warn = ignoreWarnings } = options;
  const models = [...ensemble];
  if (models.length < 2)
    throw new InputError("a fluctuation needs two models or more", { remedy: "give an ensemble, or several files" });
  const shared = sharedAtoms(models, set, warn);
  const [atoms] = shared;
  const mask = fitOn === undefined ? undefined : models[0].mask(fitOn);
  const points = allIndices(atoms.length).filter((k) => !mask || mask[atoms[k]]);
  const given = models.map((model, k) => gatherPoints(model.coords, shared[k]));
  const frames = fit ? fittedOnMean(given, points) : given;
  const mean = meanOf(frames);
  const values = new Float64Array(atoms.length).map((_, k) =>
    Math.sqrt(frames.reduce((sum, frame) => sum + squaredDistanceBetween(frame, k, mean, k), 0) / frames.length),
  );
  return { atoms, values };
}
