// Points are stored flat, x y z after one another, and addressed by index.

/** A point or direction. */
export type Vector3 = readonly [number, number, number];

export function pointAt(coords: Float64Array, index: number): Vector3 {
  return [coords[3 * index], coords[3 * index + 1], coords[3 * index + 2]];
}

export function squaredDistanceBetween(a: Float64Array, i: number, b: Float64Array, j: number): number {
  const dx = a[3 * i] - b[3 * j];
  const dy = a[3 * i + 1] - b[3 * j + 1];
  const dz = a[3 * i + 2] - b[3 * j + 2];
  return dx * dx + dy * dy + dz * dz;
}

export function distance(coords: Float64Array, i: number, j: number): number {
  return Math.sqrt(squaredDistanceBetween(coords, i, coords, j));
}

function difference(coords: Float64Array, from: number, to: number): Vector3 {
  return [
    coords[3 * to] - coords[3 * from],
    coords[3 * to + 1] - coords[3 * from + 1],
    coords[3 * to + 2] - coords[3 * from + 2],
  ];
}

export function dot(a: Vector3, b: Vector3): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function cross(a: Vector3, b: Vector3): Vector3 {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

const DEGREES = 180 / Math.PI;

/** The angle i-j-k, in degrees. */
export function angle(coords: Float64Array, i: number, j: number, k: number): number {
  const a = difference(coords, j, i);
  const b = difference(coords, j, k);
  return Math.atan2(Math.hypot(...cross(a, b)), dot(a, b)) * DEGREES;
}

/** The torsion i-j-k-l in degrees, from -180 to 180, with the IUPAC sign. */
export function dihedral(coords: Float64Array, i: number, j: number, k: number, l: number): number {
  const first = difference(coords, i, j);
  const axis = difference(coords, j, k);
  const normal = cross(axis, difference(coords, k, l));
  return Math.atan2(Math.hypot(...axis) * dot(first, normal), dot(cross(first, axis), normal)) * DEGREES;
}

export function gatherPoints(coords: Float64Array, indices: ArrayLike<number>): Float64Array {
  const points = new Float64Array(3 * indices.length);
  for (let k = 0; k < indices.length; k++) {
    const from = 3 * indices[k];
    points[3 * k] = coords[from];
    points[3 * k + 1] = coords[from + 1];
    points[3 * k + 2] = coords[from + 2];
  }
  return points;
}

/** 0, 1, ... count - 1. */
export function allIndices(count: number): Int32Array {
  const indices = new Int32Array(count);
  for (let i = 0; i < count; i++) indices[i] = i;
  return indices;
}

export interface Box {
  readonly low: Vector3;
  readonly high: Vector3;
}

/** `bounds` is the low corner, then the high one. */
function widen(bounds: Float64Array, coords: Float64Array, indices: ArrayLike<number>): void {
  for (let k = 0; k < indices.length; k++) {
    for (let axis = 0; axis < 3; axis++) {
      const value = coords[3 * indices[k] + axis];
      if (value < bounds[axis]) bounds[axis] = value;
      if (value > bounds[3 + axis]) bounds[3 + axis] = value;
    }
  }
}

export function boundingBox(coords: Float64Array, indices: ArrayLike<number>): Box {
  const bounds = new Float64Array(6).fill(Infinity, 0, 3).fill(-Infinity, 3);
  widen(bounds, coords, indices);
  return { low: pointAt(bounds, 0), high: pointAt(bounds, 1) };
}

/** Returns how many it has put in `inside`. */
function pickInside(bounds: Float64Array, coords: Float64Array, indices: Int32Array, inside: Int32Array): number {
  let count = 0;
  for (let k = 0; k < indices.length; k++) {
    const at = 3 * indices[k];
    let axis = 0;
    while (axis < 3 && coords[at + axis] >= bounds[axis] && coords[at + axis] <= bounds[3 + axis]) axis++;
    inside[count] = indices[k];
    count += Number(axis === 3);
  }
  return count;
}

/** Those of `indices` that lie in the box or within `margin` of its faces. */
export function pointsInBox(coords: Float64Array, indices: Int32Array, { low, high }: Box, margin: number): Int32Array {
  const bounds = Float64Array.of(...low.map((value) => value - margin), ...high.map((value) => value + margin));
  const inside = new Int32Array(indices.length);
  return inside.subarray(0, pickInside(bounds, coords, indices, inside));
}
