// Confidence in an interface: ipSAE, pDockQ, pDockQ2 and LIS for pairs of chains or any two sides.
import { InputError, ignoreWarnings, type WarningHandler } from "../../errors.js";
import { CellGrid } from "../../geometry/cell-grid.js";
import { traceAtom } from "../../structure/chains.js";
import { atomsByChain } from "../../structure/grouping.js";
import { codeOf } from "../../structure/names.js";
import { type Between, resolveSides } from "../../structure/sides.js";
import type { Structure } from "../../structure/structure.js";
import { isNucleicKind, maskOf } from "../../structure/tables.js";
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

/** Residues of the first and second side, and the distance between them. */
type Contact = readonly [number, number, number];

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
    const isTrace = maskOf(trace, structure.atomCount);
    const { names, atoms } = resolveSides(structure, between, warn);
    const [first, second] = atoms.map((own, k) =>
      sideOf(
        structure,
        names[k],
        own.filter((atom) => isTrace[atom]),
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
  for (const [token, residue] of tokens.residue.entries()) {
    const atom = tokens.atom[token];
    if (atom === WHOLE_RESIDUE || atom === traceAtom(structure, residue)) tokenOf[residue] = token;
  }
  return tokenOf;
}

const largest = (values: readonly number[]): number => values.reduce((most, value) => Math.max(most, value), 0);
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
    const near: Contact[] = [];
    const touching = new Set<number>();
    const grid = new CellGrid(coords, Math.max(CONTACT_CUTOFF, this.distCutoff), second.atoms);
    grid.forEachPairWith(coords, first.atoms, (i, j, squared) => {
      near.push([atomTable.residue[i], atomTable.residue[j], Math.sqrt(squared)]);
      if (squared <= CONTACT_CUTOFF ** 2) touching.add(i).add(j);
    });
    const { atomPlddt } = this.model;
    const plddt = atomPlddt && [...touching].reduce((sum, atom) => sum + atomPlddt[atom], 0) / touching.size;
    const reversed = near.map(([i, j, distance]): Contact => [j, i, distance]);
    const [forward, back] = [
      this.direction(first, second, near, plddt),
      this.direction(second, first, reversed, plddt),
    ];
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
      interfaceResidues:
        this.model.pae && this.countResidues(near, (i, j) => Math.min(this.error(i, j), this.error(j, i))),
      directions: [forward, back],
    };
  }

  private error(aligned: number, scored: number): number {
    const { size, values } = this.model.pae as Pae;
    return values[this.tokenOf[aligned] * size + this.tokenOf[scored]];
  }

  private countResidues(near: readonly Contact[], error: (i: number, j: number) => number): [number, number] {
    const pairs = near.filter(([i, j, distance]) => distance < this.distCutoff && error(i, j) < this.paeCutoff);
    return [new Set(pairs.map(([i]) => i)).size, new Set(pairs.map(([, j]) => j)).size];
  }

  /** `plddt` is the mean over the atoms in contact. */
  private direction(aligned: Side, scored: Side, near: readonly Contact[], plddt?: number): DirectedIpsae {
    const names = [aligned.name, scored.name] as const;
    const contacts = near.filter(([, , distance]) => distance <= CONTACT_CUTOFF);
    const ofPlddt = (curve: (plddt: number) => number): number | undefined =>
      plddt === undefined ? undefined : contacts.length === 0 ? 0 : curve(plddt);
    const pdockq = ofPlddt((mean) => sigmoid(mean * Math.log10(contacts.length), 0.724, 0.052, 152.611) + 0.018);
    const { pae } = this.model;
    if (!pae) return { names, pdockq, byResidue: [] };

    const [rows, columns] = [aligned, scored].map(({ residues }) => residues.map((residue) => this.tokenOf[residue]));
    const isNucleic = aligned.isNucleic || scored.isNucleic;
    const { byResidue, lis } = alignedScores(pae, rows, columns, { cutoff: this.paeCutoff, isNucleic });
    const best = (key: keyof ResidueIpsae): number => largest(byResidue.map((own) => own[key]));
    const meanTerm = contacts.reduce((sum, [i, j]) => sum + tmTerm(this.error(i, j), 10), 0) / contacts.length;
    return {
      names,
      ipsae: best("ipsae"),
      ipsaeD0chn: best("ipsaeD0chn"),
      ipsaeD0dom: best("ipsaeD0dom"),
      iptmD0chn: best("iptmD0chn"),
      pdockq,
      pdockq2: ofPlddt((mean) => sigmoid(mean * meanTerm, 1.31, 0.075, 84.733) + 0.005),
      lis,
      interfaceResidues: this.countResidues(near, (i, j) => this.error(i, j)),
      byResidue: byResidue.map((own, k) => ({ residue: aligned.residues[k], ...own })),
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
