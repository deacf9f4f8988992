// Chooses among equivalent chains as PXMeter does, by an RMSD that ligands are part of.
// Without them, the copies of a symmetric homomer would map by chance, and a right pose would often be in the wrong one.
import { cheapestAssignment } from "../../geometry/assignment.js";
import { squaredDistanceBetween } from "../../geometry/points.js";
import { type Transform, transformPoints } from "../../geometry/transform.js";
import type { Structure } from "../../structure/structure.js";
import type { Assignment, Candidates } from "../pairing/candidates.js";
import { allAssignments, lowestRmsdAssignment, RmsdSearch } from "../pairing/search.js";
import { correspondenceOf } from "./ligands/correspondence.js";
import { placed } from "./ligands/matches.js";
import { type Molecule, moleculesOf } from "./ligands/molecules.js";
import { polymerAtoms } from "./partners.js";

/** The symmetries of an icosahedron. */
const MOST_TRIED = 60;

function centresOf(molecules: readonly Molecule[]): Float64Array {
  const centres = new Float64Array(3 * molecules.length);
  for (const [index, { coords, atoms }] of molecules.entries())
    for (const [k, value] of coords.entries()) centres[3 * index + (k % 3)] += value / atoms.length;
  return centres;
}

/** Gives the ligands' summed squared deviation under a fit, with copies paired by their centres. */
function ligandDeviation(own: readonly Molecule[], others: readonly Molecule[]): (fit: Transform) => number {
  const [centres, otherCentres] = [centresOf(own), centresOf(others)];
  const canPair = own.map((one) => others.map((other) => correspondenceOf(one, other) !== undefined));
  return (fit) => {
    const moved = transformPoints(otherCentres, fit);
    const chosen = cheapestAssignment(own.length, others.length, (i, j) =>
      canPair[i][j] ? squaredDistanceBetween(centres, i, moved, j) : Infinity,
    );
    return chosen.reduce((sum, j, i) => {
      const match = j < 0 ? undefined : placed(own[i], others[j], fit);
      return sum + (match ? match.correspondence.pairedCount * match.rmsd ** 2 : 0);
    }, 0);
  };
}

/** The backbone's deviation stands for that of all polymer atoms. */
export function lowestOverallRmsdAssignment(
  reference: Structure,
  model: Structure,
  candidates: Candidates,
): Assignment {
  const all = allAssignments(candidates);
  if (all?.length === 1) return all[0];
  const [own, others] = [reference, model].map((one) => moleculesOf(one).filter(({ kind }) => kind !== "additive"));
  if (own.length === 0 || others.length === 0) return lowestRmsdAssignment(candidates, { fit: true });
  const search = new RmsdSearch(candidates, { fit: true });
  const weight = Math.min(polymerAtoms(reference).points.length, polymerAtoms(model).points.length);
  const distinct = new Map(Array.from(all ?? search.grownAssignments(), (one) => [one.join(), one]));
  const ranked = Array.from(distinct.values(), (assignment) => ({
    assignment,
    cost: weight * search.cost(assignment),
  }));
  ranked.sort((a, b) => a.cost - b.cost || 0);
  const deviationUnder = ligandDeviation(own, others);
  let [best, least] = [ranked[0].assignment, Infinity];
  for (const { assignment, cost } of ranked.slice(0, MOST_TRIED)) {
    if (cost >= least) break;
    const total = cost + deviationUnder(search.fitOf(assignment));
    if (total < least) [best, least] = [assignment, total];
  }
  return best;
}
