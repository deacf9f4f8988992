// Expands zstd in time and memory that follow the size of the content, whatever window the file asks for.
import { Decompress, decompress } from "fzstd";
import {
  concatenateBytes,
  expandInSteps,
  measureInSteps,
  mostUnmeasured,
  type StreamOpener,
  TooLarge,
} from "./expansion.js";
import { zstdChecksum } from "./zstd-checksum.js";
import { smallWindowHeader, type ZstdFrame, zstdFrames } from "./zstd-frames.js";

/** A stream moves its whole window for every block. Past this much in all, it is quicker to measure first. */
const MOST_BYTES_MOVED = 2 ** 30;

const openStream: StreamOpener = (receive) => new Decompress(receive);

/** Too small a window garbles a frame's content but not its size. Knowing that, the decoder needs no window. */
function expandInPlace(bytes: Uint8Array, frames: readonly ZstdFrame[], maxBytes: number): Uint8Array[] {
  const inputs = frames.map((frame) =>
    concatenateBytes([smallWindowHeader(frame), bytes.subarray(frame.blocksAt, frame.end)]),
  );
  let total = 0;
  const sizes = inputs.map((input) => {
    const size = measureInSteps(input, maxBytes, openStream);
    total += size;
    if (total > maxBytes) throw new TooLarge(maxBytes);
    return size;
  });
  return inputs.map((input, k) => decompress(input, new Uint8Array(sizes[k])));
}

export function expandZstd(bytes: Uint8Array, maxBytes: number): Uint8Array {
  const frames = zstdFrames(bytes);
  const sumOf = (own: (frame: ZstdFrame) => number): number => frames.reduce((sum, frame) => sum + own(frame), 0);
  if (sumOf((frame) => frame.leastBytes) > maxBytes) throw new TooLarge(maxBytes);
  const isSmall =
    sumOf((frame) => frame.mostBytes) <= Math.min(maxBytes, mostUnmeasured(bytes)) &&
    sumOf((frame) => frame.blocks * frame.windowBytes) <= MOST_BYTES_MOVED;
  const contents = isSmall
    ? frames.map(({ start, end }) => expandInSteps(bytes.subarray(start, end), maxBytes, openStream))
    : expandInPlace(bytes, frames, maxBytes);
  if (frames.some(({ checksum }, k) => checksum !== undefined && checksum !== zstdChecksum(contents[k])))
    throw new Error("incorrect checksum");
  return contents.length === 1 ? contents[0] : concatenateBytes(contents);
}
