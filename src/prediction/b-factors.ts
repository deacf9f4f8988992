// When a model's B-factors can be read as pLDDT.
import { HYDROGEN } from "../chemistry/elements.js";
import type { StructureInfo } from "../structure/info.js";
import type { Structure } from "../structure/structure.js";
import { WATER } from "../structure/tables.js";

export function isExperimental({ method }: StructureInfo): boolean {
  return method !== undefined && !/THEORETICAL|PREDICT|COMPUT|SILICO/.test(method);
}

function heavyValues({ atomTable: { bFactor, element } }: Structure): Float64Array {
  return bFactor.filter((_, atom) => element[atom] !== HYDROGEN);
}

/** The B-factors on 0-100; undefined if any is missing or out of range. */
export function scaledBFactors(structure: Structure): Float64Array | undefined {
  const values = heavyValues(structure);
  if (!values.every((value) => value >= 0 && value <= 100)) return undefined;
  const scale = values.every((value) => value <= 1) ? 100 : 1;
  return structure.atomTable.bFactor.map((value) => scale * value);
}

/** Early Boltz writes 1 throughout, many tools write 0, and design programs mark residues with both. */
export function hasPlaceholderBFactors(structure: Structure): boolean {
  return structure.atomTable.bFactor.every((value) => value === 0 || value === 1);
}

/** Whether a file with no sign of where it came from could be a prediction. */
export function looksPredicted(structure: Structure): boolean {
  if (structure.info.cell || structure.residueTable.kind.includes(WATER)) return false;
  const values = heavyValues(structure);
  return values.every((value) => value > 0) && values.some((value) => value !== values[0]);
}
