// Which way a molecule faces. The viewer looks down z, with x to the right and y up.
import { symmetricEigen } from "../../geometry/eigen.js";
import { cross, dot, type Vector3 } from "../../geometry/points.js";
import {
  composeTransforms,
  identityTransform,
  rigidTransform,
  type Transform,
  transformOfRows,
  translation,
} from "../../geometry/transform.js";

function centreOf(points: readonly Vector3[]): Vector3 {
  const mean = (axis: number): number => points.reduce((sum, point) => sum + point[axis], 0) / points.length;
  return [mean(0), mean(1), mean(2)];
}

/** Only moves the points' centre to the origin, which a spin turns about. */
export function centredView(points: readonly Vector3[]): Transform {
  const [x, y, z] = centreOf(points);
  return translation([-x, -y, -z]);
}

/** Turns the widest spread of the points along x and the narrowest along z, about their centre. It never mirrors. */
export function principalView(points: readonly Vector3[]): Transform {
  const centre = centreOf(points);
  const centred = points.map(([x, y, z]): Vector3 => [x - centre[0], y - centre[1], z - centre[2]]);
  const moments = new Array<number>(9).fill(0);
  for (const point of centred) for (let k = 0; k < 9; k++) moments[k] += point[k % 3] * point[Math.floor(k / 3)];
  // An axis has no sign of its own, so the longer tail sets it: a molecule then looks the same however it lay.
  const [right, up] = symmetricEigen(moments, 3).map(({ vector: [x, y, z] }): Vector3 => {
    const skew = centred.reduce((sum, point) => sum + dot(point, [x, y, z]) ** 3, 0);
    return skew < 0 ? [-x, -y, -z] : [x, y, z];
  });
  return transformOfRows([right, up, cross(right, up)].flatMap((axis) => [...axis, -dot(axis, centre)]));
}

/** Turns about x, then y, then z, by degrees, anticlockwise as seen from the axis's tip. */
export function turning(degrees: Vector3): Transform {
  return degrees.reduce((before: Transform, angle, axis) => {
    const half = (angle * Math.PI) / 360;
    const along = (own: number): number => (own === axis ? Math.sin(half) : 0);
    return composeTransforms(before, rigidTransform([along(0), along(1), along(2), Math.cos(half)], [0, 0, 0]));
  }, identityTransform());
}
