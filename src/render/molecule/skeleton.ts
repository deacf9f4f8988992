// Which atoms of a structure are drawn and joined: a trace for polymers, sticks for ligands, balls for ions.
import { HYDROGEN, VDW_RADII } from "../../chemistry/elements.js";
import { allIndices, distance, pointAt, type Vector3 } from "../../geometry/points.js";
import { C1_PRIME, CA, P, polymerResidues } from "../../structure/chains.js";
import { covalentNeighbours } from "../../structure/connectivity.js";
import { codeOf } from "../../structure/names.js";
import type { Structure } from "../../structure/structure.js";
import { isNucleicKind, isPolymerKind, WATER } from "../../structure/tables.js";
import { TRACE_RADIUS } from "./scene.js";
import type { Rod } from "./shadow.js";

/** A rod that takes the colour of one atom. */
export interface AtomRod extends Rod {
  readonly atom: number;
}

/** In Å. Nucleotides follow each other at about 6. */
const LONGEST_STEP = { protein: 5, nucleic: 8 };
const RADII = { base: 0.5, stick: 0.38, ball: 1.1 };
const [C4_PRIME, N1, N3, N9] = ["C4'", "N1", "N3", "N9"].map(codeOf);

function ball({ coords }: Structure, atom: number, radius: number): AtomRod {
  return { atom, from: pointAt(coords, atom), to: pointAt(coords, atom), radius };
}

/** Each atom colours its own half. */
function halves({ coords }: Structure, first: number, second: number, radius: number): AtomRod[] {
  const [a, b] = [pointAt(coords, first), pointAt(coords, second)];
  const middle: Vector3 = [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2, (a[2] + b[2]) / 2];
  return [
    { atom: first, from: a, to: middle, radius },
    { atom: second, from: middle, to: b, radius },
  ];
}

function traceOf(structure: Structure, chain: number): AtomRod[] {
  const rods: AtomRod[] = [];
  let previous = -1;
  for (const residue of polymerResidues(structure, chain)) {
    const isNucleic = isNucleicKind(structure.residueTable.kind[residue]);
    const names = isNucleic ? [C4_PRIME, P, C1_PRIME] : [CA];
    const atom = names.map((name) => structure.findAtom(residue, name)).find((found) => found >= 0);
    if (atom === undefined) continue;
    const longest = isNucleic ? LONGEST_STEP.nucleic : LONGEST_STEP.protein;
    if (previous >= 0 && distance(structure.coords, previous, atom) <= longest)
      rods.push(...halves(structure, previous, atom, TRACE_RADIUS));
    else rods.push(ball(structure, atom, TRACE_RADIUS));
    // The atom in the middle of a base's pairing edge.
    const tip = isNucleic ? structure.findAtom(residue, structure.findAtom(residue, N9) >= 0 ? N1 : N3) : -1;
    if (tip >= 0) rods.push(...halves(structure, atom, tip, RADII.base));
    previous = atom;
  }
  return rods;
}

/** With `vdw`, every atom is a ball of its van der Waals radius. Waters and hydrogens are never drawn. */
export function skeletonOf(structure: Structure, vdw = false): AtomRod[] {
  const { element, residue } = structure.atomTable;
  const kindOf = (atom: number): number => structure.residueTable.kind[residue[atom]];
  const atoms = allIndices(structure.atomCount).filter((atom) => element[atom] !== HYDROGEN && kindOf(atom) !== WATER);
  if (vdw) return Array.from(atoms, (atom) => ball(structure, atom, VDW_RADII[element[atom]] ?? VDW_RADII[0]));
  const loose = atoms.filter((atom) => !isPolymerKind(kindOf(atom)));
  const sticks = [...covalentNeighbours(structure, loose)].flatMap(([atom, bonded]) =>
    bonded.length === 0
      ? [ball(structure, atom, RADII.ball)]
      : bonded.flatMap((other) => (other > atom ? halves(structure, atom, other, RADII.stick) : [])),
  );
  return [...structure.chainNames.flatMap((_, chain) => traceOf(structure, chain)), ...sticks];
}
