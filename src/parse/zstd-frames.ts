// What the headers of zstd data (RFC 8878) say of its frames and their cost, without expanding it.

export interface ZstdDemands {
  /** The content has at least this many bytes. */
  readonly leastBytes: number;
  /** The most bytes that a frame may refer back. */
  readonly windowBytes: number;
  /** Where each frame ends, and its checksum if it has one. */
  readonly frames: readonly { readonly end: number; readonly checksum?: number }[];
}

const FRAME_MAGIC = 0xfd2fb528;
/** Skippable frames have this, with any last four bits. */
const SKIPPABLE_MAGIC = 0x184d2a50;
const [RUN_BLOCK, COMPRESSED_BLOCK] = [1, 2];

/** Stops at anything that is no frame, and leaves it to the decoder to complain. */
export function zstdDemands(bytes: Uint8Array): ZstdDemands {
  let [at, leastBytes, windowBytes] = [0, 0, 0];
  const frames: { end: number; checksum?: number }[] = [];
  const take = (size: number): number => {
    at += size;
    return bytes.subarray(at - size, at).reduceRight((value, byte) => 256 * value + byte, 0);
  };
  const skipBlocks = (): number => {
    let known = 0;
    for (let isLast = false; !isLast && at < bytes.length; ) {
      const header = take(3);
      const [type, size] = [(header >> 1) & 3, header >> 3];
      isLast = (header & 1) === 1;
      if (type !== COMPRESSED_BLOCK) known += size;
      at += type === RUN_BLOCK ? 1 : size;
    }
    return known;
  };
  while (at < bytes.length) {
    const magic = take(4);
    if (magic - (magic % 16) === SKIPPABLE_MAGIC) {
      const size = take(4);
      at += size;
      continue;
    }
    if (magic !== FRAME_MAGIC) break;
    const flags = take(1);
    const isOneSegment = (flags & 32) !== 0;
    const window = isOneSegment ? 0 : take(1);
    at += [0, 1, 2, 4][flags & 3];
    const sizeField = [Number(isOneSegment), 2, 4, 8][flags >> 6];
    const declared = take(sizeField) + (sizeField === 2 ? 256 : 0);
    windowBytes = Math.max(windowBytes, isOneSegment ? declared : 2 ** (10 + (window >> 3)) * (1 + (window & 7) / 8));
    leastBytes += Math.max(declared, skipBlocks());
    const checksum = flags & 4 ? take(4) : undefined;
    frames.push({ end: at, checksum });
  }
  return { leastBytes, windowBytes, frames };
}
