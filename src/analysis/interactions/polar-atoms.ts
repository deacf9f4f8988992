// The donors and acceptors of a structure. Each atom's role is worked out when it is first asked for.
import { HYDROGEN, isMetal, NITROGEN, OXYGEN, PHOSPHORUS } from "../../chemistry/elements.js";
import { HYDROXYL, type PolarRole, standardPolarRole } from "../../chemistry/polar-groups.js";
import { residueTemplate } from "../../chemistry/templates.js";
import { CellGrid } from "../../geometry/cell-grid.js";
import { distance, pointAt, type Vector3 } from "../../geometry/points.js";
import { covalentNeighbours } from "../../structure/connectivity.js";
import { codeOf, perName } from "../../structure/names.js";
import type { Structure } from "../../structure/structure.js";
import { ION, indicesOf, isPolymerKind, LIGAND, PROTEIN, WATER } from "../../structure/tables.js";
import { perceiveRole, type Skeleton } from "./perceive-roles.js";
import { placeHydrogens } from "./place-hydrogens.js";

/** In Å. */
const LONGEST_PEPTIDE_BOND = 2;
const LONGEST_METAL_BOND = 2.8;

const N = codeOf("N");
const C = codeOf("C");

interface TemplateAtom {
  readonly role: PolarRole;
  /** Name codes. */
  readonly neighbours: readonly number[];
}

const templateAtoms = perName((residue) =>
  perName((atom): TemplateAtom | null => {
    const role = standardPolarRole(residue, atom);
    const bonded = residueTemplate(residue)?.bonds.flatMap(({ atom1, atom2 }) =>
      atom1 === atom ? atom2 : atom2 === atom ? atom1 : [],
    );
    return role && bonded ? { role, neighbours: bonded.map(codeOf) } : null;
  }),
);

/** A nitrogen or oxygen. */
interface Site {
  readonly role: PolarRole;
  /** The hydrogens that the file gives it. */
  readonly given: readonly number[];
}

export class PolarAtoms implements Skeleton {
  readonly coords: Float64Array;
  readonly element: Uint8Array;
  /** A flag for each nitrogen and oxygen that takes part. */
  readonly mask: Uint8Array;
  private readonly structure: Structure;
  private readonly bonds: Map<number, number[]>;
  private readonly metals?: CellGrid;
  private readonly neighbours = new Map<number, readonly number[]>();
  private readonly sites = new Map<number, Site>();

  constructor(structure: Structure, waters = false) {
    const { coords, element, residue, standardName } = structure.atomTable;
    this.structure = structure;
    this.coords = coords;
    this.element = element;
    this.mask = new Uint8Array(element.length);
    // Templates give the bonds within standard residues, so most of their carbons need no search.
    const isSearched = new Uint8Array(element.length);
    const metals: number[] = [];
    for (let atom = 0; atom < element.length; atom++) {
      const kind = structure.residueTable.kind[residue[atom]];
      if (kind === WATER && !waters) continue;
      const isPolar = element[atom] === NITROGEN || element[atom] === OXYGEN;
      const links = standardName[atom] === C || element[atom] === PHOSPHORUS;
      if (isPolar) this.mask[atom] = 1;
      if (isPolar || links || !this.templateOf(atom)) isSearched[atom] = 1;
      if ((kind === ION || kind === LIGAND) && isMetal(element[atom])) metals.push(atom);
    }
    this.bonds = covalentNeighbours(structure, indicesOf(isSearched));
    if (metals.length > 0) this.metals = new CellGrid(coords, LONGEST_METAL_BOND, metals);
  }

  private templateOf(atom: number): TemplateAtom | null {
    const { atomTable, residueTable } = this.structure;
    const residue = atomTable.residue[atom];
    if (!isPolymerKind(residueTable.kind[residue])) return null;
    return templateAtoms(residueTable.standardName[residue])(atomTable.standardName[atom]);
  }

  private atomsOf(residue: number): number[] {
    const { start } = this.structure.residueTable;
    const atoms: number[] = [];
    for (let atom = start[residue]; atom < start[residue + 1]; atom++) atoms.push(atom);
    return atoms;
  }

  /** The search misses this bond where the two residues kept different conformers. */
  private precedingCarbon(atom: number): number[] {
    const { atomTable, residueTable } = this.structure;
    const residue = atomTable.residue[atom];
    if (atomTable.standardName[atom] !== N || residue === 0 || residueTable.kind[residue] !== PROTEIN) return [];
    const carbon = this.structure.findAtom(residue - 1, C);
    return carbon >= 0 && distance(this.coords, atom, carbon) < LONGEST_PEPTIDE_BOND ? [carbon] : [];
  }

  private findHeavyNeighbours(atom: number): number[] {
    const { residue, standardName, altloc } = this.structure.atomTable;
    const found = (this.bonds.get(atom) ?? []).filter((other) => this.element[other] !== HYDROGEN);
    const template = this.templateOf(atom);
    const inside = template
      ? this.atomsOf(residue[atom]).filter((other) => template.neighbours.includes(standardName[other]))
      : found.filter((other) => residue[other] === residue[atom]);
    const outside = found.filter((other) => residue[other] !== residue[atom]);
    const ofOneConformer = (atoms: number[]): number[] => {
      const letter = altloc[atom] || altloc[atoms.find((other) => altloc[other]) ?? atom];
      return atoms.filter((other) => altloc[other] === 0 || altloc[other] === letter);
    };
    return [...ofOneConformer(inside), ...(outside.length > 0 ? ofOneConformer(outside) : this.precedingCarbon(atom))];
  }

  readonly heavyNeighbours = (atom: number): readonly number[] => {
    let neighbours = this.neighbours.get(atom);
    if (!neighbours) {
      neighbours = this.findHeavyNeighbours(atom);
      this.neighbours.set(atom, neighbours);
    }
    return neighbours;
  };

  private roleOf(atom: number): PolarRole {
    const { residue } = this.structure.atomTable;
    if (this.structure.residueTable.kind[residue[atom]] === WATER) return HYDROXYL;
    const role = this.templateOf(atom)?.role;
    if (!role) return perceiveRole(this, atom);
    if (role.hydrogens === 0) return role;
    const neighbours = this.heavyNeighbours(atom);
    if (neighbours.every((other) => residue[other] === residue[atom])) return role;
    // A link makes an amide of a nitrogen, and an ester or ether of an oxygen.
    const hydrogens = this.element[atom] === NITROGEN && neighbours.length === 2 ? 1 : 0;
    return { hydrogens, isPlanar: true, isAcceptor: role.isAcceptor };
  }

  private siteOf(atom: number): Site {
    let site = this.sites.get(atom);
    if (!site) {
      const given = (this.bonds.get(atom) ?? []).filter((other) => this.element[other] === HYDROGEN);
      site = { role: this.roleOf(atom), given };
      this.sites.set(atom, site);
    }
    return site;
  }

  isAcceptor(atom: number): boolean {
    return this.siteOf(atom).role.isAcceptor;
  }

  isDonor(atom: number): boolean {
    const { role, given } = this.siteOf(atom);
    if (given.length > 0) return true;
    if (role.hydrogens === 0) return false;
    if (this.element[atom] === OXYGEN) return true;
    if (role.isPlanar && role.hydrogens === 1 && this.bindsMetal(atom)) return false;
    // Where the file has put the hydrogen on the ring's other nitrogen, it has chosen the tautomer.
    const holdsIt = (other: number): boolean =>
      this.element[other] === NITROGEN && this.isAcceptor(other) && this.hasGivenHydrogens(other);
    const nearby = this.heavyNeighbours(atom);
    return !role.isAcceptor || !nearby.some((next) => holdsIt(next) || this.heavyNeighbours(next).some(holdsIt));
  }

  bindsMetal(atom: number): boolean {
    return this.metals?.someNear(this.coords, atom, () => true) ?? false;
  }

  hasGivenHydrogens(atom: number): boolean {
    return this.siteOf(atom).given.length > 0;
  }

  /** Whether two atoms are bonded, or both bonded to a third. */
  areJoined(i: number, j: number): boolean {
    const around = this.heavyNeighbours(j);
    return this.heavyNeighbours(i).some((atom) => atom === j || around.includes(atom));
  }

  /** The file's hydrogens of a donor, or else inferred ones. */
  hydrogensOf(donor: number, acceptor: number): Vector3[] {
    const { role, given } = this.siteOf(donor);
    if (given.length > 0) return given.map((atom) => pointAt(this.coords, atom));
    return placeHydrogens(this, donor, role.isPlanar, acceptor);
  }
}
