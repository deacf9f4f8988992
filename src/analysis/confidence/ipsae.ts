// Confidence in an interface: ipSAE, pDockQ, pDockQ2 and LIS for pairs of chains or any two sides.
import { InputError, ignoreWarnings, type WarningHandler } from "../../errors.js";
import { CellGrid } from "../../geometry/cell-grid.js";
import { traceAtom } from "../../structure/chains.js";
import { atomsByChain } from "../../structure/grouping.js";
import { codeOf } from "../../structure/names.js";
import { type Between, resolveSideMasks } from "../../structure/sides.js";
import type { Structure } from "../../structure/structure.js";
import { isNucleicKind } from "../../structure/tables.js";
import { alignedScores, type ResidueIpsae, tmTerm } from "./aligned-scores.js";
import type { Pae } from "./pae.js";
import { WHOLE_RESIDUE } from "./tokens.js";

export const DEFAULT_PAE_CUTOFF = 12;
export const DEFAULT_DIST_CUTOFF = 10;
const CONTACT_CUTOFF = 8;
const [CB, C3_PRIME] = [codeOf("CB"), codeOf("C3'")];

/** A structure with whichever of its confidences there are. A Prediction is one. */
export interface ConfidentStructure {
  readonly structure: Structure;
  /** For each atom, on 0-100. */
  readonly atomPlddt?: Float64Array;
  readonly pae?: Pae;
}

/** How to score interfaces. */
export interface IpsaeOptions {
  /** Default: every pair of polymer chains, touching or not. */
  readonly between?: Between;
  /** Pairs of residues count for ipSAE below this PAE, in Å. Default 12. */
  readonly paeCutoff?: number;
  /** For `interfaceResidues` only, in Å. Default 10. */
  readonly distCutoff?: number;
  readonly warn?: WarningHandler;
}

/** Each is on 0-1, and undefined if the PAE or pLDDT that it needs is missing. */
export interface InterfaceScores extends Partial<Omit<ResidueIpsae, "partners">> {
  readonly pdockq?: number;
  readonly pdockq2?: number;
  readonly lis?: number;
  /** On each side, the residues in a pair below both cutoffs. */
  readonly interfaceResidues?: readonly [number, number];
}

/** After aligning on the first side. */
export interface DirectedIpsae extends InterfaceScores {
  readonly names: readonly [string, string];
  /** For each residue of the first side, with its index; none without a PAE. */
  readonly byResidue: readonly (ResidueIpsae & { readonly residue: number })[];
}

/** The larger direction of each score, but the mean for LIS. */
export interface PairIpsae extends InterfaceScores {
  readonly names: readonly [string, string];
  /** The smaller direction. */
  readonly ipsaeMin?: number;
  readonly directions: readonly [DirectedIpsae, DirectedIpsae];
}

interface Side {
  readonly name: string;
  readonly residues: Int32Array;
  /** Each residue's CB, else CA; C3' for a nucleotide. */
  readonly atoms: Int32Array;
  readonly isNucleic: boolean;
}

/** Pairs of residues, one of the first side and one of the second, and the distances between them. */
interface Contacts {
  readonly firsts: readonly number[];
  readonly seconds: readonly number[];
  readonly distances: readonly number[];
}

function sideOf(structure: Structure, name: string, traceAtoms: Int32Array): Side {
  const residues = traceAtoms.map((atom) => structure.atomTable.residue[atom]);
  const isNucleic = (residue: number): boolean => isNucleicKind(structure.residueTable.kind[residue]);
  const atoms = residues.map((residue, k) => {
    const atom = structure.findAtom(residue, isNucleic(residue) ? C3_PRIME : CB);
    return atom >= 0 ? atom : traceAtoms[k];
  });
  return { name, residues, atoms, isNucleic: residues.some(isNucleic) };
}

function pairsOfSides(structure: Structure, { between, warn = ignoreWarnings }: IpsaeOptions): [Side, Side][] {
  const trace = structure.residueTable.name
    .map((_, residue) => traceAtom(structure, residue))
    .filter((atom) => atom >= 0);
  if (between !== undefined) {
    const { names, masks } = resolveSideMasks(structure, between, warn);
    const [first, second] = masks.map((isOwn, k) =>
      sideOf(
        structure,
        names[k],
        trace.filter((atom) => isOwn[atom]),
      ),
    );
    const empty = [first, second].find(({ residues }) => residues.length === 0);
    if (!empty) return [[first, second]];
    throw new InputError(`${empty.name} holds no polymer residue, and ipSAE is defined only for those`, {
      remedy: "for a ligand, see structkit confidence --level pair",
    });
  }
  const chains = atomsByChain(structure, trace).flatMap((atoms, chain) =>
    atoms.length > 0 ? sideOf(structure, structure.chainNames[chain], atoms) : [],
  );
  if (chains.length < 2) warn("there is no pair of polymer chains; name two parts of one with --between");
  return chains.flatMap((first, k) => chains.slice(k + 1).map((second): [Side, Side] => [first, second]));
}

/** The token that stands for each residue: its own, or that of its CA or C1'. */
function residueTokens(structure: Structure, { tokens }: Pae): Int32Array {
  const tokenOf = new Int32Array(structure.residueCount).fill(-1);
  for (let token = 0; token < tokens.atom.length; token++) {
    const residue = tokens.residue[token];
    const atom = tokens.atom[token];
    if (atom === WHOLE_RESIDUE || atom === traceAtom(structure, residue)) tokenOf[residue] = token;
  }
  return tokenOf;
}

const sigmoid = (x: number, height: number, slope: number, middle: number): number =>
  height / (1 + Math.exp(-slope * (x - middle)));

class InterfaceScorer {
  private readonly model: ConfidentStructure;
  private readonly tokenOf: Int32Array;
  private readonly paeCutoff: number;
  private readonly distCutoff: number;

  constructor({ structure, atomPlddt, pae }: ConfidentStructure, options: IpsaeOptions) {
    this.model = { structure, atomPlddt, pae };
    this.tokenOf = pae ? residueTokens(structure, pae) : new Int32Array();
    // Rounded as the matrix is, so that an error written as 7.1 is not below a cutoff of 7.1.
    this.paeCutoff = Math.fround(options.paeCutoff ?? DEFAULT_PAE_CUTOFF);
    this.distCutoff = options.distCutoff ?? DEFAULT_DIST_CUTOFF;
  }

  score(first: Side, second: Side): PairIpsae {
    const { coords, atomTable } = this.model.structure;
    const [firsts, seconds, distances]: number[][] = [[], [], []];
    const touching = new Set<number>();
    const grid = new CellGrid(coords, Math.max(CONTACT_CUTOFF, this.distCutoff), second.atoms);
    grid.forEachPairWith(coords, first.atoms, (i, j, squared) => {
      firsts.push(atomTable.residue[i]);
      seconds.push(atomTable.residue[j]);
      distances.push(Math.sqrt(squared));
      if (squared <= CONTACT_CUTOFF ** 2) touching.add(i).add(j);
    });
    const { atomPlddt } = this.model;
    const plddt = atomPlddt && [...touching].reduce((sum, atom) => sum + atomPlddt[atom], 0) / touching.size;
    const near = { firsts, seconds, distances };
    const forward = this.direction(first, second, near, plddt);
    const back = this.direction(second, first, { firsts: seconds, seconds: firsts, distances }, plddt);
    const both = (key: Exclude<keyof InterfaceScores, "interfaceResidues">, join = Math.max): number | undefined =>
      forward[key] === undefined ? undefined : join(forward[key], back[key] as number);
    return {
      names: forward.names,
      ipsae: both("ipsae"),
      ipsaeMin: both("ipsae", Math.min),
      ipsaeD0chn: both("ipsaeD0chn"),
      ipsaeD0dom: both("ipsaeD0dom"),
      iptmD0chn: both("iptmD0chn"),
      pdockq: forward.pdockq,
      pdockq2: both("pdockq2"),
      lis: both("lis", (a, b) => (a + b) / 2),
      interfaceResidues: this.model.pae && this.countResidues(near, true),
      directions: [forward, back],
    };
  }

  private error(aligned: number, scored: number): number {
    const { size, values } = this.model.pae as Pae;
    return values[this.tokenOf[aligned] * size + this.tokenOf[scored]];
  }

  private countResidues({ firsts, seconds, distances }: Contacts, eitherWay: boolean): [number, number] {
    const ofFirst = new Set<number>();
    const ofSecond = new Set<number>();
    for (let k = 0; k < distances.length; k++) {
      const forward = this.error(firsts[k], seconds[k]);
      const error = eitherWay ? Math.min(forward, this.error(seconds[k], firsts[k])) : forward;
      if (!(distances[k] < this.distCutoff && error < this.paeCutoff)) continue;
      ofFirst.add(firsts[k]);
      ofSecond.add(seconds[k]);
    }
    return [ofFirst.size, ofSecond.size];
  }

  private sumOfContactTerms({ firsts, seconds, distances }: Contacts): number {
    let sum = 0;
    for (let k = 0; k < distances.length; k++)
      if (distances[k] <= CONTACT_CUTOFF) sum += tmTerm(this.error(firsts[k], seconds[k]), 10);
    return sum;
  }

  /** `plddt` is the mean over the atoms in contact. */
  private direction(aligned: Side, scored: Side, near: Contacts, plddt?: number): DirectedIpsae {
    const names = [aligned.name, scored.name] as const;
    const contactCount = near.distances.filter((distance) => distance <= CONTACT_CUTOFF).length;
    const ofPlddt = (curve: (plddt: number) => number): number | undefined =>
      plddt === undefined ? undefined : contactCount === 0 ? 0 : curve(plddt);
    const pdockq = ofPlddt((mean) => sigmoid(mean * Math.log10(contactCount), 0.724, 0.052, 152.611) + 0.018);
    const { pae } = this.model;
    if (!pae) return { names, pdockq, byResidue: [] };

    const settings = { cutoff: this.paeCutoff, isNucleic: aligned.isNucleic || scored.isNucleic };
    const meanTerm = this.sumOfContactTerms(near) / contactCount;
    return {
      names,
      ...alignedScores(pae, this.tokenOf, aligned.residues, scored.residues, settings),
      pdockq,
      pdockq2: ofPlddt((mean) => sigmoid(mean * meanTerm, 1.31, 0.075, 84.733) + 0.005),
      interfaceResidues: this.countResidues(near, false),
    };
  }
}

/**
 * Scores interfaces on one token for each polymer residue. ipSAE (Dunbrack 2025) is ipTM over only the pairs of
 * residues with a low PAE. With it come pDockQ (Bryant et al. 2022), pDockQ2 (Zhu et al. 2023) and LIS (Kim et al. 2024).
 */
export function ipsae(model: ConfidentStructure, options: IpsaeOptions = {}): PairIpsae[] {
  const pairs = pairsOfSides(model.structure, options);
  if (pairs.length === 0) return [];
  const scorer = new InterfaceScorer(model, options);
  return pairs.map(([first, second]) => scorer.score(first, second));
}
