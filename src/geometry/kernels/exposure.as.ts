// AssemblyScript. Counts the test points of each sphere that lie inside no other sphere, up to 128 points a pass.
//
// A neighbour at offset d buries the points p with p · d/|d| > t, where t = (|d|² + r² − r′²) / (2 r |d|).
// Its rounded direction and t select two bit masks: the points surely buried and those perhaps buried.
// Only points that stay in doubt are tested, in 64 bits, so the count is exact.

import {
  addCandidates,
  BLOCK,
  CANDIDATE_SLOTS,
  findNeighbours,
  LIST_LENGTH,
  NEIGHBOURS,
  roundedBytes,
  roundSphere,
  setBox,
  startRounding,
} from "./lib/near-spheres.as";
import { addPlane, MOST_PLANES, pointsBeyond } from "./lib/plane-tests.as";
import { ALL_POINTS, DIRECTIONS, HALF_SIDE, HALF_STEPS, IN_DOUBT, MAYBE, SIDE, SURE } from "./lib/point-masks.as";

export { findBox, sortIntoCells } from "./lib/cell-sort.as";
export { freeMemory, pointMemory, setPoints } from "./lib/point-masks.as";

/** Adding this leaves a rounded value in the low bits, which is cheaper than a conversion. */
const ROUND: f32 = 8388608;
/** With more spheres than this in a cell, looking for a pile of identical ones pays off. */
const CROWDED: i32 = 128;
/** For each neighbour of one sphere, the offset of its masks; and four times the index of those that leave a doubt. */
const MASK_OFFSETS: usize = memory.data(4 * LIST_LENGTH, 16);
const DOUBTFUL: usize = memory.data(4 * LIST_LENGTH, 16);

// Inputs, in the grid's order.
let coords: usize = 0;
let radii: usize = 0;
let order: usize = 0;
let wanted: usize = 0;
let counts: usize = 0;
// x y z radius of each sphere in 32 bits.
let spheres: usize = 0;
// The slots of one cell that still have points, and those points.
let liveSlots: usize = 0;
let livePoints: usize = 0;
let liveCount = 0;

/** Scratch bytes that `countExposed` needs. */
export function scratchBytes(sphereCount: i32): usize {
  return 36 * <usize>sphereCount + roundedBytes(sphereCount);
}

/** Sixteen times the slot of the neighbour at byte `at` of the list. */
function neighbourAt(at: usize): usize {
  return load<u32>(load<u16>(at, NEIGHBOURS), CANDIDATE_SLOTS);
}

/** A value that has had ROUND added, times a factor. */
function roundedTimes(value: v128, factor: i32): v128 {
  return i32x4.dot_i16x8_s(value, i32x4.splat(factor));
}

function findMasks(slot: i32, count: i32): void {
  const all = spheres;
  const own = all + 16 * slot;
  const ownX = v128.load32_splat(own);
  const ownY = v128.load32_splat(own, 4);
  const ownZ = v128.load32_splat(own, 8);
  const radius = v128.load32_splat(own, 12);
  const squaredRadius = f32x4.mul(radius, radius);
  const stepsPerLength = f32x4.div(f32x4.splat(<f32>HALF_STEPS / 2), radius);
  // Closer than 2,000 times what 32-bit rounding can move a distance here, the masks' margin would not hold.
  const across = f32x4.pmax(f32x4.abs(ownX), f32x4.pmax(f32x4.abs(ownY), f32x4.abs(ownZ)));
  const size = f32x4.add(across, f32x4.mul(f32x4.add(radius, f32x4.splat(1)), f32x4.splat(16)));
  const tooClose = f32x4.mul(size, f32x4.splat(2000 * 3e-7));
  const unsigned = i32x4.splat(0x7fffffff);
  let at: usize = 0;
  do {
    const a = v128.load(all + load<u32>(load<u16>(at, NEIGHBOURS), CANDIDATE_SLOTS));
    const b = v128.load(all + load<u32>(load<u16>(at, NEIGHBOURS + 2), CANDIDATE_SLOTS));
    const c = v128.load(all + load<u32>(load<u16>(at, NEIGHBOURS + 4), CANDIDATE_SLOTS));
    const d = v128.load(all + load<u32>(load<u16>(at, NEIGHBOURS + 6), CANDIDATE_SLOTS));
    const abLow = v128.shuffle<f32>(a, b, 0, 4, 1, 5);
    const cdLow = v128.shuffle<f32>(c, d, 0, 4, 1, 5);
    const abHigh = v128.shuffle<f32>(a, b, 2, 6, 3, 7);
    const cdHigh = v128.shuffle<f32>(c, d, 2, 6, 3, 7);
    const x = f32x4.sub(v128.shuffle<f64>(abLow, cdLow, 0, 2), ownX);
    const y = f32x4.sub(v128.shuffle<f64>(abLow, cdLow, 1, 3), ownY);
    const z = f32x4.sub(v128.shuffle<f64>(abHigh, cdHigh, 0, 2), ownZ);
    const other = v128.shuffle<f64>(abHigh, cdHigh, 1, 3);
    const squared = f32x4.add(f32x4.add(f32x4.mul(x, x), f32x4.mul(y, y)), f32x4.mul(z, z));
    const length = f32x4.sqrt(squared);
    const plane = f32x4.mul(f32x4.add(squared, f32x4.sub(squaredRadius, f32x4.mul(other, other))), stepsPerLength);
    const unclamped = f32x4.add(f32x4.div(plane, length), f32x4.splat(ROUND + <f32>HALF_STEPS));
    const step = i32x4.min_s(i32x4.max_s(unclamped, f32x4.splat(ROUND)), f32x4.splat(ROUND + 2 * <f32>HALF_STEPS));
    const extent = f32x4.add(f32x4.add(v128.and(x, unsigned), v128.and(y, unsigned)), v128.and(z, unsigned));
    const scale = f32x4.div(f32x4.splat(<f32>HALF_SIDE), extent);
    const row = f32x4.add(f32x4.mul(f32x4.add(x, y), scale), f32x4.splat(ROUND + <f32>HALF_SIDE));
    const column = f32x4.add(f32x4.mul(f32x4.sub(x, y), scale), f32x4.splat(ROUND + <f32>HALF_SIDE));
    const hemisphere = v128.and(i32x4.shr_s(z, 31), i32x4.splat(16 * SIDE * SIDE));
    const direction = i32x4.add(i32x4.add(roundedTimes(row, 16 * SIDE), roundedTimes(column, 16)), hemisphere);
    const entry = i32x4.add(roundedTimes(step, 16 * DIRECTIONS), direction);
    v128.store(2 * at, i32x4.min_u(v128.or(entry, f32x4.le(length, tooClose)), i32x4.splat(IN_DOUBT)), MASK_OFFSETS);
    at += 8;
  } while (at < 2 * <usize>count);
}

function surelyBuried(count: i32): v128 {
  let buried = i32x4.splat(0);
  let at = 0;
  do {
    const a = v128.load(load<u32>(at, MASK_OFFSETS), SURE);
    const b = v128.load(load<u32>(at, MASK_OFFSETS + 4), SURE);
    const c = v128.load(load<u32>(at, MASK_OFFSETS + 8), SURE);
    const d = v128.load(load<u32>(at, MASK_OFFSETS + 12), SURE);
    buried = v128.or(buried, v128.or(v128.or(a, b), v128.or(c, d)));
    at += 16;
  } while (at < 4 * count);
  return buried;
}

/** Listing the neighbours that matter first, without a branch, is quicker than deciding for each in turn. */
function listDoubtful(count: i32, left: v128): i32 {
  let doubtful = 0;
  let at = 0;
  do {
    store<i32>(4 * doubtful, at, DOUBTFUL);
    doubtful += <i32>v128.any_true(v128.and(left, v128.load(load<u32>(at, MASK_OFFSETS), MAYBE)));
    at += 4;
  } while (at < 4 * count);
  return doubtful;
}

function radiusOf(slot: i32): f64 {
  return load<f64>(radii + 8 * load<i32>(order + 4 * slot));
}

/** Takes from `left` the points that the doubtful neighbours `from` to `to` do bury. */
function testDoubtful(slot: i32, from: i32, to: i32, left: v128): v128 {
  const radius = radiusOf(slot);
  const own = coords + 24 * slot;
  let end = 0;
  let k = from;
  do {
    const at = load<u32>(4 * k, DOUBTFUL);
    const other = <i32>(neighbourAt(at >> 1) >> 4);
    const x = load<f64>(coords + 24 * other) - load<f64>(own);
    const y = load<f64>(coords + 24 * other, 8) - load<f64>(own, 8);
    const z = load<f64>(coords + 24 * other, 16) - load<f64>(own, 16);
    const squared = x * x + y * y + z * z;
    const otherRadius = radiusOf(other);
    // Of identical spheres at one place, the first keeps the surface.
    if (<i32>(squared === 0) & <i32>(otherRadius === radius) & <i32>(other < slot)) return i32x4.splat(0);
    const height = (squared + radius * radius - otherRadius * otherRadius) / (2 * radius);
    const maybe = v128.and(left, v128.load(load<u32>(at, MASK_OFFSETS), MAYBE));
    end = addPlane(end, k - from, x, y, z, height, v128.and(maybe, i32x4.splat(-(<i32>(other !== slot)))));
  } while (++k < to);
  return v128.andnot(left, pointsBeyond(end));
}

/** Takes from the live spheres what a block of candidates buries. Those with no point left drop out. */
function buryBy(candidates: i32): void {
  let kept = 0;
  for (let k = 0; k < liveCount; k++) {
    const slot = load<i32>(liveSlots + 4 * k);
    let left = v128.load(livePoints + 16 * k);
    const count = findNeighbours(slot, candidates);
    if (count > 0) {
      findMasks(slot, count);
      left = v128.andnot(left, surelyBuried(count));
      if (!v128.any_true(left)) continue;
      const doubtful = listDoubtful(count, left);
      for (let from = 0; from < doubtful && v128.any_true(left); from += MOST_PLANES)
        left = testDoubtful(slot, from, min(from + MOST_PLANES, doubtful), left);
    }
    store<i32>(liveSlots + 4 * kept, slot);
    v128.store(livePoints + 16 * kept, left);
    kept += <i32>v128.any_true(left);
  }
  liveCount = kept;
}

/** Working in blocks lets a crowd of spheres on one spot drop out early, instead of each meeting every other. */
function addRange(from: i32, to: i32, candidates: i32): i32 {
  for (; from < to; from += BLOCK) {
    candidates = addCandidates(from, min(from + BLOCK, to), candidates);
    if (candidates < BLOCK) continue;
    buryBy(candidates);
    candidates = 0;
  }
  return candidates;
}

/** Whether a sphere is identical to one of the first in its cell, and so has no surface. */
function repeatsEarlier(slot: i32, from: i32): bool {
  const own = coords + 24 * slot;
  for (let other = from, to = min(slot, from + CROWDED); other < to; other++) {
    const at = coords + 24 * other;
    const isSameXY = i64x2.all_true(f64x2.eq(v128.load(at), v128.load(own)));
    if (isSameXY && load<f64>(at, 16) === load<f64>(own, 16) && radiusOf(other) === radiusOf(slot)) return true;
  }
  return false;
}

function countInCell(cell: i32, cellStart: usize, cellCount: i32, strideY: i32, strideZ: i32): void {
  liveCount = 0;
  const from = load<i32>(cellStart + 4 * cell);
  const to = load<i32>(cellStart + 4 * cell, 4);
  for (let slot = from; slot < to; slot++) {
    if (to - from > CROWDED && repeatsEarlier(slot, from)) continue;
    store<i32>(liveSlots + 4 * liveCount, slot);
    v128.store(livePoints + 16 * liveCount, v128.load(ALL_POINTS));
    liveCount += <i32>(wanted === 0 || load<u8>(wanted + load<i32>(order + 4 * slot)) !== 0);
  }
  if (liveCount === 0) return;
  setBox(liveSlots, liveCount);
  let candidates = 0;
  for (let row = 0; row < 9; row++) {
    const first = (cell + ((row % 3) - 1) * strideY + (row / 3 - 1) * strideZ - 1 + cellCount) % cellCount;
    const end = load<i32>(cellStart + 4 * min(first + 3, cellCount));
    candidates = addRange(load<i32>(cellStart + 4 * first), end, candidates);
    if (first + 3 > cellCount) candidates = addRange(0, load<i32>(cellStart + 4 * (first + 3 - cellCount)), candidates);
  }
  if (candidates > 0) buryBy(candidates);
  for (let k = 0; k < liveCount; k++) {
    const at = counts + 4 * load<i32>(order + 4 * load<i32>(liveSlots + 4 * k));
    const left = livePoints + 16 * k;
    store<i32>(at, load<i32>(at) + <i32>(popcnt(load<u64>(left)) + popcnt(load<u64>(left, 8))));
  }
}

/**
 * Adds each wanted sphere's exposed points to `countsAt`. Coordinates, order and cells are those of a cell layout;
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
  cellWidth: f64,
): void {
  coords = coordsAt;
  order = orderAt;
  radii = radiiAt;
  wanted = wantedAt;
  counts = countsAt;
  spheres = scratch;
  livePoints = spheres + 16 * sphereCount;
  liveSlots = livePoints + 16 * sphereCount;
  startRounding(liveSlots + 4 * sphereCount, sphereCount, cellWidth);
  for (let slot = 0; slot < sphereCount; slot++) {
    const x = load<f64>(coords + 24 * slot);
    const y = load<f64>(coords + 24 * slot, 8);
    const z = load<f64>(coords + 24 * slot, 16);
    const radius = radiusOf(slot);
    v128.store(spheres + 16 * slot, f32x4(<f32>x, <f32>y, <f32>z, <f32>radius));
    roundSphere(slot, x, y, z, radius);
  }
  for (let cell = 0; cell < cellCount; cell++) {
    if (load<i32>(cellStart + 4 * cell) < load<i32>(cellStart + 4 * cell, 4))
      countInCell(cell, cellStart, cellCount, strideY, strideZ);
  }
}

export function largestOf(values: usize, count: i32): f64 {
  let largest: f64 = 0;
  for (let k = 0; k < count; k++) if (load<f64>(values + 8 * k) > largest) largest = load<f64>(values + 8 * k);
  return largest;
}

/** Replaces each radius by the area of that sphere's exposed points. */
export function turnIntoAreas(radiiAt: usize, countsAt: usize, count: i32, perPoint: f64): void {
  for (let k = 0; k < count; k++) {
    const radius = load<f64>(radiiAt + 8 * k);
    store<f64>(radiiAt + 8 * k, <f64>load<i32>(countsAt + 4 * k) * perPoint * radius * radius);
  }
}
