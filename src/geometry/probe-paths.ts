// Where a probe can roll while it touches two spheres: arcs of a circle, ended by other spheres.
import { cross, pointAt, squaredDistanceBetween, type Vector3 } from "./points.js";
import { added, direction, perpendicular } from "./vectors.js";

const TURN = 2 * Math.PI;

/** A range of angles, and the spheres that stop the probe at its two ends; -1 on a whole circle. */
export interface Arc {
  readonly from: number;
  readonly to: number;
  readonly before: number;
  readonly after: number;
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

const WHOLE_CIRCLE: readonly Arc[] = [{ from: 0, to: TURN, before: -1, after: -1 }];

/** What is left of `arcs` once `sphere` blocks the angles from `from` to `to`. */
function cutArcs(arcs: readonly Arc[], from: number, to: number, sphere: number): Arc[] {
  if (arcs[0].before < 0) return [{ from: to, to: from + TURN, before: sphere, after: sphere }];
  const left: Arc[] = [];
  for (const arc of arcs) {
    // The free range is from `to` to a turn after `from`. Two of its repeats can reach into the arc.
    const shift = TURN * Math.floor((arc.from - to) / TURN);
    for (let repeat = 0; repeat < 2; repeat++) {
      const start = to + shift + repeat * TURN;
      const end = from + shift + (repeat + 1) * TURN;
      if (Math.max(start, arc.from) >= Math.min(end, arc.to)) continue;
      left.push({
        from: Math.max(start, arc.from),
        to: Math.min(end, arc.to),
        before: start > arc.from ? sphere : arc.before,
        after: end < arc.to ? sphere : arc.after,
      });
    }
  }
  return left;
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
  let arcs: readonly Arc[] = WHOLE_CIRCLE;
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
    if (!(cosine < 1)) continue;
    const middle = Math.atan2(b, a);
    const half = Math.acos(cosine);
    arcs = cutArcs(arcs, middle - half, middle + half, k);
    if (arcs.length === 0) return undefined;
  }
  return { centre, radius, axis, u, v, offsets: [-along, length - along], arcs };
}

export function probeAt({ centre, radius, u, v }: ProbePath, angle: number): Vector3 {
  return added(added(centre, u, radius * Math.cos(angle)), v, radius * Math.sin(angle));
}
