// The one mapping of a comparison, and the intermediates that its metrics share.
import { counted, ignoreWarnings, UsageError, type WarningHandler } from "../../errors.js";
import { groupSize } from "../../geometry/point-groups.js";
import { once } from "../../structure/once.js";
import type { Between } from "../../structure/sides.js";
import type { Structure } from "../../structure/structure.js";
import { type Assignment, type Candidates, findCandidates, type PairingOptions } from "../pairing/candidates.js";
import { type Pairing, settlePairing } from "../pairing/pairing.js";
import { polymerOfResidues } from "./contacts.js";
import { Docking } from "./docking.js";
import { DistanceTests, LDDT_STYLES, type LddtStyle } from "./lddt.js";
import { matchLigands } from "./ligands/matches.js";
import { highestDockqAssignment } from "./mapping.js";
import { renamed, settledByDistance } from "./naming.js";
import { lowestOverallRmsdAssignment } from "./overall-mapping.js";
import { atomPartners, plainName, polymerAtoms, residuePartners } from "./partners.js";

/** How to pair a model with its reference, and whose conventions to follow. */
export interface CompareOptions extends PairingOptions {
  /** Default `ost`. With `pxmeter`, DockQ too sees equivalent atoms under their nearer names. */
  readonly lddtStyle?: LddtStyle;
  /** CAPRI's cutoffs for peptides: contacts under 4 Å, and an interface of CB atoms under 8 Å. */
  readonly capriPeptide?: boolean;
  /** Two sides of the reference, which then make the only interface. */
  readonly between?: Between;
  /** What chooses among equivalent chains: the highest summed DockQ (default), or as in PXMeter the lowest RMSD, ligands included. */
  readonly mapBy?: "dockq" | "rmsd";
}

const LOW_ATOM_COVERAGE = 0.7;

export class Basis {
  readonly reference: Structure;
  readonly model: Structure;
  readonly options: CompareOptions;
  readonly warn: WarningHandler;
  readonly candidates: Candidates;
  readonly assignment: Assignment;
  readonly pairing: Pairing;
  /** For each residue of the reference's polymers its partner, or -1. */
  readonly residues: Int32Array;

  /** The model that DockQ sees. PXMeter settles names first, OP1 and OP2 among them; DockQ itself does not. */
  readonly dockedModel = once(
    (): Structure =>
      this.options.lddtStyle === "pxmeter" ? renamed(this.model, this.atoms(), this.settledAtoms()) : this.model,
  );
  readonly docking = once(
    (): Docking => (this.dockedModel() === this.model ? this.dockingAsNamed() : this.dockingOf(this.dockedModel())),
  );
  private readonly dockingAsNamed = once(() => this.dockingOf(this.model));
  readonly ligandMatches = once(() => matchLigands(this.reference, this.model, this.candidates, this.assignment));
  readonly pxmeterTests = once(() => this.testsOf(this.withLigands(this.settledAtoms()), "pxmeter", "heavy"));
  readonly heavyTests = once(() =>
    this.options.lddtStyle === "pxmeter" ? this.pxmeterTests() : this.testsOf(this.atoms(), "ost", "heavy"),
  );
  readonly caTests = once(() =>
    this.options.lddtStyle === "pxmeter"
      ? this.testsOf(this.likeAtoms(), "pxmeter", "ca")
      : this.testsOf(this.atoms(), "ost", "ca"),
  );
  /** Between two polymers of the reference, by their indices, or within one. */
  readonly lddtOfChains = once(() => this.heavyTests().byParts(polymerOfResidues(this.reference)));
  private readonly atoms = once((): Int32Array => atomPartners(this.reference, this.model, this.residues));
  private readonly settledAtoms = once(() => settledByDistance(this.reference, this.model, this.likeAtoms()));

  constructor(reference: Structure, model: Structure, options: CompareOptions) {
    const { lddtStyle = "ost", mapBy = "dockq", warn = ignoreWarnings } = options;
    if (!LDDT_STYLES.includes(lddtStyle))
      throw new UsageError(`the style of lDDT is one of ${LDDT_STYLES.join(", ")}, not ${lddtStyle}`);
    if (mapBy !== "dockq" && mapBy !== "rmsd") throw new UsageError(`chains map by dockq or rmsd, not ${mapBy}`);
    this.reference = reference;
    this.model = model;
    this.options = options;
    this.warn = warn;
    this.candidates = findCandidates(reference, model, options);
    this.assignment =
      mapBy === "dockq"
        ? highestDockqAssignment(this.candidates, this.dockingAsNamed)
        : lowestOverallRmsdAssignment(reference, model, this.candidates);
    this.pairing = settlePairing(this.candidates, this.assignment, warn);
    this.residues = residuePartners(reference, this.pairing.chains);
    this.checkAtomCoverage();
  }

  private dockingOf(model: Structure): Docking {
    return new Docking(this.reference, model, this.candidates, this.options.capriPeptide ?? false);
  }

  private checkAtomCoverage(): void {
    const [wanted, given] = [polymerAtoms(this.reference), polymerAtoms(this.model)];
    let [present, expected] = [0, 0];
    for (let residue = 0; residue < this.residues.length; residue++) {
      if (this.residues[residue] < 0) continue;
      expected += groupSize(wanted, residue);
      present += groupSize(given, this.residues[residue]);
    }
    if (present < LOW_ATOM_COVERAGE * expected)
      this.warn(
        `the model has only ${counted(present, "heavy atom")} where the reference has ${expected}, which lowers all-atom lDDT and fnat`,
      );
  }

  /** Of polymers. PXMeter pairs no atoms of unlike residues. */
  private likeAtoms(): Int32Array {
    const { reference, model, residues } = this;
    return this.atoms().map((partner, atom) => {
      const residue = reference.atomTable.residue[atom];
      return partner >= 0 && plainName(reference, residue) === plainName(model, residues[residue]) ? partner : -1;
    });
  }

  private withLigands(polymerPartners: Int32Array): Int32Array {
    const partners = polymerPartners.slice();
    for (const match of this.ligandMatches()) {
      if (!match || match.own.kind === "additive") continue;
      for (const [k, atom] of match.own.atoms.entries()) partners[atom] = match.other.atoms[match.image[k]] ?? -1;
    }
    return partners;
  }

  private testsOf(partners: Int32Array, style: LddtStyle, set: "heavy" | "ca"): DistanceTests {
    return new DistanceTests(this.reference, this.model, partners, style, set);
  }
}
