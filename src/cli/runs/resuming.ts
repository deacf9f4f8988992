// Keeps a journal of a run that writes to a file, and with --resume picks an earlier one up.
import { Journal, readRunRecord } from "../../batch/journal.js";
import { statOf } from "../../batch/local-files.js";
import { removeDrafts } from "../../batch/whole-file.js";
import { UsageError } from "../../errors.js";
import type { Row } from "../columns.js";
import type { Context } from "../command.js";
import { differenceOf, headerOf, type RunHeader } from "./header.js";
import type { RunPlan } from "./plan.js";

export interface Resumable {
  readonly journal: Journal<readonly Row[]>;
  readonly header: RunHeader;
}

export function refuseOtherRun(output: string, earlier: RunHeader, later: RunHeader, remedy: string): void {
  const isSameShard = JSON.stringify(earlier.shard) === JSON.stringify(later.shard);
  const difference = differenceOf(earlier, later) ?? (isSameShard ? undefined : "the shard was another");
  if (difference) throw new UsageError(`cannot resume ${output}: ${difference}; ${remedy}`);
}

/** Undefined for a run that has nothing to resume: one file, or output that is no file. */
export function openJournal(plan: RunPlan, context: Context): Resumable | undefined {
  const { output = "-", resume, shard } = plan.options;
  const stats = output === "-" ? undefined : statOf(output);
  if (output === "-" || stats?.isFile() === false) {
    if (resume) throw new UsageError("--resume needs the file to go on with; name it with -o");
    return undefined;
  }
  const earlier = resume ? readRunRecord<RunHeader>(output) : undefined;
  if (resume && !earlier && stats)
    throw new UsageError(
      `cannot resume ${output}: it has no record of an unfinished run; drop --resume to write it anew`,
    );
  if (plan.inputs.length === 1 && !resume && !shard && !readRunRecord(output)) return undefined;
  const header = headerOf(plan, context);
  if (earlier)
    refuseOtherRun(output, earlier.header, header, "repeat the earlier options, or drop --resume to start over");
  removeDrafts(output);
  return { header, journal: new Journal(output, earlier ? undefined : header) };
}
