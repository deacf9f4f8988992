// A command is a value. Parsing, help, the reference page and table schemas all derive from it.
import type { Input } from "../batch/inputs.js";
import type { LocalFiles } from "../batch/local-files.js";
import type { WarningHandler } from "../errors.js";
import type { Column, Row } from "./columns.js";
import type { OptionSpecs, OptionValues } from "./options.js";
import type { CommonValues, LongRunValues, ReadValues, ReferenceValues, TableValues } from "./shared-options.js";
import type { Subject } from "./subject.js";

export const EXIT = { done: 0, faults: 1, usage: 2, input: 3, interrupted: 130 } as const;

type Awaitable<T> = T | Promise<T>;

/** What a command can reach, on the main thread or in a worker. */
export interface Context {
  readonly files: LocalFiles;
  readonly warn: WarningHandler;
}

/** What a command can reach on the main thread. */
export interface MainContext extends Context {
  /** The script that started this process, which workers run too. */
  readonly entry: string;
  /** Prints a warning about one file. Repeats of one kind are counted, not printed. */
  warnAbout(file: string, message: string): void;
  /** Prints a line on standard error, even with --quiet. */
  printError(message: string): void;
}

export interface Argument {
  /** In commander's notation: `<file>`, `[file]` or `<files...>`. */
  readonly usage: string;
  readonly help: string;
}

interface Described<Specs extends OptionSpecs> {
  /** As typed, and as its file's path under commands/: `rmsd`, `job validate`. */
  readonly name: string;
  /** One line, for the list of commands. */
  readonly summary: string;
  readonly description?: string;
  /** Whole command lines, which work in the project's root folder. */
  readonly examples: readonly string[];
  readonly options: Specs;
}

/** One meaning of "row". `file` and `model` are added in front. */
export interface Level<Options> {
  readonly columns: readonly Column[];
  /** For columns that only the options can tell. */
  chooseColumns?(options: Options): readonly Column[];
  /** A long list is best a generator, which must not fail or warn: a lone input's rows are made as they are written. */
  rows(subject: Subject, options: Options): Awaitable<Iterable<Row>>;
  /** For --count, where that is quicker than making the rows. */
  count?(subject: Subject, options: Options): number;
}

/** Sees every input's rows in order, error rows too, and returns those to print. */
export interface Collector {
  take(rows: readonly Row[], input: Input): readonly Row[];
  /** `isComplete` is false after Ctrl-C. An exit status of 3 wins over the one given here. */
  finish(isComplete: boolean): Awaitable<{ readonly rows?: readonly Row[]; readonly status?: number }>;
  /** Runs last, however the run ends, to remove what is half written. */
  discard?(): void;
  /** Whether it has standard output to itself, so that no table is printed. */
  readonly replacesTable?: boolean;
  /** Whether its status is a verdict, for which the run goes on when the reader of its output has left. */
  readonly givesVerdict?: boolean;
}

export type BatchValues = CommonValues &
  LongRunValues &
  ReadValues &
  TableValues &
  Partial<ReferenceValues> & {
    readonly jobs?: number;
    readonly level?: string;
    readonly count?: boolean;
    readonly reference?: string;
    /** The keys of the options that the command line names. */
    readonly typed?: readonly string[];
  };

export type BatchOptions<Specs extends OptionSpecs, Prepared = unknown> = OptionValues<Specs> &
  BatchValues & { readonly prepared: Prepared };

/** Turns each model of each input into rows. The runner supplies inputs, shared options, workers and output. */
export interface BatchCommand<Specs extends OptionSpecs = OptionSpecs, Prepared = unknown> extends Described<Specs> {
  readonly kind: "batch";
  /** Whether a reference structure comes as the first argument or as --reference. */
  readonly reference?: "argument" | "option";
  /** Whether, with these options, the first argument is an input like the others. */
  referenceIsInput?(options: OptionValues<NoInfer<Specs>>): boolean;
  /** Whether it lists things, and so takes --count. */
  readonly listing?: boolean;
  /** Does another job in place of the run, for options such as --init. Returns its status, or undefined to go on. */
  instead?(
    options: OptionValues<NoInfer<Specs>> & BatchValues,
    context: MainContext,
    names: readonly string[],
  ): Awaitable<number | undefined>;
  /** Values for options from elsewhere, such as a file. Those on the command line win. */
  configure?(options: OptionValues<NoInfer<Specs>> & BatchValues, context: MainContext): object;
  /** Runs once, first. It checks the options, and may return plain data, which becomes `options.prepared`. */
  prepare?(options: OptionValues<NoInfer<Specs>> & BatchValues, context: MainContext): Awaitable<Prepared>;
  chooseInputs?(
    inputs: readonly Input[],
    options: BatchOptions<NoInfer<Specs>, NoInfer<Prepared>>,
    context: MainContext,
  ): Awaitable<readonly Input[]>;
  /** The first is the default. */
  readonly levels: Readonly<Record<string, Level<BatchOptions<NoInfer<Specs>, NoInfer<Prepared>>>>>;
  collect?(options: BatchOptions<NoInfer<Specs>, NoInfer<Prepared>>, context: MainContext): Collector;
}

/** Does its own thing, such as writing a file. */
export interface ActionCommand<Specs extends OptionSpecs = OptionSpecs> extends Described<Specs> {
  readonly kind: "action";
  readonly arguments: readonly Argument[];
  /** Whether unknown options, and `--` with all that follows it, count as arguments. It then has no shared options. */
  readonly forwards?: boolean;
  /** Of the rows it prints, for help. */
  readonly columns?: readonly Column[];
  /** Gets the arguments as one flat list, and returns the exit status. */
  run(
    names: readonly string[],
    options: OptionValues<NoInfer<Specs>> & CommonValues,
    context: MainContext,
  ): Awaitable<number>;
  /** One task of `runCommandTasks`, on any thread. The task and its result are plain data. */
  work?(task: never, options: OptionValues<NoInfer<Specs>> & CommonValues, context: Context): unknown;
}

/** Heads the commands in the folder of its name. */
export interface CommandGroup {
  readonly kind: "group";
  readonly name: string;
  readonly summary: string;
}

export type Command = BatchCommand | ActionCommand | CommandGroup;

export function defineBatchCommand<Specs extends OptionSpecs, Prepared = undefined>(
  command: Omit<BatchCommand<Specs, Prepared>, "kind">,
): BatchCommand {
  return { kind: "batch", ...command } as unknown as BatchCommand;
}

export function defineActionCommand<Specs extends OptionSpecs>(
  command: Omit<ActionCommand<Specs>, "kind">,
): ActionCommand {
  return { kind: "action", ...command } as unknown as ActionCommand;
}

export function defineGroup(group: Omit<CommandGroup, "kind">): CommandGroup {
  return { kind: "group", ...group };
}
