// The elements, indexed by atomic number. Index 0 stands for an unknown element.

// biome-ignore format: a table
export const ELEMENT_SYMBOLS: readonly string[] = [
  "X", "H", "He", "Li", "Be", "B", "C", "N", "O", "F", "Ne", "Na", "Mg", "Al", "Si", "P", "S", "Cl", "Ar", "K", "Ca",
  "Sc", "Ti", "V", "Cr", "Mn", "Fe", "Co", "Ni", "Cu", "Zn", "Ga", "Ge", "As", "Se", "Br", "Kr", "Rb", "Sr", "Y",
  "Zr", "Nb", "Mo", "Tc", "Ru", "Rh", "Pd", "Ag", "Cd", "In", "Sn", "Sb", "Te", "I", "Xe", "Cs", "Ba", "La", "Ce",
  "Pr", "Nd", "Pm", "Sm", "Eu", "Gd", "Tb", "Dy", "Ho", "Er", "Tm", "Yb", "Lu", "Hf", "Ta", "W", "Re", "Os", "Ir",
  "Pt", "Au", "Hg", "Tl", "Pb", "Bi", "Po", "At", "Rn", "Fr", "Ra", "Ac", "Th", "Pa", "U", "Np", "Pu", "Am", "Cm",
  "Bk", "Cf", "Es", "Fm", "Md", "No", "Lr",
];

/** Standard atomic weights, in Da. */
// biome-ignore format: a table
export const ATOMIC_MASSES: readonly number[] = [
  0, 1.0079, 4.0026, 6.941, 9.0122, 10.811, 12.0107, 14.0067, 15.9994, 18.9984, 20.1797, 22.9898, 24.305, 26.9815,
  28.0855, 30.9738, 32.065, 35.453, 39.948, 39.0983, 40.078, 44.9559, 47.867, 50.9415, 51.9961, 54.938, 55.845,
  58.9332, 58.6934, 63.546, 65.38, 69.723, 72.64, 74.9216, 78.96, 79.904, 83.798, 85.4678, 87.62, 88.9059, 91.224,
  92.9064, 95.95, 98, 101.07, 102.9055, 106.42, 107.8682, 112.411, 114.818, 118.71, 121.76, 127.6, 126.9045, 131.293,
  132.905, 137.327, 138.905, 140.116, 140.908, 144.24, 145, 150.36, 151.964, 157.25, 158.925, 162.5, 164.93, 167.259,
  168.934, 173.05, 174.967, 178.49, 180.948, 183.84, 186.207, 190.23, 192.217, 195.084, 196.967, 200.59, 204.383,
  207.2, 208.98, 209, 210, 222, 223, 226, 227, 232.038, 231.036, 238.029, 237, 244, 243, 247, 247, 251, 252, 257, 258,
  259, 262,
];

/** Bondi (1964), completed for the main groups by Mantina et al. (2009); other metals as FreeSASA and gemmi list them. */
// biome-ignore format: a table
export const VDW_RADII: readonly number[] = [
  1.7, 1.2, 1.4, 1.82, 1.53, 1.92, 1.7, 1.55, 1.52, 1.47, 1.54, 2.27, 1.73, 1.84, 2.1, 1.8, 1.8, 1.75, 1.88, 2.75,
  2.31, 2.11, 1.95, 1.06, 1.13, 1.19, 1.26, 1.13, 1.63, 1.4, 1.39, 1.87, 2.11, 1.85, 1.9, 1.85, 2.02, 3.03, 2.49,
  1.61, 1.42, 1.33, 1.75, 2, 1.2, 1.22, 1.63, 1.72, 1.58, 1.93, 2.17, 2.06, 2.06, 1.98, 2.16, 3.43, 2.68, 1.83, 1.86,
  1.62, 1.79, 1.76, 1.74, 1.96, 1.69, 1.66, 1.63, 1.61, 1.59, 1.57, 1.54, 1.53, 1.4, 1.22, 1.26, 1.3, 1.58, 1.22,
  1.75, 1.66, 1.55, 1.96, 2.02, 2.07, 1.97, 2.02, 2.2, 3.48, 2.83, 2.12, 1.84, 1.6, 1.86, 1.71, 1.67, 1.66, 1.65,
  1.64, 1.63, 1.62, 1.61, 1.6, 1.59, 1.58,
];

/** Cordero et al. (2008). */
// biome-ignore format: a table
export const COVALENT_RADII: readonly number[] = [
  0.73, 0.31, 0.28, 1.28, 0.96, 0.84, 0.73, 0.71, 0.66, 0.57, 0.58, 1.66, 1.41, 1.21, 1.11, 1.07, 1.05, 1.02, 1.06,
  2.03, 1.76, 1.7, 1.6, 1.53, 1.39, 1.39, 1.32, 1.26, 1.24, 1.32, 1.22, 1.22, 1.2, 1.19, 1.2, 1.2, 1.16, 2.2, 1.95,
  1.9, 1.75, 1.64, 1.54, 1.47, 1.46, 1.42, 1.39, 1.45, 1.44, 1.42, 1.39, 1.39, 1.38, 1.39, 1.4, 2.44, 2.15, 2.07,
  2.04, 2.03, 2.01, 1.99, 1.98, 1.98, 1.96, 1.94, 1.92, 1.92, 1.89, 1.9, 1.87, 1.75, 1.87, 1.7, 1.62, 1.51, 1.44,
  1.41, 1.36, 1.36, 1.32, 1.45, 1.46, 1.48, 1.4, 1.5, 1.5, 2.6, 2.21, 2.15, 2.06, 2, 1.96, 1.9, 1.87, 1.8, 1.69, 1.68,
  1.68, 1.65, 1.67, 1.73, 1.76, 1.61,
];

export const UNKNOWN_ELEMENT = 0;
export const HYDROGEN = 1;
export const CARBON = 6;
export const NITROGEN = 7;
export const OXYGEN = 8;
export const PHOSPHORUS = 15;
export const SULFUR = 16;
export const SELENIUM = 34;

const NON_METALS = [0, 1, 2, 5, 6, 7, 8, 9, 10, 14, 15, 16, 17, 18, 33, 34, 35, 36, 52, 53, 54, 85, 86];
const HALOGENS = [9, 17, 35, 53];

export function isMetal(element: number): boolean {
  return !NON_METALS.includes(element);
}

export function isHalogen(element: number): boolean {
  return HALOGENS.includes(element);
}

/** The atomic number for a symbol in any letter case. Deuterium and tritium are hydrogen. */
export function elementOfSymbol(symbol: string): number {
  const proper = symbol.slice(0, 1).toUpperCase() + symbol.slice(1).toLowerCase();
  return proper === "D" || proper === "T" ? HYDROGEN : Math.max(0, ELEMENT_SYMBOLS.indexOf(proper));
}
