// What every structure writer takes.
import { ELEMENT_SYMBOLS } from "../chemistry/elements.js";
import { counted, InputError, listOf, type WarningHandler } from "../errors.js";
import type { Transform } from "../geometry/transform.js";
import { atomId } from "../structure/rows.js";
import { Structure } from "../structure/structure.js";
import { DEUTERIUM } from "../structure/tables.js";

/** One model or several: a Structure, an ensemble, a stack or an array. */
export type Models = Structure | Iterable<Structure>;

/** How to write a structure. */
export interface WriteOptions {
  /** Is told of whatever the file cannot keep. */
  readonly warn?: WarningHandler;
}

/** Many readers refuse an atom without these, so they get the values that the formats take for granted. */
const STAND_INS = [
  ["occupancy", "occupancy", 1],
  ["bFactor", "B-factor", 0],
] as const;

function withoutUnknowns(list: Structure[], warn: WarningHandler): Structure[] {
  return STAND_INS.reduce((models, [column, noun, standIn]) => {
    if (!models.some(({ atomTable }) => atomTable[column].includes(Number.NaN))) return models;
    const unknown = models.reduce((sum, { atomTable }) => sum + atomTable[column].filter(Number.isNaN).length, 0);
    warn(`wrote ${standIn} as the ${noun} of ${counted(unknown, "atom")} without one`);
    return models.map((model) => {
      const filled = model.atomTable[column].map((value) => (Number.isNaN(value) ? standIn : value));
      return model.withParts({ atoms: { ...model.atomTable, [column]: filled } });
    });
  }, list);
}

/** By name, since atoms may lie at other positions in other models. */
function bondNames(structure: Structure): string {
  const nameOfAtom = (atom: number): string => Object.values(atomId(structure, atom)).join(" ");
  return structure.bonds.map(({ atom1, atom2 }) => `${nameOfAtom(atom1)} ${nameOfAtom(atom2)}`).join();
}

/** The models as they can be written, with a warning for what no format keeps. */
export function modelList(models: Models, warn: WarningHandler): Structure[] {
  const list = models instanceof Structure ? [models] : [...models];
  if (list.length === 0 || list.some((model) => model.atomCount === 0))
    throw new InputError("there are no atoms to write");
  const hasOwnIds = new Set(list.map(({ model }) => model)).size === list.length;
  const annotations = new Set(list.flatMap((model) => [...model.annotations.keys()]));
  if (annotations.size > 0) warn(`left out these columns, which the format lacks: ${listOf([...annotations])}`);
  if (list.length > 1 && new Set(list.map(bondNames)).size > 1)
    warn("the models differ in their bonds, and only those of the first were written");
  return withoutUnknowns(hasOwnIds ? list : list.map((model, index) => model.withModel(index + 1)), warn);
}

const UPPER_CASE_SYMBOLS = ["", ...ELEMENT_SYMBOLS.slice(1).map((symbol) => symbol.toUpperCase())];

/** Empty for an unknown element. */
export function upperCaseSymbol({ atomTable }: Structure, atom: number): string {
  return atomTable.flags[atom] & DEUTERIUM ? "D" : UPPER_CASE_SYMBOLS[atomTable.element[atom]];
}

/** Three rows of rotation, rotation, rotation and shift. */
export function rowsOfTransform(transform: Transform): number[][] {
  return [0, 1, 2].map((row) => [0, 1, 2, 3].map((place) => transform[4 * place + row]));
}
