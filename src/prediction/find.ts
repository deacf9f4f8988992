// Tells which predictor's sample a model file is, and which files of a tree are samples at all.
import { InputError } from "../errors.js";
import { type FileSource, folderOf } from "../files.js";
import { alphafoldDb } from "./predictors/alphafold-db.js";
import { alphafoldServer } from "./predictors/alphafold-server.js";
import { alphafold2 } from "./predictors/alphafold2.js";
import { alphafold3 } from "./predictors/alphafold3.js";
import { boltz } from "./predictors/boltz.js";
import { chai } from "./predictors/chai.js";
import { colabfold } from "./predictors/colabfold.js";
import { esmfold } from "./predictors/esmfold.js";
import { openfold3 } from "./predictors/openfold3.js";
import { protenix } from "./predictors/protenix.js";
import { Folder, type Predictor, placeOf, type Sample } from "./sample.js";

/** Where two use like names, the one that asks for more evidence comes first. */
// biome-ignore format: a list
export const PREDICTORS: readonly Predictor[] = [
  boltz, alphafold2, colabfold, alphafoldDb, alphafoldServer, openfold3, alphafold3, chai, protenix, esmfold,
];

/** AlphaFold Server's and ColabFold's templates, and what Boltz keeps of its input. */
const TEMPLATE =
  /(^|\/)[^/]*_template_hit_\d+[^/]*$|_env\/templates_\d+\/|(^|\/)boltz_results_[^/]*\/(processed|msa)\//;

export function isTemplate(path: string): boolean {
  return TEMPLATE.test(path);
}

/** The sample that a model file is, by its name and its neighbours'; undefined if they are no predictor's. */
export function findSample(files: FileSource, path: string): Sample | undefined {
  const place = placeOf(files, path);
  for (const predictor of PREDICTORS) {
    const sample = predictor.find(place);
    if (sample) return { predictor: predictor.name, ...sample };
  }
  return undefined;
}

/** A file that is named after a model, as hosted services and scripts write them. It may hold anything. */
export function findCompanion(files: FileSource, path: string): string | undefined {
  const { folder, stem } = placeOf(files, path);
  return folder.file(...["_scores.json", "_pae.json", ".pae.json", ".json"].map((suffix) => stem + suffix));
}

export function sampleUnlessDamaged(files: FileSource, path: string): Sample | undefined {
  try {
    return findSample(files, path);
  } catch (error) {
    // The model stays, and reports the fault when it is opened.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Of some structure files, one copy of each sample and all that are no predictor's, but no templates. Order is kept. */
export function distinctSamples(files: FileSource, paths: readonly string[]): string[] {
  const best = new Map<string, { index: number; cost: number }>();
  for (const [index, path] of paths.entries()) {
    if (isTemplate(path)) continue;
    const { key = `\0${index}`, copy = 0, predictor } = sampleUnlessDamaged(files, path) ?? {};
    // Only late builds of AlphaFold 2 write mmCIF too, and its chain names can differ from those of every other run.
    const isSecondFormat = /\.pdb(\.\w+)?$/i.test(path) !== (predictor === "alphafold2");
    const cost = 2 * copy + Number(isSecondFormat);
    if (cost < (best.get(key)?.cost ?? Infinity)) best.set(key, { index, cost });
  }
  const kept = new Set(Array.from(best.values(), ({ index }) => index));
  return paths.filter((_, index) => kept.has(index));
}

/** The folders that predictors make below a job's own, for a seed, a sample or a trunk. */
const BELOW_JOB = /(^|\/)(seed-\d+_sample-\d+|seed_\d+(\/predictions)?|trunk_\d+)$/;

/** What the samples of one job share, and no job of that name in another folder. Undefined for other files. */
export function jobKeyOf(files: FileSource, path: string): string | undefined {
  const sample = sampleUnlessDamaged(files, path);
  const folder = new Folder(files, folderOf(path).replace(BELOW_JOB, "") || ".");
  return sample && folder.key(`${sample.predictor} ${sample.job ?? ""}`);
}
