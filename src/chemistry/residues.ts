// Residue names: the standard ones, what simulation programs call them, and the parents of common modified ones.

export interface AminoAcid {
  readonly letter: string;
  readonly code: string;
  readonly name: string;
  /** Theoretical maximum accessible area in Å² (Tien et al. 2013). */
  readonly maxSasa: number | null;
}

const aminoAcid = (letter: string, code: string, name: string, maxSasa: number | null): AminoAcid => ({
  letter,
  code,
  name,
  maxSasa,
});

export const AMINO_ACIDS: readonly AminoAcid[] = [
  aminoAcid("A", "ALA", "alanine", 129),
  aminoAcid("R", "ARG", "arginine", 274),
  aminoAcid("N", "ASN", "asparagine", 195),
  aminoAcid("D", "ASP", "aspartic acid", 193),
  aminoAcid("C", "CYS", "cysteine", 167),
  aminoAcid("Q", "GLN", "glutamine", 225),
  aminoAcid("E", "GLU", "glutamic acid", 223),
  aminoAcid("G", "GLY", "glycine", 104),
  aminoAcid("H", "HIS", "histidine", 224),
  aminoAcid("I", "ILE", "isoleucine", 197),
  aminoAcid("L", "LEU", "leucine", 201),
  aminoAcid("K", "LYS", "lysine", 236),
  aminoAcid("M", "MET", "methionine", 224),
  aminoAcid("F", "PHE", "phenylalanine", 240),
  aminoAcid("P", "PRO", "proline", 159),
  aminoAcid("S", "SER", "serine", 155),
  aminoAcid("T", "THR", "threonine", 172),
  aminoAcid("W", "TRP", "tryptophan", 285),
  aminoAcid("Y", "TYR", "tyrosine", 263),
  aminoAcid("V", "VAL", "valine", 174),
  aminoAcid("U", "SEC", "selenocysteine", null),
  aminoAcid("O", "PYL", "pyrrolysine", null),
  aminoAcid("B", "ASX", "asparagine or aspartic acid", null),
  aminoAcid("Z", "GLX", "glutamine or glutamic acid", null),
  aminoAcid("X", "UNK", "unknown", null),
];

export const AMINO_ACID_BY_CODE: ReadonlyMap<string, AminoAcid> = new Map(AMINO_ACIDS.map((acid) => [acid.code, acid]));

const RIBONUCLEOTIDES: readonly string[] = ["A", "C", "G", "U", "I", "N"];
const DEOXYRIBONUCLEOTIDES: readonly string[] = ["DA", "DC", "DG", "DT", "DU", "DI", "DN"];
export const HYDROPHOBIC_LETTERS = "AVLIMFWP";

/** Turns `{ parent: "name name" }` into a look-up from name to parent. */
function byName(groups: Record<string, string>): ReadonlyMap<string, string> {
  const parents = new Map<string, string>();
  for (const [parent, names] of Object.entries(groups)) for (const name of names.split(" ")) parents.set(name, parent);
  return parents;
}

/** Force-field and pre-2007 names. Some are ligand codes too, so they count only when the atoms agree. */
export const RESIDUE_ALIASES = byName({
  HIS: "HID HIE HIP HSD HSE HSP HISA HISB HISD HISE HISH HIS1 HIS2",
  CYS: "CYX CYM CYS2 CYSH",
  ASP: "ASH ASPH ASPP",
  GLU: "GLH GLUH GLUP",
  LYS: "LYN LSN LYSH LYSN LYP",
  ARG: "ARN ARGN",
  TYR: "TYM",
  A: "ADE RA RA5 RA3 RAN A5 A3",
  C: "CYT RC RC5 RC3 RCN C5 C3",
  G: "GUA RG RG5 RG3 RGN G5 G3",
  U: "URA URI RU RU5 RU3 RUN U5 U3",
  DA: "DA5 DA3 DAN",
  DC: "DC5 DC3 DCN",
  // Not DGN, which in the PDB is D-glutamine.
  DG: "DG5 DG3",
  DT: "T THY DT5 DT3 DTN",
});

export const WATER_NAMES: ReadonlySet<string> = new Set(
  "HOH DOD WAT H2O D2O SOL TIP TIP3 TIP4 TIP5 TP3 T3P T4P T5P SPC SPCE OPC".split(" "),
);

/** Names of lone ions that do not spell their element. */
export const ION_SYMBOLS = byName({
  Na: "SOD",
  Cl: "CLA",
  K: "POT",
  Ca: "CAL",
  Cs: "CES",
  Li: "LIT",
  Rb: "RUB",
  Ba: "BAR",
  I: "IOD",
});

export const D_AMINO_ACIDS = byName({
  ALA: "DAL",
  ARG: "DAR",
  ASN: "DSG",
  ASP: "DAS",
  CYS: "DCY",
  GLN: "DGN",
  GLU: "DGL",
  HIS: "DHI",
  ILE: "DIL",
  LEU: "DLE",
  LYS: "DLY",
  MET: "MED",
  PHE: "DPN",
  PRO: "DPR",
  SER: "DSN",
  THR: "DTH",
  TRP: "DTR",
  TYR: "DTY",
  VAL: "DVA",
});

/** For files that do not name the parent themselves, as predictors' do not. */
export const MODIFIED_PARENTS = byName({
  ALA: "AIB ABA AYA MAA ALM ORN DAB NAL",
  ARG: "AGM CIR 2MR DA2 NMM HAR",
  ASN: "MEN SNN AHB",
  ASP: "BHD PHD IAS BFD",
  CYS: "CSO CSD CME OCS CSX CSS CAS CAF SMC SNC YCM SCH SCY CSW CMT P1L MCS 2CO",
  GLN: "PCA MEQ MGN",
  GLU: "CGU B3E",
  GLY: "SAR GL3",
  HIS: "HIC MHS NEP HIQ",
  ILE: "IML IIL",
  LEU: "NLE MLE MK8",
  LYS: "MLY M3L MLZ ALY KCX LLP LYZ KCR KPI",
  MET: "MSE FME SME MHO OMT CXM",
  PHE: "PHI MEA PFF 4BF",
  PRO: "HYP HY3",
  SER: "SEP SAC OAS SVA",
  THR: "TPO BMT",
  TRP: "TRO TRQ HTR FTR 4FW",
  TYR: "PTR TYS TYI TPQ NIY IYR OMY DAH",
  VAL: "MVA NVA FVA",
  A: "1MA 6MZ A2M MA6 2MA MIA T6A A23",
  C: "5MC OMC 4OC CCC",
  G: "2MG M2G 7MG OMG 1MG YG YYG G7M GTP GDP",
  U: "PSU H2U 5MU 4SU OMU UR3 5BU 2MU",
  DA: "6MA",
  DC: "5CM 5HC C34 CBR DOC 5FC 1CC",
  DG: "8OG 6OG",
  DU: "BRU 5IU",
});

/** Groups that end a chain in place of an amino acid. */
export const CAP_NAMES: ReadonlySet<string> = new Set(["ACE", "NME", "NMA", "NH2", "NHE", "FOR"]);

/** Names that say nothing of a ligand's chemistry. */
export function isPlaceholderName(name: string): boolean {
  return /^(LIG|UNL|UNX|MOL)/.test(name);
}

/** The one-letter code of a standard residue name. */
export function letterOfStandard(name: string): string | undefined {
  if (RIBONUCLEOTIDES.includes(name)) return name;
  if (DEOXYRIBONUCLEOTIDES.includes(name)) return name[1];
  return AMINO_ACID_BY_CODE.get(name)?.letter;
}

/** The standard residue that a name stands for or derives from, by the built-in tables. */
export function parentOfName(name: string): string | undefined {
  if (letterOfStandard(name)) return name;
  return D_AMINO_ACIDS.get(name) ?? MODIFIED_PARENTS.get(name) ?? RESIDUE_ALIASES.get(name);
}
