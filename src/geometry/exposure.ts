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

export function largestOf(values: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < values.length; i++) if (values[i] > largest) largest = values[i];
  return largest;
}

function areasOf(counts: Int32Array, radii: Float64Array, perPoint: number): Float64Array {
  const areas = new Float64Array(radii.length);
  for (let i = 0; i < areas.length; i++) areas[i] = counts[i] * perPoint * radii[i] * radii[i];
  return areas;
}

/**
 * The area of each sphere that lies inside no other, judged at `pointCount` points.
 * Spheres without the flag in `wanted` only cover others, and those not in `present` do not even that; both get 0.
 */
export function exposedAreas(
  coords: Float64Array,
  radii: Float64Array,
  pointCount: number,
  { wanted, present }: { readonly wanted?: Uint8Array; readonly present?: Int32Array } = {},
): Float64Array {
  kernel ??= new Kernel<ExposureExports>(compiled);
  const own = kernel;
  own.reset();
  const count = present?.length ?? radii.length;
  const radiiAt = own.write(radii);
  const wantedAt = wanted ? own.write(wanted) : 0;
  const countsAt = own.reserve(4 * radii.length);
  const scratch = own.reserve(own.exports.scratchBytes(count));
  // The grid lives in the kernel's memory. It is reserved last, since growing that memory voids its views.
  const grid = new CellGrid(coords, 2 * largestOf(radii), present, (bytes) => {
    const address = own.reserve(bytes);
    return new Uint8Array(own.buffer, address, bytes);
  });
  const inputs = [grid.sorted.byteOffset, grid.order.byteOffset, grid.cellStart.byteOffset, radiiAt, wantedAt];
  const counts = new Int32Array(kernel.buffer, countsAt, radii.length).fill(0);
  for (let from = 0; from < pointCount; from += POINTS_PER_PASS) {
    loadPoints(kernel, pointCount, from);
    kernel.exports.countExposed(
      count,
      ...inputs,
      countsAt,
      scratch,
      grid.cellCount,
      grid.strideY,
      grid.strideZ,
      grid.cellWidth,
    );
  }
  return areasOf(counts, radii, (4 * Math.PI) / pointCount);
}
