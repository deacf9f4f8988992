// Runs a decompressor in steps, held to a size limit.
import { InputError } from "../errors.js";

/** Small, so that one step cannot expand far beyond the limit. */
const STEP_BYTES = 1 << 12;
const [LEAST_UNMEASURED, MOST_UNMEASURED] = [2 ** 26, 2 ** 29];
const UNMEASURED_RATIO = 24;

export class TooLarge extends InputError {
  constructor(maxBytes: number) {
    super(`the content is larger than the limit of ${maxBytes} bytes`, { remedy: "raise it with --max-file-size" });
  }
}

/** Larger content is measured before any of it is kept, so that a file without end is refused in little memory. */
export function mostUnmeasured(packed: Uint8Array): number {
  return Math.min(Math.max(UNMEASURED_RATIO * packed.length, LEAST_UNMEASURED), MOST_UNMEASURED);
}

export function concatenateBytes(chunks: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    whole.set(chunk, at);
    at += chunk.length;
  }
  return whole;
}

export type StreamOpener = (receive: (chunk: Uint8Array) => void) => { push(chunk: Uint8Array, isLast: boolean): void };

/** The size of the content. `keep` gets it piece by piece. */
export function measureInSteps(
  bytes: Uint8Array,
  maxBytes: number,
  open: StreamOpener,
  keep?: (chunk: Uint8Array) => void,
): number {
  let size = 0;
  const stream = open((chunk) => {
    size += chunk.length;
    if (size > maxBytes) throw new TooLarge(maxBytes);
    keep?.(chunk);
  });
  for (let at = 0; at < bytes.length; at += STEP_BYTES)
    stream.push(bytes.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= bytes.length);
  return size;
}

export function expandInSteps(bytes: Uint8Array, maxBytes: number, open: StreamOpener): Uint8Array {
  const chunks: Uint8Array[] = [];
  measureInSteps(bytes, maxBytes, open, (chunk) => chunks.push(chunk));
  return concatenateBytes(chunks);
}
