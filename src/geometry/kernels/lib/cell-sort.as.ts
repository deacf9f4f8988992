// AssemblyScript. Sorts the points that `indices` lists into cells; see cell-layout.ts.

/** Writes the low corner of the points' box, then the high one. With no points both are the origin. */
export function findBox(coords: usize, indices: usize, count: i32, box: usize): void {
  let lowXY = f64x2.splat(count > 0 ? Infinity : 0);
  let highXY = f64x2.neg(lowXY);
  let lowZ = lowXY;
  let highZ = highXY;
  for (let k = 0; k < count; k++) {
    const at = coords + 24 * load<i32>(indices + 4 * k);
    lowXY = f64x2.pmin(lowXY, v128.load(at));
    highXY = f64x2.pmax(highXY, v128.load(at));
    lowZ = f64x2.pmin(lowZ, v128.load64_splat(at, 16));
    highZ = f64x2.pmax(highZ, v128.load64_splat(at, 16));
  }
  v128.store(box, lowXY);
  store<f64>(box, f64x2.extract_lane(lowZ, 0), 16);
  v128.store(box, highXY, 24);
  store<f64>(box, f64x2.extract_lane(highZ, 0), 40);
}

/** Fills `sorted`, `order` and `cellStart`. `cells` is scratch for one integer a point. */
export function sortIntoCells(
  coords: usize,
  indices: usize,
  count: i32,
  low: usize,
  scale: f64,
  strideY: i32,
  strideZ: i32,
  cellCount: i32,
  cells: usize,
  sorted: usize,
  order: usize,
  cellStart: usize,
): void {
  memory.fill(cellStart, 0, 4 * (cellCount + 1));
  for (let k = 0; k < count; k++) {
    const at = coords + 24 * load<i32>(indices + 4 * k);
    const place = <i64>(
      (floor((load<f64>(at) - load<f64>(low)) * scale) +
        strideY * floor((load<f64>(at, 8) - load<f64>(low, 8)) * scale) +
        strideZ * floor((load<f64>(at, 16) - load<f64>(low, 16)) * scale))
    );
    const cell = <i32>(<u64>place < <u64>cellCount ? place : <u64>place % cellCount);
    store<i32>(cells + 4 * k, cell);
    store<i32>(cellStart + 4 * cell, load<i32>(cellStart + 4 * cell) + 1);
  }
  for (let cell = 0, total = 0; cell <= cellCount; cell++) {
    total += load<i32>(cellStart + 4 * cell);
    store<i32>(cellStart + 4 * cell, total);
  }
  for (let k = count - 1; k >= 0; k--) {
    const start = cellStart + 4 * load<i32>(cells + 4 * k);
    const slot = load<i32>(start) - 1;
    const index = load<i32>(indices + 4 * k);
    store<i32>(start, slot);
    store<i32>(order + 4 * slot, index);
    v128.store(sorted + 24 * slot, v128.load(coords + 24 * index));
    store<f64>(sorted + 24 * slot, load<f64>(coords + 24 * index, 16), 16);
  }
}
