// When a model's B-factors can be read as pLDDT.
import { HYDROGEN } from "../chemistry/elements.js";
import type { StructureInfo } from "../structure/info.js";
import type { Structure } from "../structure/structure.js";
import { WATER } from "../structure/tables.js";

/** Predictors hardly go below this even in disorder, while the core of a crystal structure often does. */
const LOWEST_LIKELY_PLDDT = 10;

export function isExperimental({ method }: StructureInfo): boolean {
  return method !== undefined && !/THEORETICAL|PREDICT|COMPUT|SILICO/.test(method);
}

/** The B-factors on 0-100; undefined if any is missing or out of range. */
export function scaledBFactors({ atomTable: { bFactor, element } }: Structure): Float64Array | undefined {
  let most = 0;
  for (let atom = 0; atom < bFactor.length; atom++) {
    if (element[atom] === HYDROGEN) continue;
    if (!(bFactor[atom] >= 0 && bFactor[atom] <= 100)) return undefined;
    most = Math.max(most, bFactor[atom]);
  }
  return most <= 1 ? bFactor.map((value) => 100 * value) : bFactor.slice();
}

/** Early Boltz writes 1 throughout, many tools write 0, and design programs mark residues with both. */
export function hasPlaceholderBFactors(structure: Structure): boolean {
  return structure.atomTable.bFactor.every((value) => value === 0 || value === 1);
}

/** Whether a file with no sign of where it came from could be a prediction. `plddt` is `scaledBFactors`. */
export function looksPredicted({ info, atomTable, residueTable }: Structure, plddt: Float64Array): boolean {
  if (info.cell || residueTable.kind.includes(WATER)) return false;
  const values = plddt.filter((_, atom) => atomTable.element[atom] !== HYDROGEN);
  return values.every((value) => value >= LOWEST_LIKELY_PLDDT) && values.some((value) => value !== values[0]);
}
