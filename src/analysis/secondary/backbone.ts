// A protein's backbone as DSSP sees it: unbroken stretches, torsions, and hydrogen bonds by electrostatic energy.
import { CellGrid } from "../../geometry/cell-grid.js";
import { angle, dihedral, distance } from "../../geometry/points.js";
import { C, CA, N } from "../../structure/chains.js";
import { isRivalOfPrevious } from "../../structure/full-sequence.js";
import { codeOf } from "../../structure/names.js";
import type { Structure } from "../../structure/structure.js";
import { PROTEIN } from "../../structure/tables.js";

const ATOM_NAMES = [N, CA, C, codeOf("O")];
/** Each residue's points, in this order. */
const [AT_N, AT_CA, AT_C, AT_O, AT_H, POINTS] = [0, 1, 2, 3, 4, 5];
const PROLINE = "P".charCodeAt(0);

const LONGEST_PEPTIDE_BOND = 2.5;
const LONGEST_CA_DISTANCE = 9;
/** Partial charges of 0.42 and 0.20 e, times 332 kcal Å/mol. */
const COUPLING = 27.888;
/** In kcal/mol. */
const WEAKEST_BOND = -0.5;
const STRONGEST_BOND = -9.9;

/** Protein residues with N, CA, C and O, counted from 0 chain after chain. */
export class Backbone {
  /** The structure's index of each. */
  readonly residues: number[] = [];
  /** Two for each residue: those whose C=O its N-H bonds to most strongly, or -1. */
  readonly acceptors: Int32Array;
  private readonly energies: Float64Array;
  private readonly points: Float64Array;
  /** Residues of one unbroken stretch share a number. */
  private readonly stretch: number[] = [];

  constructor(structure: Structure) {
    const { kind, chain, letter } = structure.residueTable;
    this.points = new Float64Array(3 * POINTS * kind.reduce((sum, own) => sum + Number(own === PROTEIN), 0));
    for (const residues of structure.chainTable.residues) {
      for (const residue of residues) {
        if (kind[residue] !== PROTEIN || isRivalOfPrevious(structure, residue)) continue;
        const atoms = ATOM_NAMES.map((name) => structure.findAtom(residue, name));
        if (!atoms.includes(-1)) this.append(structure.coords, residue, atoms, chain);
      }
    }
    this.acceptors = new Int32Array(2 * this.length).fill(-1);
    this.energies = new Float64Array(2 * this.length).fill(WEAKEST_BOND);
    const donates = this.residues.map((residue, i) => letter[residue] !== PROLINE && this.isUnbroken(i - 1, i));
    const alphas = this.residues.map((_, i) => POINTS * i + AT_CA);
    new CellGrid(this.points, LONGEST_CA_DISTANCE, alphas).forEachPair((first, second) => {
      const [i, j] = [(first - AT_CA) / POINTS, (second - AT_CA) / POINTS];
      if (donates[i]) this.offerBond(i, j);
      if (donates[j] && j !== i + 1) this.offerBond(j, i);
    });
  }

  get length(): number {
    return this.residues.length;
  }

  private append(coords: Float64Array, residue: number, atoms: readonly number[], chain: Int32Array): void {
    const { points } = this;
    const i = this.residues.push(residue) - 1;
    const [own, before] = [POINTS * i, POINTS * (i - 1)];
    for (let k = 0; k < 3 * atoms.length; k++) points[3 * own + k] = coords[3 * atoms[Math.floor(k / 3)] + (k % 3)];
    const isJoined =
      i > 0 &&
      chain[this.residues[i - 1]] === chain[residue] &&
      distance(points, before + AT_C, own + AT_N) <= LONGEST_PEPTIDE_BOND;
    this.stretch.push(isJoined ? this.stretch[i - 1] : i);
    if (!isJoined) return;
    // The hydrogen lies 1 Å from N, opposite to the carbonyl before it.
    const length = distance(points, before + AT_C, before + AT_O);
    for (let axis = 0; axis < 3; axis++) {
      const along = points[3 * (before + AT_C) + axis] - points[3 * (before + AT_O) + axis];
      points[3 * (own + AT_H) + axis] = points[3 * (own + AT_N) + axis] + along / length;
    }
  }

  private offerBond(donor: number, acceptor: number): void {
    const { points, energies, acceptors } = this;
    const [n, h] = [POINTS * donor + AT_N, POINTS * donor + AT_H];
    const [c, o] = [POINTS * acceptor + AT_C, POINTS * acceptor + AT_O];
    const sum =
      1 / distance(points, o, n) + 1 / distance(points, c, h) - 1 / distance(points, o, h) - 1 / distance(points, c, n);
    // DSSP rounds to 1 cal/mol, which decides bonds at the threshold.
    const energy = Math.max(Math.round(1000 * COUPLING * sum) / 1000, STRONGEST_BOND);
    let slot = 2 * donor + 1;
    if (!(energy < energies[slot])) return;
    if (energy < energies[slot - 1]) {
      energies[slot] = energies[slot - 1];
      acceptors[slot] = acceptors[slot - 1];
      slot--;
    }
    energies[slot] = energy;
    acceptors[slot] = acceptor;
  }

  /** Whether the N-H of one residue bonds to the C=O of another. */
  isBonded(donor: number, acceptor: number): boolean {
    return this.acceptors[2 * donor] === acceptor || this.acceptors[2 * donor + 1] === acceptor;
  }

  /** Whether both residues exist, with no break between them. */
  isUnbroken(from: number, to: number): boolean {
    return from >= 0 && to < this.length && this.stretch[from] === this.stretch[to];
  }

  /** In degrees; NaN at the start of a stretch. */
  phi(i: number): number {
    const at = POINTS * i;
    return this.isUnbroken(i - 1, i)
      ? dihedral(this.points, at - POINTS + AT_C, at + AT_N, at + AT_CA, at + AT_C)
      : Number.NaN;
  }

  /** In degrees; NaN at the end of a stretch. */
  psi(i: number): number {
    const at = POINTS * i;
    return this.isUnbroken(i, i + 1)
      ? dihedral(this.points, at + AT_N, at + AT_CA, at + AT_C, at + POINTS + AT_N)
      : Number.NaN;
  }

  /** By how many degrees the chain turns between residues i - 2 and i + 2. */
  bend(i: number): number {
    const at = POINTS * i + AT_CA;
    return this.isUnbroken(i - 2, i + 2) ? 180 - angle(this.points, at - 2 * POINTS, at, at + 2 * POINTS) : Number.NaN;
  }
}
