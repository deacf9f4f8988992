// The two kinds of failure that users see, and the channel for warnings.

/** Where a fault lies and what to do about it. */
export interface ErrorContext {
  readonly file?: string;
  readonly line?: number;
  readonly remedy?: string;
}

/** An input could not be read or analysed. The message reads `file:line: reason; remedy`. */
export class InputError extends Error {
  override readonly name = "InputError";
  readonly reason: string;
  readonly file?: string;
  readonly line?: number;
  readonly remedy?: string;

  constructor(reason: string, { file, line, remedy }: ErrorContext = {}) {
    const lineOnly = line === undefined ? "" : `line ${line}: `;
    const place = file === undefined ? lineOnly : `${file}${line === undefined ? "" : `:${line}`}: `;
    super(`${place}${reason}${remedy ? `; ${remedy}` : ""}`);
    this.reason = reason;
    this.file = file;
    this.line = line;
    this.remedy = remedy;
  }
}

/** An option or argument is wrong, whatever the input holds. */
export class UsageError extends Error {
  override readonly name = "UsageError";
}

/** Receives a warning: the result stands, but the user should know how it came about. */
export type WarningHandler = (message: string) => void;

export const ignoreWarnings: WarningHandler = () => {};

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Runs `work`, adding the file's name to an InputError that names none. */
export function inFile<T>(file: string | undefined, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError) || error.file !== undefined) throw error;
    throw new InputError(error.reason, { file, line: error.line, remedy: error.remedy });
  }
}

/** Names for a message, cut short when there are many. */
export function listOf(names: readonly (string | number)[], most = 20): string {
  if (names.length === 0) return "none";
  const shown = names.slice(0, most).join(", ");
  return names.length > most ? `${shown} and ${names.length - most} more` : shown;
}

/** "1 atom", "2 atoms". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
