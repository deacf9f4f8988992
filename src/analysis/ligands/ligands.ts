// The ligands of a structure as connected molecules, with bond orders and charges.
import { HYDROGEN } from "../../chemistry/elements.js";
import { ignoreWarnings, listOf, type WarningHandler } from "../../errors.js";
import { gatherPoints } from "../../geometry/points.js";
import type { Bond, Component } from "../../structure/info.js";
import { nameOf } from "../../structure/names.js";
import type { Structure } from "../../structure/structure.js";
import { ION, LIGAND } from "../../structure/tables.js";
import { connectedParts, type MoleculeBond, neighbourLists, type PlacedGraph } from "./graph.js";
import { type Link, linksOf } from "./links.js";
import { perceiveOrders } from "./perceive.js";
import { type BondSource, bondsByDistance, bondsOfResidue } from "./residue-bonds.js";
import { formalCharges, isOtherTautomer, withDativeBonds } from "./valence.js";

/** One connected molecule. Its heavy atoms come first, in the file's order, and then any hydrogens. */
export interface Ligand extends PlacedGraph {
  /** The names of its residues, joined by `-`. */
  readonly name: string;
  /** Residue indices of the structure; several for a glycan. */
  readonly residues: readonly number[];
  /** The structure's index of each atom. */
  readonly atoms: readonly number[];
  readonly heavyAtomCount: number;
  /** Formal charges. */
  readonly charges: readonly number[];
  /** Of the bond orders: `geometry` if that is so for any of its residues. */
  readonly source: BondSource;
  /** Its covalent bonds to a polymer. */
  readonly links: readonly Link[];
}

/** Which ligands to find, and where their bond orders come from. */
export interface LigandOptions {
  /** Descriptions by residue name, which are tried before the file's own; see `parseComponents`. */
  readonly components?: ReadonlyMap<string, Component>;
  /** Leaves out molecules with fewer heavy atoms. Default 1. */
  readonly minAtoms?: number;
  /** Whether lone ions count. Default false. */
  readonly ions?: boolean;
  readonly warn?: WarningHandler;
}

/** All ligand atoms as one graph, whose bonds hold positions in `atoms`. */
interface Pool {
  readonly atoms: number[];
  readonly charges: number[];
  readonly bonds: MoleculeBond[];
  readonly sourceOfResidue: Map<number, BondSource>;
}

/** The atoms of a residue's first conformer. */
function atomsOfResidue({ atomTable: { altloc }, residueTable: { start } }: Structure, residue: number): number[] {
  const atoms = Array.from({ length: start[residue + 1] - start[residue] }, (_, k) => start[residue] + k);
  const first = atoms.map((atom) => altloc[atom]).find((code) => code !== 0);
  return atoms.filter((atom) => altloc[atom] === 0 || altloc[atom] === first);
}

function poolOfResidues(structure: Structure, { components, ions }: LigandOptions): Pool {
  const { element, charge, residue: residueOf } = structure.atomTable;
  const declared = new Map<number, Bond[]>();
  for (const bond of structure.bonds) {
    const own = declared.get(residueOf[bond.atom1]) ?? [];
    own.push(bond);
    declared.set(residueOf[bond.atom1], own);
  }
  const pool: Pool = { atoms: [], charges: [], bonds: [], sourceOfResidue: new Map() };
  for (const [residue, kind] of structure.residueTable.kind.entries()) {
    if (kind !== LIGAND && !(ions && kind === ION)) continue;
    const all = atomsOfResidue(structure, residue);
    const heavy = all.filter((atom) => element[atom] !== HYDROGEN);
    if (heavy.length === 0) continue;
    const atoms = [...heavy, ...all.filter((atom) => element[atom] === HYDROGEN)];
    const { bonds, charges, source } = bondsOfResidue(structure, heavy, declared.get(residue) ?? [], components);
    const elements = atoms.map((atom) => element[atom]);
    const toHydrogens = bondsByDistance(elements, gatherPoints(structure.coords, atoms))
      .filter((bond) => bond.atom2 >= heavy.length)
      .map((bond) => ({ ...bond, order: 1 }));
    const isOverruled = source !== "geometry" && isOtherTautomer({ elements, bonds: [...bonds, ...toHydrogens] });
    const described = isOverruled ? bonds.map((bond) => ({ ...bond, order: 0 })) : bonds;
    const offset = pool.atoms.length;
    for (const { atom1, atom2, order } of [...described, ...toHydrogens])
      pool.bonds.push({ atom1: offset + atom1, atom2: offset + atom2, order });
    for (const [k, atom] of atoms.entries()) {
      pool.atoms.push(atom);
      pool.charges.push(charge[atom] || (charges?.[k] ?? 0));
    }
    pool.sourceOfResidue.set(residue, isOverruled ? "geometry" : source);
  }
  return pool;
}

function ligandOf(
  structure: Structure,
  pool: Pool,
  members: number[],
  poolBonds: MoleculeBond[],
  links: Link[],
): Ligand {
  const { element, residue } = structure.atomTable;
  const isHydrogen = (member: number): number => Number(element[pool.atoms[member]] === HYDROGEN);
  members.sort((a, b) => isHydrogen(a) - isHydrogen(b) || a - b);
  const positions = new Map(members.map((member, position) => [member, position]));
  const atoms = members.map((member) => pool.atoms[member]);
  const elements = atoms.map((atom) => element[atom]);
  const coords = gatherPoints(structure.coords, atoms);
  const open = poolBonds.map(({ atom1, atom2, order }) => ({
    atom1: positions.get(atom1) as number,
    atom2: positions.get(atom2) as number,
    order,
  }));
  const bonds = withDativeBonds({ elements, bonds: perceiveOrders({ elements, coords, bonds: open }) });
  const residues = [...new Set(atoms.map((atom) => residue[atom]))];
  const sources = residues.map((own) => pool.sourceOfResidue.get(own) as BondSource);
  return {
    name: residues.map((own) => nameOf(structure.residueTable.name[own])).join("-"),
    residues,
    atoms,
    heavyAtomCount: elements.filter((own) => own !== HYDROGEN).length,
    elements,
    coords,
    bonds,
    charges: formalCharges(
      { elements, bonds },
      members.map((member) => pool.charges[member]),
    ),
    source: sources.includes("geometry") ? "geometry" : sources[0],
    links: links.filter((link) => atoms.includes(link.atom)),
  };
}

/**
 * Each connected molecule among the ligand residues, in the file's order. Bonds come from the first description that
 * fits: `components`, the file's bond table, its SMILES, CONECT records with orders, a standard residue. Failing those
 * they are perceived from geometry, with a warning. Of several conformers the first is used.
 */
export function findLigands(structure: Structure, options: LigandOptions = {}): Ligand[] {
  const { minAtoms = 1, warn = ignoreWarnings } = options;
  const pool = poolOfResidues(structure, options);
  if (pool.atoms.length === 0) return [];
  const elements = pool.atoms.map((atom) => structure.atomTable.element[atom]);
  const memberOf = new Map(pool.atoms.map((atom, member) => [atom, member]));
  const toPolymers: Link[] = [];
  for (const link of linksOf(structure, Int32Array.from(pool.atoms.filter((_, k) => elements[k] !== HYDROGEN)))) {
    const [atom1, atom2] = [memberOf.get(link.atom) as number, memberOf.get(link.partner)];
    if (atom2 === undefined) toPolymers.push(link);
    else pool.bonds.push({ atom1, atom2, order: Math.min(link.order || 1, 3) });
  }
  const parts = connectedParts(neighbourLists({ elements, bonds: pool.bonds }));
  const partOf = new Map(parts.flatMap((members, part) => members.map((member) => [member, part])));
  const bondsOfPart = parts.map((): MoleculeBond[] => []);
  for (const bond of pool.bonds) bondsOfPart[partOf.get(bond.atom1) as number].push(bond);
  const ligands = parts
    .map((members, part) => ligandOf(structure, pool, members, bondsOfPart[part], toPolymers))
    .filter((ligand) => ligand.heavyAtomCount >= Math.max(1, minAtoms));
  const perceived = new Set(ligands.filter(({ source }) => source === "geometry").map(({ name }) => name));
  if (perceived.size > 0)
    warn(
      `the bond orders of ${listOf([...perceived])} were perceived from geometry; a CCD file would make them certain`,
    );
  return ligands;
}
