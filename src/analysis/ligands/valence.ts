// Formal charges and absent hydrogens, from a molecule's bonds.
import { CARBON, HYDROGEN, isMetal, NITROGEN, OXYGEN } from "../../chemistry/elements.js";
import { type MoleculeBond, type MoleculeGraph, neighbourLists } from "./graph.js";

const BORON = 5;

/** The valences of neutral atoms, by atomic number. */
// biome-ignore format: a table
const VALENCES: Readonly<Record<number, readonly number[]>> = {
  1: [1], 5: [3], 6: [4], 7: [3], 8: [2], 9: [1], 14: [4], 15: [3, 5], 16: [2, 4, 6], 17: [1, 3, 5, 7], 33: [3, 5],
  34: [2, 4, 6], 35: [1, 3, 5, 7], 52: [2, 4, 6], 53: [1, 3, 5, 7],
};

/** Of lone ions that have only one common state, by atomic number. */
// biome-ignore format: a table
const ION_CHARGES: Readonly<Record<number, number>> = {
  3: 1, 11: 1, 19: 1, 37: 1, 55: 1, 12: 2, 20: 2, 38: 2, 56: 2, 30: 2, 48: 2, 9: -1, 17: -1, 35: -1, 53: -1,
};

/** The most atoms that can be bonded to one of this element. */
export function mostNeighbours(element: number): number {
  if (element === HYDROGEN || element === 9) return 1;
  if (element === OXYGEN) return 2;
  return element < OXYGEN ? 4 : 6;
}

/** The summed bond orders of each atom. */
export function valencesOf({ elements, bonds }: MoleculeGraph): number[] {
  const valences = elements.map(() => 0);
  for (const { atom1, atom2, order, dative } of bonds)
    if (!dative) for (const atom of [atom1, atom2]) valences[atom] += order;
  return valences;
}

/** Marks as dative each bond to a metal for which the other atom has no valence left. */
export function withDativeBonds({ elements, bonds }: MoleculeGraph): MoleculeBond[] {
  const isToMetal = ({ atom1, atom2 }: MoleculeBond): boolean => isMetal(elements[atom1]) !== isMetal(elements[atom2]);
  const valences = valencesOf({ elements, bonds: bonds.filter((bond) => !isToMetal(bond)) });
  return bonds.map((bond) => {
    if (!isToMetal(bond)) return bond;
    const [donor, metal] = isMetal(elements[bond.atom1]) ? [bond.atom2, bond.atom1] : [bond.atom1, bond.atom2];
    if (valences[donor] + bond.order > (VALENCES[elements[donor]]?.[0] ?? 0))
      return { atom1: donor, atom2: metal, order: 1, dative: true };
    valences[donor] += bond.order;
    return bond;
  });
}

/** The valences that an atom of this charge can have: N+ is like C, O- like F and B- like C. */
function allowedValences(element: number, charge: number): readonly number[] {
  const shift = element === BORON ? -charge : element <= CARBON ? -Math.abs(charge) : charge;
  return (VALENCES[element] ?? []).map((valence) => valence + shift);
}

function chargeForValence(element: number, valence: number, stated: number): number {
  const allowed = allowedValences(element, stated);
  if (allowed.length === 0 || allowed.includes(valence) || valence < allowed[0]) return stated;
  const charges = element === BORON || valence === 6 ? [0, -1] : [0, 1];
  return charges.find((charge) => allowedValences(element, charge).includes(valence)) ?? stated;
}

/** The stated charges, and those that the bonds demand: ammonium, nitro, azide, borate, and inorganic anions. */
export function formalCharges(graph: MoleculeGraph, stated: readonly number[]): number[] {
  const { elements } = graph;
  if (elements.length === 1) return [stated[0] || (ION_CHARGES[elements[0]] ?? 0)];
  const valences = valencesOf(graph);
  const charges = elements.map((element, atom) => chargeForValence(element, valences[atom], stated[atom]));
  const isInorganic = !elements.includes(CARBON) && !elements.includes(HYDROGEN);
  return neighbourLists(graph).map((around, atom) => {
    const element = elements[atom];
    const lacksOneBond = around.length === 1 && valences[atom] === (VALENCES[element]?.[0] ?? 0) - 1;
    if (charges[atom] !== 0 || !lacksOneBond || element <= CARBON) return charges[atom];
    const isBesideCation = charges[around[0]] > 0 && (element === OXYGEN || valences[atom] === 2);
    return isBesideCation || (isInorganic && element === OXYGEN && elements[around[0]] > OXYGEN) ? -1 : 0;
  });
}

/** Whether a file's hydrogens show another tautomer than the bond orders do: one sits where a double bond is drawn. */
export function isOtherTautomer(graph: MoleculeGraph): boolean {
  const { elements } = graph;
  const neighbours = neighbourLists(graph);
  const valences = valencesOf(graph);
  const hasHydrogen = (atom: number): boolean => neighbours[atom].some((other) => elements[other] === HYDROGEN);
  const isCrowded = (element: number): boolean =>
    valences.some(
      (valence, atom) =>
        elements[atom] === element &&
        valence > Math.max(VALENCES[element][0], neighbours[atom].length) &&
        hasHydrogen(atom),
    );
  const lacksHydrogen = valences.some((valence, atom) => elements[atom] === NITROGEN && valence < 3);
  return isCrowded(OXYGEN) || (isCrowded(NITROGEN) && lacksHydrogen);
}

/** How many hydrogens each atom needs to fill its valence. */
export function missingHydrogens(graph: MoleculeGraph, charges: readonly number[]): number[] {
  return valencesOf(graph).map((valence, atom) => {
    const filled = allowedValences(graph.elements[atom], charges[atom]).find((allowed) => allowed >= valence);
    return (filled ?? valence) - valence;
  });
}
