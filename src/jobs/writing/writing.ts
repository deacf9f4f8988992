// The state of writing one job file: what is lost on the way, and the files that must go beside it.
import { InputError, inFile, UsageError } from "../../errors.js";
import { type FileSource, folderOf } from "../../files.js";
import { decodeText } from "../../parse/encoding.js";
import { formatA3m, type Msa } from "../../sequence/msa.js";
import { parseAlignment } from "../alignments.js";
import type { Content, JobPolymer } from "../model.js";
import { relativePath, safeName, withoutSuffix } from "../paths.js";

export interface JobWriteOptions {
  /** Where the job will be saved. Other files are named after it. */
  readonly file?: string;
  /** To read the files that a job names, where the dialect needs them inline or in another format. */
  readonly files?: FileSource;
  /** Absolute. Needed only to find the way from one relative path to another that lies outside it. */
  readonly workingDirectory?: string;
}

export function readContent(content: Content, files: FileSource | undefined): string {
  if (content.path === undefined) return content.text;
  if (!files) throw new InputError("this file is needed, but no file source was given", { file: content.path });
  return decodeText(files.read(content.path));
}

/** The rows of all the content's files, with the query once. */
export function readRows(content: Content, files: FileSource | undefined): Msa {
  const parts =
    content.path === undefined ? [content] : [content.path, ...(content.morePaths ?? [])].map((path) => ({ path }));
  return parts.flatMap((part, k) =>
    inFile(part.path, () => parseAlignment(readContent(part, files), part.path)).unpaired.slice(k === 0 ? 0 : 1),
  );
}

export class Writing {
  readonly losses: string[] = [];
  readonly notes: string[] = [];
  /** Text by path. */
  readonly sideFiles = new Map<string, string>();
  /** Names the job in messages and paths, where there are several. */
  jobName?: string;

  constructor(readonly options: JobWriteOptions) {}

  private about(text: string): string {
    return this.jobName === undefined ? text : `${text} (job ${this.jobName})`;
  }

  /** Takes a noun phrase. */
  lose(what: string): undefined {
    this.losses.push(this.about(what));
    return undefined;
  }

  note(message: string): void {
    this.notes.push(this.about(message));
  }

  /** Runs `write` for each job, with its name at hand if there are several. */
  eachJob<Item extends { readonly name: string }, Result>(
    jobs: readonly Item[],
    write: (job: Item) => Result,
  ): Result[] {
    return jobs.map((job) => {
      if (jobs.length > 1) this.jobName = job.name;
      return write(job);
    });
  }

  /** The job file's path less its suffix. */
  get base(): string {
    if (this.options.file === undefined)
      throw new UsageError("this job needs other files beside its own; name an output file");
    return withoutSuffix(this.options.file);
  }

  /** Adds a file in the job's folder of files, and returns its path. Equal text under one name is written once. */
  sideFile(owner: string, name: string, text: string): string {
    const same = [...this.sideFiles].find(([path, known]) => known === text && path.endsWith(`/${name}`));
    if (same) return same[0];
    const folder = `${this.base}_files/${safeName([this.jobName, owner].filter(Boolean).join("_")).replace(/^\.*/, "")}`;
    // Some file systems do not tell chain a from chain A.
    const taken = new Set([...this.sideFiles.keys()].map((path) => path.toLowerCase()));
    let path = `${folder}/${name}`;
    for (let copy = 2; taken.has(path.toLowerCase()); copy++) path = `${folder}_${copy}/${name}`;
    this.sideFiles.set(path, text);
    return path;
  }

  /** For dialects that take only a path. No alignment becomes the query alone. */
  msaPath(polymer: JobPolymer, msa: Content, name: string): string {
    return msa.path ?? this.sideFile(polymer.ids[0], name, msa.text || `>query\n${polymer.sequence}\n`);
  }

  /** What `read` gives; if a file is out of reach, `what` is lost. */
  orLose<Value>(what: string, read: () => Value): Value | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return this.lose(`${what} (${error.file ? `${error.file}: ` : ""}${error.reason})`);
    }
  }

  /** An alignment as A3M text. */
  inlineMsa(msa: Content, what: string): Content | undefined {
    return msa.path === undefined
      ? msa
      : this.orLose(what, () => ({ text: formatA3m(readRows(msa, this.options.files)) }));
  }

  /** A path as seen from the job file. */
  fromJobFile(path: string): string {
    const relative = relativePath(folderOf(this.options.file ?? ""), path, this.options.workingDirectory);
    if (relative === undefined)
      throw new UsageError(`the way from the job file to ${path} needs the working directory`);
    return relative;
  }
}
