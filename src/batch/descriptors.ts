// Blocking reads and writes on file descriptors. Node's streams cost more to start than most runs take.
import { fstatSync, readSync, statSync, writeSync } from "node:fs";
import { concatenateBytes, TooLarge } from "../parse/expansion.js";
import { errorCode } from "./system-errors.js";

export const STDIN = 0;
export const STDOUT = 1;
export const STDERR = 2;

const CHUNK_BYTES = 1 << 16;
/** Memory beyond this much is likely to be fresh whatever the caller says. */
const MOST_REUSED_BYTES = 1 << 22;

/** A pipe that another program made non-blocking answers EAGAIN until it is ready. */
function whenReady(call: () => number): number {
  for (;;) {
    try {
      return call();
    } catch (error) {
      if (errorCode(error) === "EOF") return 0;
      if (errorCode(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

export function writeAll(descriptor: number, content: string | Uint8Array): void {
  const bytes = typeof content === "string" ? Buffer.from(content) : content;
  for (let done = 0; done < bytes.length; ) done += whenReady(() => writeSync(descriptor, bytes, done));
}

/** Reads a pipe or device to its end. */
export function readAll(descriptor: number, maxBytes: number): Uint8Array {
  const chunks: Uint8Array[] = [];
  const buffer = new Uint8Array(CHUNK_BYTES);
  for (let size = 0; size <= maxBytes; ) {
    const count = whenReady(() => readSync(descriptor, buffer));
    if (count === 0) return concatenateBytes(chunks);
    chunks.push(buffer.slice(0, count));
    size += count;
  }
  throw new TooLarge(maxBytes);
}

const passage = new Uint8Array(CHUNK_BYTES);

/** Up to `length` bytes from a place in a file. `reused` is memory that has been written before. */
export function readAt(descriptor: number, offset: number, length: number, reused?: Uint8Array): Uint8Array {
  const bytes = reused ?? new Uint8Array(length);
  // In some virtual machines, fresh pages that the system writes fault again when they are first read.
  const chunk = length > (reused ? MOST_REUSED_BYTES : 2 * CHUNK_BYTES) ? passage : undefined;
  let done = 0;
  for (let count = 1; done < length && count > 0; done += count) {
    const target = chunk?.subarray(0, length - done) ?? bytes.subarray(done, length);
    count = readSync(descriptor, target, 0, target.length, offset + done);
    if (chunk) bytes.set(chunk.subarray(0, count), done);
  }
  return bytes.subarray(0, done);
}

export function isTerminal(descriptor: typeof STDOUT | typeof STDERR): boolean {
  // Asking the stream loads much of Node, so rule out files, pipes and the null device first.
  const stats = fstatSync(descriptor);
  if (!stats.isCharacterDevice() || stats.rdev === statSync("/dev/null", { throwIfNoEntry: false })?.rdev) return false;
  return (descriptor === STDOUT ? process.stdout : process.stderr).isTTY === true;
}
