// The bond lengths, angles and flat groups that a molecule's bonds call for.
import { CARBON, COVALENT_RADII, isMetal, NITROGEN, OXYGEN, SELENIUM, SULFUR } from "../../../chemistry/elements.js";
import { type MoleculeBond, type MoleculeGraph, neighbourLists, smallRings } from "../../ligands/graph.js";

/** Of a tetrahedral carbon, in Å; the table's is that of a trigonal one. */
const CARBON_RADIUS = 0.76;
/** The shortening of a bond by the logarithm of its order, as in UFF (Rappé et al. 1992). */
const SHORTENING = 0.1332;
const TETRAHEDRAL = 109.5;
const RING_ANGLES: Readonly<Record<number, number>> = { 3: 60, 4: 90, 5: 106 };
const LONE_PAIR_DONORS = [NITROGEN, OXYGEN, SULFUR, SELENIUM];
const AROMATIC_ELECTRONS = 6;

export const RADIANS = Math.PI / 180;

/** Bonds to metals have no one length or angle, and are left out. */
export class IdealGeometry {
  readonly elements: readonly number[];
  readonly bonds: readonly MoleculeBond[];
  readonly neighbours: readonly number[][];
  /** Of up to seven atoms. */
  readonly rings: readonly number[][];
  readonly aromaticRings: readonly number[][];
  private readonly orders = new Map<number, number>();

  constructor({ elements, bonds }: MoleculeGraph) {
    this.elements = elements;
    this.bonds = bonds.filter(({ atom1, atom2 }) => !isMetal(elements[atom1]) && !isMetal(elements[atom2]));
    this.neighbours = neighbourLists(this);
    for (const { atom1, atom2, order } of this.bonds)
      this.orders.set(atom1 * elements.length + atom2, order).set(atom2 * elements.length + atom1, order);
    this.rings = smallRings(this.neighbours, 7);
    this.aromaticRings = this.rings.filter(
      (ring) =>
        (ring.length === 5 || ring.length === 6) &&
        ring.reduce((sum, atom) => sum + this.ringElectrons(atom), 0) === AROMATIC_ELECTRONS,
    );
  }

  /** 0 if the two are not bonded. */
  order(a: number, b: number): number {
    return this.orders.get(a * this.elements.length + b) ?? 0;
  }

  /** How many bonds an atom has beyond one for each neighbour. */
  piBonds(atom: number): number {
    return this.neighbours[atom].reduce((sum, other) => sum + this.order(atom, other) - 1, 0);
  }

  isInRing(...atoms: number[]): boolean {
    return this.rings.some((ring) => atoms.every((atom) => ring.includes(atom)));
  }

  isAromatic(...atoms: number[]): boolean {
    return this.aromaticRings.some((ring) => atoms.every((atom) => ring.includes(atom)));
  }

  /** What an atom gives to a ring's π system; NaN if it breaks the system. */
  private ringElectrons(atom: number): number {
    if (this.neighbours[atom].length > 3) return Number.NaN;
    const partner = this.neighbours[atom].find((other) => this.order(atom, other) === 2);
    if (partner === undefined) return LONE_PAIR_DONORS.includes(this.elements[atom]) ? 2 : Number.NaN;
    return this.isInRing(atom, partner) || this.elements[partner] === CARBON ? 1 : 0;
  }

  /** In Å. */
  length(a: number, b: number): number {
    const radius = (atom: number): number =>
      this.elements[atom] === CARBON ? CARBON_RADIUS : COVALENT_RADII[this.elements[atom]];
    return (radius(a) + radius(b)) * (1 - SHORTENING * Math.log(this.isAromatic(a, b) ? 1.5 : this.order(a, b)));
  }

  /** In degrees; undefined at an atom with more than four neighbours. */
  angle(a: number, centre: number, b: number): number | undefined {
    const around = this.neighbours[centre];
    if (around.length > 4) return undefined;
    const ring = Math.min(
      ...this.rings.filter((own) => [a, centre, b].every((atom) => own.includes(atom))).map(({ length }) => length),
    );
    if (ring in RING_ANGLES) return RING_ANGLES[ring];
    const element = this.elements[centre];
    const isInStrainedRing = this.rings.some((own) => own.length < 5 && own.includes(centre));
    const isConjugatedNitrogen = element === NITROGEN && around.some((other) => this.piBonds(other) > 0);
    if (element > OXYGEN || around.length === 4) return isInStrainedRing ? 117 : TETRAHEDRAL;
    if (this.piBonds(centre) === 2 && around.length === 2) return 180;
    if (this.piBonds(centre) > 0 || isConjugatedNitrogen) return isInStrainedRing ? 133 : 120;
    return isInStrainedRing ? 117 : TETRAHEDRAL;
  }

  /** The distance across an angle, in Å. */
  span(a: number, centre: number, b: number, degrees: number): number {
    const [first, second] = [this.length(a, centre), this.length(centre, b)];
    return Math.sqrt(first ** 2 + second ** 2 - 2 * first * second * Math.cos(degrees * RADIANS));
  }

  /** The least distance between the ends of three bonds, which they have when they lie cis. */
  cisDistance(a: number, b: number, c: number, d: number): number {
    const [first, second] = [this.angle(a, b, c), this.angle(b, c, d)].map((own) => (own ?? 90) * RADIANS);
    const [left, right] = [this.length(a, b), this.length(c, d)];
    return Math.hypot(
      this.length(b, c) - left * Math.cos(first) - right * Math.cos(second),
      left * Math.sin(first) - right * Math.sin(second),
    );
  }
}
