// Runs tasks on this thread and, once there is enough work, on workers too. Results come in the tasks' order.
import { availableParallelism } from "node:os";
import { parentPort, type Worker } from "node:worker_threads";
import { messageOf } from "../errors.js";
import { stopCompilingLukewarmCode, stopHeapGrowth, tuneForBatch } from "./v8-flags.js";
import { takeWorker } from "./workers.js";

export interface PoolSettings<Task, Result> {
  /** Threads in all, this one included. If undefined, every core, as far as the work repays starting them. */
  readonly jobs?: number;
  /** The script that workers run. Started with WORKER_ARGUMENT, it must call `serveTasks`. */
  readonly entry: string;
  /** Its arguments before that one. */
  readonly words?: readonly string[];
  /** Plain data from which a worker makes its own `run`. */
  readonly setup: () => unknown;
  /** Must not throw for a bad task: the failure is its result. */
  readonly run: (task: Task) => Result | Promise<Result>;
  /** The result of a task that kills its worker twice. */
  readonly resultOfCrash: (task: Task, reason: string) => Result;
  readonly receive: (result: Result, task: Task) => void;
  /** Once it is aborted no more results are received. */
  readonly signal?: AbortSignal;
}

/** A worker takes some 40 ms to start, and then compiles everything again. */
const WORTH_A_WORKER_MS = 250;
const BATCH_MS = 15;
const LARGEST_BATCH = 32;
/** A worker has further batches waiting, since this thread answers only between tasks of its own. */
const BATCHES_QUEUED = 3;
/** How far each thread may run ahead of the oldest unfinished task. It bounds memory. */
const WINDOW_PER_THREAD = 256;
const WORTH_TUNING = 8;
/** After so many tasks the heap has the size that they need. */
const SETTLING_TASKS = 24;
/** Code that is not hot after this share of the tasks will not repay compiling, if that takes a core from them. */
const WARMING_SHARE = 0.1;
const YIELD_MS = 5;

/** A worker's first message. */
const LOADED = "loaded";

interface Helper {
  readonly worker: Worker;
  /** Indices of tasks, oldest batch first. */
  readonly batches: number[][];
}

const now = (): number => 1000 * process.uptime();

class Pool<Task, Result> {
  private readonly tasks: readonly Task[];
  private readonly settings: PoolSettings<Task, Result>;
  private readonly helpers = new Set<Helper>();
  private readonly finished = new Map<number, Result>();
  /** Tasks whose worker died. They go to a worker one at a time, never to this thread. */
  private readonly retries: number[] = [];
  private readonly crashed = new Set<number>();
  private readonly warmAfter: number;
  private next = 0;
  private received = 0;
  private ownTasks = 0;
  private ownMs = 0;
  private loading = 0;
  private hasGrown = false;
  private hasSettled = false;
  private wake = (): void => {};

  constructor(tasks: readonly Task[], settings: PoolSettings<Task, Result>) {
    this.tasks = tasks;
    this.settings = settings;
    this.warmAfter = Math.max(WORTH_TUNING, Math.ceil(WARMING_SHARE * tasks.length));
  }

  async run(): Promise<void> {
    const { tasks, settings } = this;
    const wake = (): void => this.wake();
    settings.signal?.addEventListener("abort", wake);
    try {
      if (settings.jobs === 1 && tasks.length >= WORTH_TUNING) tuneForBatch();
      if (settings.jobs !== undefined) this.grow(settings.jobs);
      for (let yieldedAt = now(); this.received < tasks.length && !settings.signal?.aborted; this.deliver()) {
        for (const helper of this.helpers) this.feed(helper);
        if (this.mayTake()) await this.runOne(this.next++);
        else
          await new Promise<void>((resolve) => {
            this.wake = resolve;
          });
        if (this.received + 1 >= tasks.length || now() - yieldedAt < YIELD_MS) continue;
        await new Promise(setImmediate);
        yieldedAt = now();
      }
    } finally {
      settings.signal?.removeEventListener("abort", wake);
      for (const { worker } of this.helpers) void worker.terminate();
      this.helpers.clear();
    }
  }

  private mayTake(): boolean {
    return this.next < this.tasks.length && this.next - this.received < WINDOW_PER_THREAD * (this.helpers.size + 1);
  }

  private async runOne(index: number): Promise<void> {
    const started = now();
    this.finished.set(index, await this.settings.run(this.tasks[index]));
    this.ownMs += now() - started;
    this.ownTasks++;
    if (!this.hasSettled && this.ownTasks >= SETTLING_TASKS && this.ownMs >= WORTH_A_WORKER_MS) {
      this.hasSettled = true;
      stopHeapGrowth();
    }
    // The first tasks pay for compiling, and would overstate the rest.
    if (this.hasGrown || this.ownMs < WORTH_A_WORKER_MS / 4) return;
    const worth = Math.floor(((this.tasks.length - this.next) * this.ownMs) / this.ownTasks / WORTH_A_WORKER_MS);
    if (worth > 1) this.grow(Math.min(worth, availableParallelism()));
  }

  private deliver(): void {
    for (; this.finished.has(this.received); this.received++) {
      this.settings.receive(this.finished.get(this.received) as Result, this.tasks[this.received]);
      this.finished.delete(this.received);
      if (this.received === this.warmAfter && this.helpers.size + 1 >= availableParallelism())
        stopCompilingLukewarmCode();
    }
  }

  private grow(threads: number): void {
    this.hasGrown = true;
    for (let count = Math.min(threads, this.tasks.length - this.next); count > 1; count--) this.startHelper();
  }

  private startHelper(): void {
    const worker = takeWorker(this.settings.entry, this.settings.words ?? []);
    worker.postMessage(this.settings.setup());
    const helper: Helper = { worker, batches: [] };
    let reason = "it stopped";
    this.loading++;
    worker.on("message", (results: Result[] | typeof LOADED) => {
      if (results === LOADED) {
        if (--this.loading === 0 && this.tasks.length >= WORTH_TUNING) tuneForBatch();
        return;
      }
      for (const [k, index] of (helper.batches.shift() ?? []).entries()) this.finished.set(index, results[k]);
      this.wake();
    });
    worker.on("error", (error) => {
      reason = messageOf(error);
    });
    worker.on("exit", () => this.replace(helper, reason));
    this.helpers.add(helper);
  }

  private feed({ worker, batches }: Helper): void {
    const share = (): number =>
      Math.floor((this.tasks.length - this.next) / (BATCHES_QUEUED * (this.helpers.size + 1)));
    const byTime = this.ownTasks === 0 ? 1 : Math.ceil((BATCH_MS * this.ownTasks) / this.ownMs);
    // Near the end nothing is queued, so that no thread is left with a backlog.
    while (batches.length < (share() > 0 ? BATCHES_QUEUED : 1)) {
      const batch = this.retries.splice(0, 1);
      const size = batch.length > 0 ? 1 : Math.max(1, Math.min(byTime, share(), LARGEST_BATCH));
      while (batch.length < size && this.mayTake()) batch.push(this.next++);
      if (batch.length === 0) return;
      batches.push(batch);
      worker.postMessage(batch.map((index) => this.tasks[index]));
    }
  }

  private replace(helper: Helper, reason: string): void {
    if (!this.helpers.delete(helper)) return;
    const [running = [], ...waiting] = helper.batches;
    for (const index of running) {
      if (this.crashed.has(index)) this.finished.set(index, this.settings.resultOfCrash(this.tasks[index], reason));
      else this.retries.push(index);
      this.crashed.add(index);
    }
    this.retries.push(...waiting.flat());
    if (this.retries.length > 0 || running.length > 0) this.startHelper();
    this.wake();
  }
}

export function runTasks<Task, Result>(tasks: readonly Task[], settings: PoolSettings<Task, Result>): Promise<void> {
  return new Pool(tasks, settings).run();
}

/** A worker's whole life. `makeRun` is given the pool's `setup`. */
export function serveTasks<Setup, Task>(makeRun: (setup: Setup) => Promise<(task: Task) => unknown>): void {
  let run: (task: Task) => unknown;
  let queue: Promise<void> | undefined;
  const prepare = async (setup: Setup): Promise<void> => {
    run = await makeRun(setup);
    parentPort?.postMessage(LOADED);
  };
  const work = async (tasks: readonly Task[]): Promise<void> => {
    const results: unknown[] = [];
    for (const task of tasks) results.push(await run(task));
    parentPort?.postMessage(results);
  };
  // The first message is the setup.
  parentPort?.on("message", (message) => {
    queue = queue ? queue.then(() => work(message)) : prepare(message);
  });
}
