// The scores of each ligand and ion of the reference.
import { listOf } from "../../../errors.js";
import { CellGrid } from "../../../geometry/cell-grid.js";
import { squaredDistanceBetween } from "../../../geometry/points.js";
import { lazily, once, oncePerStructure } from "../../../structure/once.js";
import { residueLabel } from "../../../structure/rows.js";
import type { Structure } from "../../../structure/structure.js";
import { polymersOf } from "../../pairing/polymers.js";
import type { Basis } from "../basis.js";
import { polymerOfResidues } from "../contacts.js";
import { polymerAtoms } from "../partners.js";
import { checkPose, type PoseValidity } from "../pose/validity.js";
import { cheapestImage } from "./correspondence.js";
import { fitPocket, type LigandMatch, placed, surroundingsOf } from "./matches.js";
import { type Molecule, moleculesOf } from "./molecules.js";

/** A polymer chain or another ligand within 5 Å of a ligand. */
export interface LigandInterface {
  readonly chain: string;
  /** The first residue of the other ligand; null for a polymer. */
  readonly residue: number | null;
  /** In PXMeter's style, over the distances between the two. */
  readonly lddt: number | null;
}

/** A ligand or ion of the reference. Without a partner its LDDT-PLI is 0, and the other scores are null. */
export interface LigandComparison {
  /** The names of its residues, joined by `-`. */
  readonly name: string;
  /** An additive is a common aid to crystallisation, in a crystal structure. */
  readonly kind: "ligand" | "ion" | "additive";
  /** Indices in the reference and the model; several for a glycan. */
  readonly residues: readonly number[];
  readonly modelResidues: readonly number[];
  readonly modelName: string | null;
  /** Heavy atoms paired, and their share of the reference's. */
  readonly atoms: number;
  readonly coverage: number;
  /** After a fit on the pocket, over the molecule's symmetries, in Å. */
  readonly rmsd: number | null;
  /** The same, with the pocket taken from whichever equivalent chain of the model gives the least. */
  readonly rmsdBestCopy: number | null;
  readonly pocketChain: string | null;
  /** Of the CA or C1' atoms fitted on, in Å. */
  readonly pocketRmsd: number | null;
  /** The lDDT of the distances under 6 Å from the ligand to polymers. */
  readonly lddtPli: number | null;
  /** In PXMeter's style, over the distances within the ligand. */
  readonly lddt: number | null;
  /** Null for a lone atom. */
  readonly pose: PoseValidity | null;
  readonly interfaces: readonly LigandInterface[];
}

const PLI_RADIUS = 6;
const INTERFACE_CUTOFF = 5;
const THRESHOLDS = [0.5, 1, 2, 4];
/** In Å: the usual limit of a correct pose. */
const GOOD_RMSD = 2;

/** Polymers keep their indices, and the molecules follow. */
const partsOf = oncePerStructure((structure): Int32Array => {
  const partOf = polymerOfResidues(structure).slice();
  for (const [index, { residues }] of moleculesOf(structure).entries())
    for (const residue of residues) partOf[residue] = polymersOf(structure).length + index;
  return partOf;
});

interface Neighbour {
  readonly atom: number;
  readonly part: number;
  readonly distance: number;
}

/** For each molecule and each of its atoms, the heavy atoms under 6 Å away. */
const neighboursOf = oncePerStructure((structure): Neighbour[][][] => {
  const { coords, atomTable } = structure;
  const [molecules, partOf] = [moleculesOf(structure), partsOf(structure)];
  const grid = new CellGrid(coords, PLI_RADIUS, [
    ...polymerAtoms(structure).points,
    ...molecules.flatMap(({ atoms }) => atoms),
  ]);
  return molecules.map(({ atoms }) =>
    atoms.map((own) => {
      const near: Neighbour[] = [];
      grid.forEachPairWith(coords, [own], (_, atom, squared) => {
        if (squared < PLI_RADIUS ** 2)
          near.push({ atom, part: partOf[atomTable.residue[atom]], distance: Math.sqrt(squared) });
      });
      return near;
    }),
  );
});

/** For each atom the first that lies where it does, since all those of a collapsed ligand score alike. */
function placesOf({ atoms, coords }: Molecule): number[] {
  return atoms.map((_, atom) =>
    atoms.findIndex((_, other) => squaredDistanceBetween(coords, atom, coords, other) === 0),
  );
}

function lddtPli(basis: Basis, index: number, match: LigandMatch | undefined): number | null {
  const { reference, model, options, candidates } = basis;
  const dropsUnpaired = options.lddtStyle === "pxmeter";
  const { partners } = basis.heavyTests();
  const near = neighboursOf(reference)[index].map((own) =>
    own.filter(({ atom, part }) => part < candidates.references.length && !(dropsUnpaired && partners[atom] < 0)),
  );
  if (!match) return near.some(({ length }) => length > 0) && !dropsUnpaired ? 0 : null;
  const [ownPlace, otherPlace] = [placesOf(match.own), placesOf(match.other)];
  const kept = new Map<number, number>();
  const keptAt = (own: number, other: number): number => {
    const key = ownPlace[own] * otherPlace.length + otherPlace[other];
    if (kept.has(key)) return kept.get(key) as number;
    let count = 0;
    for (const { atom, distance } of near[own]) {
      if (partners[atom] < 0) continue;
      const modelled = Math.sqrt(squaredDistanceBetween(match.other.coords, other, model.coords, partners[atom]));
      for (const threshold of THRESHOLDS) count += Number(Math.abs(modelled - distance) < threshold);
    }
    kept.set(key, count);
    return count;
  };
  const { image, sum } = cheapestImage(match.correspondence, (own, other) => -keptAt(own, other));
  const distances = near.reduce((count, { length }, own) => count + (dropsUnpaired && image[own] < 0 ? 0 : length), 0);
  return distances === 0 ? null : Math.abs(sum) / (THRESHOLDS.length * distances);
}

function rmsdBestCopy({ candidates, assignment }: Basis, { own, other, pocket, rmsd }: LigandMatch): number {
  const { models, partners } = candidates;
  // A chain that --map fixes has one candidate, but may have copies.
  const isCopy = (j: number): boolean =>
    partners[pocket.polymer].includes(j) || models[j].key === models[assignment[pocket.polymer]].key;
  const fits = [...models.keys()]
    .filter(isCopy)
    .map((j) => fitPocket(candidates.pair(pocket.polymer, j), pocket.residues));
  return Math.min(rmsd, ...fits.map((fit) => (fit && placed(own, other, fit.transform)?.rmsd) ?? Infinity));
}

function labelsOf(structure: Structure, molecules: readonly Molecule[]): string {
  return listOf(
    molecules.map(({ residues }) => residueLabel(structure, residues[0])),
    8,
  );
}

function warnAboutMatches({ reference, warn }: Basis, matches: readonly (LigandMatch | undefined)[]): void {
  const report = (message: string, test: (match: LigandMatch | undefined, own: Molecule) => unknown): void => {
    const concerned = moleculesOf(reference).filter((own, index) => test(matches[index], own));
    if (concerned.length > 0) warn(`${message}: ${labelsOf(reference, concerned)}`);
  };
  report("reference ligands without a partner", (match, { kind }) => !match && kind !== "additive");
  report("ligands paired by atom names, since their bonds differ", (match) => match?.correspondence.isByName);
  report(
    "ligands whose partner has more or fewer atoms",
    (match, { atoms }) => match && match.other.atoms.length !== atoms.length,
  );
}

/** Additives that the model lacks are left out. */
export function compareLigands(basis: Basis): LigandComparison[] {
  const { reference, model, candidates } = basis;
  const [molecules, matches] = [moleculesOf(reference), basis.ligandMatches()];
  const polymerCount = candidates.references.length;
  warnAboutMatches(basis, matches);
  const lddtOfParts = once(() => basis.pxmeterTests().byParts(partsOf(reference)));
  const interfacesOf = (index: number): LigandInterface[] => {
    const near = neighboursOf(reference)[index].flat();
    const parts = new Set(near.filter(({ distance }) => distance <= INTERFACE_CUTOFF).map(({ part }) => part));
    parts.delete(polymerCount + index);
    return [...parts]
      .sort((a, b) => a - b)
      .map((part) => {
        const residue = part < polymerCount ? null : molecules[part - polymerCount].residues[0];
        const chain =
          residue === null
            ? candidates.references[part].name
            : reference.chainNames[reference.chainTable.ofResidue[residue]];
        return { chain, residue, lddt: lddtOfParts()(polymerCount + index, part) };
      });
  };
  return molecules.flatMap((own, index) => {
    const match = matches[index];
    if (!match && own.kind === "additive") return [];
    const bestCopy = once(() => (match ? rmsdBestCopy(basis, match) : null));
    return lazily<LigandComparison>({
      name: () => own.name,
      kind: () => own.kind,
      residues: () => own.residues,
      modelResidues: () => match?.other.residues ?? [],
      modelName: () => match?.other.name ?? null,
      atoms: () => match?.correspondence.pairedCount ?? 0,
      coverage: () => (match?.correspondence.pairedCount ?? 0) / own.atoms.length,
      rmsd: () => {
        if (match && match.rmsd >= GOOD_RMSD && (bestCopy() as number) < GOOD_RMSD)
          basis.warn(
            `${labelsOf(reference, [own])} is placed well in an equivalent chain; see ligand_rmsd_best_copy, or use --map`,
          );
        return match?.rmsd ?? null;
      },
      rmsdBestCopy: bestCopy,
      pocketChain: () =>
        candidates.references[(match?.pocket ?? surroundingsOf(reference)[index][0])?.polymer]?.name ?? null,
      pocketRmsd: () => match?.pocket.rmsd ?? null,
      lddtPli: () => lddtPli(basis, index, match),
      lddt: () => lddtOfParts()(polymerCount + index, polymerCount + index),
      pose: () => (match && match.correspondence.pairedCount > 1 ? checkPose(model, match) : null),
      interfaces: () => interfacesOf(index),
    });
  });
}
