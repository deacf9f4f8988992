// AssemblyScript. Counts how well a model keeps the reference's distances between groups of points, four at a time.
//
// Points come in quads of 96 bytes: four x, y and z of the reference, then the same of the model. NaN marks an absent
// point, and fails every comparison.

export function freeMemory(): usize {
  return __heap_base;
}

const QUAD: usize = 96;

function squaredTo(at: usize, x: v128, y: v128, z: v128): v128 {
  const dx = f32x4.sub(v128.load(at), x);
  const dy = f32x4.sub(v128.load(at, 16), y);
  const dz = f32x4.sub(v128.load(at, 32), z);
  return f32x4.add(f32x4.add(f32x4.mul(dx, dx), f32x4.mul(dy, dy)), f32x4.mul(dz, dz));
}

/** A true lane is -1. */
function countOf(sums: v128): i32 {
  const halves = i32x4.add(sums, i32x4.shuffle(sums, sums, 2, 3, 0, 1));
  return -i32x4.extract_lane(halves, 0) - i32x4.extract_lane(halves, 1);
}

/** A span is a group's first quad and its number of points. Writes two counts for each pair of groups. */
export function countKept(
  pairCount: i32,
  pairs: usize,
  squaredRadii: usize,
  rows: usize,
  rowSpans: usize,
  columns: usize,
  columnSpans: usize,
  counts: usize,
): void {
  for (let pair = 0; pair < pairCount; pair++) {
    const a = load<i32>(pairs + 8 * pair);
    const b = load<i32>(pairs + 8 * pair, 4);
    const firstRow = rows + QUAD * load<i32>(rowSpans + 8 * a);
    const rowCount = load<i32>(rowSpans + 8 * a, 4);
    const from = columns + QUAD * load<i32>(columnSpans + 8 * b);
    const to = from + QUAD * ((load<i32>(columnSpans + 8 * b, 4) + 3) >> 2);
    const most = v128.load32_splat(squaredRadii + 4 * a);
    // Within a group, a point must not meet itself.
    const least = f32x4.splat(a === b ? 0 : -1);
    let total = i32x4.splat(0);
    let kept = i32x4.splat(0);
    for (let row = 0; row < rowCount; row++) {
      const own = firstRow + QUAD * (row >> 2) + 4 * (row & 3);
      const x = v128.load32_splat(own);
      const y = v128.load32_splat(own, 16);
      const z = v128.load32_splat(own, 32);
      const modelX = v128.load32_splat(own, 48);
      const modelY = v128.load32_splat(own, 64);
      const modelZ = v128.load32_splat(own, 80);
      for (let at = from; at < to; at += QUAD) {
        const squared = squaredTo(at, x, y, z);
        const counted = v128.and(f32x4.lt(squared, most), f32x4.gt(squared, least));
        const error = f32x4.abs(f32x4.sub(f32x4.sqrt(squared), f32x4.sqrt(squaredTo(at + 48, modelX, modelY, modelZ))));
        const tight = i32x4.add(f32x4.lt(error, f32x4.splat(0.5)), f32x4.lt(error, f32x4.splat(1)));
        const loose = i32x4.add(f32x4.lt(error, f32x4.splat(2)), f32x4.lt(error, f32x4.splat(4)));
        total = i32x4.add(total, counted);
        kept = i32x4.add(kept, v128.and(counted, i32x4.add(tight, loose)));
      }
    }
    store<i32>(counts + 8 * pair, countOf(kept));
    store<i32>(counts + 8 * pair, 4 * countOf(total), 4);
  }
}
