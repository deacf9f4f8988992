// One model of one input, as a batch command sees it.
import type { Input } from "../batch/inputs.js";
import { UsageError, type WarningHandler } from "../errors.js";
import type { StructureFile } from "../parse/structure-file.js";
import type { Structure } from "../structure/structure.js";
import type { Context } from "./command.js";
import { selectedAtoms } from "./reading.js";
import type { ReadValues } from "./shared-options.js";

/** What the inputs of one run share on one thread. */
export interface RunState {
  /** Already read and selected. */
  readonly reference?: Structure;
  readonly cache: Map<string, unknown>;
}

function cachedIn<T>(cache: Map<string, unknown>, key: string, compute: () => T): T {
  if (!cache.has(key)) cache.set(key, compute());
  return cache.get(key) as T;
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

  /** The same object for every input of a thread, so what is derived from it can be kept. */
  get reference(): Structure {
    if (!this.run.reference) throw new UsageError("this needs a reference structure; name one with --reference");
    return this.run.reference;
  }

  /** Computes a value once for this model. The key must name everything that the value depends on. */
  cached<T>(key: string, compute: () => T): T {
    return cachedIn(this.cache, key, compute);
  }

  /** Computes a value once for all the inputs of this thread. */
  cachedForRun<T>(key: string, compute: () => T): T {
    return cachedIn(this.run.cache, key, compute);
  }
}
