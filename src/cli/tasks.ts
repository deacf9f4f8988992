// Runs a command's tasks through the pool. The same code runs a task on the main thread and in a worker.

import type { Input } from "../batch/inputs.js";
import { LocalFiles } from "../batch/local-files.js";
import { runTasks } from "../batch/pool.js";
import { ignoreWarnings } from "../errors.js";
import { Arena } from "../parse/arena.js";
import type { Row } from "./columns.js";
import type { ActionCommand, BatchCommand, BatchOptions, Context, Level, MainContext } from "./command.js";
import { describeFailure } from "./messages.js";
import type { OptionSpecs } from "./options.js";
import { Progress } from "./progress.js";
import { chosenModels, openStructureFile, readReference } from "./reading.js";
import { loadCommand } from "./registry.js";
import type { CommonValues } from "./shared-options.js";
import { withoutOwn } from "./signature.js";
import { type RunState, Subject } from "./subject.js";

/** What a task must have, to be named in messages. */
export interface Task {
  readonly file: string;
}

/** A task's value, or why there is none. */
export interface Outcome<Value> {
  readonly value?: Value;
  readonly error?: string;
  readonly warnings: readonly string[];
}

/** What a thread needs to run a command's tasks. Plain data. */
export interface TaskPlan {
  readonly command: string;
  readonly options: CommonValues & { readonly jobs?: number };
  readonly reference?: Input;
}

type Work = (task: never, context: Context) => unknown;
type AnyOptions = BatchOptions<OptionSpecs>;

export function levelOf(command: BatchCommand, { level }: { readonly level?: string }): Level<AnyOptions> {
  return level === undefined ? Object.values(command.levels)[0] : command.levels[level];
}

interface ModelRows {
  readonly model: number;
  readonly own: Iterable<Row>;
}

function* labelled(file: string, models: readonly ModelRows[]): Generator<Row> {
  for (const { model, own } of models) for (const row of own) yield { file, model, ...row };
}

function batchWork(command: BatchCommand, options: AnyOptions, run: RunState): Work {
  const level = levelOf(command, options);
  const reading = withoutOwn(command, options);
  const { arena } = run;
  return async (input: Input, context): Promise<Iterable<Row>> => {
    arena?.reset();
    const file = openStructureFile(input, reading, context, arena);
    const models: ModelRows[] = [];
    for (const model of chosenModels(file, reading, context)) {
      const subject = new Subject(input, file, model, reading, context, run);
      const own = options.count
        ? [{ count: level.count?.(subject, options) ?? [...(await level.rows(subject, options))].length }]
        : await level.rows(subject, options);
      models.push({ model, own });
    }
    // Rows must be made before the arena is used again, and only plain data can leave a worker.
    return arena ? [...labelled(input.file, models)] : labelled(input.file, models);
  };
}

/** `context.warn` gets the warnings about the reference. A lone task has no memory to reuse. */
async function taskRunner(
  plan: TaskPlan,
  context: Context,
  isLone = false,
): Promise<(task: Task) => Promise<Outcome<unknown>>> {
  const command = (await loadCommand(plan.command)) as BatchCommand | ActionCommand;
  const options = plan.options as AnyOptions;
  const reference = plan.reference && readReference(plan.reference, options, context);
  const work: Work =
    command.kind === "batch"
      ? batchWork(command, options, { reference, cache: new Map(), arena: isLone ? undefined : new Arena() })
      : (task, own) => command.work?.(task, options, own);
  return async (task) => {
    const warnings = new Set<string>();
    try {
      const value = await work(task as never, { files: context.files, warn: (message) => warnings.add(message) });
      return { value, warnings: [...warnings] };
    } catch (error) {
      return { error: (task as Input).error ?? describeFailure(error, task.file), warnings: [...warnings] };
    }
  };
}

export function workerTaskRunner({
  plan,
  piped,
}: {
  plan: TaskPlan;
  piped: Map<string, Uint8Array>;
}): ReturnType<typeof taskRunner> {
  return taskRunner(plan, { files: new LocalFiles(plan.options.maxFileSize, piped), warn: ignoreWarnings });
}

/**
 * Runs a batch command on inputs (the value is their rows, to go through once), or an action command's `work` on any tasks.
 * Prints progress, warnings and errors, and hands each outcome to `receive` in order.
 */
export async function runCommandTasks<Own extends Task, Value>(
  plan: TaskPlan,
  tasks: readonly Own[],
  context: MainContext,
  receive: (outcome: Outcome<Value>, task: Own) => void,
  signal?: AbortSignal,
): Promise<void> {
  const warn = (message: string): void => context.warnAbout(plan.reference?.file ?? "", message);
  const run = await taskRunner(plan, { files: context.files, warn }, tasks.length === 1);
  const progress = new Progress(plan.options.quiet);
  let done = 0;
  try {
    await runTasks<Own, Outcome<unknown>>(tasks, {
      jobs: plan.options.jobs,
      entry: context.entry,
      words: plan.command.split(" "),
      setup: () => ({ plan, piped: context.files.piped }),
      run,
      signal,
      resultOfCrash: ({ file }, reason) => ({
        error: `${file}: the worker died twice on this input (${reason}); try it alone`,
        warnings: [],
      }),
      receive: (outcome, task) => {
        for (const message of outcome.warnings) context.warnAbout(task.file, message);
        if (outcome.error !== undefined) context.printError(outcome.error);
        receive(outcome as Outcome<Value>, task);
        progress.count(++done, tasks.length);
      },
    });
  } finally {
    progress.stop();
  }
}
