// Evenly spread dots on the solvent-excluded surface of spheres (Connolly 1983). Its convex, saddle and concave faces
// are where a probe touches one, two and three spheres.
import { CellGrid } from "./cell-grid.js";
import { spiralPoints } from "./exposure.js";
import { cross, dot, pointAt, squaredDistanceBetween, type Vector3 } from "./points.js";
import { type ProbePath, probeAt, probePath } from "./probe-paths.js";
import { added, scaled } from "./vectors.js";

/** The probe that touches a dot has its centre one probe radius along the dot's normal. */
export interface SurfaceDots {
  readonly points: Float64Array;
  /** Unit vectors, pointing into the solvent. */
  readonly normals: Float64Array;
}

export interface DotOptions {
  readonly probe: number;
  /** Dots in a unit of area. */
  readonly density: number;
  /** Only faces that touch one of the first so many spheres get dots. Default: all. */
  readonly wanted?: number;
}

/** A probe at rest on three spheres. */
interface Pit {
  readonly centre: Vector3;
  readonly spheres: readonly number[];
}

const TOLERANCE = 1e-9;

class DotList {
  readonly density: number;
  private points = new Float64Array(3 << 12);
  private normals = new Float64Array(3 << 12);
  private filled = 0;
  private readonly spirals = new Map<number, Float64Array>();

  constructor(density: number) {
    this.density = density;
  }

  /** Directions that cover a sphere of this radius. */
  directions(radius: number): Float64Array {
    const spiral = this.spirals.get(radius) ?? spiralPoints(Math.round(4 * Math.PI * radius * radius * this.density));
    this.spirals.set(radius, spiral);
    return spiral;
  }

  add(x: number, y: number, z: number, normalX: number, normalY: number, normalZ: number): void {
    if (this.filled === this.points.length) {
      [this.points, this.normals] = [this.points, this.normals].map((values) => {
        const larger = new Float64Array(2 * values.length);
        larger.set(values);
        return larger;
      });
    }
    const { points, normals, filled } = this;
    points[filled] = x;
    points[filled + 1] = y;
    points[filled + 2] = z;
    normals[filled] = normalX;
    normals[filled + 1] = normalY;
    normals[filled + 2] = normalZ;
    this.filled += 3;
  }

  finish(): SurfaceDots {
    return { points: this.points.subarray(0, this.filled), normals: this.normals.subarray(0, this.filled) };
  }
}

/** Dots on the part of a sphere whose directions d have d · (x, y, z) ≤ limit for each x y z limit of `planes`. */
function addCap(dots: DotList, centre: Vector3, radius: number, planes: readonly number[], outward: 1 | -1): void {
  const directions = dots.directions(radius);
  for (let at = 0; at < directions.length; at += 3) {
    const x = directions[at];
    const y = directions[at + 1];
    const z = directions[at + 2];
    let k = 0;
    while (k < planes.length && x * planes[k] + y * planes[k + 1] + z * planes[k + 2] <= planes[k + 3]) k += 4;
    if (k < planes.length) continue;
    dots.add(
      centre[0] + radius * x,
      centre[1] + radius * y,
      centre[2] + radius * z,
      outward * x,
      outward * y,
      outward * z,
    );
  }
}

function addSaddle(dots: DotList, { centre, radius, axis, u, v, offsets, arcs }: ProbePath, probe: number): void {
  const first = Math.atan2(offsets[0], radius);
  const span = Math.atan2(offsets[1], radius) - first;
  const rows = Math.max(1, Math.round(span * probe * Math.sqrt(dots.density)));
  // The part of a dot that one row leaves over goes to the next, which keeps the density exact.
  let owed = 0.5;
  for (let row = 0; row < rows; row++) {
    const tilt = first + ((row + 0.5) * span) / rows;
    const inward = Math.cos(tilt);
    const along = Math.sin(tilt);
    const ring = radius - probe * inward;
    // Past the axis the probe is inside itself on the circle's far side.
    if (ring <= 0) continue;
    for (const { from, to } of arcs) {
      owed += (dots.density * ring * (to - from) * span * probe) / rows;
      const count = Math.floor(owed);
      owed -= count;
      for (let k = 0; k < count; k++) {
        const angle = from + ((k + 0.5) * (to - from)) / count;
        const cosine = Math.cos(angle);
        const sine = Math.sin(angle);
        const x = u[0] * cosine + v[0] * sine;
        const y = u[1] * cosine + v[1] * sine;
        const z = u[2] * cosine + v[2] * sine;
        dots.add(
          centre[0] + ring * x + probe * along * axis[0],
          centre[1] + ring * y + probe * along * axis[1],
          centre[2] + ring * z + probe * along * axis[2],
          inward * x - along * axis[0],
          inward * y - along * axis[1],
          inward * z - along * axis[2],
        );
      }
    }
  }
}

/** Each pit's face is the triangle between its three points of contact, less what other probes cut away. */
function addPits(dots: DotList, coords: Float64Array, pits: readonly Pit[], probe: number): void {
  const centres = Float64Array.from(pits.flatMap(({ centre }) => centre));
  const grid = new CellGrid(centres, 2 * probe);
  pits.forEach(({ centre, spheres }, index) => {
    const [a, b, c] = spheres.map((sphere) => added(pointAt(coords, sphere), centre, -1));
    const handedness = dot(cross(a, b), c) > 0 ? -1 : 1;
    const planes = [cross(a, b), cross(b, c), cross(c, a)].flatMap((normal) => [...scaled(normal, handedness), 0]);
    grid.someNear(centres, index, (_, other, squared) => {
      if (squared > TOLERANCE) planes.push(...added(pits[other].centre, centre, -1), squared / (2 * probe));
    });
    addCap(dots, centre, probe, planes, -1);
  });
}

/** No two spheres may share a centre. */
export function molecularSurface(coords: Float64Array, radii: Float64Array, options: DotOptions): SurfaceDots {
  const { probe, density, wanted = radii.length } = options;
  const reach = radii.map((radius) => radius + probe);
  const grid = new CellGrid(coords, 2 * reach.reduce((most, own) => Math.max(most, own), 0));
  const dots = new DotList(density);
  const pits: Pit[] = [];
  const isExposed = new Uint8Array(radii.length);
  const squaredTo = new Float64Array(radii.length);
  for (let i = 0; i < wanted; i++) {
    const neighbours: number[] = [];
    grid.someNear(coords, i, (_, j, squared) => {
      squaredTo[j] = squared;
      if (j !== i && squared < (reach[i] + reach[j]) ** 2) neighbours.push(j);
    });
    // The nearest block the most, so tests end soonest in this order.
    neighbours.sort((a, b) => squaredTo[a] - squaredTo[b]);
    for (const j of neighbours) {
      const path = j > i ? probePath(coords, reach, i, j, neighbours) : undefined;
      if (!path) continue;
      isExposed[i] = 1;
      isExposed[j] = 1;
      addSaddle(dots, path, probe);
      for (const { from, to, before, after } of path.arcs) {
        if (before > j) pits.push({ centre: probeAt(path, from), spheres: [i, j, before] });
        if (after > j) pits.push({ centre: probeAt(path, to), spheres: [i, j, after] });
      }
    }
    // A sphere with no free path is buried, unless all its neighbours lie within it.
    if (!isExposed[i] && neighbours.some((j) => Math.sqrt(squaredTo[j]) + reach[j] > reach[i])) continue;
    const centre = pointAt(coords, i);
    const planes: number[] = [];
    for (const j of neighbours) {
      const limit = (squaredDistanceBetween(coords, i, coords, j) + reach[i] ** 2 - reach[j] ** 2) / (2 * reach[i]);
      planes.push(coords[3 * j] - centre[0], coords[3 * j + 1] - centre[1], coords[3 * j + 2] - centre[2], limit);
    }
    addCap(dots, centre, radii[i], planes, 1);
  }
  addPits(dots, coords, pits, probe);
  return dots.finish();
}
