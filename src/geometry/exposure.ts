// The exposed area of overlapping spheres, by test points (Shrake and Rupley 1973).
import { type CellExports, layOutCells } from "./cell-layout.js";
import compiled from "./kernels/generated/exposure.js";
import { Kernel } from "./kernels/kernel.js";
import { allIndices } from "./points.js";

interface ExposureExports extends CellExports {
  largestOf(values: number, count: number): number;
  turnIntoAreas(radii: number, counts: number, count: number, perPoint: number): void;
  pointMemory(): number;
  scratchBytes(sphereCount: number): number;
  setPoints(pointCount: number): void;
  countExposed(sphereCount: number, ...addressesAndCells: number[]): void;
}

const POINTS_PER_PASS = 128;

const exposureKernel = Kernel.shared<ExposureExports>(compiled);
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

interface ExposureOptions {
  /** Spheres without the flag only cover others, and get 0. */
  readonly wanted?: Uint8Array;
  /** The other spheres cover nothing, and get 0. */
  readonly present?: Int32Array;
  /** Where to put the result. It may be the array of radii. */
  readonly areas?: Float64Array;
}

/** The area of each sphere that lies inside no other, judged at `pointCount` points. */
export function exposedAreas(
  coords: Float64Array,
  radii: Float64Array,
  pointCount: number,
  { wanted, present, areas = new Float64Array(radii.length) }: ExposureOptions = {},
): Float64Array {
  const kernel = exposureKernel();
  const { exports } = kernel;
  const count = present?.length ?? radii.length;
  const radiiAt = kernel.write(radii);
  const cutoff = 2 * exports.largestOf(radiiAt, radii.length);
  const cells = layOutCells(kernel, coords, present ?? allIndices(count), cutoff);
  const inputs = [cells.sortedAt, cells.orderAt, cells.cellStartAt, radiiAt, wanted ? kernel.write(wanted) : 0];
  const [countsAt, scratch] = [kernel.reserve(4 * radii.length), kernel.reserve(exports.scratchBytes(count))];
  new Int32Array(kernel.buffer, countsAt, radii.length).fill(0);
  for (let from = 0; from < pointCount; from += POINTS_PER_PASS) {
    loadPoints(kernel, pointCount, from);
    exports.countExposed(
      count,
      ...inputs,
      countsAt,
      scratch,
      cells.cellCount,
      cells.strideY,
      cells.strideZ,
      cells.cellWidth,
    );
  }
  exports.turnIntoAreas(radiiAt, countsAt, radii.length, (4 * Math.PI) / pointCount);
  return kernel.read(radiiAt, areas);
}
