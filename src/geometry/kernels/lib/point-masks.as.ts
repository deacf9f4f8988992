// AssemblyScript. For each rounded direction and plane, the test points that a neighbour surely and perhaps buries.

/** Directions are cells of an octahedral map, SIDE × SIDE for each hemisphere. */
export const SIDE: i32 = 20;
export const DIRECTIONS: i32 = 2 * SIDE * SIDE;
/** Steps of t from −1 to 1. */
export const STEPS: i32 = 40;
/** The byte offset of the masks for a neighbour that 32 bits cannot place: nothing sure, everything possible. */
export const IN_DOUBT: i32 = 16 * DIRECTIONS * STEPS;
/** Covers 32-bit rounding of the direction and of t. */
const MARGIN: f64 = 0.004;
export const POINTS: usize = memory.data(128 * 24, 16);
export const COMPRESS: usize = memory.data(16 * 16, 16);
export const ALL_POINTS: usize = memory.data(16, 16);
export const SURE: usize = (__heap_base + 15) & ~15;
export const MAYBE: usize = SURE + IN_DOUBT + 16;

/** The first byte that the caller may use. */
export function freeMemory(): usize {
  return MAYBE + IN_DOUBT + 16;
}

/** Where the caller writes the unit points, as 64-bit x y z. */
export function pointMemory(): usize {
  return POINTS;
}

function mapCoordinate(cell: f64): f64 {
  return (2 * cell) / SIDE - 1;
}

/** The cosine between a direction and the point (a, b) of the map. */
function cosineToMap(x: f64, y: f64, z: f64, a: f64, b: f64, sign: f64): f64 {
  const u = (a + b) / 2;
  const v = (a - b) / 2;
  const w = sign * (1 - abs(u) - abs(v));
  return (x * u + y * v + z * w) / sqrt(u * u + v * v + w * w);
}

function setBit(table: usize, step: i32, direction: i32, point: i32): void {
  if (step < 0) return;
  const at = table + 16 * (min(step, STEPS - 1) * DIRECTIONS + direction) + (point >> 3);
  store<u8>(at, load<u8>(at) | ((<u8>1) << (<u8>(point & 7))));
}

function fillMasks(direction: i32, pointCount: i32): void {
  const sign: f64 = direction < SIDE * SIDE ? 1 : -1;
  const i = <f64>((direction / SIDE) % SIDE);
  const j = <f64>(direction % SIDE);
  const a = mapCoordinate(i + 0.5);
  const b = mapCoordinate(j + 0.5);
  const x = cosineToMap(1, 0, 0, a, b, sign);
  const y = cosineToMap(0, 1, 0, a, b, sign);
  const z = cosineToMap(0, 0, 1, a, b, sign);
  let cosSpread: f64 = 1;
  for (let corner = 0; corner < 4; corner++) {
    cosSpread = min(
      cosSpread,
      cosineToMap(x, y, z, mapCoordinate(i + (corner & 1)), mapCoordinate(j + (corner >> 1)), sign),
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
    setBit(SURE, <i32>floor(((least + 1) * STEPS) / 2) - 1, direction, point);
    setBit(MAYBE, <i32>floor(((most + 1) * STEPS) / 2), direction, point);
  }
}

/** Builds the mask tables for the points at `pointMemory`. */
export function setPoints(pointCount: i32): void {
  memory.fill(SURE, 0, freeMemory() - SURE);
  for (let direction = 0; direction < DIRECTIONS; direction++) fillMasks(direction, pointCount);
  for (let at: usize = IN_DOUBT - 16; at >= <usize>(16 * DIRECTIONS); at -= 16) {
    const below = at - 16 * DIRECTIONS;
    v128.store(SURE + below, v128.or(v128.load(SURE + below), v128.load(SURE + at)));
    v128.store(MAYBE + below, v128.or(v128.load(MAYBE + below), v128.load(MAYBE + at)));
  }
  for (let byte = 0; byte < 16; byte++)
    store<u8>(ALL_POINTS + byte, <u8>(((<i32>1) << min<i32>(8, max<i32>(0, pointCount - 8 * byte))) - 1));
  v128.store(MAYBE + IN_DOUBT, v128.load(ALL_POINTS));
  // Shuffles that move the lanes chosen by a 4-bit mask to the front.
  for (let mask = 0; mask < 16; mask++) {
    let at = COMPRESS + 16 * mask;
    for (let lane = 0; lane < 4; lane++) {
      if (!(mask & (1 << lane))) continue;
      store<i32>(at, 0x03020100 + 0x04040404 * lane);
      at += 4;
    }
  }
}
