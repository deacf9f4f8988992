// The scores of each interface of the reference: between chains that touch, or between two named sides.
import { InputError } from "../../errors.js";
import { type Computers, lazily, once, oncePerStructure } from "../../structure/once.js";
import { type Between, resolveSides } from "../../structure/sides.js";
import type { Structure } from "../../structure/structure.js";
import { isPolymerKind } from "../../structure/tables.js";
import type { Basis } from "./basis.js";
import { chainInterfaces, contactsAcross, interfacesAcross, pairKey, type ReferenceInterface } from "./contacts.js";
import { backboneMoments, type DockqScores, dockqOf } from "./dockq.js";

/** An interface of the reference, and how well the model has it. */
export interface InterfaceComparison extends DockqScores {
  /** Chains of the reference, or the selectors given. */
  readonly chain1: string;
  readonly chain2: string;
  /** Their partners, joined by commas; null if the model lacks the side. */
  readonly modelChain1: string | null;
  readonly modelChain2: string | null;
  /** Over the distances with an atom on each side. */
  readonly lddt: number | null;
}

/** Chains that run through each other have every contact, which DockQ rewards. */
const MOST_CLASH_SHARE = 0.5;

function partsOf({ warn }: Basis, compute: () => DockqScores): Computers<DockqScores> {
  const scores = once(() => {
    const own = compute();
    if (own.clashes > MOST_CLASH_SHARE * own.referenceContacts)
      warn("chains of the model overlap, which can inflate fnat and DockQ; see clashes at --level interface");
    return own;
  });
  return {
    dockq: () => scores().dockq,
    capri: () => scores().capri,
    fnat: () => scores().fnat,
    fnonnat: () => scores().fnonnat,
    f1: () => scores().f1,
    irmsd: () => scores().irmsd,
    lrmsd: () => scores().lrmsd,
    clashes: () => scores().clashes,
    referenceContacts: () => scores().referenceContacts,
    modelContacts: () => scores().modelContacts,
  };
}

function betweenChains(basis: Basis): InterfaceComparison[] {
  const { reference, options, candidates, assignment, docking, lddtOfChains } = basis;
  return chainInterfaces(reference, options.capriPeptide ?? false).map(({ parts: [first, second] }, index) =>
    lazily<InterfaceComparison>({
      chain1: () => candidates.references[first].name,
      chain2: () => candidates.references[second].name,
      modelChain1: () => candidates.models[assignment[first]]?.name ?? null,
      modelChain2: () => candidates.models[assignment[second]]?.name ?? null,
      lddt: () => lddtOfChains()(first, second),
      ...partsOf(basis, () => docking().score(index, assignment)),
    }),
  );
}

interface NamedInterface {
  readonly names: readonly [string, string];
  /** 0, 1 or -1 for each residue. */
  readonly sideOf: Int32Array;
  readonly face: ReferenceInterface;
  readonly warnings: readonly string[];
}

/** A residue is on a side if any of its atoms is. */
function namedInterface(reference: Structure, between: Between, capriPeptide: boolean): NamedInterface {
  const warnings: string[] = [];
  const { names, atoms } = resolveSides(reference, between, (message) => warnings.push(message));
  const sideOf = new Int32Array(reference.residueCount).fill(-1);
  for (const side of [0, 1]) {
    for (const atom of atoms[side]) {
      const residue = reference.atomTable.residue[atom];
      if (isPolymerKind(reference.residueTable.kind[residue])) sideOf[residue] = side;
    }
    if (!sideOf.includes(side))
      throw new InputError(`side ${names[side]} of the reference has no protein or nucleic acid of its own`, {
        remedy: "ligands are scored by --level ligand",
      });
  }
  const [face] = interfacesAcross(reference, sideOf, 2, capriPeptide);
  if (face) return { names, sideOf, face, warnings };
  throw new InputError(`${names.join(" and ")} do not touch in the reference, so they have no DockQ`, {
    remedy: "see its interfaces with --level interface and no --between",
  });
}

const keptInterface = oncePerStructure(namedInterface);

function betweenSides(basis: Basis, between: Between): InterfaceComparison {
  const { reference, residues: toModel, options, heavyTests } = basis;
  const model = basis.dockedModel();
  const { capriPeptide = false } = options;
  const find = typeof between === "string" ? keptInterface : namedInterface;
  const { names, sideOf, face, warnings } = find(reference, between, capriPeptide);
  for (const message of warnings) basis.warn(message);
  const toReference = new Int32Array(model.residueCount).fill(-1);
  for (const [residue, partner] of toModel.entries()) if (partner >= 0) toReference[partner] = residue;
  const paired = { reference, model, toModel, toReference };
  const modelChains = (side: number): string | null => {
    const partners = face.residues[side].map((residue) => toModel[residue]).filter((partner) => partner >= 0);
    const chains = new Set(partners.map((partner) => model.chainTable.ofResidue[partner]));
    return Array.from(chains, (chain) => model.chainNames[chain]).join(",") || null;
  };
  const scores = (): DockqScores => {
    const modelSides = toReference.map((residue) => (residue < 0 ? -1 : sideOf[residue]));
    const contacts = contactsAcross(model, modelSides, capriPeptide).get(pairKey(0, 1)) ?? [];
    const sides = face.residues.map((residues) => backboneMoments(paired, residues));
    return dockqOf(face, paired, contacts, sides);
  };
  return lazily<InterfaceComparison>({
    chain1: () => names[0],
    chain2: () => names[1],
    modelChain1: () => modelChains(0),
    modelChain2: () => modelChains(1),
    lddt: () => heavyTests().byParts(sideOf)(0, 1),
    ...partsOf(basis, scores),
  });
}

export function compareInterfaces(basis: Basis): InterfaceComparison[] {
  const { between } = basis.options;
  return between === undefined ? betweenChains(basis) : [betweenSides(basis, between)];
}
