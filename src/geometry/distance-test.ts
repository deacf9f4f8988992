// The local distance difference test between groups of points, in 32 bits as OpenStructure has it.
import compiled from "./kernels/generated/distance-test.js";
import { Kernel, type KernelExports } from "./kernels/kernel.js";
import { groupSize, type PointGroups } from "./point-groups.js";

interface DistanceTestExports extends KernelExports {
  countKept(pairCount: number, ...addresses: number[]): void;
}

export interface PairedPoints {
  readonly reference: Float64Array;
  readonly model: Float64Array;
  /** For each reference point its model point, or -1. */
  readonly partners: Int32Array;
  /** Whether a point without a partner is left out. Otherwise its distances fail. */
  readonly dropUnpaired: boolean;
}

/** Groups of paired points as the kernel reads them. */
export interface PackedGroups {
  readonly quads: Float32Array;
  readonly spans: Int32Array;
}

const QUAD = 24;

const distanceKernel = Kernel.shared<DistanceTestExports>(compiled);

export function packGroups(groups: PointGroups, paired: PairedPoints): PackedGroups {
  const { reference, model, partners, dropUnpaired } = paired;
  const count = groups.start.length - 1;
  const spans = new Int32Array(2 * count);
  let quadCount = 0;
  for (let group = 0; group < count; group++) {
    spans[2 * group] = quadCount;
    spans[2 * group + 1] = groupSize(groups, group);
    quadCount += (groupSize(groups, group) + 3) >> 2;
  }
  const quads = new Float32Array(QUAD * quadCount).fill(Number.NaN);
  for (let group = 0; group < count; group++) {
    for (let k = 0; k < spans[2 * group + 1]; k++) {
      const point = groups.points[groups.start[group] + k];
      const partner = partners[point];
      if (partner < 0 && dropUnpaired) continue;
      const at = QUAD * (spans[2 * group] + (k >> 2)) + (k & 3);
      // Measuring from the first point keeps digits when a structure lies far from the origin.
      for (let axis = 0; axis < 3; axis++) {
        quads[at + 4 * axis] = reference[3 * point + axis] - reference[axis];
        if (partner >= 0) quads[at + 12 + 4 * axis] = model[3 * partner + axis] - model[axis];
      }
    }
  }
  return { quads, spans };
}

/**
 * For each (row group, column group) of `pairs`, two counts: the tests passed and the tests made. Each two points closer
 * in the reference than the row group's radius make four tests: that the model's distance errs by under 0.5, 1, 2 and 4 Å.
 */
export function countKeptDistances(
  pairs: Int32Array,
  squaredRadii: Float32Array,
  rows: PackedGroups,
  columns: PackedGroups,
): Int32Array {
  const kernel = distanceKernel();
  const inputs: number[] = [];
  for (const values of [pairs, squaredRadii, rows.quads, rows.spans, columns.quads, columns.spans])
    inputs.push(kernel.write(values));
  const counts = kernel.reserve(pairs.byteLength);
  kernel.exports.countKept(pairs.length / 2, ...inputs, counts);
  return kernel.read(counts, new Int32Array(pairs.length));
}
