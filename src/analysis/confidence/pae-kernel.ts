// The kernel that goes through PAE matrices, and the check of their values.
import { Kernel, type KernelExports } from "../../geometry/kernels/kernel.js";
import compiled from "../kernels/generated/pae-rows.js";

interface PaeExports extends KernelExports {
  findMisfit(values: number, count: number, most: number): number;
  markBelow(row: number, columns: number, count: number, cutoff: number, isBelow: number): number;
  sumTerms(row: number, columns: number, count: number, ...cutoffsScalesAndOut: number[]): void;
}

const WINDOW_VALUES = 1 << 13;

export const paeKernel: () => Kernel<PaeExports> = Kernel.shared(compiled);

/** The index of the first error that is negative or not finite, or else -1 and the largest. */
export function surveyErrors(values: Float32Array): { misfit: number; most: number } {
  const own = paeKernel();
  const mostAt = own.write(new Float32Array(1));
  const windowAt = own.reserve(4 * WINDOW_VALUES);
  for (let from = 0; from < values.length; from += WINDOW_VALUES) {
    const part = values.subarray(from, from + WINDOW_VALUES);
    const misfit = own.exports.findMisfit(own.write(part, windowAt), part.length, mostAt);
    if (misfit >= 0) return { misfit: from + misfit, most: Number.NaN };
  }
  return { misfit: -1, most: own.read(mostAt, new Float32Array(1))[0] };
}
