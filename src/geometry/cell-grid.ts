// The one neighbour search: points sorted into cubic cells as wide as the cutoff.
import { type CellExports, layOutCells } from "./cell-layout.js";
import compiled from "./kernels/generated/cells.js";
import { Kernel } from "./kernels/kernel.js";
import { allIndices, gatherPoints } from "./points.js";

/** Called with the indices of two points and their squared distance. */
export type PairVisitor = (i: number, j: number, squaredDistance: number) => void;
type NearVisitor = (...pair: Parameters<PairVisitor>) => unknown;

/** Below one point in so many, gathering them is quicker than copying all. */
const SPARSE = 8;
const SMALLEST_PILE = 32;
/** No cell of real atoms has so many for each Å³. */
const CROWDED_DENSITY = 0.2;

const cellKernel = Kernel.shared<CellExports>(compiled);

/** The layout is that of `layOutCells`. */
export class CellGrid {
  readonly cutoff: number;
  private readonly order: Int32Array;
  private readonly sorted: Float64Array;
  private readonly cellStart: Int32Array;
  private readonly cellCount: number;
  private readonly strideY: number;
  private readonly strideZ: number;
  private readonly low: Float64Array;
  private readonly scale: number;
  /** Start and end in `order` of up to 10 runs of cells. */
  private readonly ranges = new Int32Array(20);
  private rangesCell = -1;
  private rangesFilled = 0;

  /** Indexes `indices` (default: every point) for searches up to `cutoff`, inclusive. */
  constructor(coords: Float64Array, cutoff: number, indices: ArrayLike<number> = allIndices(coords.length / 3)) {
    const count = indices.length;
    const kernel = cellKernel();
    const isSparse = 3 * SPARSE * count < coords.length;
    const layout = isSparse
      ? layOutCells(kernel, gatherPoints(coords, indices), allIndices(count), cutoff)
      : layOutCells(kernel, coords, new Int32Array(indices), cutoff);
    const order = kernel.read(layout.orderAt, new Int32Array(count));
    this.cutoff = cutoff;
    this.order = isSparse ? order.map((k) => indices[k]) : order;
    this.sorted = kernel.read(layout.sortedAt, new Float64Array(3 * count));
    this.cellStart = kernel.read(layout.cellStartAt, new Int32Array(layout.cellCount + 1));
    this.cellCount = layout.cellCount;
    this.strideY = layout.strideY;
    this.strideZ = layout.strideZ;
    this.low = layout.low;
    this.scale = 1 / layout.cellWidth;
  }

  /** The groups of many points that share one position exactly, each in the order given. */
  piles(): Int32Array[] {
    const { cellStart, sorted, order } = this;
    const crowded = SMALLEST_PILE + CROWDED_DENSITY / this.scale ** 3;
    const atPlace = new Map<string, number[]>();
    for (let cell = 0; cell < this.cellCount; cell++) {
      if (cellStart[cell + 1] - cellStart[cell] < crowded) continue;
      for (let slot = cellStart[cell]; slot < cellStart[cell + 1]; slot++) {
        const place = `${sorted[3 * slot]} ${sorted[3 * slot + 1]} ${sorted[3 * slot + 2]}`;
        if (!atPlace.get(place)?.push(order[slot])) atPlace.set(place, [order[slot]]);
      }
    }
    return [...atPlace.values()].flatMap((points) => (points.length < SMALLEST_PILE ? [] : Int32Array.from(points)));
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
  someNear(coords: Float64Array, i: number, visit: NearVisitor): boolean {
    return this.visitNear(coords, i, visit, true);
  }

  private visitNear(coords: Float64Array, i: number, visit: NearVisitor, mayStop: boolean): boolean {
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
        if (squared <= limit && visit(i, order[slot], squared) === true && mayStop) return true;
      }
    }
    return false;
  }

  /** Every pair of one of `indices` (first) and an indexed point (second) within the cutoff. */
  forEachPairWith(coords: Float64Array, indices: ArrayLike<number>, visit: PairVisitor): void {
    for (let k = 0; k < indices.length; k++) this.visitNear(coords, indices[k], visit, false);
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
