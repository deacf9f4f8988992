// Aligns two chains of points without their sequences, by the method of TM-align (Zhang and Skolnick 2005).
import { allIndices, distance, gatherPoints, squaredDistanceBetween } from "./points.js";
import { quickFit } from "./quick-fit.js";
import { proteinD0, TmSearch } from "./tm-search.js";
import { identityTransform, type Transform, transformPoints } from "./transform.js";

/** Point `first[k]` of the fixed chain pairs with point `second[k]` of the moving one. */
interface Path {
  readonly first: Int32Array;
  readonly second: Int32Array;
}

interface ScoredPath extends Path {
  /** Of 1 / (1 + (d / d0)²) over the pairs. */
  readonly sum: number;
  readonly transform: Transform;
}

const [DIAGONAL, UP, LEFT] = [0, 1, 2];
const SEED_STEP = 40;
const MOST_ROUNDS = 30;
const FRAGMENT_STARTS = 3;
const GAP_COSTS = [0.6, 0];
/** Distances from a point to the second, third and fourth after it, and how far they may stray, in Å. */
const SHAPES = [
  { spans: [5.45, 5.18, 6.37], within: 2.1 },
  { spans: [6.1, 10.4, 13], within: 1.42 },
];
const [TURN, COIL] = [2, 3];
const WIDEST_TURN = 8;

/** Helix (0), strand (1), turn or coil, from the distances among the five points around each. */
function localShapes(points: Float64Array): Uint8Array {
  const shapes = new Uint8Array(points.length / 3).fill(COIL);
  for (let from = 0; from + 4 < shapes.length; from++) {
    const shape = SHAPES.findIndex(({ spans, within }) =>
      spans.every((span, k) => {
        for (let i = from; i + k + 2 <= from + 4; i++)
          if (Math.abs(distance(points, i, i + k + 2) - span) >= within) return false;
        return true;
      }),
    );
    if (shape >= 0) shapes[from + 2] = shape;
    else if (distance(points, from, from + 4) < WIDEST_TURN) shapes[from + 2] = TURN;
  }
  return shapes;
}

class TraceAligner {
  private readonly fixed: Float64Array;
  private readonly moving: Float64Array;
  private readonly rows: number;
  private readonly columns: number;
  private readonly shorter: number;
  /** Wider than the score's own, which smooths the search. */
  private readonly d0: number;
  /** Pairs farther apart than this are no pairs. */
  private readonly reach: number;
  private readonly shapes: readonly [Uint8Array, Uint8Array];
  private readonly moves: Uint8Array;

  constructor(fixed: Float64Array, moving: Float64Array) {
    this.fixed = fixed;
    this.moving = moving;
    this.rows = fixed.length / 3;
    this.columns = moving.length / 3;
    this.shorter = Math.min(this.rows, this.columns);
    this.d0 = 0.8 + Math.max(0.168, 1.24 * Math.cbrt(this.shorter - 15) - 1.8);
    this.reach = 1.5 * this.shorter ** 0.3 + 3.5;
    this.shapes = [localShapes(fixed), localShapes(moving)];
    this.moves = new Uint8Array((this.rows + 1) * (this.columns + 1)).fill(UP);
  }

  /** Dynamic programming on nearness at the scale `d0`, plus a bonus for like shapes. Only opening a gap costs. */
  private bestPath(transform: Transform, d0: number, shapeBonus: number, gapCost: number): Path {
    const { fixed, rows, columns, moves } = this;
    const [fixedShapes, movingShapes] = this.shapes;
    const moved = transformPoints(this.moving, transform);
    const scale = d0 * d0;
    const width = columns + 1;
    const values = new Float64Array(width);
    for (let i = 0; i < rows; i++) {
      let corner = 0;
      let left = 0;
      for (let j = 0, at = (i + 1) * width + 1; j < columns; j++, at++) {
        const nearness = scale > 0 ? scale / (scale + squaredDistanceBetween(fixed, i, moved, j)) : 0;
        const paired = corner + nearness + (fixedShapes[i] === movingShapes[j] ? shapeBonus : 0);
        corner = values[j + 1];
        const up = moves[at - width] === DIAGONAL ? corner - gapCost : corner;
        if (paired >= up && paired >= left) {
          moves[at] = DIAGONAL;
          values[j + 1] = paired;
          left = paired - gapCost;
        } else {
          moves[at] = left >= up ? LEFT : UP;
          if (up > left) left = up;
          values[j + 1] = left;
        }
      }
    }
    const first: number[] = [];
    const second: number[] = [];
    for (let i = rows, j = columns; i > 0 && j > 0; ) {
      const move = moves[i * width + j];
      if (move !== LEFT) i--;
      if (move !== UP) j--;
      if (move !== DIAGONAL) continue;
      first.push(i);
      second.push(j);
    }
    return { first: new Int32Array(first.reverse()), second: new Int32Array(second.reverse()) };
  }

  private searchOf({ first, second }: Path, d0 = this.d0, reach = this.reach): TmSearch {
    return new TmSearch(gatherPoints(this.fixed, first), gatherPoints(this.moving, second), d0, reach);
  }

  private scored(path: Path, step = SEED_STEP): ScoredPath {
    const { sum, transform } = this.searchOf(path).search(step);
    return { first: path.first, second: path.second, sum, transform };
  }

  /** The few that score best at a glance. */
  private mostPromising(paths: Iterable<Path>, count: number): Path[] {
    return Array.from(paths, (path) => ({ path, sum: this.searchOf(path, this.d0, Infinity).glance().sum }))
      .sort((a, b) => b.sum - a.sum)
      .slice(0, count)
      .map(({ path }) => path);
  }

  /** Every gapless placing of the shorter chain, less a share of each end, along the longer. */
  private *threadings(trim: number): Generator<Path> {
    const cut = Math.floor(trim * this.shorter);
    const [rowCut, columnCut] = this.rows < this.columns ? [cut, 0] : [0, cut];
    const [rows, columns] = [this.rows - 2 * rowCut, this.columns - 2 * columnCut];
    const least = Math.min(rows, columns, Math.max(5, Math.min(rows, columns) >> 1));
    const indices = allIndices(Math.max(this.rows, this.columns));
    for (let shift = least - columns; shift <= rows - least; shift++) {
      const [from, to] = [Math.max(0, shift), Math.min(rows, columns + shift)];
      yield {
        first: indices.subarray(rowCut + from, rowCut + to),
        second: indices.subarray(columnCut + from - shift, columnCut + to - shift),
      };
    }
  }

  /** The paths that follow from superposing a fragment of each chain. */
  private *fragmentPaths(): Generator<Path> {
    const stepAlong = (length: number): number => {
      const usual = 15 + 10 * [150, 200, 250].filter((limit) => length > limit).length;
      return Math.max(1, Math.min(usual, Math.floor(length / 3)), Math.floor(length / 12));
    };
    const transform = identityTransform();
    for (const length of [Math.min(20, Math.floor(this.shorter / 3)), Math.min(100, this.shorter >> 1)]) {
      const chosen = allIndices(length);
      for (let i = 0; length >= 3 && i + length <= this.rows; i += stepAlong(this.rows)) {
        for (let j = 0; j + length <= this.columns; j += stepAlong(this.columns)) {
          quickFit(this.fixed.subarray(3 * i), this.moving.subarray(3 * j), chosen, length, transform);
          yield this.bestPath(transform, this.d0 + 1.5, 0, 0);
        }
      }
    }
  }

  /** Alternates between the best path for a superposition and the best superposition for a path. */
  private refined(path: Path): ScoredPath {
    let best = this.scored(path);
    let current = best;
    for (const gapCost of GAP_COSTS) {
      for (let round = 0, previous = -1; round < MOST_ROUNDS; round++) {
        current = this.scored(this.bestPath(current.transform, this.d0, 0, gapCost));
        if (current.sum > best.sum) best = current;
        if (Math.abs(current.sum - previous) < 1e-6 * this.shorter) break;
        previous = current.sum;
      }
    }
    return best;
  }

  align(): ScoredPath {
    let best = this.refined(this.mostPromising(this.threadings(0), 1)[0]);
    const starts = [
      () => [this.bestPath(identityTransform(), 0, 1, 1)],
      () => this.mostPromising(this.fragmentPaths(), FRAGMENT_STARTS),
      () => [this.bestPath(best.transform, this.d0 + 1.5, 0.5, 1)],
      () => this.mostPromising(this.threadings(0.1), 1),
    ];
    for (const start of starts)
      for (const own of start().map((path) => this.refined(path))) if (own.sum > best.sum) best = own;
    const moved = transformPoints(this.moving, this.scored(best, Math.ceil(this.shorter / 400)).transform);
    const isNear = (_: number, k: number): boolean =>
      squaredDistanceBetween(this.fixed, best.first[k], moved, best.second[k]) <= this.reach ** 2;
    const near = { first: best.first.filter(isNear), second: best.second.filter(isNear) };
    const { sum, transform } = this.searchOf(near, proteinD0(this.shorter)).search(SEED_STEP);
    return { ...near, sum, transform };
  }
}

/** The order-keeping pairs of points with the highest TM-score found. */
export function alignTraces(fixed: Float64Array, moving: Float64Array): ScoredPath {
  if (fixed.length > 0 && moving.length > 0) return new TraceAligner(fixed, moving).align();
  return { first: new Int32Array(), second: new Int32Array(), sum: 0, transform: identityTransform() };
}
