// What the headers of zstd data (RFC 8878) say of its frames and their cost, without expanding it.

export interface ZstdFrame {
  readonly start: number;
  readonly blocksAt: number;
  readonly end: number;
  readonly blocks: number;
  /** Bounds on the size of the content. */
  readonly leastBytes: number;
  readonly mostBytes: number;
  /** The most bytes that it may refer back. */
  readonly windowBytes: number;
  readonly checksum?: number;
}

const FRAME_MAGIC = 0xfd2fb528;
/** Skippable frames have this, with any last four bits. */
const SKIPPABLE_MAGIC = 0x184d2a50;
const [RUN_BLOCK, COMPRESSED_BLOCK] = [1, 2];
const LARGEST_BLOCK_LOG = 17;
const HAS_CHECKSUM = 4;

/** A header for a frame's blocks, with a window of one block. */
export function smallWindowHeader({ checksum }: ZstdFrame): Uint8Array {
  const flags = checksum === undefined ? 0 : HAS_CHECKSUM;
  return Uint8Array.of(0x28, 0xb5, 0x2f, 0xfd, flags, (LARGEST_BLOCK_LOG - 10) << 3);
}

/** Throws for anything that is no whole frame. */
export function zstdFrames(bytes: Uint8Array): ZstdFrame[] {
  let at = 0;
  const skip = (size: number): void => {
    at += size;
    if (at > bytes.length) throw new Error("unexpected end");
  };
  const take = (size: number): number => {
    skip(size);
    return bytes.subarray(at - size, at).reduceRight((value, byte) => 256 * value + byte, 0);
  };
  const readFrame = (start: number): ZstdFrame => {
    const flags = take(1);
    const isOneSegment = (flags & 32) !== 0;
    const window = isOneSegment ? 0 : take(1);
    if (take([0, 1, 2, 4][flags & 3]) !== 0) throw new Error("it needs a dictionary");
    const sizeField = [Number(isOneSegment), 2, 4, 8][flags >> 6];
    const declared = take(sizeField) + (sizeField === 2 ? 256 : 0);
    const windowBytes = isOneSegment ? declared : 2 ** (10 + (window >> 3)) * (1 + (window & 7) / 8);
    const blocksAt = at;
    let [blocks, known, unknown] = [0, 0, 0];
    for (let isLast = false; !isLast; blocks++) {
      const header = take(3);
      const [type, size] = [(header >> 1) & 3, header >> 3];
      isLast = (header & 1) === 1;
      if (type === COMPRESSED_BLOCK) unknown += 2 ** LARGEST_BLOCK_LOG;
      else known += size;
      skip(type === RUN_BLOCK ? 1 : size);
    }
    const checksum = flags & HAS_CHECKSUM ? take(4) : undefined;
    const [leastBytes, mostBytes] = [Math.max(declared, known), known + unknown];
    return { start, blocksAt, end: at, blocks, leastBytes, mostBytes, windowBytes, checksum };
  };
  const frames: ZstdFrame[] = [];
  while (at < bytes.length) {
    const magic = take(4);
    if (magic === FRAME_MAGIC) frames.push(readFrame(at - 4));
    else if (magic - (magic % 16) === SKIPPABLE_MAGIC) skip(take(4));
    else throw new Error("something else follows a frame");
  }
  return frames;
}
