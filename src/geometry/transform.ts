// Rigid transforms, held as gl-matrix holds them but in 64 bits.
import { mat4 } from "gl-matrix";
import type { Vector3 } from "./points.js";

/** A 4×4 matrix in column-major order; items 12 to 14 are the translation. */
export type Transform = Float64Array;

export function identityTransform(): Transform {
  return translation([0, 0, 0]);
}

/** The transform that shifts every point by `shift`. */
export function translation(shift: Vector3): Transform {
  return rigidTransform([0, 0, 0, 1], shift);
}

/** Rotates by the unit quaternion (x, y, z, w), then shifts. */
export function rigidTransform(quaternion: readonly [number, number, number, number], shift: Vector3): Transform {
  const matrix = new Float64Array(16);
  mat4.fromRotationTranslation(matrix, quaternion, shift);
  return matrix;
}

/** From three rows of (rotation, rotation, rotation, shift), as structure files give them. */
export function transformOfRows(rows: ArrayLike<number>): Transform {
  const matrix = identityTransform();
  for (let i = 0; i < 12; i++) matrix[4 * (i % 4) + (i >> 2)] = rows[i];
  return matrix;
}

/** The transform that applies `first`, then `second`. */
export function composeTransforms(first: Transform, second: Transform): Transform {
  const matrix = new Float64Array(16);
  mat4.multiply(matrix, second, first);
  return matrix;
}

export function transformPoints(coords: Float64Array, m: Transform): Float64Array {
  const moved = new Float64Array(coords.length);
  for (let i = 0; i < coords.length; i += 3) {
    const x = coords[i];
    const y = coords[i + 1];
    const z = coords[i + 2];
    moved[i] = m[0] * x + m[4] * y + m[8] * z + m[12];
    moved[i + 1] = m[1] * x + m[5] * y + m[9] * z + m[13];
    moved[i + 2] = m[2] * x + m[6] * y + m[10] * z + m[14];
  }
  return moved;
}

/** What `operator` becomes once the space it acts in is moved by `move`. */
export function conjugateTransform(operator: Transform, move: Transform): Transform {
  const back = new Float64Array(16);
  mat4.invert(back, move);
  return composeTransforms(composeTransforms(back, operator), move);
}

export function isTranslation(transform: Transform): boolean {
  return transform.subarray(0, 12).every((value, i) => Math.abs(value - (i % 5 === 0 ? 1 : 0)) < 1e-9);
}
