// Arithmetic on single vectors, for code that places a few points. Hot loops spell it out instead.
import { cross, dot, pointAt, type Vector3 } from "./points.js";

export function scaled(vector: Vector3, factor: number): Vector3 {
  return [vector[0] * factor, vector[1] * factor, vector[2] * factor];
}

/** a + factor · b. */
export function added(a: Vector3, b: Vector3, factor = 1): Vector3 {
  return [a[0] + factor * b[0], a[1] + factor * b[1], a[2] + factor * b[2]];
}

export function unit(vector: Vector3): Vector3 {
  return scaled(vector, 1 / Math.sqrt(dot(vector, vector)));
}

/** The unit vector from one point towards another. */
export function direction(coords: Float64Array, from: number, to: number): Vector3 {
  return unit(added(pointAt(coords, to), pointAt(coords, from), -1));
}

/** A unit vector at right angles to the unit vector `axis`: the one nearest `towards`, or else any. */
export function perpendicular(axis: Vector3, towards: Vector3 = axis): Vector3 {
  const rest = added(towards, axis, -dot(towards, axis));
  return unit(dot(rest, rest) > 1e-12 ? rest : cross(axis, Math.abs(axis[0]) < 0.9 ? [1, 0, 0] : [0, 1, 0]));
}
