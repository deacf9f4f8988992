// The exposed area of overlapping spheres, by test points (Shrake and Rupley 1973).
import { CellGrid } from "./cell-grid.js";
import compiled from "./kernels/generated/exposure.js";
import { Kernel, type KernelExports } from "./kernels/kernel.js";

interface ExposureExports extends KernelExports {
  pointMemory(): number;
  scratchBytes(sphereCount: number): number;
  setPoints(pointCount: number): void;
  countExposed(sphereCount: number, ...addressesAndCells: number[]): void;
}

const POINTS_PER_PASS = 128;

let kernel: Kernel<ExposureExports> | undefined;
let loadedPoints = "";

/** Points `from` to `to` of a golden-angle spiral of `count` on the unit sphere. */
export function spiralPoints(count: number, from = 0, to = count): Float64Array {
  const points = new Float64Array(3 * (to - from));
  for (let k = from; k < to; k++) {
    const y = (2 * k + 1) / count - 1;
    const ring = Math.sqrt(1 - y * y);
    const longitude = k * Math.PI * (3 - Math.sqrt(5));
    points.set([Math.cos(longitude) * ring, y, Math.sin(longitude) * ring], 3 * (k - from));
  }
  return points;
}

function loadPoints(target: Kernel<ExposureExports>, count: number, from: number): void {
  if (loadedPoints === `${from}/${count}`) return;
  const to = Math.min(from + POINTS_PER_PASS, count);
  target.write(spiralPoints(count, from, to), target.exports.pointMemory());
  target.exports.setPoints(to - from);
  loadedPoints = `${from}/${count}`;
}

/**
 * The area of each sphere that lies inside no other, judged at `pointCount` points.
 * Where `wanted` is given, spheres without its flag only cover others and get 0.
 */
export function exposedAreas(
  coords: Float64Array,
  radii: Float64Array,
  pointCount: number,
  wanted?: Uint8Array,
): Float64Array {
  const count = radii.length;
  let largest = 0;
  for (let i = 0; i < count; i++) if (radii[i] > largest) largest = radii[i];
  const grid = new CellGrid(coords, 2 * largest);

  kernel ??= new Kernel<ExposureExports>(compiled);
  kernel.reset();
  const inputs: number[] = [];
  for (const values of [grid.sorted, grid.order, grid.cellStart, radii, wanted ?? new Uint8Array(count).fill(1)]) {
    inputs.push(kernel.write(values));
  }
  const countsAt = kernel.reserve(4 * count);
  const scratch = kernel.reserve(kernel.exports.scratchBytes(count));
  const counts = new Int32Array(kernel.buffer, countsAt, count).fill(0);
  for (let from = 0; from < pointCount; from += POINTS_PER_PASS) {
    loadPoints(kernel, pointCount, from);
    kernel.exports.countExposed(count, ...inputs, countsAt, scratch, grid.cellCount, grid.strideY, grid.strideZ);
  }

  const areas = new Float64Array(count);
  const perPoint = (4 * Math.PI) / pointCount;
  for (let i = 0; i < count; i++) areas[i] = counts[i] * perPoint * radii[i] * radii[i];
  return areas;
}
