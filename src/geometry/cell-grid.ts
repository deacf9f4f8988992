// The one neighbour search: points sorted into cubic cells as wide as the cutoff.
import { allIndices, boundingBox } from "./points.js";

/** Called with the indices of two points and their squared distance. */
export type PairVisitor = (i: number, j: number, squaredDistance: number) => void;

/** Gives memory, aligned to 8 bytes, that need not be zero. */
type Allocator = (bytes: number) => Uint8Array;

const CELLS_PER_POINT = 4;
const SMALLEST_CELL = 1;
/** Keeps a pair at exactly the cutoff in adjacent cells despite rounding. */
const CELL_MARGIN = 1 + 1e-6;

function accumulate(counts: Int32Array): void {
  for (let k = 1; k < counts.length; k++) counts[k] += counts[k - 1];
}

/**
 * Space wraps around when the bounding box has too many cells, so one far-away point costs no memory.
 * A cell's neighbours then still lie at fixed offsets, modulo the cell count.
 */
export class CellGrid {
  readonly cutoff: number;
  readonly cellWidth: number;
  /** The points' indices, by cell and within a cell in the order given. */
  readonly order: Int32Array;
  /** Their coordinates, in that order. */
  readonly sorted: Float64Array;
  /** Where each cell starts in `order`; one more item marks the end. */
  readonly cellStart: Int32Array;
  readonly cellCount: number;
  readonly strideY: number;
  readonly strideZ: number;
  private readonly low: Float64Array;
  private readonly scale: number;
  /** Start and end in `order` of up to 10 runs of cells. */
  private readonly ranges = new Int32Array(20);
  private rangesCell = -1;
  private rangesFilled = 0;

  /** Indexes `indices` (default: every point) for searches up to `cutoff`, inclusive. */
  constructor(
    coords: Float64Array,
    cutoff: number,
    indices: ArrayLike<number> = allIndices(coords.length / 3),
    allocate: Allocator = (bytes) => new Uint8Array(bytes),
  ) {
    const count = indices.length;
    const { low, high } = count > 0 ? boundingBox(coords, indices) : { low: [0, 0, 0], high: [0, 0, 0] };
    this.cutoff = cutoff;
    this.low = Float64Array.from(low);
    this.cellWidth = Math.max(cutoff, SMALLEST_CELL) * CELL_MARGIN;
    this.scale = 1 / this.cellWidth;
    // Three cells or more along each axis keep a cell's 27 neighbours distinct.
    const sizes = [0, 1, 2].map((axis) => Math.max(3, Math.floor((high[axis] - low[axis]) * this.scale) + 2));
    while (sizes[0] * sizes[1] * sizes[2] > CELLS_PER_POINT * count + 4096) {
      const longest = sizes.indexOf(Math.max(...sizes));
      sizes[longest] = Math.ceil(sizes[longest] / 2);
    }
    this.strideY = sizes[0];
    this.strideZ = sizes[0] * sizes[1];
    this.cellCount = this.strideZ * sizes[2];
    const { buffer, byteOffset } = allocate(32 * count + 4 * (this.cellCount + 1));
    this.sorted = new Float64Array(buffer, byteOffset, 3 * count);
    this.order = new Int32Array(buffer, byteOffset + 24 * count, count);
    const cells = new Int32Array(buffer, byteOffset + 28 * count, count);
    this.cellStart = new Int32Array(buffer, byteOffset + 32 * count, this.cellCount + 1).fill(0);
    const points = indices instanceof Int32Array ? indices : Int32Array.from(indices);
    this.countCells(coords, points, cells);
    accumulate(this.cellStart);
    this.place(coords, points, cells);
  }

  /** Also notes each point's cell. */
  private countCells(coords: Float64Array, indices: Int32Array, cells: Int32Array): void {
    for (let k = 0; k < cells.length; k++) {
      const at = 3 * indices[k];
      cells[k] = this.cellOf(coords[at], coords[at + 1], coords[at + 2]);
      this.cellStart[cells[k]]++;
    }
  }

  private place(coords: Float64Array, indices: Int32Array, cells: Int32Array): void {
    const { cellStart, order, sorted } = this;
    for (let k = cells.length - 1; k >= 0; k--) {
      const slot = --cellStart[cells[k]];
      const at = 3 * indices[k];
      order[slot] = indices[k];
      sorted[3 * slot] = coords[at];
      sorted[3 * slot + 1] = coords[at + 1];
      sorted[3 * slot + 2] = coords[at + 2];
    }
  }

  private cellOf(x: number, y: number, z: number): number {
    const { low, scale, cellCount } = this;
    const cell =
      Math.floor((x - low[0]) * scale) +
      this.strideY * Math.floor((y - low[1]) * scale) +
      this.strideZ * Math.floor((z - low[2]) * scale);
    return cell >= 0 && cell < cellCount ? cell : ((cell % cellCount) + cellCount) % cellCount;
  }

  /** Fills `ranges` with the points of the 27 cells around `cell`, and returns how many items that takes. */
  private rangesAround(cell: number): number {
    // Atoms that follow each other often share a cell.
    if (cell === this.rangesCell) return this.rangesFilled;
    const { cellStart, cellCount, ranges } = this;
    let filled = 0;
    for (let row = 0; row < 9; row++) {
      const offset = ((row % 3) - 1) * this.strideY + (((row / 3) | 0) - 1) * this.strideZ;
      const unwrapped = cell + offset - 1;
      const first = unwrapped < 0 ? unwrapped + cellCount : unwrapped >= cellCount ? unwrapped - cellCount : unwrapped;
      ranges[filled++] = cellStart[first];
      ranges[filled++] = cellStart[Math.min(first + 3, cellCount)];
      if (ranges[filled - 1] === ranges[filled - 2]) filled -= 2;
      if (first + 3 > cellCount) {
        ranges[filled++] = 0;
        ranges[filled++] = cellStart[first + 3 - cellCount];
      }
    }
    this.rangesCell = cell;
    this.rangesFilled = filled;
    return filled;
  }

  /**
   * The indexed points within the cutoff of point `i` of `coords`, which may be another array.
   * Stops, and returns true, when `visit` does. The visitor must not search this same grid.
   */
  someNear(
    coords: Float64Array,
    i: number,
    visit: (i: number, j: number, squaredDistance: number) => unknown,
  ): boolean {
    const { sorted, order, ranges } = this;
    const x = coords[3 * i];
    const y = coords[3 * i + 1];
    const z = coords[3 * i + 2];
    const limit = this.cutoff * this.cutoff;
    const filled = this.rangesAround(this.cellOf(x, y, z));
    for (let r = 0; r < filled; r += 2) {
      for (let slot = ranges[r], end = ranges[r + 1]; slot < end; slot++) {
        const dx = sorted[3 * slot] - x;
        const dy = sorted[3 * slot + 1] - y;
        const dz = sorted[3 * slot + 2] - z;
        const squared = dx * dx + dy * dy + dz * dz;
        if (squared <= limit && visit(i, order[slot], squared) === true) return true;
      }
    }
    return false;
  }

  /** Every pair of one of `indices` (first) and an indexed point (second) within the cutoff. */
  forEachPairWith(coords: Float64Array, indices: ArrayLike<number>, visit: PairVisitor): void {
    const visitAll: PairVisitor = (i, j, squared) => {
      visit(i, j, squared);
    };
    for (let k = 0; k < indices.length; k++) this.someNear(coords, indices[k], visitAll);
  }

  /** Every pair of indexed points within the cutoff, once, the lower index first. */
  forEachPair(visit: PairVisitor): void {
    for (let cell = 0; cell < this.cellCount; cell++) {
      if (this.cellStart[cell] < this.cellStart[cell + 1]) this.visitPairsFrom(cell, visit);
    }
  }

  private visitPairsFrom(cell: number, visit: PairVisitor): void {
    const { sorted, order, ranges, cellStart } = this;
    const limit = this.cutoff * this.cutoff;
    const filled = this.rangesAround(cell);
    for (let own = cellStart[cell]; own < cellStart[cell + 1]; own++) {
      const i = order[own];
      const x = sorted[3 * own];
      const y = sorted[3 * own + 1];
      const z = sorted[3 * own + 2];
      for (let r = 0; r < filled; r += 2) {
        for (let slot = Math.max(ranges[r], own + 1), end = ranges[r + 1]; slot < end; slot++) {
          const dx = sorted[3 * slot] - x;
          const dy = sorted[3 * slot + 1] - y;
          const dz = sorted[3 * slot + 2] - z;
          const squared = dx * dx + dy * dy + dz * dz;
          if (squared > limit) continue;
          const j = order[slot];
          if (i < j) visit(i, j, squared);
          else visit(j, i, squared);
        }
      }
    }
  }
}
