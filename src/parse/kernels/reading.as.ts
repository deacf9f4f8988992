// AssemblyScript. The loops of reading that run once for each value. One module starts sooner than several.
// A span is the start and end address of one field, as two 32-bit integers.

export { splitCif } from "./lib/cif-tokens.as";
export * from "./lib/columns.as";
export * from "./lib/convert.as";
export * from "./lib/json-numbers.as";
export * from "./lib/look-up.as";
export { splitPdb } from "./lib/pdb-lines.as";

export function freeMemory(): usize {
  return __heap_base;
}
