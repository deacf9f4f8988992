// AssemblyScript. Counts the test points of each sphere that lie inside no other sphere, up to 128 points a pass.
//
// A neighbour at offset d buries the points p with p · d/|d| > t, where t = (|d|² + r² − r′²) / (2 r |d|).
// Its rounded direction and t select two bit masks: the points surely buried and those perhaps buried.
// Only points that stay in doubt are tested, in 64 bits, so the count is exact.

import { ALL_POINTS, COMPRESS, DIRECTIONS, IN_DOUBT, MAYBE, POINTS, SIDE, STEPS, SURE } from "./lib/point-masks.as";

export { freeMemory, pointMemory, setPoints } from "./lib/point-masks.as";

/** With this many candidates, looking for one that swallows the sphere pays off. */
const CROWDED: i32 = 2048;

// Inputs, in the grid's order.
let coords: usize = 0;
let radii: usize = 0;
let order: usize = 0;
let wanted: usize = 0;
let counts: usize = 0;
// x y z radius of each sphere in 32 bits.
let spheres: usize = 0;
// The candidates around one cell, a column each.
let nearX: usize = 0;
let nearY: usize = 0;
let nearZ: usize = 0;
let nearRadius: usize = 0;
let nearSlot: usize = 0;
// The neighbours of one sphere, and the offsets of their masks.
let neighbours: usize = 0;
let maskOffsets: usize = 0;

/** Scratch bytes that `countExposed` needs. */
export function scratchBytes(sphereCount: i32): usize {
  return 44 * <usize>(sphereCount + 16);
}

/** How far 32-bit rounding can move a distance near this sphere. */
function roundingAt(sphere: v128): f32 {
  const size = f32x4.abs(sphere);
  const across = max(f32x4.extract_lane(size, 0), max(f32x4.extract_lane(size, 1), f32x4.extract_lane(size, 2)));
  return (across + 16 * f32x4.extract_lane(size, 3) + 16) * 3e-7;
}

/** Appends the spheres of slots `from` to `to` that reach the box. */
function addCandidates(from: i32, to: i32, count: i32, low: v128, high: v128, reach: f32): i32 {
  for (let slot = from; slot < to; slot++) {
    const sphere = v128.load(spheres + 16 * slot);
    const gap = f32x4.pmax(f32x4.splat(0), f32x4.pmax(f32x4.sub(low, sphere), f32x4.sub(sphere, high)));
    const square = f32x4.mul(gap, gap);
    const radius = f32x4.extract_lane(sphere, 3);
    const at = (<usize>count) << 2;
    v128.store_lane<f32>(nearX + at, sphere, 0);
    v128.store_lane<f32>(nearY + at, sphere, 1);
    v128.store_lane<f32>(nearZ + at, sphere, 2);
    store<f32>(nearRadius + at, radius);
    store<i32>(nearSlot + at, slot);
    const squaredGap = f32x4.extract_lane(square, 0) + f32x4.extract_lane(square, 1) + f32x4.extract_lane(square, 2);
    count += <i32>(squaredGap <= (radius + reach) * (radius + reach));
  }
  return count;
}

function findNeighbours(slot: i32, candidates: i32): i32 {
  const sphere = v128.load(spheres + 16 * slot);
  const x = f32x4.splat(f32x4.extract_lane(sphere, 0));
  const y = f32x4.splat(f32x4.extract_lane(sphere, 1));
  const z = f32x4.splat(f32x4.extract_lane(sphere, 2));
  const radius = f32x4.splat(f32x4.extract_lane(sphere, 3) + roundingAt(sphere));
  const self = i32x4.splat(slot);
  const xs = nearX;
  const ys = nearY;
  const zs = nearZ;
  const rs = nearRadius;
  const slots = nearSlot;
  let out = neighbours;
  for (let at: usize = 0, end = (<usize>candidates) << 2; at < end; at += 16) {
    const dx = f32x4.sub(v128.load(xs + at), x);
    const dy = f32x4.sub(v128.load(ys + at), y);
    const dz = f32x4.sub(v128.load(zs + at), z);
    const reach = f32x4.add(v128.load(rs + at), radius);
    const squared = f32x4.add(f32x4.add(f32x4.mul(dx, dx), f32x4.mul(dy, dy)), f32x4.mul(dz, dz));
    const others = v128.load(slots + at);
    const mask = i32x4.bitmask(v128.andnot(f32x4.lt(squared, f32x4.mul(reach, reach)), i32x4.eq(others, self)));
    v128.store(out, i8x16.swizzle(others, v128.load(COMPRESS + (mask << 4))));
    out += popcnt(mask) << 2;
  }
  // The sphere itself pads the last group of four: at distance 0 it is in doubt, and the exact test skips it.
  v128.store(out, self);
  return <i32>(out - neighbours) >> 2;
}

/** Adding 2²³ leaves a rounded value in the low bits, which is cheaper than a saturating conversion. */
function binOf(value: v128, bins: f32): v128 {
  const scaled = f32x4.add(f32x4.mul(value, f32x4.splat(bins / 2)), f32x4.splat(bins / 2 - 0.5));
  const clamped = f32x4.pmin(f32x4.splat(bins - 1), f32x4.pmax(f32x4.splat(0), scaled));
  return v128.and(f32x4.add(clamped, f32x4.splat(8388608)), i32x4.splat(0xff));
}

/** The points that no neighbour surely buries. Records each neighbour's masks. */
function pointsLeft(slot: i32, count: i32): v128 {
  const sphere = v128.load(spheres + 16 * slot);
  const radius = f32x4.extract_lane(sphere, 3);
  const centre = f32x4.replace_lane(sphere, 3, 0);
  const tooClose = f32x4.splat(roundingAt(sphere) * 2000);
  const all = spheres;
  let buried = i32x4.splat(0);
  for (let at: usize = 0, end = (<usize>count) << 2; at < end; at += 16) {
    const from = neighbours + at;
    const a = f32x4.sub(v128.load(all + (load<i32>(from) << 4)), centre);
    const b = f32x4.sub(v128.load(all + (load<i32>(from, 4) << 4)), centre);
    const c = f32x4.sub(v128.load(all + (load<i32>(from, 8) << 4)), centre);
    const d = f32x4.sub(v128.load(all + (load<i32>(from, 12) << 4)), centre);
    const abLow = v128.shuffle<f32>(a, b, 0, 4, 1, 5);
    const cdLow = v128.shuffle<f32>(c, d, 0, 4, 1, 5);
    const abHigh = v128.shuffle<f32>(a, b, 2, 6, 3, 7);
    const cdHigh = v128.shuffle<f32>(c, d, 2, 6, 3, 7);
    const x = v128.shuffle<f64>(abLow, cdLow, 0, 2);
    const y = v128.shuffle<f64>(abLow, cdLow, 1, 3);
    const z = v128.shuffle<f64>(abHigh, cdHigh, 0, 2);
    const other = v128.shuffle<f64>(abHigh, cdHigh, 1, 3);
    const squared = f32x4.add(f32x4.add(f32x4.mul(x, x), f32x4.mul(y, y)), f32x4.mul(z, z));
    const length = f32x4.sqrt(squared);
    const plane = f32x4.sub(f32x4.add(squared, f32x4.splat(radius * radius)), f32x4.mul(other, other));
    const step = binOf(f32x4.div(plane, f32x4.mul(length, f32x4.splat(2 * radius))), <f32>STEPS);
    const scale = f32x4.div(f32x4.splat(1), f32x4.add(f32x4.add(f32x4.abs(x), f32x4.abs(y)), f32x4.abs(z)));
    const row = binOf(f32x4.mul(f32x4.add(x, y), scale), <f32>SIDE);
    const column = binOf(f32x4.mul(f32x4.sub(x, y), scale), <f32>SIDE);
    const hemisphere = v128.and(i32x4.shr_s(z, 31), i32x4.splat(SIDE * SIDE));
    const direction = i32x4.add(i32x4.add(i16x8.mul(row, i32x4.splat(SIDE)), column), hemisphere);
    const entry = i32x4.shl(i32x4.add(i32x4.dot_i16x8_s(step, i32x4.splat(DIRECTIONS)), direction), 4);
    const offsets = v128.bitselect(entry, i32x4.splat(IN_DOUBT), f32x4.gt(length, tooClose));
    v128.store(maskOffsets + at, offsets);
    const first = v128.or(
      v128.load(SURE + i32x4.extract_lane(offsets, 0)),
      v128.load(SURE + i32x4.extract_lane(offsets, 1)),
    );
    const second = v128.or(
      v128.load(SURE + i32x4.extract_lane(offsets, 2)),
      v128.load(SURE + i32x4.extract_lane(offsets, 3)),
    );
    buried = v128.or(buried, v128.or(first, second));
  }
  return v128.andnot(v128.load(ALL_POINTS), buried);
}

/** Of identical spheres at one place, the first keeps the surface. */
function isSwallowedBy(slot: i32, other: i32): bool {
  const dx = load<f64>(coords + 24 * other) - load<f64>(coords + 24 * slot);
  const dy = load<f64>(coords + 24 * other, 8) - load<f64>(coords + 24 * slot, 8);
  const dz = load<f64>(coords + 24 * other, 16) - load<f64>(coords + 24 * slot, 16);
  const squared = dx * dx + dy * dy + dz * dz;
  const excess = radiusOf(other) - radiusOf(slot);
  return excess > 0 ? squared < excess * excess : excess === 0 && squared === 0 && other < slot;
}

function radiusOf(slot: i32): f64 {
  return load<f64>(radii + 8 * load<i32>(order + 4 * slot));
}

/** Those of the 64 `doubtful` points, starting at `points`, that lie beyond the plane. */
function beyondPlane(doubtful: u64, points: usize, x: f64, y: f64, z: f64, plane: f64): u64 {
  let buried: u64 = 0;
  for (; doubtful; doubtful &= doubtful - 1) {
    const bit = ctz(doubtful);
    const at = points + 24 * <usize>bit;
    buried |= (<u64>(x * load<f64>(at) + y * load<f64>(at, 8) + z * load<f64>(at, 16) > plane)) << bit;
  }
  return buried;
}

function exposedPoints(slot: i32, candidates: i32): i32 {
  const count = findNeighbours(slot, candidates);
  let left = pointsLeft(slot, count);
  if (!v128.any_true(left)) return 0;
  // Listing the neighbours that matter first, without a branch, is quicker than deciding for each in turn.
  let doubtful = 0;
  for (let k = 0; k < count; k++) {
    const offset = load<i32>(maskOffsets + 4 * k);
    store<i32>(maskOffsets + 4 * doubtful, offset);
    store<i32>(neighbours + 4 * doubtful, load<i32>(neighbours + 4 * k));
    doubtful += <i32>v128.any_true(v128.and(left, v128.load(MAYBE + offset)));
  }
  const radius = radiusOf(slot);
  const own = coords + 24 * slot;
  for (let k = 0; k < doubtful; k++) {
    const other = load<i32>(neighbours + 4 * k);
    const points = v128.and(left, v128.load(MAYBE + load<i32>(maskOffsets + 4 * k)));
    const x = load<f64>(coords + 24 * other) - load<f64>(own);
    const y = load<f64>(coords + 24 * other, 8) - load<f64>(own, 8);
    const z = load<f64>(coords + 24 * other, 16) - load<f64>(own, 16);
    const squared = x * x + y * y + z * z;
    if (squared === 0 && isSwallowedBy(slot, other)) return 0;
    const otherRadius = radiusOf(other);
    const plane = (squared + radius * radius - otherRadius * otherRadius) / (2 * radius);
    const low = beyondPlane(i64x2.extract_lane(points, 0), POINTS, x, y, z, plane);
    const high = beyondPlane(i64x2.extract_lane(points, 1), POINTS + 24 * 64, x, y, z, plane);
    left = v128.andnot(left, i64x2.replace_lane(i64x2.splat(low), 1, high));
  }
  return <i32>(popcnt(i64x2.extract_lane(left, 0)) + popcnt(i64x2.extract_lane(left, 1)));
}

function isSwallowed(slot: i32, from: i32, to: i32): bool {
  for (let other = from; other < to; other++) if (isSwallowedBy(slot, other)) return true;
  return false;
}

function isWanted(slot: i32): bool {
  return wanted === 0 || load<u8>(wanted + load<i32>(order + 4 * slot)) !== 0;
}

function countInCell(cell: i32, cellStart: usize, cellCount: i32, strideY: i32, strideZ: i32): void {
  const from = load<i32>(cellStart + 4 * cell);
  const to = load<i32>(cellStart + 4 * cell, 4);
  let low = f32x4.splat(Infinity);
  let high = f32x4.splat(-Infinity);
  for (let slot = from; slot < to; slot++) {
    if (!isWanted(slot)) continue;
    low = f32x4.pmin(low, v128.load(spheres + 16 * slot));
    high = f32x4.pmax(high, v128.load(spheres + 16 * slot));
  }
  if (f32x4.extract_lane(high, 3) < 0) return;
  const reach = f32x4.extract_lane(high, 3) + 2 * max(roundingAt(low), roundingAt(high));
  let candidates = 0;
  for (let row = 0; row < 9; row++) {
    const first = (cell + ((row % 3) - 1) * strideY + (row / 3 - 1) * strideZ - 1 + cellCount) % cellCount;
    const end = load<i32>(cellStart + 4 * min(first + 3, cellCount));
    candidates = addCandidates(load<i32>(cellStart + 4 * first), end, candidates, low, high, reach);
    if (first + 3 > cellCount) {
      candidates = addCandidates(0, load<i32>(cellStart + 4 * (first + 3 - cellCount)), candidates, low, high, reach);
    }
  }
  v128.store(nearX + 4 * candidates, f32x4.splat(Infinity));
  v128.store(nearRadius + 4 * candidates, f32x4.splat(0));
  for (let slot = from; slot < to; slot++) {
    if (!isWanted(slot) || (candidates > CROWDED && isSwallowed(slot, from, to))) continue;
    const at = counts + 4 * load<i32>(order + 4 * slot);
    store<i32>(at, load<i32>(at) + exposedPoints(slot, candidates));
  }
}

/**
 * Adds each wanted sphere's exposed points to `countsAt`. Coordinates, order and cells are a CellGrid's;
 * radii, wanted flags and counts are indexed by the values of the order. With no flags, all are wanted.
 */
export function countExposed(
  sphereCount: i32,
  coordsAt: usize,
  orderAt: usize,
  cellStart: usize,
  radiiAt: usize,
  wantedAt: usize,
  countsAt: usize,
  scratch: usize,
  cellCount: i32,
  strideY: i32,
  strideZ: i32,
): void {
  coords = coordsAt;
  order = orderAt;
  radii = radiiAt;
  wanted = wantedAt;
  counts = countsAt;
  const column = (<usize>((sphereCount + 12) & ~3)) << 2;
  spheres = scratch;
  nearX = spheres + 4 * column;
  nearY = nearX + column;
  nearZ = nearY + column;
  nearRadius = nearZ + column;
  nearSlot = nearRadius + column;
  neighbours = nearSlot + column;
  maskOffsets = neighbours + column;
  for (let slot = 0; slot < sphereCount; slot++) {
    for (let axis = 0; axis < 3; axis++)
      store<f32>(spheres + 16 * slot + 4 * axis, <f32>load<f64>(coords + 24 * slot + 8 * axis));
    store<f32>(spheres + 16 * slot, <f32>radiusOf(slot), 12);
  }
  for (let cell = 0; cell < cellCount; cell++) {
    if (load<i32>(cellStart + 4 * cell) < load<i32>(cellStart + 4 * cell, 4))
      countInCell(cell, cellStart, cellCount, strideY, strideZ);
  }
}
