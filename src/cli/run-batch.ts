// The one runner of batch commands, for one file or a million.
import { type Input, listInputs, oneInput } from "../batch/inputs.js";
import { refuseOverwrite } from "../batch/whole-file.js";
import { InputError, UsageError } from "../errors.js";
import { COUNT_COLUMN, type Column, ERROR_COLUMN, FILE_COLUMN, MODEL_COLUMN, type Row } from "./columns.js";
import { type BatchCommand, type BatchOptions, type BatchValues, EXIT, type MainContext } from "./command.js";
import type { OptionSpecs } from "./options.js";
import { openTable } from "./output/table.js";
import { levelOf, runCommandTasks } from "./tasks.js";

function columnsOf(command: BatchCommand, options: BatchOptions<OptionSpecs>): Column[] {
  const level = levelOf(command, options);
  const own = options.count ? [COUNT_COLUMN] : (level.chooseColumns?.(options) ?? level.columns);
  return [
    FILE_COLUMN,
    MODEL_COLUMN,
    ...own.filter(
      ({ onlyWith }) => onlyWith === undefined || ![undefined, false].includes(options[onlyWith] as undefined),
    ),
  ];
}

/** Lets Ctrl-C end a run between inputs, with its rows so far in a valid file. A second one ends it at once. */
async function untilInterrupted(work: (signal: AbortSignal) => Promise<void>): Promise<boolean> {
  const controller = new AbortController();
  const abort = (): void => controller.abort();
  process.once("SIGINT", abort).once("SIGTERM", abort);
  try {
    await work(controller.signal);
  } finally {
    process.off("SIGINT", abort).off("SIGTERM", abort);
  }
  return controller.signal.aborted;
}

export async function runBatch(
  command: BatchCommand,
  given: readonly string[],
  values: BatchValues,
  context: MainContext,
): Promise<number> {
  const ownStatus = await command.instead?.(values, context);
  if (ownStatus !== undefined) return ownStatus;
  const startsWithReference = command.reference === "argument" && !command.referenceIsInput?.(values);
  const [referenceName, ...names] = startsWithReference ? given : [values.reference, ...given];
  if (names.length === 0) throw new UsageError("missing required argument 'inputs'");
  const options = { ...values, prepared: await command.prepare?.(values, context) };

  const reference = referenceName === undefined ? undefined : await oneInput(referenceName, context.files);
  const listed = await listInputs(names as string[], context.files);
  const inputs = (await command.chooseInputs?.(listed, options, context)) ?? listed;
  if (inputs.length === 0) throw new InputError("found no model", { file: names.join(", "), remedy: "check the path" });
  if (values.output !== undefined)
    refuseOverwrite(values.output, [
      ...given,
      ...[...listed, ...(reference ? [reference] : [])].map(({ path }) => path),
    ]);

  // A table's columns must not depend on how many files a folder or list happens to hold.
  const isLoneFile = names.length === 1 && inputs.length === 1 && inputs[0].file === names[0];
  const collector = command.collect?.(options, context);
  const table = openTable([...columnsOf(command, options), ...(isLoneFile ? [] : [ERROR_COLUMN])], values);
  let failures = 0;
  const run = (signal?: AbortSignal): Promise<void> =>
    runCommandTasks<Input, Row[]>(
      { command: command.name, options, reference },
      inputs,
      context,
      ({ value, error }, input) => {
        if (error !== undefined) failures++;
        const rows = value ?? [{ file: input.file, error }];
        const kept = collector ? collector.take(rows, input) : rows;
        if (!isLoneFile || error === undefined) table.write(kept);
      },
      signal,
    );
  try {
    const wasInterrupted = inputs.length > 1 ? await untilInterrupted(run) : await run();
    const { rows = [], status = EXIT.done } = (await collector?.finish()) ?? {};
    if (isLoneFile && failures > 0) return EXIT.input;
    table.write(rows);
    table.finish();
    if (wasInterrupted) return EXIT.interrupted;
    return failures > 0 ? EXIT.input : status;
  } finally {
    table.discard();
  }
}
