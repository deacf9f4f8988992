// AssemblyScript. For each rounded direction and plane, the test points that a neighbour surely and perhaps buries.

/** Directions are the points of an octahedral map, from −HALF_SIDE to HALF_SIDE on two axes for each hemisphere. */
export const HALF_SIDE: i32 = 9;
export const SIDE: i32 = 2 * HALF_SIDE + 1;
export const DIRECTIONS: i32 = 2 * SIDE * SIDE;
/** t is rounded to a step from −HALF_STEPS to HALF_STEPS, which stand for −1 and 1 and all beyond. */
export const HALF_STEPS: i32 = 20;
const STEPS: i32 = 2 * HALF_STEPS + 1;
/** The byte offset of the masks for a neighbour that 32 bits cannot place: nothing sure, everything possible. */
export const IN_DOUBT: i32 = 16 * DIRECTIONS * STEPS;
/** Covers 32-bit rounding of the direction and of t. */
const MARGIN: f64 = 0.004;
export const POINTS: usize = memory.data(128 * 24, 16);
export const ALL_POINTS: usize = memory.data(16, 16);
export const SURE: usize = memory.data(IN_DOUBT + 16, 16);
export const MAYBE: usize = memory.data(IN_DOUBT + 16, 16);

/** The first byte that the caller may use. */
export function freeMemory(): usize {
  return __heap_base;
}

/** Where the caller writes the unit points, as 64-bit x y z. */
export function pointMemory(): usize {
  return POINTS;
}

function mapCoordinate(cell: f64): f64 {
  return max<f64>(-1, min<f64>(1, cell / HALF_SIDE - 1));
}

/** The cosine between a direction and the point (a, b) of the map. */
function cosineToMap(x: f64, y: f64, z: f64, a: f64, b: f64, sign: f64): f64 {
  const u = (a + b) / 2;
  const v = (a - b) / 2;
  const w = sign * (1 - abs(u) - abs(v));
  return (x * u + y * v + z * w) / sqrt(u * u + v * v + w * w);
}

/** For t up to MARGIN beyond −1 and 1. */
function stepOf(t: f64): i32 {
  return <i32>reinterpret<i64>((t + 1) * HALF_STEPS + 6755399441055744);
}

function setBit(table: usize, step: i32, direction: i32, point: i32): void {
  if (step < 0) return;
  const at = table + 16 * (step * DIRECTIONS + direction) + (point >> 3);
  store<u8>(at, load<u8>(at) | ((<u8>1) << (<u8>(point & 7))));
}

function fillMasks(direction: i32, pointCount: i32): void {
  const sign: f64 = direction < SIDE * SIDE ? 1 : -1;
  const i = <f64>((direction / SIDE) % SIDE);
  const j = <f64>(direction % SIDE);
  const a = mapCoordinate(i);
  const b = mapCoordinate(j);
  const x = cosineToMap(1, 0, 0, a, b, sign);
  const y = cosineToMap(0, 1, 0, a, b, sign);
  const z = cosineToMap(0, 0, 1, a, b, sign);
  let cosSpread: f64 = 1;
  for (let corner = 0; corner < 4; corner++) {
    cosSpread = min(
      cosSpread,
      cosineToMap(x, y, z, mapCoordinate(i - 0.5 + (corner & 1)), mapCoordinate(j - 0.5 + (corner >> 1)), sign),
    );
  }
  const sinSpread = sqrt(1 - cosSpread * cosSpread);
  for (let point = 0; point < pointCount; point++) {
    const at = POINTS + 24 * point;
    const cos = x * load<f64>(at) + y * load<f64>(at, 8) + z * load<f64>(at, 16);
    const sin = sqrt(max(0, 1 - cos * cos));
    const least = (cos < -cosSpread ? -1 : cos * cosSpread - sin * sinSpread) - MARGIN;
    const most = (cos > cosSpread ? 1 : cos * cosSpread + sin * sinSpread) + MARGIN;
    // Mark the last step at which the point counts; the steps below it follow in setPoints.
    setBit(SURE, stepOf(least) - 1, direction, point);
    setBit(MAYBE, stepOf(most), direction, point);
  }
}

/** Builds the mask tables for the points at `pointMemory`. */
export function setPoints(pointCount: i32): void {
  memory.fill(SURE, 0, IN_DOUBT);
  memory.fill(MAYBE, 0, IN_DOUBT);
  for (let direction = 0; direction < DIRECTIONS; direction++) fillMasks(direction, pointCount);
  for (let at: usize = IN_DOUBT - 16; at >= <usize>(16 * DIRECTIONS); at -= 16) {
    const below = at - 16 * DIRECTIONS;
    v128.store(SURE + below, v128.or(v128.load(SURE + below), v128.load(SURE + at)));
    v128.store(MAYBE + below, v128.or(v128.load(MAYBE + below), v128.load(MAYBE + at)));
  }
  for (let byte = 0; byte < 16; byte++)
    store<u8>(ALL_POINTS + byte, <u8>(((<i32>1) << min<i32>(8, max<i32>(0, pointCount - 8 * byte))) - 1));
  v128.store(MAYBE + IN_DOUBT, v128.load(ALL_POINTS));
}
