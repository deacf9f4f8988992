// AssemblyScript. Tests in 64 bits which of some points lie beyond some planes.
import { POINTS } from "./point-masks.as";

/** The most planes that are tested together. */
export const MOST_PLANES: i32 = 24;
/** Each is a normal and the height above which a point is beyond it. */
const PLANES: usize = memory.data(32 * MOST_PLANES, 16);
/** An item is a mask of 64 points, the first of those points, and the byte offset of a plane. */
const QUEUE: usize = memory.data(16 * (128 * MOST_PLANES + 1), 16);
const BEYOND: usize = memory.data(16, 16);

/** Returns the queue's new end, which stays where it is if there are no points. */
function enqueue(end: i32, points: i64, firstPoint: i32, plane: i32): i32 {
  store<i64>(end, points, QUEUE);
  store<i32>(end, firstPoint, QUEUE + 8);
  store<i32>(end, plane, QUEUE + 12);
  return end + 16 * <i32>(points !== 0);
}

/** Queues the tests of `points` against plane number `index`. `end` starts at 0; returns its new value. */
export function addPlane(end: i32, index: i32, x: f64, y: f64, z: f64, height: f64, points: v128): i32 {
  const plane = 32 * index;
  store<f64>(plane, x, PLANES);
  store<f64>(plane, y, PLANES + 8);
  store<f64>(plane, z, PLANES + 16);
  store<f64>(plane, height, PLANES + 24);
  return enqueue(enqueue(end, i64x2.extract_lane(points, 0), 0, plane), i64x2.extract_lane(points, 1), 64, plane);
}

/** Tests one point of an item and queues the rest again, since one long loop is quicker than many short ones. */
export function pointsBeyond(end: i32): v128 {
  v128.store(BEYOND, i32x4.splat(0));
  for (let at = 0; at < end; at += 16) {
    const points = load<i64>(at, QUEUE);
    const firstPoint = load<i32>(at, QUEUE + 8);
    const plane = load<i32>(at, QUEUE + 12);
    const bit = ctz(points);
    const point = 24 * (firstPoint + <i32>bit);
    const height =
      load<f64>(plane, PLANES) * load<f64>(point, POINTS) +
      load<f64>(plane, PLANES + 8) * load<f64>(point, POINTS + 8) +
      load<f64>(plane, PLANES + 16) * load<f64>(point, POINTS + 16);
    const beyond = (<i64>(height > load<f64>(plane, PLANES + 24))) << bit;
    store<i64>(firstPoint >> 3, load<i64>(firstPoint >> 3, BEYOND) | beyond, BEYOND);
    end = enqueue(end, points & (points - 1), firstPoint, plane);
  }
  return v128.load(BEYOND);
}
