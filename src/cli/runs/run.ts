// The one runner of batch commands, for one file or a million.
import type { Input } from "../../batch/inputs.js";
import { inputsOfShard } from "../../batch/shards.js";
import { despiteClosedPipe } from "../../batch/whole-file.js";
import type { Row } from "../columns.js";
import { type BatchCommand, type BatchValues, EXIT, type MainContext } from "../command.js";
import { openTable, type TableWriter } from "../output/table.js";
import { runCommandTasks } from "../tasks.js";
import { planRun, type RunPlan } from "./plan.js";
import { openJournal, type Resumable } from "./resuming.js";

/** Lets Ctrl-C end a run between inputs, with its rows so far in a valid file. A second one ends it at once. */
async function untilInterrupted(work: (signal: AbortSignal) => Promise<void>): Promise<void> {
  const controller = new AbortController();
  const abort = (): void => controller.abort();
  process.once("SIGINT", abort).once("SIGTERM", abort);
  try {
    await work(controller.signal);
  } finally {
    process.off("SIGINT", abort).off("SIGTERM", abort);
  }
}

/** Hands over each input's rows in order, from the journal where it has them. Failed inputs are tried again. */
async function produceRows(
  { command, options, reference }: RunPlan,
  inputs: readonly Input[],
  context: MainContext,
  journal: Resumable["journal"] | undefined,
  receive: (rows: Iterable<Row>, input: Input, hasFailed: boolean) => void,
): Promise<void> {
  const places = inputs.map((input) => journal?.find(input));
  const pending = inputs.filter((_, position) => !places[position]);
  let next = 0;
  const replay = (): void => {
    for (let place = places[next]; journal && place; place = places[++next])
      receive(journal.valueAt(place), inputs[next], false);
  };
  const work = (signal?: AbortSignal): Promise<void> =>
    runCommandTasks<Input, Iterable<Row>>(
      { command: command.name, options, reference },
      pending,
      context,
      ({ value, error }, input) => {
        const kept = value && journal && [...value];
        if (kept) journal.add(input, kept);
        receive(kept ?? value ?? [{ file: input.file, error }], input, !value);
        next++;
        replay();
      },
      signal,
    );
  replay();
  await (pending.length > 1 ? untilInterrupted(work) : work());
}

export async function runBatch(
  command: BatchCommand,
  given: readonly string[],
  values: BatchValues,
  context: MainContext,
): Promise<number> {
  const ownStatus = await command.instead?.(values, context, given);
  if (ownStatus !== undefined) return ownStatus;
  const plan = await planRun(command, given, values, context);
  const inputs = values.shard ? inputsOfShard(plan.inputs, values.shard) : plan.inputs;
  const collector = command.collect?.(plan.options, context);
  let table: TableWriter | undefined;
  const print = collector?.givesVerdict ? despiteClosedPipe : (write: () => void): void => write();
  let resumable: Resumable | undefined;
  let done = 0;
  let failures = 0;
  let isFinished = false;
  try {
    table = collector?.replacesTable ? undefined : openTable(plan.columns, values);
    resumable = openJournal(plan, context);
    await produceRows(plan, inputs, context, resumable?.journal, (rows, input, hasFailed) => {
      done++;
      if (hasFailed) failures++;
      const kept = collector ? collector.take([...rows], input) : rows;
      if (!(plan.isLoneFile && hasFailed)) print(() => table?.write(kept));
    });
    const { rows = [], status: ownVerdict = EXIT.done } = (await collector?.finish(done === inputs.length)) ?? {};
    if (plan.isLoneFile && failures > 0) return EXIT.input;
    print(() => table?.write(rows));
    print(() => table?.finish());
    if (done < inputs.length) {
      context.printError(
        `stopped after ${done} of ${inputs.length} inputs${resumable ? "; add --resume to go on" : ""}`,
      );
      return EXIT.interrupted;
    }
    const status = failures > 0 ? EXIT.input : ownVerdict;
    resumable?.journal.finish(status, { inputs: resumable.header.inputs });
    isFinished = true;
    return status;
  } finally {
    table?.discard();
    collector?.discard?.();
    resumable?.journal.close({ keep: values.resume || values.shard !== undefined || (!isFinished && done > 0) });
  }
}
