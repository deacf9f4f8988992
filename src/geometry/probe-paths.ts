// Where a probe can roll while it touches two spheres: arcs of a circle, ended by other spheres.
import { cross, pointAt, squaredDistanceBetween, type Vector3 } from "./points.js";
import { added, direction, perpendicular } from "./vectors.js";

const TURN = 2 * Math.PI;

/** A range of angles, and the spheres that stop the probe at its two ends; -1 on a whole circle. */
export interface Arc {
  readonly from: number;
  readonly to: number;
  readonly stops: readonly [number, number];
}

/** The probe's centre at angle φ is centre + radius · (u cos φ + v sin φ). */
export interface ProbePath {
  readonly centre: Vector3;
  readonly radius: number;
  /** From the first sphere to the second. */
  readonly axis: Vector3;
  readonly u: Vector3;
  readonly v: Vector3;
  /** How far along the axis each sphere's centre lies from `centre`. */
  readonly offsets: readonly [number, number];
  readonly arcs: readonly Arc[];
}

interface Blocked {
  readonly from: number;
  readonly to: number;
  readonly sphere: number;
}

function freeArcs(blocked: Blocked[]): Arc[] {
  if (blocked.length === 0) return [{ from: 0, to: TURN, stops: [-1, -1] }];
  blocked.sort((a, b) => a.from - b.from);
  // The range that reaches furthest wraps around to cover the start.
  let { to: reached, sphere: last } = blocked.reduce((a, b) => (b.to > a.to ? b : a));
  reached -= TURN;
  const arcs: Arc[] = [];
  for (const { from, to, sphere } of blocked) {
    if (from > reached) arcs.push({ from: reached, to: from, stops: [last, sphere] });
    if (to > reached) [reached, last] = [to, sphere];
  }
  return arcs;
}

/**
 * The path on spheres `i` and `j`, if any of it is free. `reach` is each sphere's radius plus the probe's, and
 * `neighbours` holds every sphere whose reach overlaps that of `i`.
 */
export function probePath(
  coords: Float64Array,
  reach: Float64Array,
  i: number,
  j: number,
  neighbours: readonly number[],
): ProbePath | undefined {
  const length = Math.sqrt(squaredDistanceBetween(coords, i, coords, j));
  const along = (length * length + reach[i] * reach[i] - reach[j] * reach[j]) / (2 * length);
  const radius = Math.sqrt(reach[i] * reach[i] - along * along);
  if (!(radius > 0)) return undefined;
  const axis = direction(coords, i, j);
  const centre = added(pointAt(coords, i), axis, along);
  const u = perpendicular(axis);
  const v = cross(axis, u);
  const partial: number[] = [];
  for (const k of neighbours) {
    if (k === j) continue;
    const x = coords[3 * k] - centre[0];
    const y = coords[3 * k + 1] - centre[1];
    const z = coords[3 * k + 2] - centre[2];
    const a = x * u[0] + y * u[1] + z * u[2];
    const b = x * v[0] + y * v[1] + z * v[2];
    // Sphere k blocks the angles whose cosine, measured from its own direction, exceeds this.
    const cosine =
      (x * x + y * y + z * z + radius * radius - reach[k] * reach[k]) / (2 * radius * Math.sqrt(a * a + b * b));
    if (cosine <= -1) return undefined;
    if (cosine < 1) partial.push(k, a, b, cosine);
  }
  const blocked: Blocked[] = [];
  for (let at = 0; at < partial.length; at += 4) {
    const half = Math.acos(partial[at + 3]);
    const from = (Math.atan2(partial[at + 2], partial[at + 1]) - half + TURN) % TURN;
    blocked.push({ from, to: from + 2 * half, sphere: partial[at] });
  }
  const arcs = freeArcs(blocked);
  return arcs.length > 0 ? { centre, radius, axis, u, v, offsets: [-along, length - along], arcs } : undefined;
}

export function probeAt({ centre, radius, u, v }: ProbePath, angle: number): Vector3 {
  return added(added(centre, u, radius * Math.cos(angle)), v, radius * Math.sin(angle));
}
