// The scores of the whole polymer, of each chain and of each residue.
import { gatherPoints, squaredDistanceBetween } from "../../geometry/points.js";
import { fitMoments, type Moments, pairCount, pairMoments, sumMoments } from "../../geometry/superpose.js";
import { type Transform, transformPoints } from "../../geometry/transform.js";
import { sequenceOf, traceAtom } from "../../structure/chains.js";
import { type Computers, lazily, once, oncePerStructure } from "../../structure/once.js";
import { pairAtoms } from "../pairing/atoms.js";
import { identityOf } from "../pairing/pairing.js";
import { polymersOf } from "../pairing/polymers.js";
import type { Basis } from "./basis.js";
import { polymerOfResidues } from "./contacts.js";
import { backboneMoments, rmsdAfterFit } from "./dockq.js";
import { gdtOf, tmScoreOf, traceOf } from "./fold-scores.js";
import { findHeavyDomain } from "./heavy-chains.js";

/** How like the reference a complex or a chain is. Scores run from 0 to 1, and are null with nothing to measure. */
export interface FoldScores {
  /** Over the backbone after a least-squares fit of it, in Å. */
  readonly rmsd: number | null;
  /** Over heavy atoms (Mariani et al. 2013). */
  readonly lddt: number | null;
  /** Over CA or C1'. */
  readonly lddtCa: number | null;
  /** By the reference's length (Zhang and Skolnick 2004). */
  readonly tmScore: number | null;
  /** At 1, 2, 4 and 8 Å (Zemla 2003). */
  readonly gdtTs: number | null;
  /** At 0.5, 1, 2 and 4 Å. */
  readonly gdtHa: number | null;
  /** The share of the reference's residues that have a partner. */
  readonly coverage: number;
  /** The share of the paired residues that are the same letter. */
  readonly identity: number | null;
  /** Of N CA C O of an antibody's CDR-H3 after a fit on its framework, in Å; a complex's is the largest. */
  readonly cdrH3Rmsd: number | null;
}

/** A polymer chain of the reference, judged on its own. */
export interface ChainComparison extends FoldScores {
  readonly chain: string;
  readonly modelChain: string | null;
  /** The backbone RMSD under the fit of the whole complex, in Å. */
  readonly rmsdInComplex: number | null;
  /** The sequence of CDR-H3 (IMGT 105-117), if this is a heavy chain. */
  readonly cdrH3: string | null;
}

/** A polymer residue of the reference. */
export interface ResidueComparison {
  /** Indices in the reference and the model. */
  readonly residue: number;
  readonly modelResidue: number | null;
  readonly lddt: number | null;
  readonly lddtCa: number | null;
  /** Of CA or C1' under the fit of the whole complex, in Å. */
  readonly deviation: number | null;
}

/** For each polymer the residues of its framework and CDR-H3, if it is a heavy chain. */
const heavyDomains = oncePerStructure((structure) =>
  polymersOf(structure).map(({ alphabet, sequence, residues }) => {
    const domain = alphabet === "protein" ? findHeavyDomain(sequence) : undefined;
    const residuesAt = (positions: readonly number[]): number[] => positions.map((position) => residues[position]);
    return domain && { framework: residuesAt(domain.framework), cdr3: residuesAt(domain.cdr3) };
  }),
);

/** `pick` is Math.min or Math.max. Null without a value. */
export function extremeOf(pick: (...values: number[]) => number, values: readonly (number | null)[]): number | null {
  const known = values.filter((value) => value !== null);
  return known.length === 0 ? null : pick(...known);
}

/** Derives the three levels from one basis. */
export class PolymerScores {
  private readonly basis: Basis;
  /** Of the backbone, for each polymer of the reference. */
  private readonly moments = once((): Moments[] => {
    const { reference, model, candidates, assignment } = this.basis;
    return Array.from(assignment, (j, i) => {
      const atoms = pairAtoms(j < 0 ? [] : [candidates.pair(i, j)], "backbone");
      return pairMoments(gatherPoints(reference.coords, atoms.reference), gatherPoints(model.coords, atoms.model));
    });
  });
  private readonly allMoments = once((): Moments => sumMoments(this.moments()));
  /** Moves the model onto the reference; null with under three paired backbone atoms. */
  readonly transform = once((): Transform | null =>
    pairCount(this.allMoments()) < 3 ? null : fitMoments(this.allMoments()),
  );

  constructor(basis: Basis) {
    this.basis = basis;
  }

  private superposed(residues: () => Iterable<number>): Computers<Pick<FoldScores, "tmScore" | "gdtTs" | "gdtHa">> {
    const { reference, model, residues: partners } = this.basis;
    const trace = once(() => traceOf(reference, model, residues(), partners));
    const gdt = once(() => gdtOf(trace()));
    return { tmScore: () => tmScoreOf(trace()), gdtTs: () => gdt().ts, gdtHa: () => gdt().ha };
  }

  private cdrH3Rmsd(polymer: number): number | null {
    const { reference, model, residues: toModel } = this.basis;
    const domain = heavyDomains(reference)[polymer];
    if (!domain) return null;
    const [framework, loop] = [domain.framework, domain.cdr3].map((own) =>
      backboneMoments({ reference, model, toModel }, own),
    );
    if (pairCount(framework) > 0 && domain.cdr3.some((residue) => toModel[residue] < 0))
      this.basis.warn(`the model lacks residues of CDR-H3 of chain ${polymersOf(reference)[polymer].name}`);
    return rmsdAfterFit(framework, loop);
  }

  whole(): Computers<FoldScores> {
    const { reference, pairing, assignment, heavyTests, caTests } = this.basis;
    return {
      rmsd: () => rmsdAfterFit(this.allMoments(), this.allMoments()),
      lddt: () => heavyTests().where(),
      lddtCa: () => caTests().where(),
      ...this.superposed(() => reference.residueTable.kind.keys()),
      coverage: () => pairing.coverage,
      identity: () => pairing.identity,
      cdrH3Rmsd: () =>
        extremeOf(
          Math.max,
          Array.from(assignment, (_, polymer) => this.cdrH3Rmsd(polymer)),
        ),
    };
  }

  chains(): ChainComparison[] {
    const { reference, candidates, assignment, lddtOfChains, caTests } = this.basis;
    const caLddtOfChains = once(() => caTests().byParts(polymerOfResidues(reference)));
    return candidates.references.map(({ name, residues }, i) => {
      const pair = assignment[i] < 0 ? undefined : candidates.pair(i, assignment[i]);
      const pairedCount = pair?.referenceResidues.length ?? 0;
      return lazily<ChainComparison>({
        chain: () => name,
        modelChain: () => pair?.model.name ?? null,
        rmsd: () => rmsdAfterFit(this.moments()[i], this.moments()[i]),
        rmsdInComplex: () => rmsdAfterFit(this.allMoments(), this.moments()[i]),
        lddt: () => lddtOfChains()(i, i),
        lddtCa: () => caLddtOfChains()(i, i),
        ...this.superposed(() => residues),
        coverage: () => pairedCount / residues.length,
        identity: () => (pair && pairedCount > 0 ? identityOf([pair]) : null),
        cdrH3: () => {
          const domain = heavyDomains(reference)[i];
          return domain ? sequenceOf(reference, domain.cdr3) : null;
        },
        cdrH3Rmsd: () => this.cdrH3Rmsd(i),
      });
    });
  }

  residues(): ResidueComparison[] {
    const { reference, model, candidates, residues: partners, heavyTests, caTests } = this.basis;
    const [lddt, lddtCa] = [heavyTests, caTests].map((tests) => once(() => tests().byResidue()));
    const moved = once(() => {
      const transform = this.transform();
      return transform && transformPoints(model.coords, transform);
    });
    const deviationOf = (residue: number): number | null => {
      const coords = moved();
      if (!coords || partners[residue] < 0) return null;
      const [own, other] = [traceAtom(reference, residue), traceAtom(model, partners[residue])];
      return own < 0 || other < 0 ? null : Math.sqrt(squaredDistanceBetween(reference.coords, own, coords, other));
    };
    return candidates.references.flatMap(({ residues }) =>
      Array.from(residues, (residue) => ({
        residue,
        modelResidue: partners[residue] < 0 ? null : partners[residue],
        get lddt() {
          return lddt()[residue];
        },
        get lddtCa() {
          return lddtCa()[residue];
        },
        get deviation() {
          return deviationOf(residue);
        },
      })),
    );
  }
}
