// A model against its reference: every metric under one mapping, each computed when it is first read.
import type { Transform } from "../../geometry/transform.js";
import { lazily, once } from "../../structure/once.js";
import type { Structure } from "../../structure/structure.js";
import { Basis, type CompareOptions } from "./basis.js";
import { type ChainComparison, extremeOf, type FoldScores, PolymerScores, type ResidueComparison } from "./chains.js";
import { polymerOfResidues } from "./contacts.js";
import { compareInterfaces, type InterfaceComparison } from "./interfaces.js";
import { compareLigands, type LigandComparison } from "./ligands/scores.js";

/** The scores of a complex, and those of its parts. Reading a property computes it, once. */
export interface Comparison extends FoldScores {
  /** Reference chain = model chain, as in `A=B,B=A`. */
  readonly mapping: string;
  /** Polymer chains without a partner. */
  readonly unmappedReference: readonly string[];
  readonly unmappedModel: readonly string[];
  /** Moves the model's backbone onto the reference's. */
  readonly transform: Transform | null;
  /** Means over `interfaces`; null if there is none, or one has no value. */
  readonly dockq: number | null;
  readonly fnat: number | null;
  readonly irmsd: number | null;
  readonly lrmsd: number | null;
  /** The lDDT of the distances between polymer chains, or between the two sides given. */
  readonly ilddt: number | null;
  /** The worst over the paired ligands, ions and additives aside; null if none is paired. */
  readonly ligandRmsd: number | null;
  readonly lddtPli: number | null;
  readonly poseValid: boolean | null;
  /** How many such ligands of the reference have no partner. */
  readonly ligandsMissing: number;
  readonly chains: readonly ChainComparison[];
  readonly interfaces: readonly InterfaceComparison[];
  readonly ligands: readonly LigandComparison[];
  readonly residues: readonly ResidueComparison[];
}

function meanOf(values: readonly (number | null)[]): number | null {
  const known = values.filter((value) => value !== null);
  return known.length === 0 || known.length < values.length ? null : known.reduce((a, b) => a + b) / known.length;
}

/**
 * Pairs a model with its reference, and scores it by lDDT, TM-score, GDT, DockQ and ligand RMSD; see docs/compare.md.
 * Only the mapping is computed at once. What is derived from a reference is kept with it, for any number of models.
 */
export function compare(reference: Structure, model: Structure, options: CompareOptions = {}): Comparison {
  const basis = new Basis(reference, model, options);
  const polymers = new PolymerScores(basis);
  const interfaces = once(() => compareInterfaces(basis));
  const ligands = once(() => compareLigands(basis));
  const mainLigands = (isPaired: boolean): LigandComparison[] =>
    ligands().filter(({ kind, atoms }) => kind === "ligand" && atoms > 0 === isPaired);
  const meanOverInterfaces = (score: "dockq" | "fnat" | "irmsd" | "lrmsd") => (): number | null =>
    meanOf(interfaces().map((own) => own[score]));
  const lddtAcrossChains = (): number | null => {
    const polymerOf = polymerOfResidues(reference);
    return basis.heavyTests().where((a, b) => polymerOf[a] !== polymerOf[b] && polymerOf[a] >= 0 && polymerOf[b] >= 0);
  };
  return lazily<Comparison>({
    mapping: () => basis.pairing.mapping,
    unmappedReference: () => basis.pairing.unmappedReference,
    unmappedModel: () => basis.pairing.unmappedModel,
    transform: polymers.transform,
    ...polymers.whole(),
    dockq: meanOverInterfaces("dockq"),
    fnat: meanOverInterfaces("fnat"),
    irmsd: meanOverInterfaces("irmsd"),
    lrmsd: meanOverInterfaces("lrmsd"),
    ilddt: () => (options.between === undefined ? lddtAcrossChains() : interfaces()[0].lddt),
    ligandRmsd: () =>
      extremeOf(
        Math.max,
        mainLigands(true).map(({ rmsd }) => rmsd),
      ),
    lddtPli: () =>
      extremeOf(
        Math.min,
        mainLigands(true).map(({ lddtPli }) => lddtPli),
      ),
    poseValid: () => (mainLigands(true).length === 0 ? null : mainLigands(true).every(({ pose }) => pose?.valid)),
    ligandsMissing: () => mainLigands(false).length,
    chains: () => polymers.chains(),
    interfaces,
    ligands,
    residues: () => polymers.residues(),
  });
}
