// What the commands about job files share: options, reading, and checked writing.
import { type FileKind, type Input, oneInput } from "../../batch/inputs.js";
import { statOf } from "../../batch/local-files.js";
import { refuseOverwrite, writeWholeFile } from "../../batch/whole-file.js";
import { InputError, inFile } from "../../errors.js";
import { folderOf } from "../../files.js";
import { parseComponentTable } from "../../jobs/chemistry/components.js";
import { restraintsPathOf } from "../../jobs/dialects/chai/restraints.js";
import { contentsOf, DIALECT_NAMES, type DialectName, type Job, pathsOf } from "../../jobs/model.js";
import { type JobFile, parseJobs } from "../../jobs/read.js";
import type { JobFault, JobReadOptions } from "../../jobs/reading/reading.js";
import { faultsOfWritten } from "../../jobs/verify.js";
import { formatJobs, type WrittenFile } from "../../jobs/write.js";
import { narrowText } from "../../parse/encoding.js";
import type { MainContext } from "../command.js";
import { type OptionValues, option } from "../options.js";
import { outputOption } from "../shared-options.js";

export const JOB_FILES: FileKind = { noun: "job file", pattern: /\.(json|ya?ml|fasta|fa|fas)(\.(gz|zst|zstd))?$/i };

const CCD_OPTION = option.text("file", "chemical components beyond the built-in ones, in the CCD's format");

export const JOB_READ_OPTIONS = {
  dialect: option.optionalChoice("name", "of the input; default: told from its content", DIALECT_NAMES),
  restraints: option.text("file", "Chai's restraints (default: NAME.restraints beside NAME.fasta)"),
  ccd: CCD_OPTION,
};

export const JOB_WRITE_OPTIONS = {
  output: outputOption("the job file to write, or a folder for one file a job (default: standard output)"),
  to: option.optionalChoice("dialect", "of the output; default: the input's", DIALECT_NAMES),
  allowLoss: option.switch("leave out what cannot be kept, with a warning, instead of refusing"),
};

type ReadValues = Partial<OptionValues<typeof JOB_READ_OPTIONS>>;

export function jobReadOptions({ dialect, restraints, ccd }: ReadValues, { files }: MainContext): JobReadOptions {
  const components =
    ccd === undefined ? undefined : inFile(ccd, () => parseComponentTable(narrowText(files.read(ccd))));
  return { dialect, restraints, files, components };
}

export function readJobInput(input: Input, options: JobReadOptions, { files, warnAbout }: MainContext): JobFile {
  if (input.error !== undefined) throw new InputError(input.error);
  return parseJobs(files.read(input.path), {
    ...options,
    file: input.file,
    warn: (text) => warnAbout(input.file, text),
  });
}

/** A job file and all that it names, which no output may replace. */
export function filesOf({ path }: Input, { dialect, jobs }: JobFile, { restraints, ccd }: ReadValues): string[] {
  const own = dialect === "chai" ? (restraints ?? restraintsPathOf(path)) : [];
  return [path, own, ccd ?? [], jobs.flatMap(contentsOf).flatMap(pathsOf)].flat();
}

/** The one job file that a command changes. */
export interface JobSource extends JobFile {
  /** The file and those that belong to it. */
  readonly inputs: readonly string[];
  readonly options: JobReadOptions;
}

export async function readJobSource(name: string, values: ReadValues, context: MainContext): Promise<JobSource> {
  const input = await oneInput(name, context.files, JOB_FILES);
  const options = jobReadOptions(values, context);
  const read = readJobInput(input, options, context);
  return { ...read, inputs: filesOf(input, read, values), options };
}

export interface SaveSettings extends Partial<OptionValues<typeof JOB_WRITE_OPTIONS>> {
  readonly to: DialectName;
  /** Files that must not be overwritten. Messages name the first. */
  readonly inputs: readonly string[];
  readonly components?: JobReadOptions["components"];
}

const describe = ({ message, remedy }: JobFault): string => (remedy ? `${message}; ${remedy}` : message);

/** There may be thousands of each, so only an output that shares an input's inode is looked at closely. */
function refuseOverwrites(written: readonly WrittenFile[], inputs: readonly string[]): void {
  const inodes = new Set(inputs.map((path) => statOf(path)?.ino));
  for (const { path } of written)
    if (written.length === 1 || inodes.has(statOf(path ?? "")?.ino ?? -1)) refuseOverwrite(path, inputs);
}

/** Chai's restraints are found by name, so older ones would seem to belong to the new job. */
function refuseStaleRestraints(written: readonly WrittenFile[]): void {
  const paths = new Set(written.map(({ path }) => path));
  for (const { path, isJob } of written) {
    const stale = isJob && path !== undefined ? restraintsPathOf(path) : undefined;
    if (stale !== undefined && !paths.has(stale) && statOf(stale))
      throw new InputError("these restraints would seem to belong to the new job", {
        file: stale,
        remedy: "remove them, or write to another file",
      });
  }
}

/** Writes jobs with their side files, or nothing if the predictor would refuse any of them. */
export function saveJobs(jobs: readonly Job[], settings: SaveSettings, { files, warn, warnAbout }: MainContext): void {
  const { output, to, allowLoss, inputs, components } = settings;
  const file =
    output === "-" ? undefined : output && statOf(output)?.isDirectory() ? output.replace(/\/*$/, "/") : output;
  const [source] = inputs;
  const written = inFile(source, () =>
    formatJobs(jobs, to, { file, files, allowLoss, workingDirectory: process.cwd() }),
  );
  refuseOverwrites(written.files, inputs);
  if (to === "chai") refuseStaleRestraints(written.files);
  const faults = faultsOfWritten(written.files, to, { files, components });
  const errors = faults.filter(({ severity }) => severity === "error");
  if (errors.length > 0)
    throw new InputError(`the new job would be refused: ${errors.map(describe).join("\n  and: ")}`, { file: source });
  // Every loss is shown, whereas warnings of one kind about a file are only counted.
  for (const loss of written.losses) warn(`not kept: ${loss}`);
  for (const note of written.notes) warnAbout(source, note);
  for (const fault of faults) warnAbout(fault.file ?? "the new job", describe(fault));
  const jobFiles = written.files.filter(({ isJob }) => isJob);
  for (const { path, text } of [...written.files.filter(({ isJob }) => !isJob), ...jobFiles])
    writeWholeFile(path, text);
  if (jobFiles[0].path !== file) warn(`wrote one file for each job in ${folderOf(jobFiles[0].path ?? "")}`);
}
