// Reads and validates a job file of any dialect.
import { InputError, ignoreWarnings, type WarningHandler } from "../errors.js";
import type { FileSource } from "../files.js";
import { parseJsonDocument, parseYamlDocument } from "../parse/document.js";
import { decodeText } from "../parse/encoding.js";
import { checkEntities } from "./checks/entities.js";
import { checkFiles, checkUserCcd } from "./checks/files.js";
import { checkLinks } from "./checks/links.js";
import { dialectOfFasta, dialectOfJson, syntaxOf } from "./dialects/detect.js";
import { DIALECTS } from "./dialects/index.js";
import type { DialectName, Job } from "./model.js";
import { Field } from "./reading/field.js";
import { type JobFault, type JobReadOptions, Reading } from "./reading/reading.js";

/** What a job file holds. */
export interface JobFile {
  readonly dialect: DialectName;
  readonly jobs: readonly Job[];
}

/** What `validateJobs` found in a file. */
export interface JobValidation {
  /** Undefined if the file is too damaged to tell. */
  readonly dialect?: DialectName;
  /** As far as they could be read. */
  readonly jobs: readonly Job[];
  /** In the order of the file. */
  readonly faults: readonly JobFault[];
}

function readText(text: string, reading: Reading): Omit<JobValidation, "faults"> {
  const { dialect: named, file } = reading.options;
  const syntax = named ? DIALECTS[named].syntax : syntaxOf(text, file);
  if (text.trim() === "") return { dialect: named, jobs: reading.at().unreadable("the file is empty") ?? [] };
  if (syntax === undefined) {
    const remedy = /restraint_id/.test(text) ? "name Chai's FASTA, and this file with --restraints" : undefined;
    return { jobs: reading.at().unreadable("this is no job in JSON, YAML or FASTA", remedy) ?? [] };
  }
  if (syntax === "fasta") {
    const name = named ?? dialectOfFasta(text);
    const dialect = DIALECTS[name];
    return { dialect: name, jobs: dialect.syntax === "fasta" ? dialect.read(text, reading) : [] };
  }
  const document = syntax === "json" ? parseJsonDocument(text) : parseYamlDocument(text, { pyyaml: true });
  for (const { line, column, reason, remedy } of document.errors)
    reading.at(line, "", { column })[document.value === undefined ? "unreadable" : "error"](reason, remedy);
  if (document.value === undefined && document.errors.length > 0) return { dialect: named, jobs: [] };
  for (const path of document.repeatedKeys)
    new Field(reading, document, undefined, path).unreadable(
      `the key ${path.at(-1)} is given twice, and the predictor reads only the last`,
      "keep one, or give each entity an item of its own",
    );
  const name = named ?? (syntax === "yaml" ? "boltz" : dialectOfJson(document.value));
  const dialect = DIALECTS[name];
  return {
    dialect: name,
    jobs: dialect.syntax === "fasta" ? [] : dialect.read(new Field(reading, document, document.value)),
  };
}

const asText = (data: Uint8Array | string): string =>
  decodeText(typeof data === "string" ? new TextEncoder().encode(data) : data);

function checkNames(jobs: readonly Job[], reading: Reading): void {
  const names = new Set<string>();
  for (const job of jobs) {
    if (job.name !== "" && names.has(job.name))
      reading.placeOf(job).near("name").warn(`two jobs are named ${job.name}, so their results may mix`, "rename one");
    names.add(job.name);
  }
}

/** Python opens job files as plain UTF-8. Of the predictors' parsers, only YAML's skips a byte-order mark. */
function checkEncoding(data: Uint8Array | string, dialect: DialectName | undefined, reading: Reading): void {
  if (typeof data === "string" || dialect === undefined) return;
  const isWide = data[0] >= 0xfe || data.subarray(0, 2).includes(0);
  if (isWide || (data[0] === 0xef && dialect !== "boltz"))
    reading
      .at()
      .warn(
        `the predictor may not read ${isWide ? "this encoding" : "a byte-order mark"}`,
        "save the file as plain UTF-8",
      );
}

/** Every fault of a job file, by the rules of its predictor. It throws nothing for what the file holds. */
export function validateJobs(data: Uint8Array | string, options: JobReadOptions = {}): JobValidation {
  const reading = new Reading(options);
  const { dialect, jobs } = readText(asText(data), reading);
  checkEncoding(data, dialect, reading);
  checkNames(jobs, reading);
  const rules = dialect ? DIALECTS[dialect].rules : {};
  for (const job of jobs) {
    const own = checkUserCcd(job, reading);
    checkEntities(job, rules, reading, own && new Set(own.keys()));
    checkLinks(job, rules, reading, new Map([...(options.components ?? []), ...(own ?? [])]));
    checkFiles(job, rules, reading);
    rules.check?.(job, reading);
  }
  const isElsewhere = ({ file }: JobFault): number => Number(file !== options.file);
  const distinct = new Map(reading.faults.map((fault) => [JSON.stringify(fault), fault]));
  const faults = [...distinct.values()].sort(
    (a, b) => isElsewhere(a) - isElsewhere(b) || a.line - b.line || a.column - b.column,
  );
  return { dialect, jobs, faults };
}

/** How `parseJobs` reads a file. */
export interface JobParseOptions extends JobReadOptions {
  /** Is told of what the file holds and the jobs do not, such as unknown keys. */
  readonly warn?: WarningHandler;
}

/**
 * The jobs of a file. Throws an InputError if any part cannot be read; whether the predictor would take them is for
 * `validateJobs` to say.
 */
export function parseJobs(data: Uint8Array | string, options: JobParseOptions = {}): JobFile {
  const { warn = ignoreWarnings } = options;
  const reading = new Reading(options);
  const { dialect, jobs } = readText(asText(data), reading);
  const [fault] = reading.blocking;
  if (fault || !dialect) throw new InputError(fault.message, fault);
  for (const { line, message } of reading.faults) warn(`line ${line}: ${message}`);
  return { dialect, jobs };
}

/** `parseJobs` for a path. */
export function readJobFile(file: string, files: FileSource, options: JobParseOptions = {}): JobFile {
  return parseJobs(files.read(file), { ...options, file, files });
}
