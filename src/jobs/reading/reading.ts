// The state of reading one job file: its faults, and where each part of the job was written.
import { InputError } from "../../errors.js";
import { baseNameOf, type FileSource, folderOf } from "../../files.js";
import type { Position } from "../../parse/document.js";
import { decodeText } from "../../parse/encoding.js";
import type { ComponentTable } from "../chemistry/components.js";
import type { Content, DialectName, FileContent } from "../model.js";
import { resolvePath, stemOf } from "../paths.js";

/** An error is what the predictor would refuse; a warning, what it would drop or misread. */
export type Severity = "error" | "warning";

/** One thing wrong with a job file. */
export interface JobFault extends Position {
  readonly severity: Severity;
  readonly file?: string;
  /** As in `sequences[0].protein.id`. */
  readonly path: string;
  readonly message: string;
  readonly remedy?: string;
}

/** How to read a job file. */
export interface JobReadOptions {
  /** The file's path: for messages, for the names of Boltz and Chai jobs, and to resolve the paths in it. */
  readonly file?: string;
  /** Default: told from the content. */
  readonly dialect?: DialectName;
  /** Without it, the files that a job names are not looked at. */
  readonly files?: FileSource;
  /** The path of Chai's restraints. Default: NAME.restraints beside NAME.fasta, if there is one. */
  readonly restraints?: string;
  /** Whether a named file that is absent is an error. */
  readonly strict?: boolean;
  /** @internal Whether a restraint on a site that does not exist is an error, even if the predictor skips it. */
  readonly exactSites?: boolean;
  /** The newest input version that the installed AlphaFold 3 knows. */
  readonly alphafold3Version?: number;
  /** Chemical components beyond the built-in ones; see `parseComponentTable`. */
  readonly components?: ComponentTable;
}

type Location = Omit<JobFault, "severity" | "message" | "remedy">;

/** A spot in a file, at which faults are reported. */
export class Place {
  constructor(
    readonly reading: Reading,
    private readonly locate: () => Location,
  ) {}

  report(severity: Severity, message: string, remedy?: string): JobFault {
    const fault = { severity, ...this.locate(), message, remedy };
    this.reading.faults.push(fault);
    return fault;
  }

  error(message: string, remedy?: string): void {
    this.report("error", message, remedy);
  }

  warn(message: string, remedy?: string): void {
    this.report("warning", message, remedy);
  }

  /** An error after which the job that is read lacks something of the file. */
  unreadable(message: string, remedy?: string): undefined {
    this.reading.blocking.push(this.report("error", message, remedy));
    return undefined;
  }

  /** The first of these keys that is set here, else this place. */
  near(..._keys: string[]): Place {
    return this;
  }

  /** Notes that `part` of a job was written here. */
  holds<Part extends object>(part: Part): Part {
    this.reading.places.set(part, this);
    return part;
  }
}

export class Reading {
  readonly faults: JobFault[] = [];
  /** Those of `faults` that keep the job from being read whole. */
  readonly blocking: JobFault[] = [];
  readonly places = new Map<object, Place>();
  /** Sites that only repeat another on a further copy, so that one mistake is reported once. */
  readonly repeats = new Set<object>();

  constructor(readonly options: JobReadOptions) {}

  /** For dialects whose jobs are named after their file. */
  get stem(): string {
    const { file = "-" } = this.options;
    return file === "-" ? "job" : stemOf(file);
  }

  get folder(): string {
    return folderOf(this.options.file ?? "");
  }

  at(line = 1, path = "", { column = 1, file = this.options.file } = {}): Place {
    return new Place(this, () => ({ file, line, column, path }));
  }

  placeOf(part: object): Place {
    return this.places.get(part) ?? this.at();
  }

  exists(path: string): boolean {
    const bare = path.replace(/(.)\/+$/, "$1");
    try {
      return this.options.files?.list(folderOf(bare)).has(baseNameOf(bare)) ?? false;
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  }

  /** A path that the predictor resolves against the job file. */
  besideJob(path: string, place: Place): FileContent {
    return place.holds({ path: resolvePath(this.folder, path) });
  }

  /** A path that the predictor resolves against its working directory, which may well be the job file's folder. */
  fromWorkingDirectory(path: string, place: Place): FileContent {
    const beside = resolvePath(this.folder, path);
    if (this.exists(path) || !this.exists(beside)) return place.holds({ path });
    place.warn(`${path} is found from the job's folder, not from here`, `run the predictor in ${this.folder}`);
    return place.holds({ path: beside });
  }

  /** Undefined if the file is absent or cannot be read, which `checkFiles` reports. */
  textOf(content: Content): string | undefined {
    if (content.path === undefined) return content.text;
    if (!this.options.files || !this.exists(content.path)) return undefined;
    try {
      return decodeText(this.options.files.read(content.path));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.placeOf(content).warn(`${content.path} could not be checked: ${error.reason}`);
      return undefined;
    }
  }
}
