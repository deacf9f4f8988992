// Starts the threads of a pool. One may start early, while this thread is still listing inputs.
import { Worker } from "node:worker_threads";

/** The last argument of a worker's entry script. */
export const WORKER_ARGUMENT = "--as-worker";

/** Left alone, V8 lets it grow to several times this over a long run, for no gain. */
const YOUNG_GENERATION_MB = 12;

let early: Worker | undefined;

function start(entry: string, words: readonly string[]): Worker {
  return new Worker(entry, {
    argv: [...words, WORKER_ARGUMENT],
    resourceLimits: { maxYoungGenerationSizeMb: YOUNG_GENERATION_MB },
  });
}

/** The next `takeWorker` gets it, and must ask for the same script. Until then it keeps no process alive. */
export function startWorkerEarly(entry: string, words: readonly string[]): void {
  const worker = start(entry, words);
  const forget = (): void => {
    if (early === worker) early = undefined;
  };
  worker.on("error", forget).on("exit", forget).unref();
  early = worker;
}

export function takeWorker(entry: string, words: readonly string[]): Worker {
  const worker = early ?? start(entry, words);
  early = undefined;
  worker.ref();
  return worker;
}
