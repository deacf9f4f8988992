// AssemblyScript. Sorts points into the cells of a grid.

export { findBox, sortIntoCells } from "./lib/cell-sort.as";

export function freeMemory(): usize {
  return __heap_base;
}
