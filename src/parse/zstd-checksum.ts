// The checksum of a zstd frame's content, which the decoder does not verify.
import { Kernel, type KernelExports } from "../geometry/kernels/kernel.js";
import compiled from "./kernels/generated/xxhash.js";

interface HashExports extends KernelExports {
  begin(): void;
  add(address: number, length: number): number;
}

const PIECE_BYTES = 1 << 16;

const hashKernel = Kernel.shared<HashExports>(compiled);

export function zstdChecksum(content: Uint8Array): number {
  hashKernel().exports.begin();
  for (let at = 0; ; at += PIECE_BYTES) {
    const piece = content.subarray(at, at + PIECE_BYTES);
    const kernel = hashKernel();
    const checksum = kernel.exports.add(kernel.write(piece), piece.length);
    if (at + PIECE_BYTES >= content.length) return checksum >>> 0;
  }
}
