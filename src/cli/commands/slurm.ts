// structkit slurm: runs a batch command as a Slurm array job.
import { spawnSync } from "node:child_process";
import { readdirSync, realpathSync } from "node:fs";
import { resolve } from "node:path";
import { CommanderError } from "commander";
import { readRunRecord } from "../../batch/journal.js";
import { statOf } from "../../batch/local-files.js";
import { MOST_SHARDS } from "../../batch/shards.js";
import { JOB_IDS_FILE, partPath, submissionScript } from "../../batch/slurm.js";
import { writeWholeFile } from "../../batch/whole-file.js";
import { InputError, UsageError } from "../../errors.js";
import { decodeText } from "../../parse/encoding.js";
import { column } from "../columns.js";
import {
  type BatchCommand,
  type BatchValues,
  type Context,
  defineActionCommand,
  EXIT,
  type MainContext,
} from "../command.js";
import { defaultsOf, flagOf, option } from "../options.js";
import { chosenColumns, printRows, rowOrder } from "../output/table.js";
import { type Invocation, parseCommandLine } from "../program.js";
import { headerOf, type RunHeader } from "../runs/header.js";
import { planRun } from "../runs/plan.js";
import { refuseOtherRun } from "../runs/resuming.js";
import { TABLE_OPTIONS } from "../shared-options.js";

const COLUMNS = [
  column.text("stage", "array or gather"),
  column.text("slurm_id", "Slurm's job id"),
  column.integer("tasks", "tasks submitted"),
];

async function parseInner(words: readonly string[]): Promise<Invocation & { command: BatchCommand; output: string }> {
  if (words.length === 0)
    throw new UsageError(
      "name the command to run after --, as in: structkit slurm --tasks 8 -- score runs -o scores.tsv",
    );
  const inner = await parseCommandLine(words).catch((error) => {
    throw error instanceof CommanderError ? new UsageError("the command after -- cannot be run") : error;
  });
  const { output = "-", shard } = inner.options as BatchValues;
  if (inner.command.kind !== "batch")
    throw new UsageError(`${inner.command.name} has no --shard, and so cannot be split`);
  if (output === "-") throw new UsageError("give the command a file for its rows, with -o");
  if (shard || inner.names.includes("-"))
    throw new UsageError("leave out --shard and standard input: each task gets its own part of the inputs");
  return { ...inner, command: inner.command, output };
}

function unfinishedShards(folder: string, count: number, header: RunHeader): number[] {
  const other = (statOf(folder) ? readdirSync(folder) : [])
    .map((name) => Number(/^\.?\d+of(\d+)\.jsonl/.exec(name)?.[1] ?? count))
    .find((own) => own !== count);
  if (other !== undefined)
    throw new UsageError(
      `${folder} holds a split into ${other} parts; give --tasks ${other}, or remove it to start over`,
    );
  return Array.from({ length: count }, (_, k) => k + 1).filter((index) => {
    const part = partPath(folder, index, count);
    const record = readRunRecord<RunHeader>(part);
    if (record)
      refuseOtherRun(
        part,
        record.header,
        { ...header, shard: { index, count } },
        `repeat the earlier options, or remove ${folder} to start over`,
      );
    return record?.status === undefined || record.header.inputs !== header.inputs || !statOf(part);
  });
}

/** Two jobs must never write one part. */
function refuseWhileQueued(folder: string, { files }: Context): void {
  const path = `${folder}/${JOB_IDS_FILE}`;
  if (!statOf(path)) return;
  const queued =
    spawnSync("squeue", ["--noheader", "--me", "--format=%F"], { encoding: "utf8" }).stdout?.split(/\s+/) ?? [];
  const active =
    decodeText(files.read(path))
      .match(/(?<= )\d+/g)
      ?.filter((id) => queued.includes(id)) ?? [];
  if (active.length > 0)
    throw new UsageError(`this run is still in the queue; wait for it, or end it with: scancel ${active.join(" ")}`);
}

function submit(script: string): [job: string, id: string][] {
  const { status, stdout, stderr } = spawnSync("sh", { input: script, encoding: "utf8" });
  if (status === 127)
    throw new InputError("there is no sbatch on PATH", {
      remedy: "run this on a login node, or add --print to see the script",
    });
  if (status !== 0)
    throw new InputError(`Slurm refused the job: ${stderr.trim()}`, {
      remedy: stdout === "" ? "check the sbatch options" : `already submitted: ${stdout.trim()}`,
    });
  return stdout
    .trim()
    .split("\n")
    .map((line) => line.split(/[ ;]/, 2) as [string, string]);
}

function programOf({ entry }: MainContext): string[] {
  const script = realpathSync(entry);
  return script === realpathSync(process.execPath) ? [script] : [process.execPath, script];
}

export default defineActionCommand({
  name: "slurm",
  summary: "run a command as a Slurm array job, and gather its parts",
  description:
    "Checks the command, then submits an array job with a shard for each task, and a job that gathers them into the command's -o file. Parts and logs go to that name with .parts added. Run the same line again to submit only what is unfinished. Options that structkit does not know go to sbatch.",
  examples: ["structkit slurm --tasks 2 --time=1:00:00 --cpus-per-task=4 --print -- sasa test/data -o sasa.parquet"],
  arguments: [{ usage: "[words...]", help: "options for sbatch, then --, then a structkit command with -o" }],
  forwards: true,
  options: {
    tasks: option.required(
      option.integer("n", "how many parts to split the inputs into", { default: undefined, min: 1, max: MOST_SHARDS }),
    ),
    maxRunning: option.integer("n", "most tasks to run at once", { default: undefined, min: 1 }),
    print: option.switch("print the script, and submit nothing"),
  },
  columns: COLUMNS,
  run: async (names, { tasks, maxRunning, print }, context) => {
    const split = names.includes("--") ? names.indexOf("--") : names.length;
    const sbatchOptions = names.slice(0, split);
    const ours = sbatchOptions.find((word) => /^(-[ad]|--(array|wrap|dependency)\b)/.test(word));
    if (ours) throw new UsageError(`structkit sets ${ours.split("=")[0]} itself; see --tasks and --max-running`);
    const { command, options, output, given, names: inputs } = await parseInner(names.slice(split + 1));
    const values = options as BatchValues;
    // The parts hold whole rows. Choosing columns is the gather job's work. Both sort, since --top goes by --sort.
    const plan = await planRun(
      command,
      inputs,
      { ...values, ...defaultsOf(TABLE_OPTIONS), sort: values.sort, shard: { index: 1, count: tasks } },
      context,
    );
    chosenColumns(plan.columns, values.columns);
    rowOrder(plan.columns, values.sort);
    const wordsOf = (isForGather: boolean): string[] =>
      given
        .filter(([key]) => (key === "sort" || key in TABLE_OPTIONS === isForGather) && key !== "resume")
        .map(([key, text]) => (text === undefined ? flagOf(key) : `${flagOf(key)}=${text}`));
    const partsFolder = resolve(`${output}.parts`);
    const shards = unfinishedShards(partsFolder, tasks, headerOf(plan, context));
    const script = submissionScript({
      program: programOf(context),
      workingFolder: process.cwd(),
      partsFolder,
      command: command.name,
      words: [...wordsOf(false), "--", ...inputs],
      hasJobs: values.jobs !== undefined,
      gatherOptions: wordsOf(true),
      sbatchOptions,
      shardCount: tasks,
      shards,
      maxRunning,
    });
    if (print) writeWholeFile(undefined, script);
    else {
      refuseWhileQueued(partsFolder, context);
      printRows(
        COLUMNS,
        submit(script).map(([stage, id]) => ({ stage, slurm_id: id, tasks: stage === "array" ? shards.length : 1 })),
        {},
      );
    }
    return EXIT.done;
  },
});
