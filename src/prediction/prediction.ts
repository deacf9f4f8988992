// A model with its confidences, each of which is read when first asked for.
import type { Pae } from "../analysis/confidence/pae.js";
import { residuePlddt } from "../analysis/confidence/plddt.js";
import { InputError, ignoreWarnings, inFile, type WarningHandler } from "../errors.js";
import type { FileSource } from "../files.js";
import { type Arena, inArena } from "../parse/arena.js";
import type { Decompression } from "../parse/compression.js";
import { parseDataFile } from "../parse/data/data-file.js";
import { type DataRecord, type DataValue, emptyRecord, isRecord } from "../parse/data/values.js";
import { parseStructure } from "../parse/structure-file.js";
import { keptIn } from "../structure/once.js";
import type { Structure } from "../structure/structure.js";
import { describeContent, readPae, readPlddt, unwrap } from "./arrays.js";
import { hasPlaceholderBFactors, isExperimental, looksPredicted, scaledBFactors } from "./b-factors.js";
import { findCompanion, findSample, PREDICTORS } from "./find.js";
import type { Predictor, Sample, SampleIdentity } from "./sample.js";
import { ChainReader, type Scores, tmScores } from "./scores.js";

/** The value of `plddt` that stands for the model's own B-factors. */
export const B_FACTOR = "b-factor";

/** How to open a prediction. */
export interface PredictionOptions extends Decompression {
  /** The path of the PAE, in place of the file beside the model. */
  readonly pae?: string;
  /** The path of the pLDDT, or `b-factor`. */
  readonly plddt?: string;
  /** The whole model, if it has been read already. */
  readonly structure?: Structure;
  readonly warn?: WarningHandler;
  /** @internal Holds the arrays, which are then valid only until it is reset. */
  readonly arena?: Arena;
}

function withoutUndefined(scores: Scores): Scores {
  return Object.fromEntries(Object.entries(scores).filter(([, value]) => value !== undefined));
}

/** A predicted model, whole as its predictor wrote it, and its confidences. */
export class Prediction {
  readonly structure: Structure;
  readonly identity: SampleIdentity;
  private readonly files: FileSource;
  private readonly options: PredictionOptions;
  private readonly warn: WarningHandler;
  private readonly sample: Partial<Sample>;
  private readonly predictor?: Predictor;
  private readonly companion?: string;
  private readonly known = new Map<string, unknown>();

  /** @internal */
  constructor(files: FileSource, path: string, options: PredictionOptions) {
    this.files = files;
    this.options = options;
    this.warn = options.warn ?? ignoreWarnings;
    this.structure = options.structure ?? parseStructure(files.read(path), { file: path, warn: this.warn });
    const { info } = this.structure;
    const found = findSample(files, path);
    this.companion = found || isExperimental(info) ? undefined : findCompanion(files, path);
    // With no layout to go by, the one file that there is may hold everything.
    const only = options.pae ?? this.companion;
    this.sample = found ?? { scoreFiles: [only], plddtFile: only, paeFile: only };
    this.predictor = PREDICTORS.find((own) => (found ? own.name === found.predictor : own.wrote?.(info)));
    const { job, seed, sample, rank } = this.sample;
    this.identity = { predictor: this.predictor?.name, job, seed, sample, rank };
  }

  /** The pLDDT of each atom, on 0-100. */
  get atomPlddt(): Float64Array | undefined {
    return this.once("atomPlddt", () => this.findPlddt());
  }

  /** The pLDDT of each residue, on 0-100: the mean over its heavy atoms. */
  get plddt(): Float64Array | undefined {
    return this.once("plddt", () => this.atomPlddt && residuePlddt(this.structure, this.atomPlddt));
  }

  /** Throws an InputError if the matrix does not fit the model's tokens. */
  get pae(): Pae | undefined {
    return this.once("pae", () => {
      const read = (content: DataValue): Pae | undefined =>
        readPae(this.structure, content, this.warn, this.sample.paeIndex);
      return this.options.pae === undefined
        ? this.from(this.sample.paeFile, read)
        : this.fromNamed(this.options.pae, "PAE", read);
    });
  }

  /** How to get a PAE for a model that has none. */
  get paeRemedy(): string {
    return this.predictor?.paeRemedy ?? "name its file with --pae";
  }

  get scores(): Scores {
    return this.once("scores", () => {
      const record = this.scoreRecord();
      const writer =
        this.predictor ?? PREDICTORS.find(({ signature }) => signature !== undefined && signature in record);
      const { chainNames } = this.structure;
      const read = writer?.readScores ?? tmScores;
      const own = inFile(this.scoreFiles[0], () => read(record, new ChainReader(chainNames, this.warn)));
      const scores = { ...own, ...withoutUndefined(this.sample.scores ?? {}) };
      // Most predictors write 0 for the interface that a single chain does not have.
      const noInterface = { iptm: undefined, chainIptm: undefined, actifptm: undefined, interfacePde: undefined };
      return withoutUndefined(chainNames.length > 1 ? scores : { ...scores, ...noInterface });
    });
  }

  private once<T>(key: string, compute: () => T): T {
    return keptIn(this.known, key, compute);
  }

  private contentOf(path: string): DataValue {
    try {
      const content = unwrap(
        inFile(path, () => parseDataFile(this.files.read(path, this.options.arena), this.options)),
      );
      return path === this.companion && path !== this.options.pae && !isRecord(content) ? null : content;
    } catch (error) {
      if (path !== this.companion || path === this.options.pae || !(error instanceof InputError)) throw error;
      this.warn(`took no confidences from ${error.message}`);
      return null;
    }
  }

  private from<T>(path: string | undefined, read: (content: DataValue) => T | undefined): T | undefined {
    if (path === undefined) return undefined;
    const content = (): DataValue => this.once(`file ${path}`, () => this.contentOf(path));
    return inFile(path, () => inArena(this.options.arena, () => read(content())));
  }

  /** A file that the user names must hold what it is named for. */
  private fromNamed<T>(path: string, noun: string, read: (content: DataValue) => T | undefined): T {
    const value = this.from(path, read);
    if (value !== undefined) return value;
    throw new InputError(`the file holds no ${noun} (${this.from(path, describeContent)})`, {
      file: path,
      remedy: "give the predictor's full confidence file, not its summary",
    });
  }

  private get scoreFiles(): readonly (string | undefined)[] {
    return this.sample.scoreFiles?.some(Boolean) ? this.sample.scoreFiles : [this.options.pae];
  }

  private scoreRecord(): DataRecord {
    const merged = emptyRecord();
    for (const path of this.scoreFiles) {
      const record = this.from(path, (content) => (isRecord(content) ? content : undefined)) ?? {};
      // Getters, so that the members of an npz file stay packed.
      for (const key of Object.keys(record).filter((own) => !(own in merged)))
        Object.defineProperty(merged, key, { get: () => record[key] });
    }
    return merged;
  }

  private findPlddt(): Float64Array | undefined {
    const { structure, sample, options } = this;
    const read = (content: DataValue): Float64Array | undefined => readPlddt(structure, content);
    if (options.plddt === undefined)
      return (
        this.from(sample.plddtFile, read) ?? this.trustedBFactors() ?? this.from(options.pae ?? sample.paeFile, read)
      );
    if (options.plddt !== B_FACTOR) return this.fromNamed(options.plddt, "pLDDT", read);
    const values = scaledBFactors(structure);
    if (values) return values;
    throw new InputError("the B-factors are missing or not on 0-100, so they are no pLDDT", {
      remedy: "name the confidence file with --plddt",
    });
  }

  private trustedBFactors(): Float64Array | undefined {
    const { structure } = this;
    const values =
      isExperimental(structure.info) || hasPlaceholderBFactors(structure) ? undefined : scaledBFactors(structure);
    if (!values || this.predictor || structure.info.isModelCif) return values;
    if (!looksPredicted(structure, values)) return undefined;
    if (this.options.pae === undefined)
      this.warn("read the B-factors as pLDDT, though nothing names a predictor; --plddt b-factor confirms that");
    return values;
  }
}

/**
 * Opens a model file and finds its confidence files beside it, in the layout of any supported predictor.
 * A file that is no prediction opens too, and has no confidences.
 */
export function openPrediction(files: FileSource, path: string, options: PredictionOptions = {}): Prediction {
  return new Prediction(files, path, options);
}
