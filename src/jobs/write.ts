// Writes jobs in any dialect.
import { InputError, UsageError } from "../errors.js";
import { joinPath } from "../files.js";
import { DIALECTS } from "./dialects/index.js";
import type { DialectName, Job } from "./model.js";
import { safeName, withoutSuffix } from "./paths.js";
import { fitJob } from "./writing/fit.js";
import { type JobWriteOptions, Writing } from "./writing/writing.js";

export interface WrittenFile {
  /** Undefined for the job itself if no `file` was given. */
  readonly path?: string;
  readonly text: string;
  /** False for the alignments, templates and restraints that go with a job. */
  readonly isJob: boolean;
}

/** Files for the caller to save. */
export interface WrittenJobs {
  readonly files: readonly WrittenFile[];
  /** What the dialect cannot express. Empty unless `allowLoss` is set. */
  readonly losses: readonly string[];
  /** Changes that lose nothing, such as renamed chains. */
  readonly notes: readonly string[];
}

/** How `formatJobs` writes its files. */
export interface JobFormatOptions extends JobWriteOptions {
  /** Whether to leave out what the dialect cannot express. By default that throws an InputError. */
  readonly allowLoss?: boolean;
}

/** A path for each job, in a folder. */
function pathsIn(folder: string, jobs: readonly Job[], suffix: string): string[] {
  const taken = new Set<string>();
  return jobs.map(({ name }) => {
    const base = safeName(name).replace(/^\.+/, "") || "job";
    let stem = base;
    for (let copy = 2; taken.has(stem.toLowerCase()); copy++) stem = `${base}_${copy}`;
    taken.add(stem.toLowerCase());
    return joinPath(folder, `${stem}.${suffix}`);
  });
}

/**
 * Jobs as the text of a dialect, with the files that must go beside it. A `file` that ends in `/` is a folder, which
 * gets a file for each job. So does `file` less its suffix, if there are several jobs and the dialect holds one.
 */
export function formatJobs(jobs: readonly Job[], dialect: DialectName, options: JobFormatOptions = {}): WrittenJobs {
  const { label, syntax, abilities, write } = DIALECTS[dialect];
  const { file } = options;
  if (jobs.length === 0) throw new UsageError("there is no job to write");
  const isSplit = file?.endsWith("/") || (jobs.length > 1 && !abilities.features.includes("several jobs"));
  if (isSplit && file === undefined)
    throw new UsageError(`a file for ${label} holds one job, and there are ${jobs.length}; name an output folder`);
  const paths = isSplit && file !== undefined ? pathsIn(withoutSuffix(file), jobs, syntax) : [file];
  const [files, losses, notes]: [WrittenFile[], string[], string[]] = [[], [], []];
  for (const [k, path] of paths.entries()) {
    const writing = new Writing({ ...options, file: path });
    const fitted = writing.eachJob(isSplit ? [jobs[k]] : jobs, (job) => fitJob(job, abilities, writing));
    files.push({ path, text: write(fitted, writing), isJob: true });
    for (const [side, text] of writing.sideFiles) files.push({ path: side, text, isJob: false });
    const named = (text: string): string => (paths.length > 1 ? `${text} (job ${jobs[k].name})` : text);
    losses.push(...new Set(writing.losses.map(named)));
    notes.push(...new Set(writing.notes.map(named)));
  }
  if (losses.length > 0 && !options.allowLoss)
    throw new InputError(`${label} cannot express: ${losses.join("; ")}`, { remedy: "use --allow-loss to go without" });
  return { files, losses, notes };
}
