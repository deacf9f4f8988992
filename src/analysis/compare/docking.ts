// The DockQ of any interface of the reference under any choice of model chains, each computed once.
import type { Moments } from "../../geometry/superpose.js";
import { once } from "../../structure/once.js";
import type { Structure } from "../../structure/structure.js";
import type { Assignment, Candidates } from "../pairing/candidates.js";
import {
  chainInterfaces,
  contactsAcross,
  pairKey,
  polymerOfResidues,
  type ReferenceInterface,
  type ResiduePair,
} from "./contacts.js";
import { backboneMoments, type DockqScores, dockqOf, type PairedResidues } from "./dockq.js";

const USUAL_MOST_CONTACTS = 1000;

export class Docking {
  readonly interfaces: readonly ReferenceInterface[];
  /** How many scores have been computed. That of chains which lie on each other counts as several. */
  evaluations = 0;
  private readonly candidates: Candidates;
  /** Holds the pairing of the chains in hand, and nothing between calls. */
  private readonly paired: PairedResidues;
  private readonly modelContacts: () => Map<number, ResiduePair[]>;
  private readonly scores: Map<number, DockqScores>[];
  private readonly chainMoments: Moments[][];

  constructor(reference: Structure, model: Structure, candidates: Candidates, capriPeptide: boolean) {
    this.candidates = candidates;
    this.interfaces = chainInterfaces(reference, capriPeptide);
    const [toModel, toReference] = [reference, model].map(({ residueCount }) => new Int32Array(residueCount).fill(-1));
    this.paired = { reference, model, toModel, toReference };
    this.modelContacts = once(() => contactsAcross(model, polymerOfResidues(model), capriPeptide));
    this.scores = this.interfaces.map(() => new Map());
    this.chainMoments = candidates.references.map(() => []);
  }

  private setPaired(i: number, j: number, isPaired: boolean): void {
    if (j < 0) return;
    const { referenceResidues, modelResidues } = this.candidates.pair(i, j);
    for (let k = 0; k < referenceResidues.length; k++) {
      this.paired.toModel[referenceResidues[k]] = isPaired ? modelResidues[k] : -1;
      this.paired.toReference[modelResidues[k]] = isPaired ? referenceResidues[k] : -1;
    }
  }

  private evaluate(face: ReferenceInterface, assignment: Assignment): DockqScores {
    const [first, second] = face.parts.map((i) => assignment[i]);
    for (const i of face.parts) this.setPaired(i, assignment[i], true);
    const sides = face.parts.map((i, side) => {
      this.chainMoments[i][assignment[i] + 1] ??= backboneMoments(this.paired, face.residues[side]);
      return this.chainMoments[i][assignment[i] + 1];
    });
    const contacts = first < 0 || second < 0 ? undefined : this.modelContacts().get(pairKey(first, second));
    this.evaluations += 1 + Math.floor((contacts?.length ?? 0) / USUAL_MOST_CONTACTS);
    const scores = dockqOf(face, this.paired, contacts ?? [], sides);
    for (const i of face.parts) this.setPaired(i, assignment[i], false);
    return scores;
  }

  /** Of the interface with this index. */
  score(index: number, assignment: Assignment): DockqScores {
    const face = this.interfaces[index];
    const key = (assignment[face.parts[0]] + 1) * (this.candidates.models.length + 1) + assignment[face.parts[1]] + 1;
    let scores = this.scores[index].get(key);
    if (!scores) {
      scores = this.evaluate(face, assignment);
      this.scores[index].set(key, scores);
    }
    return scores;
  }

  /** The summed DockQ of the interfaces with these indices. */
  sum(indices: Iterable<number>, assignment: Assignment): number {
    let sum = 0;
    for (const index of indices) sum += this.score(index, assignment).dockq;
    return sum;
  }
}
