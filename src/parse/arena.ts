// Memory that one file after another is read into. Fresh pages cost more than parsing does, and a batch would
// otherwise ask for new ones for every file.
import type { ByteStore } from "../files.js";

/** Enough for some 50,000 atoms. What does not fit is allocated as usual. */
const ARENA_BYTES = 16 * 2 ** 20;

export class Arena implements ByteStore {
  private readonly buffer = new ArrayBuffer(ARENA_BYTES);
  private top = 0;
  /** Beyond this the buffer has never been used, and so is still zero. */
  private used = 0;

  /** Everything taken so far is about to be overwritten, so nothing may still refer to it. */
  reset(): void {
    this.top = 0;
  }

  /** `length` bytes, aligned for any typed array. They are zero unless the caller says that it fills them all. */
  bytes(length: number, willFill = false): Uint8Array {
    if (this.top + length > ARENA_BYTES) return new Uint8Array(length);
    const taken = new Uint8Array(this.buffer, this.top, length);
    if (!willFill) taken.fill(0, 0, Math.max(0, this.used - this.top));
    this.top += 8 * Math.ceil(length / 8);
    this.used = Math.max(this.used, this.top);
    return taken;
  }
}

let current: Arena | undefined;

/** While `work` runs, the columns below come from this arena. */
export function inArena<T>(arena: Arena | undefined, work: () => T): T {
  const outer = current;
  current = arena;
  try {
    return work();
  } finally {
    current = outer;
  }
}

export function newIntegers(length: number, willFill = false): Int32Array {
  const bytes = current?.bytes(4 * length, willFill);
  return bytes ? new Int32Array(bytes.buffer, bytes.byteOffset, length) : new Int32Array(length);
}

/** The caller must fill as many as it uses; so too for `newSingles`. */
export function newNumbers(length: number): Float64Array {
  const bytes = current?.bytes(8 * length, true);
  return bytes ? new Float64Array(bytes.buffer, bytes.byteOffset, length) : new Float64Array(length);
}

export function newSingles(length: number): Float32Array {
  const bytes = current?.bytes(4 * length, true);
  return bytes ? new Float32Array(bytes.buffer, bytes.byteOffset, length) : new Float32Array(length);
}
