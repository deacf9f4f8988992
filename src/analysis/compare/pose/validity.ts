// Whether a modelled ligand is chemically and physically possible, after PoseBusters (Buttenschoen et al. 2024).
import { CARBON, isHalogen, isMetal, NITROGEN, OXYGEN } from "../../../chemistry/elements.js";
import { distance, gatherPoints } from "../../../geometry/points.js";
import type { Structure } from "../../../structure/structure.js";
import { neighbourLists } from "../../ligands/graph.js";
import { missingHydrogens, valencesOf } from "../../ligands/valence.js";
import { type AtomCost, cheapestImage } from "../ligands/correspondence.js";
import type { LigandMatch } from "../ligands/matches.js";
import type { Molecule } from "../ligands/molecules.js";
import { IdealGeometry } from "./ideal-geometry.js";
import { checkInternal } from "./internal.js";
import { checkStereo } from "./stereo.js";
import { checkSurroundings } from "./surroundings.js";

/** The checks under PoseBusters' names, and what passing each means. */
export const POSE_CHECKS = {
  sanitization: "no atom has more bonds than it can",
  molecular_formula: "the reference's formula",
  molecular_bonds: "the reference's bonds",
  tetrahedral_chirality: "the reference's handedness at every centre",
  double_bond_stereochemistry: "the reference's cis or trans at every double bond",
  bond_lengths: "bonds within 25% of their usual length",
  bond_angles: "distances across angles within 25% of the usual",
  internal_steric_clash: "no two of its atoms clash",
  aromatic_ring_flatness: "aromatic rings flat within 0.25 Å",
  double_bond_flatness: "C=C bonds flat within 0.25 Å",
  internal_energy: "strain under 250 kcal/mol a heavy atom",
  minimum_distance_to_protein: "no atom too close to a polymer",
  minimum_distance_to_organic_cofactors: "no atom too close to another organic ligand",
  minimum_distance_to_inorganic_cofactors: "no atom too close to an ion",
  volume_overlap_with_protein: "at most 7.5% of its volume in polymers",
  volume_overlap_with_organic_cofactors: "at most 7.5% of its volume in other organic ligands",
  volume_overlap_with_inorganic_cofactors: "at most 7.5% of its volume in ions",
} as const;

/** The name of one pose check, as PoseBusters spells it. */
export type PoseCheck = keyof typeof POSE_CHECKS;

/** The verdict on one modelled ligand. */
export interface PoseValidity {
  readonly valid: boolean;
  /** True where a check is passed. */
  readonly checks: Readonly<Record<PoseCheck, boolean>>;
  readonly failed: readonly PoseCheck[];
}

const FLUORINE = 9;
const MOST_VALENCE: Readonly<Record<number, number>> = { [CARBON]: 4, [NITROGEN]: 4, [OXYGEN]: 3, [FLUORINE]: 1 };
/** Names that say nothing of what the molecule is. */
const PLACEHOLDER = /^(LIG|UNL|UNK|MOL)/i;

function hasPossibleValences(molecule: Molecule): boolean {
  const { elements } = molecule;
  const bonds = molecule.bonds.filter(({ atom1, atom2 }) => !isMetal(elements[atom1]) && !isMetal(elements[atom2]));
  return valencesOf({ elements, bonds }).every(
    (valence, atom) => valence <= (MOST_VALENCE[elements[atom]] ?? (isHalogen(elements[atom]) ? 7 : 6)),
  );
}

/** Of the neutral form, so that protonation does not count. */
function hydrogenCount(molecule: Molecule): number {
  return missingHydrogens(molecule, molecule.charges).reduce((sum, own, atom) => sum + own - molecule.charges[atom], 0);
}

function checkIdentity({
  own,
  other,
  correspondence,
}: LigandMatch): Record<"molecular_formula" | "molecular_bonds", boolean> {
  // A crystal may show only part of a molecule that its name identifies.
  const isPartlySeen = own.atoms.length < other.atoms.length && own.name === other.name && !PLACEHOLDER.test(own.name);
  if (own.atoms.length !== other.atoms.length)
    return { molecular_formula: isPartlySeen, molecular_bonds: isPartlySeen && !correspondence.isByName };
  const hasCertainOrders = [own, other].every(
    ({ isDescribed, links, elements }) => isDescribed && links.length === 0 && !elements.some(isMetal),
  );
  return {
    molecular_formula: !hasCertainOrders || hydrogenCount(own) === hydrogenCount(other),
    molecular_bonds: !correspondence.isByName && own.skeleton.bonds.length === other.skeleton.bonds.length,
  };
}

/** Lays C=O on C=O and phenyl on phenyl, which the graph alone leaves open. */
function byBondLengths({ own, other }: LigandMatch): AtomCost {
  const [first, second] = [own, other].map(({ skeleton, coords }) =>
    neighbourLists(skeleton).map(
      (around, atom) => around.reduce((sum, next) => sum + distance(coords, atom, next), 0) / (around.length || 1),
    ),
  );
  return (a, b) => (first[a] - second[b]) ** 2;
}

/** Judges the model's molecule of a match, in its model. */
export function checkPose(model: Structure, match: LigandMatch): PoseValidity {
  const { own, other, correspondence } = match;
  const ideal = new IdealGeometry(own);
  const cost = byBondLengths(match);
  // Bonds perceived from a pose would excuse its faults: a buckled benzene reads as cyclohexane.
  const internal =
    other.isDescribed || own.atoms.length !== other.atoms.length
      ? checkInternal(new IdealGeometry(other), other.coords)
      : checkInternal(ideal, gatherPoints(other.coords, cheapestImage(correspondence, cost).image));
  // An undeclared link is a clash, unless the reference is covalent too.
  const links = other.links.filter(({ declared }) => declared || own.links.length > 0);
  const checks = {
    sanitization: hasPossibleValences(other),
    ...checkIdentity(match),
    ...checkStereo(ideal, own.coords, other.coords, correspondence.images(cost)),
    ...internal,
    ...checkSurroundings(model, other, links),
  };
  const failed = (Object.keys(POSE_CHECKS) as PoseCheck[]).filter((name) => !checks[name]);
  return { valid: failed.length === 0, checks, failed };
}
