// Superposition for searches that fit many thousands of times: Horn's quaternion by Newton's method (Theobald 2005).
import { gatherPoints } from "./points.js";
import { fitMoments, pairMoments } from "./superpose.js";
import type { Transform } from "./transform.js";

const MOST_STEPS = 50;
/** Relative to the matrix. Below it two eigenvalues nearly coincide, and cofactors lose their digits. */
const SMALLEST_COFACTOR = 1e-6;

/** Horn's matrix, scaled so that its eigenvalues lie within ±1. */
const key = new Float64Array(16);
const quaternion = new Float64Array(4);
/** The other three of 0 to 3, for each. */
const OTHERS = new Uint8Array([1, 2, 3, 0, 2, 3, 0, 1, 3, 0, 1, 2]);

function cofactor(row: number, column: number): number {
  const a = 4 * OTHERS[3 * row];
  const b = 4 * OTHERS[3 * row + 1];
  const c = 4 * OTHERS[3 * row + 2];
  const i = OTHERS[3 * column];
  const j = OTHERS[3 * column + 1];
  const k = OTHERS[3 * column + 2];
  const minor =
    key[a + i] * (key[b + j] * key[c + k] - key[b + k] * key[c + j]) -
    key[a + j] * (key[b + i] * key[c + k] - key[b + k] * key[c + i]) +
    key[a + k] * (key[b + i] * key[c + j] - key[b + j] * key[c + i]);
  return (row + column) % 2 === 0 ? minor : -minor;
}

/** Puts the eigenvector of the largest eigenvalue into `quaternion`. False if it is ill-defined. */
function solveKey(): boolean {
  // The characteristic polynomial of a traceless matrix: x⁴ + c2 x² + c1 x + c0.
  let c2 = 0;
  let c1 = 0;
  let c0 = 0;
  for (let i = 0; i < 16; i++) c2 -= (key[i] * key[i]) / 2;
  for (let i = 0; i < 4; i++) {
    c1 -= cofactor(i, i);
    c0 += key[i] * cofactor(0, i);
  }
  let root = 1;
  for (let step = 0, change = 1; step < MOST_STEPS && Math.abs(change) > 1e-11; step++) {
    const squared = root * root;
    change = ((squared + c2) * squared + c1 * root + c0) / ((4 * squared + 2 * c2) * root + c1);
    root -= change;
  }
  for (let i = 0; i < 16; i += 5) key[i] -= root;
  let row = 0;
  let largest = 0;
  for (let i = 0; i < 4; i++) {
    const size = Math.abs(cofactor(i, i));
    if (size > largest) row = i;
    if (size > largest) largest = size;
  }
  for (let i = 0; i < 4; i++) quaternion[i] = cofactor(row, i);
  return largest > SMALLEST_COFACTOR;
}

function writeRotation(out: Transform): void {
  const w = quaternion[0];
  const x = quaternion[1];
  const y = quaternion[2];
  const z = quaternion[3];
  const scale = 2 / (w * w + x * x + y * y + z * z);
  out[0] = 1 - scale * (y * y + z * z);
  out[1] = scale * (x * y + w * z);
  out[2] = scale * (x * z - w * y);
  out[4] = scale * (x * y - w * z);
  out[5] = 1 - scale * (x * x + z * z);
  out[6] = scale * (y * z + w * x);
  out[8] = scale * (x * z + w * y);
  out[9] = scale * (y * z - w * x);
  out[10] = 1 - scale * (x * x + y * y);
  out[15] = 1;
}

/** Writes to `out` the transform that fits the first `count` of the `chosen` moving points on the same fixed ones. */
export function quickFit(
  fixed: Float64Array,
  moving: Float64Array,
  chosen: Int32Array,
  count: number,
  out: Transform,
): void {
  // biome-ignore format: sums, kept in registers
  let fx = 0, fy = 0, fz = 0, mx = 0, my = 0, mz = 0, squares = 0,
    xx = 0, xy = 0, xz = 0, yx = 0, yy = 0, yz = 0, zx = 0, zy = 0, zz = 0;
  // biome-ignore format: a row of sums a line
  for (let k = 0; k < count; k++) {
    const at = 3 * chosen[k];
    const a = fixed[at], b = fixed[at + 1], c = fixed[at + 2];
    const x = moving[at], y = moving[at + 1], z = moving[at + 2];
    fx += a; fy += b; fz += c;
    mx += x; my += y; mz += z;
    xx += x * a; xy += x * b; xz += x * c;
    yx += y * a; yy += y * b; yz += y * c;
    zx += z * a; zy += z * b; zz += z * c;
    squares += a * a + b * b + c * c + x * x + y * y + z * z;
  }
  const scale = 2 / (squares - (fx * fx + fy * fy + fz * fz + mx * mx + my * my + mz * mz) / count);
  fx /= count;
  fy /= count;
  fz /= count;
  xx -= mx * fx;
  xy -= mx * fy;
  xz -= mx * fz;
  yx -= my * fx;
  yy -= my * fy;
  yz -= my * fz;
  zx -= mz * fx;
  zy -= mz * fy;
  zz -= mz * fz;
  key[0] = xx + yy + zz;
  key[1] = key[4] = yz - zy;
  key[2] = key[8] = zx - xz;
  key[3] = key[12] = xy - yx;
  key[5] = xx - yy - zz;
  key[6] = key[9] = xy + yx;
  key[7] = key[13] = zx + xz;
  key[10] = yy - xx - zz;
  key[11] = key[14] = yz + zy;
  key[15] = zz - xx - yy;
  for (let i = 0; i < 16; i++) key[i] *= scale;
  if (!solveKey()) {
    const points = chosen.subarray(0, count);
    out.set(fitMoments(pairMoments(gatherPoints(fixed, points), gatherPoints(moving, points))));
    return;
  }
  writeRotation(out);
  out[12] = fx - (out[0] * mx + out[4] * my + out[8] * mz) / count;
  out[13] = fy - (out[1] * mx + out[5] * my + out[9] * mz) / count;
  out[14] = fz - (out[2] * mx + out[6] * my + out[10] * mz) / count;
}
