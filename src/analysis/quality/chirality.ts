// Chiral centres of polymer residues that have the wrong hand.
import { D_AMINO_ACIDS, MODIFIED_PARENTS } from "../../chemistry/residues.js";
import { cross, distance, dot } from "../../geometry/points.js";
import { direction } from "../../geometry/vectors.js";
import { codeOf, perName } from "../../structure/names.js";
import type { Structure } from "../../structure/structure.js";
import { isPolymerKind } from "../../structure/tables.js";
import { atomLabel, type GeometryFault, templateOf } from "./faults.js";

// A centre, then three neighbours in an order that gives the natural form a positive volume.
const ALPHA_CARBON = "CA N C CB";
const SUGAR = ["C4' C5' C3' O4'", "C3' C4' C2' O3'"];
const OWN_CENTRES: Readonly<Record<string, string>> = { THR: "CB CA OG1 CG2", ILE: "CB CA CG1 CG2" };
/** In Å. A farther atom is no neighbour, as C is none of CA in a β-amino acid. */
const LONGEST_BOND = 2.2;

/** A residue of unknown chemistry has none, since it may be a D form. */
function centresByName(residue: string): string[] {
  const { name, template } = templateOf(residue);
  if (!template) return MODIFIED_PARENTS.has(name) || name === "UNK" ? [ALPHA_CARBON, ...SUGAR] : [];
  if (template.atoms.includes("CA")) return [ALPHA_CARBON, OWN_CENTRES[name] ?? []].flat();
  return [...SUGAR, "C2' C3' C1' O2'", `C1' O4' C2' ${template.atoms.includes("N9") ? "N9" : "N1"}`];
}

const centresOf = perName((residue) =>
  centresByName(residue).map((centre) => ({
    names: centre.split(" ").map(codeOf),
    sign: D_AMINO_ACIDS.has(residue) ? -1 : 1,
  })),
);

/**
 * Centres whose hand is not the one that the residue's name calls for, by the sign of the volume that three bonds
 * span: CA, CB of Thr and Ile, and the sugar carbons of nucleotides. Ligands are not checked.
 */
export function invertedCenters(structure: Structure): GeometryFault[] {
  const { coords, residueTable } = structure;
  const faults: GeometryFault[] = [];
  for (let residue = 0; residue < structure.residueCount; residue++) {
    if (!isPolymerKind(residueTable.kind[residue])) continue;
    for (const { names, sign } of centresOf(residueTable.standardName[residue])) {
      const [centre, ...others] = names.map((name) => structure.findAtom(residue, name));
      if (centre < 0 || others.some((atom) => atom < 0 || distance(coords, centre, atom) > LONGEST_BOND)) continue;
      const [a, b, c] = others.map((atom) => direction(coords, centre, atom));
      if (sign * dot(a, cross(b, c)) < 0)
        faults.push({ atoms: [centre], size: 1, message: `${atomLabel(structure, centre)} is inverted` });
    }
  }
  return faults;
}
