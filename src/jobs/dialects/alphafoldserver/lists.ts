// The components that AlphaFold Server offers.

export const SERVER_LIGANDS = "ADP ATP AMP GTP GDP FAD NAD NAP NDP HEM HEC PLM OLA MYR CIT CLA CHL BCL BCB".split(" ");
export const SERVER_IONS = "MG ZN CL CA NA MN K FE CU CO".split(" ");
export const SERVER_MODIFICATIONS = {
  protein: "SEP TPO PTR NEP HIP ALY MLY M3L MLZ 2MR AGM MCS HYP HY3 LYZ AHB P1L SNN SNC TRF KCR CIR YHA".split(" "),
  dna: "5CM C34 5HC 6OG 6MA 1CC 8OG 5FC 3DR".split(" "),
  rna: "PSU 5MC OMC 4OC 5MU OMU UR3 A2M MA6 6MZ 2MG OMG 7MG RSQ".split(" "),
};
export const MOST_SUGARS = 8;
export const MOST_BRANCHES = 2;

/** The sugars that may start a glycan on an amino acid. */
export function rootSugars(residue: string): string[] {
  if (!["ASN", "SER", "THR"].includes(residue)) return [];
  return ["BGC", "BMA", "GLC", "MAN", "NAG", ...(residue === "ASN" ? [] : ["FUC"])];
}
