// Bond orders from geometry: flat atoms want a double bond, and short bonds are the likeliest to be one.
import {
  CARBON,
  COVALENT_RADII,
  HYDROGEN,
  isHalogen,
  isMetal,
  NITROGEN,
  OXYGEN,
  SELENIUM,
  SULFUR,
} from "../../chemistry/elements.js";
import { angle, dihedral, distance } from "../../geometry/points.js";
import { type MoleculeBond, neighbourLists, type PlacedGraph, smallRings } from "./graph.js";
import { bestMatching } from "./matching.js";

/** In Å, by the two atomic numbers: the length at which a bond is as likely double as single. */
// biome-ignore format: a table
const EVEN_LENGTHS: Readonly<Record<string, number>> = {
  "6 6": 1.42, "6 7": 1.33, "6 8": 1.3, "6 16": 1.72, "6 34": 1.87, "7 7": 1.32, "7 8": 1.29, "8 8": 1.3,
};
const LONGEST_TRIPLE: Readonly<Record<string, number>> = { "6 6": 1.26, "6 7": 1.21, "7 7": 1.16 };
const SCORE_PER_ANGSTROM = 20;
const LEAST_LINEAR_ANGLE = 155;
const LEAST_TRIGONAL_ANGLE = 119;
/** Three bonds in a plane sum to 360°, and those of a tetrahedral atom to 328°. */
const LEAST_FLAT_ANGLE_SUM = 350;
const LARGEST_FLAT_TORSION = 12;
const LONGEST_CONJUGATED_RING_BOND = 1.47;

/** What an atom gains by having a double bond. */
const GAIN = { certain: 10, slight: 1, none: 0, unlikely: -1.5, cation: -5, impossible: -Infinity };

type OpenBond = { -readonly [Key in keyof MoleculeBond]: MoleculeBond[Key] };

class Perception {
  readonly bonds: OpenBond[];
  private readonly elements: readonly number[];
  private readonly coords: Float64Array;
  private readonly neighbours: number[][];
  private readonly bondsAt: OpenBond[][];
  private readonly inFlatRing: Set<number>;
  /** Hydrogens on carbon show that the file has them all, so that an atom's neighbours tell its bonds. */
  private readonly hasHydrogens: boolean;

  constructor({ elements, coords, bonds }: PlacedGraph) {
    this.elements = elements;
    this.coords = coords;
    this.bonds = bonds.map((bond) => ({ ...bond }));
    const covalent = this.bonds.filter(({ atom1, atom2 }) => !isMetal(elements[atom1]) && !isMetal(elements[atom2]));
    this.neighbours = neighbourLists({ elements, bonds: covalent });
    this.bondsAt = elements.map(() => []);
    for (const bond of covalent) for (const atom of [bond.atom1, bond.atom2]) this.bondsAt[atom].push(bond);
    this.hasHydrogens = covalent.some((bond) => this.elementsOf(bond) === `${HYDROGEN} ${CARBON}`);
    const rings = smallRings(this.neighbours, 6);
    this.inFlatRing = new Set(rings.filter((ring) => ring.length >= 5 && this.isConjugated(ring)).flat());
  }

  private elementsOf({ atom1, atom2 }: MoleculeBond): string {
    return [this.elements[atom1], this.elements[atom2]].sort((a, b) => a - b).join(" ");
  }

  private length({ atom1, atom2 }: MoleculeBond): number {
    return distance(this.coords, atom1, atom2);
  }

  private isConjugated(ring: readonly number[]): boolean {
    const at = (k: number): number => ring[k % ring.length];
    // Measured as if between carbons, so that the long bonds of sulfur do not count against a ring.
    const extraRadius = (k: number): number =>
      Math.max(0, COVALENT_RADII[this.elements[at(k)]] - COVALENT_RADII[CARBON]);
    const lengths = ring.map((_, k) => distance(this.coords, at(k), at(k + 1)) - 2 * extraRadius(k));
    const torsions = ring.map((_, k) => Math.abs(dihedral(this.coords, at(k), at(k + 1), at(k + 2), at(k + 3))));
    const mean = (values: number[]): number => values.reduce((a, b) => a + b) / values.length;
    return mean(torsions) < LARGEST_FLAT_TORSION && mean(lengths) < LONGEST_CONJUGATED_RING_BOND;
  }

  private angles(atom: number): number[] {
    const around = this.neighbours[atom];
    return around.flatMap((first, k) => around.slice(k + 1).map((second) => angle(this.coords, first, atom, second)));
  }

  private isLinear(atom: number): boolean {
    return this.neighbours[atom].length === 2 && this.angles(atom)[0] > LEAST_LINEAR_ANGLE;
  }

  private isFlat(atom: number): boolean {
    return this.neighbours[atom].length === 3 && this.angles(atom).reduce((a, b) => a + b) > LEAST_FLAT_ANGLE_SUM;
  }

  private isTerminal(atom: number): boolean {
    return this.neighbours[atom].length === 1;
  }

  private hasMultipleBond(atom: number): boolean {
    return this.bondsAt[atom].some((bond) => bond.order > 1);
  }

  /** The open bonds from an atom to lone atoms of these elements: those of the first element first, then the shortest. */
  private terminalBonds(atom: number, elements: readonly number[]): OpenBond[] {
    return elements.flatMap((element) =>
      this.bondsAt[atom]
        .filter(({ atom1, atom2, order }) => {
          const other = atom1 + atom2 - atom;
          return order === 0 && this.elements[other] === element && this.isTerminal(other);
        })
        .sort((a, b) => this.length(a) - this.length(b)),
    );
  }

  /** Phosphates, sulfones, sulfoxides, nitro groups and their like. */
  assignOxoGroups(): void {
    for (const [atom, element] of this.elements.entries()) {
      const degree = this.neighbours[atom].length;
      if (degree < 3 || this.hasMultipleBond(atom)) continue;
      const oxo = this.terminalBonds(atom, element > NITROGEN ? [OXYGEN, SULFUR, NITROGEN] : [OXYGEN]);
      let count = 0;
      if (element === NITROGEN) count = degree === 3 && oxo.length >= 2 ? 1 : 0;
      else if (element === SULFUR || element === SELENIUM) count = degree <= 4 ? degree - 2 : 0;
      else if (isHalogen(element)) count = degree - 1;
      else if (isPnictogen(element)) count = degree <= 4 ? 1 : 0;
      for (const bond of oxo.slice(0, count)) bond.order = 2;
    }
  }

  /** Triple bonds, and the paired double bonds of azides, allenes and isocyanates. */
  assignLinearGroups(): void {
    const canBeTriple = (atom: number): boolean =>
      !this.hasMultipleBond(atom) && (this.isTerminal(atom) || this.isLinear(atom));
    for (const bond of this.bonds) {
      const isShort = this.length(bond) < (LONGEST_TRIPLE[this.elementsOf(bond)] ?? 0);
      const isInAzide = [bond.atom1, bond.atom2].some(
        (atom) =>
          this.neighbours[atom].length === 2 && this.bondsAt[atom].every((own) => this.elementsOf(own) === "7 7"),
      );
      if (bond.order === 0 && isShort && !isInAzide && canBeTriple(bond.atom1) && canBeTriple(bond.atom2))
        bond.order = 3;
    }
    for (const [atom, own] of this.bondsAt.entries()) {
      const isCumulated =
        this.elements[atom] <= NITROGEN &&
        this.isLinear(atom) &&
        own.every((bond) => bond.order === 0 && this.shortness(bond) > 0) &&
        this.neighbours[atom].every((other) => this.gain(other) > GAIN.cation || this.isLinear(other));
      if (isCumulated) for (const bond of own) bond.order = 2;
    }
  }

  private shortness(bond: MoleculeBond): number {
    return SCORE_PER_ANGSTROM * ((EVEN_LENGTHS[this.elementsOf(bond)] ?? -Infinity) - this.length(bond));
  }

  private gain(atom: number): number {
    const degree = this.neighbours[atom].length;
    const element = this.elements[atom];
    if (this.hasMultipleBond(atom) || degree > 3) return GAIN.impossible;
    if (element === CARBON) {
      if (degree === 3) return this.hasHydrogens || this.isFlat(atom) ? GAIN.certain : GAIN.impossible;
      if (this.inFlatRing.has(atom) && this.hasShortBond(atom)) return GAIN.certain;
      return degree === 2 && this.angles(atom)[0] > LEAST_TRIGONAL_ANGLE ? GAIN.slight : GAIN.none;
    }
    if (element !== NITROGEN) return degree === 1 ? GAIN.none : GAIN.impossible;
    // Amides and anilines are far commoner than imines, and coordinates often mistake their N for O.
    if (degree === 1)
      return this.terminalBonds(this.neighbours[atom][0], [OXYGEN]).length > 0 ? GAIN.cation : GAIN.unlikely;
    if (degree === 3) return this.isFlat(atom) ? GAIN.cation : GAIN.impossible;
    return this.inFlatRing.has(atom) || (this.hasHydrogens && degree === 2) ? GAIN.slight : GAIN.none;
  }

  /** A CH2 can lie in a flat ring too, as in an oxindole, but both its bonds are long. */
  private hasShortBond(atom: number): boolean {
    return this.bondsAt[atom].some((bond) => this.shortness(bond) > -1.2);
  }

  /** The four nitrogens of a metal porphyrin look alike, but two opposite ones have no double bond. */
  private settlePorphyrins(gains: number[]): void {
    for (const [metal, around] of neighbourLists({ elements: this.elements, bonds: this.bonds }).entries()) {
      const donors = around.filter((atom) => this.elements[atom] === NITROGEN && this.inFlatRing.has(atom));
      if (!isMetal(this.elements[metal]) || donors.length !== 4) continue;
      for (const atom of donors) {
        const isOnAxis = atom === donors[0] || angle(this.coords, donors[0], metal, atom) > 135;
        gains[atom] = isOnAxis ? GAIN.cation : GAIN.certain;
      }
    }
  }

  assignDoubleBonds(): void {
    const gains = this.elements.map((_, atom) => this.gain(atom));
    this.settlePorphyrins(gains);
    const candidates = this.bonds
      .filter((bond) => bond.order === 0)
      .map((bond) => ({ ...bond, bond, score: gains[bond.atom1] + gains[bond.atom2] + this.shortness(bond) }))
      // A flat carbon must not force a double bond that is longer than a single one.
      .filter(({ bond, score }) => score > 0 && this.shortness(bond) > -3);
    for (const { bond } of bestMatching(this.elements.length, candidates)) bond.order = 2;
  }
}

function isPnictogen(element: number): boolean {
  return element === 15 || element === 33;
}

/** The bonds of a molecule with every unknown order (0) filled in from its geometry. Known orders stay. */
export function perceiveOrders(graph: PlacedGraph): readonly MoleculeBond[] {
  if (graph.bonds.every((bond) => bond.order > 0)) return graph.bonds;
  const perception = new Perception(graph);
  perception.assignOxoGroups();
  perception.assignLinearGroups();
  perception.assignDoubleBonds();
  return perception.bonds.map((bond) => ({ ...bond, order: bond.order || 1 }));
}
