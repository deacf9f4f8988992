// Finds the paired atoms whose names could as well be swapped.
import { SYMMETRIC_ATOMS } from "../../chemistry/atom-names.js";
import { codeOf, perName } from "../../structure/names.js";
import type { Structure } from "../../structure/structure.js";

/** Places in a list of atoms. The swaps of one residue are made together. */
export type Swaps = readonly (readonly [number, number])[];

const symmetricCodes = perName((residue) => (SYMMETRIC_ATOMS.get(residue) ?? []).map((names) => names.map(codeOf)));

/** For each residue whose symmetric atoms are all in `atoms`. */
export function symmetricSwaps(structure: Structure, atoms: Int32Array): Swaps[] {
  const placeOf = new Int32Array(structure.atomCount).fill(-1);
  for (let k = 0; k < atoms.length; k++) placeOf[atoms[k]] = k;
  const all: Swaps[] = [];
  for (let residue = 0; residue < structure.residueCount; residue++) {
    const place = (name: number): number => placeOf[structure.findAtom(residue, name)] ?? -1;
    const swaps = symmetricCodes(structure.residueTable.standardName[residue]).map(
      ([a, b]) => [place(a), place(b)] as const,
    );
    if (swaps.length > 0 && !swaps.flat().includes(-1)) all.push(swaps);
  }
  return all;
}
