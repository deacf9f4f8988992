// Least-squares superposition by quaternions (Horn 1987), which can only give a proper rotation.
import { symmetricEigen } from "./eigen.js";
import { squaredDistanceBetween } from "./points.js";
import { rigidTransform, type Transform, transformPoints } from "./transform.js";

/**
 * The sums over point pairs from which a fit and its error follow. Moments of disjoint sets add up,
 * so a search over chain assignments never visits an atom twice.
 */
export type Moments = Float64Array;

const COUNT = 0;
const SQUARES = 1;
const FIXED = 2;
const MOVING = 5;
/** Nine sums of moving[i] × fixed[j]. */
const PRODUCTS = 8;
const MOMENT_COUNT = 17;

export function pairMoments(fixed: Float64Array, moving: Float64Array): Moments {
  const sums = new Float64Array(MOMENT_COUNT);
  sums[COUNT] = fixed.length / 3;
  for (let at = 0; at < fixed.length; at += 3) {
    for (let i = 0; i < 3; i++) {
      const value = moving[at + i];
      sums[SQUARES] += value * value + fixed[at + i] * fixed[at + i];
      sums[FIXED + i] += fixed[at + i];
      sums[MOVING + i] += value;
      sums[PRODUCTS + 3 * i] += value * fixed[at];
      sums[PRODUCTS + 3 * i + 1] += value * fixed[at + 1];
      sums[PRODUCTS + 3 * i + 2] += value * fixed[at + 2];
    }
  }
  return sums;
}

export function sumMoments(parts: readonly Moments[]): Moments {
  const total = new Float64Array(MOMENT_COUNT);
  for (const part of parts) for (let i = 0; i < MOMENT_COUNT; i++) total[i] += part[i];
  return total;
}

export function pairCount(sums: Moments): number {
  return sums[COUNT];
}

/** The rigid transform that brings the moving points closest to the fixed ones. */
export function fitMoments(sums: Moments): Transform {
  const n = Math.max(sums[COUNT], 1);
  const covariance: number[] = [];
  for (let i = 0; i < 9; i++) {
    covariance.push(sums[PRODUCTS + i] - (sums[MOVING + Math.floor(i / 3)] * sums[FIXED + (i % 3)]) / n);
  }
  const [xx, xy, xz, yx, yy, yz, zx, zy, zz] = covariance;
  // biome-ignore format: a matrix
  const [w, x, y, z] = symmetricEigen([
    xx + yy + zz, yz - zy, zx - xz, xy - yx,
    yz - zy, xx - yy - zz, xy + yx, zx + xz,
    zx - xz, xy + yx, yy - xx - zz, yz + zy,
    xy - yx, zx + xz, yz + zy, zz - xx - yy,
  ], 4)[0].vector;
  const transform = rigidTransform([x, y, z, w], [0, 0, 0]);
  const rotatedSum = transformPoints(sums.subarray(MOVING, MOVING + 3), transform);
  for (let i = 0; i < 3; i++) transform[12 + i] = (sums[FIXED + i] - rotatedSum[i]) / n;
  return transform;
}

/** The mean squared deviation after a rigid transform. Good for ranking; near zero it loses digits. */
export function meanSquareOfMoments(sums: Moments, m: Transform): number {
  let total = sums[SQUARES];
  for (let j = 0; j < 3; j++) {
    const shift = m[12 + j];
    total += shift * (sums[COUNT] * shift - 2 * sums[FIXED + j]);
    for (let i = 0; i < 3; i++) total += 2 * m[4 * i + j] * (shift * sums[MOVING + i] - sums[PRODUCTS + 3 * i + j]);
  }
  return Math.max(0, total) / Math.max(sums[COUNT], 1);
}

/** The RMSD of two equally long point lists, as they lie. */
export function rootMeanSquareDeviation(a: Float64Array, b: Float64Array): number {
  const count = a.length / 3;
  let sum = 0;
  for (let i = 0; i < count; i++) sum += squaredDistanceBetween(a, i, b, i);
  return Math.sqrt(sum / count);
}

/** A best fit and the deviation that remains, in Å. */
export interface Superposition {
  readonly transform: Transform;
  readonly rmsd: number;
}

/** Fits `moving` on `fixed`, both flat x y z lists: least squares, no reflection, no outlier rejection (Horn 1987). */
export function superpose(fixed: Float64Array, moving: Float64Array): Superposition {
  if (fixed.length !== moving.length || fixed.length === 0 || fixed.length % 3 !== 0) {
    throw new RangeError(
      `superpose needs two equally long lists of points, not ${fixed.length} and ${moving.length} numbers`,
    );
  }
  const transform = fitMoments(pairMoments(fixed, moving));
  return { transform, rmsd: rootMeanSquareDeviation(fixed, transformPoints(moving, transform)) };
}
