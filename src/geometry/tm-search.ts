// Searches the superpositions of paired points for the best TM-score and GDT counts (Zhang and Skolnick 2004).
import { allIndices } from "./points.js";
import { quickFit } from "./quick-fit.js";
import { identityTransform, type Transform } from "./transform.js";

const SEED_LENGTHS = 6;
const SHORTEST_SEED = 4;
const MOST_ROUNDS = 20;

/** The distance, in Å, at which a pair of residues scores a half in a protein of this length. */
export function proteinD0(length: number): number {
  return Math.max(0.5, 1.24 * Math.cbrt(length - 15) - 1.8);
}

/** The same for nucleic acids (Gong, Zhang and Zhang 2019). */
export function nucleicD0(length: number): number {
  if (length >= 30) return 0.6 * Math.sqrt(length - 0.5) - 2.5;
  return (3 + [11, 15, 19, 23].filter((limit) => length > limit).length) / 10;
}

/** Keeps the best of all the superpositions that it is made to try. */
export class TmSearch {
  /** The best sum of 1 / (1 + (d / d0)²). */
  sum = -1;
  readonly transform: Transform = identityTransform();
  /** Sees the squared distances under each superposition. */
  observe?: (squared: Float64Array, transform: Transform) => void;
  private readonly fixed: Float64Array;
  private readonly moving: Float64Array;
  private readonly d0: number;
  private readonly reach: number;
  private readonly squared: Float64Array;
  private readonly all: Int32Array;
  private readonly chosen: Int32Array;
  private chosenCount = 0;
  private readonly current = identityTransform();
  /** Hashes of the sets already fitted on. Most seeds lead to the same few. */
  private readonly seen = new Set<number>();

  /** Pairs farther apart than `reach` score nothing. */
  constructor(fixed: Float64Array, moving: Float64Array, d0: number, reach = Infinity) {
    this.fixed = fixed;
    this.moving = moving;
    this.d0 = d0;
    this.reach = reach;
    this.squared = new Float64Array(fixed.length / 3);
    this.all = allIndices(this.squared.length);
    this.chosen = new Int32Array(this.squared.length);
  }

  private get searchRadius(): number {
    return Math.min(8, Math.max(4.5, this.d0));
  }

  private score(): void {
    const { fixed, moving, squared, current: m } = this;
    const scale = this.d0 * this.d0;
    const limit = this.reach * this.reach;
    // biome-ignore format: a matrix, kept in registers
    const xx = m[0], xy = m[4], xz = m[8], tx = m[12],
      yx = m[1], yy = m[5], yz = m[9], ty = m[13],
      zx = m[2], zy = m[6], zz = m[10], tz = m[14];
    let sum = 0;
    for (let k = 0, at = 0; k < squared.length; k++, at += 3) {
      const x = moving[at];
      const y = moving[at + 1];
      const z = moving[at + 2];
      const dx = xx * x + xy * y + xz * z + tx - fixed[at];
      const dy = yx * x + yy * y + yz * z + ty - fixed[at + 1];
      const dz = zx * x + zy * y + zz * z + tz - fixed[at + 2];
      const own = dx * dx + dy * dy + dz * dz;
      squared[k] = own;
      if (own <= limit) sum += scale / (scale + own);
    }
    this.observe?.(squared, m);
    if (sum <= this.sum) return;
    this.sum = sum;
    this.transform.set(m);
  }

  /** Chooses the pairs within the radius, widened until it holds three. Returns a hash of the choice. */
  private choose(radius: number): number {
    const { squared, chosen } = this;
    const limit = radius * radius;
    let count = 0;
    let hash = 0;
    for (let k = 0; k < squared.length; k++) {
      if (squared[k] >= limit) continue;
      chosen[count++] = k;
      hash = (Math.imul(hash, 0x01000193) + k + 1) | 0;
    }
    this.chosenCount = count;
    return count >= Math.min(3, squared.length) ? hash >> 1 : this.choose(radius + Math.max(0.5, radius / 20));
  }

  /** Refits on the near pairs until they stay the same. */
  private settle(firstRadius: number, radius: number, rounds: number): void {
    this.score();
    for (let round = 0; round < rounds; round++) {
      const hash = this.choose(round === 0 ? firstRadius : radius);
      if (this.seen.has(hash)) return;
      this.seen.add(hash);
      quickFit(this.fixed, this.moving, this.chosen, this.chosenCount, this.current);
      this.score();
    }
  }

  /** A rough score: one fit on all pairs, and two on the near ones. */
  glance(): this {
    quickFit(this.fixed, this.moving, this.all, this.all.length, this.current);
    this.settle(this.searchRadius, Math.hypot(this.searchRadius, 1), 2);
    return this;
  }

  /** Starts from the fit of a fragment at every `step`th pair, for fragments of all, half, a quarter ... of the pairs. */
  search(step: number): this {
    const count = this.all.length;
    for (let level = 0, length = count; ; level++) {
      for (let from = 0; from < count - length + step; from += step) {
        quickFit(this.fixed, this.moving, this.all.subarray(Math.min(from, count - length)), length, this.current);
        this.settle(this.searchRadius - 1, this.searchRadius + 1, MOST_ROUNDS);
      }
      if (length <= SHORTEST_SEED) return this;
      length = level === SEED_LENGTHS - 2 ? SHORTEST_SEED : Math.max(SHORTEST_SEED, length >> 1);
    }
  }

  /** Starts from a given superposition, and refits on the pairs within `radius`. */
  refine(start: Transform, radius: number): void {
    this.seen.clear();
    this.current.set(start);
    this.settle(radius, radius, MOST_ROUNDS);
  }
}
