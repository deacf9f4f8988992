// The bundle's entry: runs a command line, or serves as a worker.
import { isMainThread } from "node:worker_threads";
import { CommanderError } from "commander";
import { LocalFiles } from "../batch/local-files.js";
import { serveTasks } from "../batch/pool.js";
import { ClosedPipe } from "../batch/whole-file.js";
import { WORKER_ARGUMENT } from "../batch/workers.js";
import { UsageError } from "../errors.js";
import { type BatchValues, EXIT, type MainContext } from "./command.js";
import { describeFailure, Messages } from "./messages.js";
import { type Invocation, parseCommandLine } from "./program.js";
import { runBatch } from "./runs/run.js";
import { workerTaskRunner } from "./tasks.js";

async function run({ command, names, options }: Invocation, entry: string): Promise<number> {
  const values = options as BatchValues;
  const messages = new Messages(values.quiet);
  const context: MainContext = {
    entry,
    files: new LocalFiles(values.maxFileSize, undefined, values.offline),
    warn: (message) => messages.warn(message),
    warnAbout: (file, message) => messages.warnAbout(file, message),
    printError: (message) => messages.print(message),
  };
  try {
    return await (command.kind === "batch"
      ? runBatch(command, names, values, context)
      : command.run(names, values, context));
  } catch (error) {
    if (error instanceof ClosedPipe) return EXIT.done;
    messages.print(error instanceof UsageError ? `error: ${error.message}` : describeFailure(error));
    return error instanceof UsageError ? EXIT.usage : EXIT.input;
  } finally {
    messages.finish();
  }
}

/**
 * Returns the exit status. `entry` is the script that workers start. A command's output is all written when it returns,
 * so `finish` may exit at once and spare Node its tidying up.
 */
export async function main(
  words: readonly string[],
  entry: string,
  finish = (status: number): number => status,
): Promise<number> {
  try {
    return finish(await run(await parseCommandLine(words), entry));
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    // Help goes through the stream, whose reader may have left.
    process.stdout.on("error", () => {});
    return error.exitCode === 0 ? EXIT.done : EXIT.usage;
  }
}

export async function start(entry: string): Promise<void> {
  const words = process.argv.slice(2);
  if (words.at(-1) === WORKER_ARGUMENT && !isMainThread) serveTasks(workerTaskRunner);
  else process.exitCode = await main(words, entry, process.exit);
}
