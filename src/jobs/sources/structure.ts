// A job that asks for what a structure holds: its chains, modifications, ligands and covalent links.
import { findLigands, type Ligand } from "../../analysis/ligands/ligands.js";
import { toOpenChemLib } from "../../analysis/ligands/openchemlib.js";
import { ION_SYMBOLS, isPlaceholderName } from "../../chemistry/residues.js";
import { InputError, ignoreWarnings, type WarningHandler } from "../../errors.js";
import { backboneLink, breaksBefore, polymerResidues } from "../../structure/chains.js";
import { letterOfName } from "../../structure/full-sequence.js";
import type { Structure } from "../../structure/structure.js";
import { Labeller, type ResidueLabels } from "../../write/labels.js";
import { STANDARD_LETTERS } from "../checks/entities.js";
import { codeOfLetter, ION_SMILES } from "../chemistry/components.js";
import { freeIds, joinCopies } from "../edit.js";
import {
  EMPTY_JOB,
  type Job,
  type JobBond,
  type JobEntity,
  type JobPolymer,
  type Modification,
  type PolymerType,
  type Site,
} from "../model.js";

export interface StructureJobOptions {
  /** Default: the entry's id. */
  readonly name?: string;
  readonly warn?: WarningHandler;
}

/** Where each of the structure's residues lies in the job. */
type Places = Map<number, Site>;

const isPolymerType = (kind: string): kind is PolymerType => kind in STANDARD_LETTERS;

function polymerOf(
  structure: Structure,
  residues: Int32Array,
  labels: ResidueLabels,
  type: PolymerType,
): Omit<JobPolymer, "ids"> {
  const codes = [...labels.molecule[residues[0]].entity.sequence];
  const letters = codes.map(letterOfName);
  for (const index of residues) {
    const { standardName, letter } = structure.residue(index);
    codes[labels.position[index] - 1] = standardName;
    letters[labels.position[index] - 1] = letter ?? "X";
  }
  const unknown = type === "protein" ? "X" : "N";
  const sequence = letters.map((letter) => (STANDARD_LETTERS[type].includes(letter) ? letter : unknown));
  const modifications = codes.flatMap((ccd, k): Modification | [] =>
    ccd === codeOfLetter(type, sequence[k]) ? [] : { position: k + 1, ccd },
  );
  const isClosed =
    residues.length === codes.length &&
    residues.length > 2 &&
    backboneLink(
      structure.atomTable,
      structure.residueTable,
      residues[residues.length - 1],
      residues[0],
      type !== "protein",
    );
  return {
    type,
    sequence: sequence.join(""),
    modifications: modifications.length > 0 ? modifications : undefined,
    cyclic: isClosed || undefined,
  };
}

function ligandEntity(structure: Structure, ligand: Ligand, id: string, warn: WarningHandler): JobEntity {
  const residues = ligand.residues.map((index) => structure.residue(index));
  if (residues[0].kind === "ion" && !ION_SMILES.has(residues[0].name)) {
    // Simulation programs have names of their own for ions, such as SOD.
    const symbol = residues[0].atoms()[0].element?.toUpperCase() ?? "";
    if (ION_SYMBOLS.has(residues[0].name) || !/^[A-Z\d]+$/.test(residues[0].name))
      return { type: "ligand", ids: [id], ccd: [symbol === "I" ? "IOD" : symbol] };
  }
  if (!residues.some(({ name }) => isPlaceholderName(name)))
    return { type: "ligand", ids: [id], ccd: residues.map(({ name }) => name) };
  const stated = residues.length === 1 ? structure.info.components.get(residues[0].name)?.smiles : undefined;
  const smiles = stated ?? toOpenChemLib(ligand).toIsomericSmiles();
  if (!stated && ligand.source === "geometry")
    warn(`${ligand.name} has no CCD code; check its SMILES, perceived from geometry: ${smiles}`);
  return { type: "ligand", ids: [id], smiles };
}

/** Pairs of atoms in different residues. Disulfides are left to the predictor. */
function linkedAtoms(structure: Structure, ligands: readonly Ligand[]): [number, number][] {
  const residueOf = structure.atomTable.residue;
  const isSideLink = (first: number, second: number): boolean =>
    [first, second].every((atom) => structure.atom(atom).residue.letter !== null) &&
    !["C,N", "O3',P", "SG,SG"].includes(
      String([first, second].map((atom) => structure.atom(atom).standardName).sort()),
    );
  const pairs = [
    ...ligands.flatMap(({ links, bonds, atoms }) => [
      ...links.map(({ partner, atom }): [number, number] => [partner, atom]),
      ...bonds.map(({ atom1, atom2 }): [number, number] => [atoms[atom1], atoms[atom2]]),
    ]),
    ...structure.bonds
      .filter(({ kind, atom1, atom2 }) => kind === "covalent" && isSideLink(atom1, atom2))
      .map(({ atom1, atom2 }): [number, number] => [atom1, atom2]),
  ];
  return pairs.filter(([first, second]) => residueOf[first] !== residueOf[second]);
}

function bondsOf(structure: Structure, ligands: readonly Ligand[], places: Places, warn: WarningHandler): JobBond[] {
  return linkedAtoms(structure, ligands).flatMap((pair): JobBond | [] => {
    const atoms = pair.map((index) => structure.atom(index));
    const [first, second] = atoms.map(({ residue, standardName }) => {
      const place = places.get(residue.index);
      return place && { ...place, atom: standardName };
    });
    if (first && second) return { sites: [first, second] };
    warn(`left out the bond between ${atoms.map(({ residue, name }) => `${name} of ${residue.name}`).join(" and ")}`);
    return [];
  });
}

/**
 * A job with a structure's polymers, in their full sequence where the file gives it, and its ligands and ions, each as
 * a chain. Waters are left out. Polymer chains keep their names.
 */
export function jobFromStructure(structure: Structure, { name, warn = ignoreWarnings }: StructureJobOptions = {}): Job {
  const labels = new Labeller().label(structure);
  const polymers = structure.chains().filter(({ kind }) => isPolymerType(kind));
  const nextId = freeIds(polymers.map((chain) => chain.name));
  const places: Places = new Map();
  const entities: JobEntity[] = [];
  for (const { name: id, index, kind } of polymers) {
    const residues = polymerResidues(structure, index);
    const polymer = polymerOf(structure, residues, labels, kind as PolymerType);
    if (polymer.sequence.length === residues.length && breaksBefore(structure, residues).includes(1))
      warn(`chain ${id} has breaks, and the file does not give the residues in them; the job joins the pieces`);
    entities.push({ ...polymer, ids: [id] });
    for (const residue of residues) places.set(residue, { chain: id, residue: labels.position[residue] });
  }
  const ligands = findLigands(structure, { ions: true }).sort(
    (a, b) => Number(a.name > b.name) - Number(a.name < b.name),
  );
  for (const ligand of ligands) {
    const id = nextId();
    const entity = ligandEntity(structure, ligand, id, warn);
    entities.push(entity);
    // The atoms of a SMILES have other names than the file's.
    if ("ccd" in entity)
      for (const [k, residue] of ligand.residues.entries()) places.set(residue, { chain: id, residue: k + 1 });
  }
  if (entities.length === 0) throw new InputError("the structure holds nothing but water");
  return {
    ...EMPTY_JOB,
    name: name ?? structure.info.id ?? "job",
    entities: joinCopies(entities),
    bonds: bondsOf(structure, ligands, places, warn),
  };
}
