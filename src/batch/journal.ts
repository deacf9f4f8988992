// The record that lets a killed run go on: a hidden file of JSON lines beside the output, only ever appended to.
// It holds a header, then each finished input with its rows, and at last a closing line.
import { closeSync, fstatSync, ftruncateSync, mkdirSync, openSync, rmSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { InputError } from "../errors.js";
import { concatenateBytes } from "../parse/expansion.js";
import { readAt, writeAll } from "./descriptors.js";
import type { Input } from "./inputs.js";
import { statOf, withFile } from "./local-files.js";
import { onFile } from "./system-errors.js";

const FORMAT = "structkit-run";
const VERSION = 1;
const CHUNK_BYTES = 1 << 16;
const LINE_FEED = 10;

interface Entry<Value> {
  readonly file: string;
  /** Changes when the file or its own reference does. */
  readonly stamp: string;
  readonly value: Value;
}

/** The start and the end of a journal. */
export interface RunRecord<Header> {
  readonly header: Header;
  /** The exit status; undefined if the run has not finished. */
  readonly status?: number;
}

/** Where a line lies, without its line end. */
export type Place = readonly [offset: number, length: number];

function journalPathOf(output: string): string {
  return join(dirname(output), `.${basename(output)}.run`);
}

function parsed<T>(line: Uint8Array): T | undefined {
  try {
    return JSON.parse(Buffer.from(line.buffer, line.byteOffset, line.length).toString());
  } catch {
    return undefined;
  }
}

/** Whole lines only: a kill can leave half of the last. */
function* linesOf(descriptor: number): Generator<[Uint8Array, Place]> {
  let pieces: Uint8Array[] = [];
  for (let offset = 0, start = 0; ; offset += CHUNK_BYTES) {
    const chunk = readAt(descriptor, offset, CHUNK_BYTES);
    if (chunk.length === 0) return;
    let from = 0;
    for (let end = chunk.indexOf(LINE_FEED); end >= 0; end = chunk.indexOf(LINE_FEED, from)) {
      const line = concatenateBytes([...pieces, chunk.subarray(from, end)]);
      yield [line, [start, line.length]];
      [pieces, from, start] = [[], end + 1, offset + end + 1];
    }
    pieces.push(chunk.subarray(from));
  }
}

/** Undefined if the output has no journal, or one that was killed before its header was whole. */
export function readRunRecord<Header>(output: string): RunRecord<Header> | undefined {
  const path = journalPathOf(output);
  if (!statOf(path)) return undefined;
  return onFile(path, () =>
    withFile(path, (descriptor) => {
      const [first] = linesOf(descriptor);
      if (!first) return undefined;
      const start = parsed<{ format: string; version: number; header: Header }>(first[0]);
      if (start?.format !== FORMAT || start.version !== VERSION) {
        throw new InputError("this is no run record that this release can read", {
          file: path,
          line: 1,
          remedy: "upgrade structkit, or remove it to start over",
        });
      }
      const tail = Buffer.from(readAt(descriptor, Math.max(0, fstatSync(descriptor).size - 256), 256)).toString();
      const [, closing] = /\n(\{"status":[^\n]*)\n$/.exec(tail) ?? [];
      const { status, ...latest } = closing === undefined ? { status: undefined } : JSON.parse(closing);
      return { header: { ...start.header, ...latest }, status };
    }),
  );
}

function stampOf(path: string, reference?: string): string {
  const stats = statOf(path);
  const own = stats ? `${stats.size} ${Math.floor(stats.mtimeMs / 1000)}` : "";
  return reference === undefined ? own : `${own} against ${stampOf(reference)}`;
}

export class Journal<Value> {
  private readonly path: string;
  private readonly descriptor: number;
  private readonly places = new Map<string, Place>();

  /** Starts anew with a header, and goes on from the entries there are without one. */
  constructor(output: string, header?: object) {
    this.path = journalPathOf(output);
    this.descriptor = onFile(output, () => {
      mkdirSync(dirname(output), { recursive: true });
      return openSync(this.path, "a+");
    });
    let end = 0;
    for (const [line, place] of header ? [] : linesOf(this.descriptor)) {
      const entry = parsed<Entry<Value>>(line);
      if (entry?.file !== undefined) this.places.set(`${entry.stamp}\0${entry.file}`, place);
      if (end === 0 || entry?.file !== undefined) end = place[0] + place[1] + 1;
    }
    onFile(this.path, () => ftruncateSync(this.descriptor, end));
    if (header) this.append({ format: FORMAT, version: VERSION, header });
  }

  private append(line: object): void {
    onFile(this.path, () => writeAll(this.descriptor, `${JSON.stringify(line)}\n`));
  }

  /** Where an earlier run left the value for this input, if it has not changed since. */
  find({ file, path, reference }: Input): Place | undefined {
    if (this.places.size === 0) return undefined;
    // The format allows a stamp that leaves the reference out.
    const stamps = reference === undefined ? [stampOf(path)] : [stampOf(path, reference), stampOf(path)];
    return stamps.map((stamp) => this.places.get(`${stamp}\0${file}`)).find(Boolean);
  }

  valueAt(place: Place): Value {
    return (parsed(readAt(this.descriptor, ...place)) as Entry<Value>).value;
  }

  add({ file, path, reference }: Input, value: Value): void {
    this.append({ file, stamp: stampOf(path, reference), value });
  }

  /** `latest` replaces those fields of the header that may change between a run and its resumption. Keep it short. */
  finish(status: number, latest: object): void {
    this.append({ status, ...latest });
  }

  close({ keep }: { keep: boolean }): void {
    closeSync(this.descriptor);
    if (!keep) rmSync(this.path, { force: true });
  }
}
