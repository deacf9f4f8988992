// AssemblyScript. Finds the fields of structure files and converts them a column at a time.
// A span is the start and end address of one field, as two 32-bit integers.

export { splitCif } from "./lib/cif-tokens.as";
export { areAllAbsent, convertNames, convertNumbers, convertStarts } from "./lib/convert.as";
export { splitPdb } from "./lib/pdb-lines.as";

export function freeMemory(): usize {
  return __heap_base;
}
