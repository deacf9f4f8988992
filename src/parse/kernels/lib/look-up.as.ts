// AssemblyScript. Replaces codes by what a function gave for them, from a cache that the caller fills.

/** Each function has an entry in every row. An entry is a code plus 1, so that 0 is unused, and its value. */
const FUNCTIONS: i32 = 4;
const ROWS: i32 = 4096;
const CACHE = memory.data(8 * FUNCTIONS * ROWS, 8);

function entryOf(id: i32, code: i32): usize {
  return 8 * (FUNCTIONS * (code & (ROWS - 1)) + id);
}

export function rememberValue(id: i32, code: i32, value: i32): void {
  if (id >= FUNCTIONS) unreachable();
  store<i32>(entryOf(id, code), code + 1, CACHE);
  store<i32>(entryOf(id, code), value, CACHE + 4);
}

/** Stops at the first code that the cache lacks, and returns its index. */
export function lookUp(id: i32, from: i32, count: i32, codes: usize): i32 {
  for (; from < count; from++) {
    const code = load<i32>(codes + 4 * from);
    if (load<i32>(entryOf(id, code), CACHE) !== code + 1) break;
    store<i32>(codes + 4 * from, load<i32>(entryOf(id, code), CACHE + 4));
  }
  return from;
}
