// The heavy atoms of chemical components: common ones built in, the rest from a user's CCD.
import { AMINO_ACIDS } from "../../chemistry/residues.js";
import { residueTemplate } from "../../chemistry/templates.js";
import { type CifBlock, firstValue, recordsOf } from "../../parse/cif/category.js";
import { parseCif } from "../../parse/cif/text.js";
import { isPolymer, type JobEntity, type PolymerType } from "../model.js";

export interface ComponentAtoms {
  /** With the atoms that leave when it is bonded into a chain. */
  readonly heavyAtomCount: number;
  /** Absent where only their number is known. */
  readonly atoms?: readonly string[];
  readonly smiles?: string;
}

/** By CCD code. */
export type ComponentTable = ReadonlyMap<string, ComponentAtoms>;

/** Lone ions, by CCD code. */
// biome-ignore format: a table
export const ION_SMILES: ReadonlyMap<string, string> = new Map(Object.entries({
  LI: "[Li+]", NA: "[Na+]", K: "[K+]", RB: "[Rb+]", CS: "[Cs+]", MG: "[Mg+2]", CA: "[Ca+2]", SR: "[Sr+2]",
  BA: "[Ba+2]", MN: "[Mn+2]", FE: "[Fe+3]", FE2: "[Fe+2]", CO: "[Co+2]", NI: "[Ni+2]", CU: "[Cu+2]", CU1: "[Cu+]",
  ZN: "[Zn+2]", CD: "[Cd+2]", HG: "[Hg+2]", F: "[F-]", CL: "[Cl-]", BR: "[Br-]", IOD: "[I-]",
}));

const PENTOSE = "C1 C2 C3 C4 C5 O1 O2 O3 O4 O5";
const SUGAR_ATOMS: Record<string, string> = {
  "XYS XYP": PENTOSE,
  "FUC FUL": `${PENTOSE} C6`,
  "GLC BGC MAN BMA GAL GLA": `${PENTOSE} C6 O6`,
  "NAG NDG NGA": "C1 C2 C3 C4 C5 C6 C7 C8 N2 O1 O3 O4 O5 O6 O7",
  SIA: "C1 C2 C3 C4 C5 C6 C7 C8 C9 C10 C11 N5 O1A O1B O2 O4 O6 O7 O8 O9 O10",
};

const ADENOSYL = "C5' C4' O4' C3' O3' C2' O2' C1' N9 C8 N7 C5 C6 N6 N1 C2 N3 C4";
const GUANOSYL = ADENOSYL.replace("N6", "O6 N2");
const DIPHOSPHATE = "O5' PA O1A O2A O3A PB O1B O2B O3B";
const PHOSPHATE = "P O1P O2P O3P";
const BACKBONE = "N CA C O OXT";
const LYSINE = `${BACKBONE} CB CG CD CE NZ`;
const PYRROLES = [..."ABCD"].map((ring) => "CH* N* C1* C2* C3* C4* CM* CA* CB*".replaceAll("*", ring)).join(" ");
const ATOMS: Record<string, string> = {
  ...SUGAR_ATOMS,
  AMP: `${ADENOSYL} O5' ${PHOSPHATE}`,
  ADP: `${ADENOSYL} ${DIPHOSPHATE}`,
  ATP: `${ADENOSYL} ${DIPHOSPHATE} PG O1G O2G O3G`,
  GDP: `${GUANOSYL} ${DIPHOSPHATE}`,
  GTP: `${GUANOSYL} ${DIPHOSPHATE} PG O1G O2G O3G`,
  SAH: `${ADENOSYL} ${BACKBONE} CB CG SD`,
  SAM: `${ADENOSYL} ${BACKBONE} CB CG SD CE`,
  "HEM HEC": `FE ${PYRROLES} CGA O1A O2A CGD O1D O2D`,
  SO4: "S O1 O2 O3 O4",
  PO4: "P O1 O2 O3 O4",
  SEP: `${BACKBONE} CB OG ${PHOSPHATE}`,
  TPO: `${BACKBONE} CB OG1 CG2 ${PHOSPHATE}`,
  PTR: `${BACKBONE} CB CG CD1 CD2 CE1 CE2 CZ OH ${PHOSPHATE}`,
  HYP: `${BACKBONE} CB CG CD OD1`,
  ALY: `${LYSINE} CH OH CH3`,
  MLZ: `${LYSINE} CM`,
  MLY: `${LYSINE} CH1 CH2`,
  M3L: `${LYSINE} CM1 CM2 CM3`,
};

// biome-ignore format: a table
const HEAVY_ATOM_COUNTS: Record<string, number> = {
  FAD: 53, FMN: 31, NAD: 44, "NAP NDP COA": 48, PLM: 18, OLA: 20, MYR: 16, CIT: 13, CLA: 65, "CHL BCL BCB": 66,
  "NEP HIP KCR": 15, "2MR": 14, AGM: 13, CIR: 12, LYZ: 11, AHB: 10, "HY3 SNC": 9, P1L: 24,
  "PSU 5CM": 21, "5MC OMC 5MU OMU UR3 5HC 5FC": 22, "4OC 6MA 1CC": 23, "A2M 6MZ 6OG 8OG": 24, "MA6 2MG OMG 7MG": 25,
};

function lookUp<Value>(table: Record<string, Value>, code: string): Value | undefined {
  return Object.entries(table).find(([codes]) => codes.split(" ").includes(code))?.[1];
}

export const isSugar = (code: string): boolean => lookUp(SUGAR_ATOMS, code) !== undefined;

/** From `table`, else from what is built in. */
export function componentOf(code: string, table?: ComponentTable): ComponentAtoms | undefined {
  const given = table?.get(code);
  if (given) return given;
  const ion = ION_SMILES.get(code)
    ?.toUpperCase()
    .match(/[A-Z]+/g);
  const atoms = ion ?? residueTemplate(code)?.atoms ?? lookUp(ATOMS, code)?.split(" ");
  const heavyAtomCount = atoms?.length ?? lookUp(HEAVY_ATOM_COUNTS, code);
  return heavyAtomCount === undefined ? undefined : { heavyAtomCount, atoms };
}

export function parseBlocks(cif: string | Uint8Array): CifBlock[] {
  return parseCif(typeof cif === "string" ? new TextEncoder().encode(cif) : cif);
}

export function tableOfBlocks(blocks: readonly CifBlock[]): ComponentTable {
  return new Map(
    blocks.map((block) => {
      const atoms = recordsOf(block, "chem_comp_atom", ["atom_id", "type_symbol"])
        .filter(({ type_symbol }) => type_symbol !== "H" && type_symbol !== "D")
        .map(({ atom_id = "" }) => atom_id);
      const descriptors = recordsOf(block, "pdbx_chem_comp_descriptor", ["type", "descriptor"]);
      const smiles =
        firstValue(block, "chem_comp", "pdbx_smiles") ??
        descriptors.find(({ type }) => type === "SMILES_CANONICAL")?.descriptor;
      return [block.name, { heavyAtomCount: atoms.length, atoms, smiles }];
    }),
  );
}

/** The components of a file in the format of the wwPDB's Chemical Component Dictionary. */
export function parseComponentTable(cif: string | Uint8Array): ComponentTable {
  return tableOfBlocks(parseBlocks(cif));
}

export function codeOfLetter(type: PolymerType, letter: string): string {
  if (type === "protein") return AMINO_ACIDS.find((acid) => acid.letter === letter)?.code ?? "UNK";
  return type === "dna" ? `D${letter}` : letter;
}

/** The CCD code of a residue, counted from 1. Undefined in a ligand that is given otherwise. */
export function codeAt(entity: JobEntity, residue: number): string | undefined {
  if (!isPolymer(entity)) return entity.ccd?.[residue - 1];
  const modified = entity.modifications?.findLast(({ position }) => position === residue);
  return modified?.ccd ?? codeOfLetter(entity.type, entity.sequence[residue - 1] ?? "");
}
