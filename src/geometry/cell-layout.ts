// Sorts points into cubic cells as wide as a cutoff, in the memory of a kernel.
import type { Kernel, KernelExports } from "./kernels/kernel.js";

export interface CellExports extends KernelExports {
  findBox(coords: number, indices: number, count: number, box: number): void;
  sortIntoCells(coords: number, indices: number, count: number, ...shapeAndAddresses: number[]): void;
}

/**
 * Space wraps around when the bounding box has too many cells, so one far-away point costs no memory.
 * A cell's neighbours then still lie at fixed offsets, modulo the cell count.
 */
export interface CellLayout {
  /** The corner of cell 0. */
  readonly low: Float64Array;
  readonly cellWidth: number;
  readonly cellCount: number;
  readonly strideY: number;
  readonly strideZ: number;
  /** The address of the points' indices, by cell and within a cell in the order given. */
  readonly orderAt: number;
  /** That of their coordinates, in that order. */
  readonly sortedAt: number;
  /** That of where each cell starts in the order; one more item marks the end. */
  readonly cellStartAt: number;
}

const CELLS_PER_POINT = 4;
const SMALLEST_CELL = 1;
/** Keeps a pair at exactly the cutoff in adjacent cells despite rounding. */
const CELL_MARGIN = 1 + 1e-6;

export function layOutCells(
  kernel: Kernel<CellExports>,
  coords: Float64Array,
  indices: Int32Array,
  cutoff: number,
): CellLayout {
  const count = indices.length;
  const [coordsAt, indicesAt, boxAt] = [kernel.write(coords), kernel.write(indices), kernel.reserve(48)];
  kernel.exports.findBox(coordsAt, indicesAt, count, boxAt);
  const box = kernel.read(boxAt, new Float64Array(6));
  const cellWidth = Math.max(cutoff, SMALLEST_CELL) * CELL_MARGIN;
  const scale = 1 / cellWidth;
  // Three cells or more along each axis keep a cell's 27 neighbours distinct.
  const sizes = [0, 1, 2].map((axis) => Math.max(3, Math.floor((box[3 + axis] - box[axis]) * scale) + 2));
  while (sizes[0] * sizes[1] * sizes[2] > CELLS_PER_POINT * count + 4096) {
    const longest = sizes.indexOf(Math.max(...sizes));
    sizes[longest] = Math.ceil(sizes[longest] / 2);
  }
  const [strideY, strideZ, cellCount] = [sizes[0], sizes[0] * sizes[1], sizes[0] * sizes[1] * sizes[2]];
  const addresses = [4 * count, 24 * count, 4 * count, 4 * (cellCount + 1)].map((bytes) => kernel.reserve(bytes));
  kernel.exports.sortIntoCells(coordsAt, indicesAt, count, boxAt, scale, strideY, strideZ, cellCount, ...addresses);
  const [, sortedAt, orderAt, cellStartAt] = addresses;
  return { low: box.subarray(0, 3), cellWidth, cellCount, strideY, strideZ, orderAt, sortedAt, cellStartAt };
}
