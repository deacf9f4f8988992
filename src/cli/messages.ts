// Warnings and errors, on standard error.
import { STDERR, writeAll } from "../batch/descriptors.js";
import { counted, InputError, messageOf, UsageError } from "../errors.js";
import { clearProgress } from "./progress.js";

const SHOWN_OF_A_KIND = 5;

/** Text from a file must not move the cursor or recolour a terminal. */
export function printable(text: string): string {
  // A Unicode class takes milliseconds to compile, and plain ASCII needs none.
  if (!/[^ -~]/.test(text)) return text;
  return text.replace(/\p{Cc}/gu, (character) =>
    JSON.stringify(character)
      .slice(1, -1)
      .replace(/\p{Cc}/u, "?"),
  );
}

/** `file:line: cause; remedy`, and no stack trace unless STRUCTKIT_DEBUG is set. */
export function describeFailure(error: unknown, file?: string): string {
  if (error instanceof InputError) {
    return error.file === undefined
      ? new InputError(error.reason, { file, line: error.line, remedy: error.remedy }).message
      : error.message;
  }
  const place = file === undefined ? "" : `${file}: `;
  if (error instanceof UsageError) return place + error.message;
  const detail = process.env.STRUCTKIT_DEBUG && error instanceof Error ? error.stack : messageOf(error);
  return `${place}unexpected failure (${detail}); please report it`;
}

export class Messages {
  private readonly quiet: boolean;
  private readonly kinds = new Map<string, { count: number; example: string }>();

  constructor(quiet: boolean) {
    this.quiet = quiet;
  }

  print(message: string): void {
    clearProgress();
    try {
      writeAll(STDERR, `${message.split("\n").map(printable).join("\n")}\n`);
    } catch {
      // With standard error closed there is nobody to tell, and the exit status still holds.
    }
  }

  warn(message: string): void {
    if (!this.quiet) this.print(`warning: ${message}`);
  }

  warnAbout(file: string, message: string): void {
    // Numbers and upper-case names vary within one kind.
    const key = message.replace(/[^a-z]+|s\b/g, "");
    const kind = this.kinds.get(key) ?? { count: 0, example: message };
    this.kinds.set(key, kind);
    if (++kind.count <= SHOWN_OF_A_KIND) this.warn(`${file}: ${message}`);
  }

  finish(): void {
    for (const { count, example } of this.kinds.values()) {
      if (count > SHOWN_OF_A_KIND) this.warn(`${counted(count - SHOWN_OF_A_KIND, "more warning")} like "${example}"`);
    }
  }
}
