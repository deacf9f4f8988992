// What a residue's name alone suggests.
import { elementOfSymbol } from "../../chemistry/elements.js";
import {
  AMINO_ACID_BY_CODE,
  CAP_NAMES,
  ION_SYMBOLS,
  isPlaceholderName,
  letterOfStandard,
  parentOfName,
  RESIDUE_ALIASES,
  WATER_NAMES,
} from "../../chemistry/residues.js";
import { codeOf, perName } from "../../structure/names.js";

export interface NameMeaning {
  /** The code of the name in upper case, or of the standard name that it is an alias of. */
  readonly standardName: number;
  /** A standard residue or an alias of one. */
  readonly isStandard: boolean;
  readonly isAlias: boolean;
  /** The standard residue that it is or derives from, if the tables know. */
  readonly parent?: string;
  readonly polymer?: "protein" | "nucleic";
  readonly isWater: boolean;
  readonly isCap: boolean;
  readonly isPlaceholder: boolean;
  /** The element that a lone atom in a residue of this name would be; 0 if none. */
  readonly ionElement: number;
}

export function polymerOfParent(parent: string | undefined): NameMeaning["polymer"] {
  if (parent === undefined || !letterOfStandard(parent)) return undefined;
  return AMINO_ACID_BY_CODE.has(parent) ? "protein" : "nucleic";
}

function aliasOf(name: string): string | undefined {
  // AMBER's terminal residues, such as NALA and CHIE.
  const inner = /^[NC]([A-Z]{3})$/.exec(name)?.[1] ?? "";
  return RESIDUE_ALIASES.get(name) ?? (AMINO_ACID_BY_CODE.has(inner) ? inner : RESIDUE_ALIASES.get(inner));
}

export const meaningOf: (code: number) => NameMeaning = perName((given) => {
  const name = given.toUpperCase();
  const alias = aliasOf(name);
  const parent = alias ?? parentOfName(name);
  return {
    standardName: codeOf(alias ?? name),
    isStandard: letterOfStandard(alias ?? name) !== undefined,
    isAlias: alias !== undefined,
    parent,
    polymer: polymerOfParent(parent),
    isWater: WATER_NAMES.has(name),
    isCap: CAP_NAMES.has(name),
    isPlaceholder: isPlaceholderName(name),
    ionElement: elementOfSymbol(ION_SYMBOLS.get(name) ?? /^\d?([A-Z]{1,2})[\d+-]*$/.exec(name)?.[1] ?? ""),
  };
});
