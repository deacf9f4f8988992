// AssemblyScript. Sums over one row of a PAE matrix. `columns` lists the byte offsets of the errors that count.

export function freeMemory(): usize {
  return __heap_base;
}

/** The index of the first value that is negative or not finite, or -1. Raises the number at `most` to the largest. */
export function findMisfit(values: usize, count: i32, most: usize): i32 {
  let largest = load<f32>(most);
  for (let k = 0; k < count; k++) {
    const value = load<f32>(values + 4 * k);
    if (!(value >= 0 && value < Infinity)) return k;
    if (value > largest) largest = value;
  }
  store<f32>(most, largest);
  return -1;
}

/** Counts the errors below the cutoff, and flags their places in `isBelow`. */
export function markBelow(row: usize, columns: usize, count: i32, cutoff: f32, isBelow: usize): i32 {
  let below = 0;
  for (let k = 0; k < count; k++) {
    const flag = <u8>(load<f32>(row + load<i32>(columns + 4 * k)) < cutoff);
    store<u8>(isBelow + k, load<u8>(isBelow + k) | flag);
    below += flag;
  }
  return below;
}

function tmTerms(squaredError: f64, squaredScales: v128): v128 {
  return f64x2.div(squaredScales, f64x2.add(squaredScales, f64x2.splat(squaredError)));
}

/**
 * Writes six numbers. The sums of TM terms below `cutoff` for d0 of the residue, of the domain and of the chains;
 * the last again over all errors; and the sum and count of the errors below `localCutoff`.
 */
export function sumTerms(
  row: usize,
  columns: usize,
  count: i32,
  cutoff: f64,
  localCutoff: f64,
  d0res: f64,
  d0dom: f64,
  d0chn: f64,
  out: usize,
): void {
  const ownScales = f64x2(d0res * d0res, d0dom * d0dom);
  const chainScales = f64x2.splat(d0chn * d0chn);
  const cutoffs = f64x2.splat(cutoff);
  const cutoffAndNone = f64x2(cutoff, Infinity);
  const localCutoffs = f64x2.splat(localCutoff);
  let own = f64x2.splat(0);
  let chain = own;
  let local = own;
  for (let k = 0; k < count; k++) {
    const error = <f64>load<f32>(row + load<i32>(columns + 4 * k));
    const errors = f64x2.splat(error);
    own = f64x2.add(own, v128.and(tmTerms(error * error, ownScales), f64x2.lt(errors, cutoffs)));
    chain = f64x2.add(chain, v128.and(tmTerms(error * error, chainScales), f64x2.lt(errors, cutoffAndNone)));
    local = f64x2.add(local, v128.and(f64x2(error, 1), f64x2.lt(errors, localCutoffs)));
  }
  v128.store(out, own);
  v128.store(out, chain, 16);
  v128.store(out, local, 32);
}
