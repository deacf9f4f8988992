// AssemblyScript. Finds the spheres that may overlap another, eight at a time, from coordinates rounded to 16 bits.
// Rounded coordinates wrap around and their squares overflow, which can add a far sphere but never loses a near one.

/** The most spheres that `addCandidates` takes at once, and the count at which its caller must start anew. */
export const BLOCK: i32 = 1024;
export const LIST_LENGTH: i32 = 2 * BLOCK + 32;
/** Steps of the rounded coordinates across a cell. The square of two cells' width then fits 16 bits. */
const STEPS_PER_CELL: f64 = 124;
/** Each of two spheres covers half of the √3 steps by which rounding can lengthen their distance. */
const ROUNDING: f64 = 0.87;

/** The candidates around one cell: a column each for x, y, z and radius. */
const COLUMN: i32 = 2 * LIST_LENGTH;
const CANDIDATES: usize = memory.data(4 * COLUMN, 16);
/** Sixteen times each candidate's slot. */
export const CANDIDATE_SLOTS: usize = memory.data(4 * LIST_LENGTH, 16);
/** The neighbours of one sphere, as 16-bit byte offsets into CANDIDATE_SLOTS. */
export const NEIGHBOURS: usize = memory.data(2 * LIST_LENGTH, 16);
/** For each mask of eight lanes, those that it picks: as a shuffle, and as four times their indices. */
const SHUFFLES: usize = memory.data(256 * 16, 16);
const PICKED: usize = memory.data(256 * 16, 16);

/** All spheres by slot: a column each for x, y, z and radius, `column` bytes apart. */
let rounded: usize = 0;
let column: usize = 0;
let stepsPerUnit: f64 = 0;

export function roundedBytes(sphereCount: i32): usize {
  return 8 * <usize>(sphereCount + 8);
}

export function startRounding(address: usize, sphereCount: i32, cellWidth: f64): void {
  rounded = address;
  column = roundedBytes(sphereCount) / 4;
  stepsPerUnit = STEPS_PER_CELL / cellWidth;
  for (let mask = 0; mask < 256; mask++) {
    for (let lanes = mask, at = 16 * mask; lanes; lanes &= lanes - 1, at += 2) {
      store<u16>(SHUFFLES + at, 0x0100 + 0x0202 * ctz(lanes));
      store<u16>(PICKED + at, 4 * ctz(lanes));
    }
  }
}

/** Adding 1.5 × 2⁵² leaves a rounded value in the low bits. */
function lowBits(value: f64): i64 {
  return reinterpret<i64>(value + 6755399441055744);
}

export function roundSphere(slot: i32, x: f64, y: f64, z: f64, radius: f64): void {
  const at = rounded + 2 * slot;
  store<u16>(at, lowBits(x * stepsPerUnit));
  store<u16>(at + column, lowBits(y * stepsPerUnit));
  store<u16>(at + 2 * column, lowBits(z * stepsPerUnit));
  store<u16>(at + 3 * column, lowBits(ceil(radius * stepsPerUnit + ROUNDING)));
}

/** The box around some spheres' centres: its middle and half its widths, and in lane 3 the largest radius. */
let boxMiddle = i16x8.splat(0);
let boxHalf = i16x8.splat(0);

function roundedSphere(slot: i32): v128 {
  const at = rounded + 2 * slot;
  const xy = v128.load_lane<u16>(at + column, v128.load16_splat(at), 1);
  return v128.load_lane<u16>(at + 3 * column, v128.load_lane<u16>(at + 2 * column, xy, 2), 3);
}

/** `slots` points to `count` slots, at least one. */
export function setBox(slots: usize, count: i32): void {
  // Measured from one of the spheres, the box does not wrap.
  const origin = i16x8.replace_lane(roundedSphere(load<i32>(slots)), 3, 0);
  let low = i16x8.splat(0);
  let high = low;
  for (let k = 0; k < count; k++) {
    const offset = i16x8.sub(roundedSphere(load<i32>(slots + 4 * k)), origin);
    low = i16x8.min_s(low, offset);
    high = i16x8.max_s(high, offset);
  }
  const half = i16x8.avgr_u(i16x8.sub(high, low), i16x8.splat(0));
  boxMiddle = i16x8.add(i16x8.add(origin, low), half);
  boxHalf = i16x8.replace_lane(half, 3, i16x8.extract_lane_s(high, 3));
}

/** A bit for each lane in which x² + y² + z² is less than reach². */
function withinReach(x: v128, y: v128, z: v128, reach: v128): i32 {
  const squared = i16x8.add_sat_u(i16x8.add_sat_u(i16x8.mul(x, x), i16x8.mul(y, y)), i16x8.mul(z, z));
  return i16x8.bitmask(i16x8.neg(i16x8.sub_sat_u(i16x8.mul(reach, reach), squared)));
}

function gapTo(values: v128, middle: v128, half: v128): v128 {
  return i16x8.min_u(i16x8.sub_sat_u(i16x8.abs(i16x8.sub(values, middle)), half), i16x8.splat(255));
}

/** Appends the spheres of slots `from` to `to`, at least one, that may reach a sphere in the box. */
export function addCandidates(from: i32, to: i32, count: i32): i32 {
  const middleX = i16x8.splat(i16x8.extract_lane_s(boxMiddle, 0));
  const middleY = i16x8.splat(i16x8.extract_lane_s(boxMiddle, 1));
  const middleZ = i16x8.splat(i16x8.extract_lane_s(boxMiddle, 2));
  const halfX = i16x8.splat(i16x8.extract_lane_s(boxHalf, 0));
  const halfY = i16x8.splat(i16x8.extract_lane_s(boxHalf, 1));
  const halfZ = i16x8.splat(i16x8.extract_lane_s(boxHalf, 2));
  const largest = i16x8.splat(i16x8.extract_lane_s(boxHalf, 3));
  const first = rounded;
  const stride = column;
  do {
    const at = first + 2 * from;
    const x = v128.load(at);
    const y = v128.load(at + stride);
    const z = v128.load(at + 2 * stride);
    const radius = v128.load(at + 3 * stride);
    const reach = i16x8.add(radius, largest);
    const near = withinReach(gapTo(x, middleX, halfX), gapTo(y, middleY, halfY), gapTo(z, middleZ, halfZ), reach);
    const mask = near & ((1 << min(8, to - from)) - 1);
    const shuffle = v128.load(SHUFFLES + 16 * mask);
    const out = CANDIDATES + 2 * count;
    v128.store(out, i8x16.swizzle(x, shuffle));
    v128.store(out, i8x16.swizzle(y, shuffle), COLUMN);
    v128.store(out, i8x16.swizzle(z, shuffle), 2 * COLUMN);
    v128.store(out, i8x16.swizzle(radius, shuffle), 3 * COLUMN);
    const picked = i16x8.shl(v128.load(PICKED + 16 * mask), 2);
    const base = i32x4.splat(16 * from);
    v128.store(4 * count, i32x4.add(i32x4.extend_low_i16x8_u(picked), base), CANDIDATE_SLOTS);
    v128.store(4 * count, i32x4.add(i32x4.extend_high_i16x8_u(picked), base), CANDIDATE_SLOTS + 16);
    count += popcnt(mask);
    from += 8;
  } while (from < to);
  return count;
}

/** Lists the candidates, at least one, that may overlap a sphere, itself included. Repeats the first to pad the list. */
export function findNeighbours(slot: i32, candidates: i32): i32 {
  const own = rounded + 2 * slot;
  const x = v128.load16_splat(own);
  const y = v128.load16_splat(own + column);
  const z = v128.load16_splat(own + 2 * column);
  const radius = v128.load16_splat(own + 3 * column);
  const end = 2 * candidates;
  let base = i16x8.splat(0);
  let out = 0;
  let at = 0;
  do {
    const mask = withinReach(
      i16x8.sub(v128.load(at, CANDIDATES), x),
      i16x8.sub(v128.load(at, CANDIDATES + COLUMN), y),
      i16x8.sub(v128.load(at, CANDIDATES + 2 * COLUMN), z),
      i16x8.add(v128.load(at, CANDIDATES + 3 * COLUMN), radius),
    );
    v128.store(out, i16x8.add(v128.load(mask << 4, PICKED), base), NEIGHBOURS);
    out += 2 * popcnt(mask);
    base = i16x8.add(base, i16x8.splat(32));
    at += 16;
  } while (at < end);
  // The last group may run past the candidates.
  while (out > 0 && <i32>load<u16>(NEIGHBOURS + out - 2) >= 2 * end) out -= 2;
  v128.store(out, v128.load16_splat(NEIGHBOURS), NEIGHBOURS);
  return out >> 1;
}
