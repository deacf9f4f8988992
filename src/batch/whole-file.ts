// Output files that appear whole or not at all, and never in place of an input.
import { closeSync, mkdirSync, openSync, readdirSync, realpathSync, renameSync, rmSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { UsageError } from "../errors.js";
import { STDOUT, writeAll } from "./descriptors.js";
import { statOf } from "./local-files.js";
import { errorCode, onFile } from "./system-errors.js";

/** Where output goes. */
export interface Sink {
  write(content: string | Uint8Array): void;
  /** Makes what was written visible. */
  commit(): void;
  /** Drops what was written, as far as that is possible. Does nothing after `commit`. */
  discard(): void;
}

/** Whoever reads our output has stopped, as `head` does. That is no failure. */
export class ClosedPipe extends Error {}

/** For output that the work must outlive. */
export function despiteClosedPipe(write: () => void): void {
  try {
    write();
  } catch (error) {
    if (!(error instanceof ClosedPipe)) throw error;
  }
}

const standardOutput: Sink = {
  write: (content) =>
    onFile("standard output", () => {
      try {
        writeAll(STDOUT, content);
      } catch (error) {
        throw errorCode(error) === "EPIPE" ? new ClosedPipe() : error;
      }
    }),
  commit: () => {},
  discard: () => {},
};

function openFile(path: string): Sink {
  const stats = statOf(path);
  // A device or pipe cannot be replaced, and a link should keep pointing at the new content.
  const isSpecial = stats !== undefined && !stats.isFile();
  const target = stats?.isFile() ? realpathSync(path) : path;
  const draft = isSpecial ? path : join(dirname(target), `.${basename(target)}.${process.pid}.partial`);
  mkdirSync(dirname(target), { recursive: true });
  const descriptor = openSync(draft, "w", stats?.mode);
  let isOpen = true;
  const close = (): void => {
    if (isOpen) closeSync(descriptor);
    isOpen = false;
  };
  return {
    write: (content) => onFile(path, () => writeAll(descriptor, content)),
    commit: () =>
      onFile(path, () => {
        close();
        if (!isSpecial) renameSync(draft, target);
      }),
    discard: () => {
      close();
      if (!isSpecial) rmSync(draft, { force: true });
    },
  };
}

/** Removes what killed runs left of their drafts of this file. */
export function removeDrafts(path: string): void {
  const folder = dirname(path);
  for (const name of onFile(folder, () => readdirSync(folder))) {
    const [, target, pid] = /^\.(.*)\.(\d+)\.partial$/s.exec(name) ?? [];
    if (target === basename(path) && Number(pid) !== process.pid) rmSync(join(folder, name), { force: true });
  }
}

/** Standard output for no path or `-`. A name that ends in .gz is compressed, each write as one gzip member. */
export function openSink(path: string | undefined): Sink {
  if (path === undefined || path === "-") return standardOutput;
  const sink = onFile(path, () => openFile(path));
  return /\.gz$/i.test(path) ? { ...sink, write: (content) => sink.write(gzipSync(content)) } : sink;
}

export function writeWholeFile(path: string | undefined, content: string | Uint8Array): void {
  const sink = openSink(path);
  try {
    sink.write(content);
    sink.commit();
  } finally {
    sink.discard();
  }
}

/** Throws if `output` is one of the inputs, or an archive that holds one, under whatever name. */
export function refuseOverwrite(output: string | undefined, inputs: readonly string[]): void {
  const target = output === undefined ? undefined : statOf(output);
  if (!target?.isFile()) return;
  for (const input of inputs) {
    let path = input.replace(/^@/, "");
    while (!statOf(path) && dirname(path) !== path) path = dirname(path);
    const stats = statOf(path);
    if (stats?.ino === target.ino && stats.dev === target.dev)
      throw new UsageError(`${output} is also an input; write to another file`);
  }
}
