// One model of one input, as a batch command sees it.
import type { Input } from "../batch/inputs.js";
import { UsageError, type WarningHandler } from "../errors.js";
import type { Arena } from "../parse/arena.js";
import type { StructureFile } from "../parse/structure-file.js";
import { keptIn } from "../structure/once.js";
import type { Structure } from "../structure/structure.js";
import type { Context } from "./command.js";
import { selectedAtoms } from "./reading.js";
import type { ReadValues } from "./shared-options.js";

/** What the inputs of one run share on one thread. */
export interface RunState {
  /** Already read and selected. */
  readonly reference?: Structure;
  readonly cache: Map<string, unknown>;
  /** The memory that each input in turn is read into. */
  readonly arena?: Arena;
}

/** Its structures are valid only until its rows are made: the next input is read into the same memory. */
export class Subject implements Context {
  readonly input: Input;
  readonly files: Context["files"];
  readonly warn: WarningHandler;
  /** Of every model in the file. */
  readonly modelIds: readonly number[];
  /** Before --select and --exclude. */
  readonly whole: Structure;
  /** The indices in `whole` of the atoms of `structure`; undefined if it has them all. */
  readonly selectedAtoms?: Int32Array;
  readonly structure: Structure;
  private readonly run: RunState;
  private readonly cache = new Map<string, unknown>();

  constructor(
    input: Input,
    file: Pick<StructureFile, "modelIds" | "model">,
    model: number,
    options: Partial<ReadValues>,
    context: Context,
    run: RunState,
  ) {
    this.input = input;
    this.files = context.files;
    this.warn = context.warn;
    this.modelIds = file.modelIds;
    this.whole = file.model(model);
    this.selectedAtoms = selectedAtoms(this.whole, options);
    this.structure = this.selectedAtoms ? this.whole.select(this.selectedAtoms) : this.whole;
    this.run = run;
  }

  get arena(): Arena | undefined {
    return this.run.arena;
  }

  /** The same object for every input of a thread, so what is derived from it can be kept. */
  get reference(): Structure {
    if (!this.run.reference) throw new UsageError("this needs a reference structure; name one with --reference");
    return this.run.reference;
  }

  /** Computes a value once for this model. The key must name everything that the value depends on. */
  cached<T>(key: string, compute: () => T): T {
    return keptIn(this.cache, key, compute);
  }

  /** Computes a value once for all the inputs of this thread. */
  cachedForRun<T>(key: string, compute: () => T): T {
    return keptIn(this.run.cache, key, compute);
  }
}
