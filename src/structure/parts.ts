// The data behind a Structure, and the two ways to cut and join it.
import { gatherPoints } from "../geometry/points.js";
import type { Annotation } from "./annotations.js";
import type { Bond, StructureInfo } from "./info.js";
import {
  type AtomTable,
  emptyAtomTable,
  emptyResidueTable,
  PLAIN_ATOM_COLUMNS,
  PLAIN_RESIDUE_COLUMNS,
  type ResidueTable,
} from "./tables.js";

export interface StructureParts {
  readonly atoms: AtomTable;
  readonly residues: ResidueTable;
  readonly bonds: readonly Bond[];
  readonly annotations: ReadonlyMap<string, Annotation>;
  readonly info: StructureInfo;
  readonly model: number;
}

function gather(from: ArrayLike<number>, indices: ArrayLike<number>, into: { [index: number]: number }): void {
  for (let k = 0; k < indices.length; k++) into[k] = from[indices[k]];
}

function keptBonds(parts: StructureParts, kept: Int32Array): Bond[] {
  if (parts.bonds.length === 0) return [];
  const newIndex = new Int32Array(parts.atoms.name.length).fill(-1);
  for (let k = 0; k < kept.length; k++) newIndex[kept[k]] = k;
  return parts.bonds
    .map((bond) => ({ ...bond, atom1: newIndex[bond.atom1], atom2: newIndex[bond.atom2] }))
    .filter((bond) => bond.atom1 >= 0 && bond.atom2 >= 0);
}

/** Only the atoms `kept`, in that order. Atoms of one residue must stay together. */
export function subsetOfParts(parts: StructureParts, kept: Int32Array): StructureParts {
  const atoms = { ...emptyAtomTable(kept.length), coords: gatherPoints(parts.atoms.coords, kept) };
  for (const column of PLAIN_ATOM_COLUMNS) gather(parts.atoms[column], kept, atoms[column]);
  const keptResidues: number[] = [];
  const starts: number[] = [];
  for (let k = 0, last = -1; k < kept.length; k++) {
    if (parts.atoms.residue[kept[k]] !== last) {
      last = parts.atoms.residue[kept[k]];
      keptResidues.push(last);
      starts.push(k);
    }
    atoms.residue[k] = keptResidues.length - 1;
  }
  const residues = emptyResidueTable(keptResidues.length);
  residues.start.set([...starts, kept.length]);
  for (const column of PLAIN_RESIDUE_COLUMNS) gather(parts.residues[column], keptResidues, residues[column]);
  const annotations = new Map<string, Annotation>();
  for (const [name, { type, values }] of parts.annotations)
    annotations.set(name, { type, values: Array.from(kept, (i) => values[i]) });
  return { ...parts, atoms, residues, bonds: keptBonds(parts, kept), annotations };
}

function joinedAnnotations(all: readonly StructureParts[]): Map<string, Annotation> {
  const joined = new Map<string, Annotation>();
  for (const [name, { type }] of all.flatMap((parts) => [...parts.annotations])) {
    if (joined.has(name)) continue;
    const values = all.flatMap((parts) => {
      const own = parts.annotations.get(name);
      return own?.type === type ? own.values : new Array<null>(parts.atoms.name.length).fill(null);
    });
    joined.set(name, { type, values });
  }
  return joined;
}

/** One after another, with the first's header and model id. Chains of one name become one chain. */
export function joinParts(all: readonly StructureParts[]): StructureParts {
  const atoms = emptyAtomTable(all.reduce((sum, parts) => sum + parts.atoms.name.length, 0));
  const residues = emptyResidueTable(all.reduce((sum, parts) => sum + parts.residues.name.length, 0));
  const bonds: Bond[] = [];
  let firstAtom = 0;
  let firstResidue = 0;
  for (const parts of all) {
    atoms.coords.set(parts.atoms.coords, 3 * firstAtom);
    for (const column of PLAIN_ATOM_COLUMNS) atoms[column].set(parts.atoms[column], firstAtom);
    for (const column of PLAIN_RESIDUE_COLUMNS) residues[column].set(parts.residues[column], firstResidue);
    const { residue } = parts.atoms;
    const { start } = parts.residues;
    for (let i = 0; i < residue.length; i++) atoms.residue[firstAtom + i] = firstResidue + residue[i];
    for (let i = 0; i < start.length; i++) residues.start[firstResidue + i] = firstAtom + start[i];
    for (const bond of parts.bonds)
      bonds.push({ ...bond, atom1: firstAtom + bond.atom1, atom2: firstAtom + bond.atom2 });
    firstAtom += residue.length;
    firstResidue += start.length - 1;
  }
  return { ...all[0], atoms, residues, bonds, annotations: joinedAnnotations(all) };
}
