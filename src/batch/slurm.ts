// The shell script that submits a sharded run to Slurm: an array job, and a job that gathers its parts.
import { shellWord } from "./shell.js";

export interface SlurmRun {
  /** The words that start structkit. */
  readonly program: readonly string[];
  readonly workingFolder: string;
  /** For parts, logs and job ids. */
  readonly partsFolder: string;
  /** Such as `score` or `benchmark run`. */
  readonly command: string;
  /** The command's options and arguments. */
  readonly words: readonly string[];
  /** Whether those words say how many threads to use. */
  readonly hasJobs: boolean;
  readonly gatherOptions: readonly string[];
  readonly sbatchOptions: readonly string[];
  readonly shardCount: number;
  /** The shards to run, ascending. */
  readonly shards: readonly number[];
  readonly maxRunning?: number;
}

export const JOB_IDS_FILE = "job-ids";

export function partPath(partsFolder: string, index: number | string, count: number): string {
  return `${partsFolder}/${index}of${count}.jsonl`;
}

const shellLine = (words: readonly string[]): string => words.map(shellWord).join(" ");

/** 1-3,7 */
function rangesOf(numbers: readonly number[]): string {
  const starts = numbers.filter((number, k) => numbers[k - 1] !== number - 1);
  const ends = numbers.filter((number, k) => numbers[k + 1] !== number + 1);
  return starts.map((start, k) => (start === ends[k] ? start : `${start}-${ends[k]}`)).join();
}

function taskLine({ program, command, words, hasJobs, partsFolder, shardCount }: SlurmRun): string {
  const index = '"$SLURM_ARRAY_TASK_ID"';
  // biome-ignore lint/suspicious/noTemplateCurlyInString: this is the shell's
  const jobs = hasJobs ? [] : ['--jobs "${SLURM_CPUS_PER_TASK:-1}"'];
  const own = [
    `--shard ${index}/${shardCount}`,
    "--resume",
    `-o ${partPath(shellWord(partsFolder), index, shardCount)}`,
    ...jobs,
  ];
  return ["exec", shellLine(program), command, ...own, shellLine(words)].join(" ");
}

/** It prints the id of each job that it submits. */
export function submissionScript(run: SlurmRun): string {
  const { partsFolder, shards, maxRunning } = run;
  // Slurm expands % in a log's name. The user's options come last, so that they win.
  const sbatch = (name: string, log: string, ours: string, line: string): string =>
    `sbatch --parsable --job-name=structkit-${name} --output=${shellWord(`${partsFolder.replaceAll("%", "%%")}/${log}`)} ${ours} ${shellLine(run.sbatchOptions)} \\\n  --wrap=${shellWord(line)}`;
  const record = (job: string): string =>
    `echo "${job} $${job}" | tee -a ${shellWord(`${partsFolder}/${JOB_IDS_FILE}`)}`;
  const array = `--array=${rangesOf(shards)}${maxRunning === undefined ? "" : `%${maxRunning}`}`;
  const gather = `exec ${shellLine([...run.program, "gather", ...run.gatherOptions, "--", partsFolder])}`;
  // A part that ends with status 1 or 3 is finished too, hence afterany.
  const dependency = shards.length > 0 ? `--dependency="afterany:\${array%%;*}"` : "";
  const lines = [
    "#!/bin/sh",
    "set -eu",
    `cd ${shellWord(run.workingFolder)}`,
    `mkdir -p ${shellWord(partsFolder)}`,
    ...(shards.length > 0
      ? [`array=$(${sbatch(run.command.replaceAll(" ", "-"), "%a.log", array, taskLine(run))})`, record("array")]
      : []),
    `gather=$(${sbatch("gather", "gather.log", dependency, gather)})`,
    record("gather"),
  ];
  return `${lines.join("\n")}\n`;
}
