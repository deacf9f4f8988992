// The bonds within one ligand residue, from the best description of it that fits.
import { CARBON, COVALENT_RADII, HYDROGEN, isMetal } from "../../chemistry/elements.js";
import { residueTemplate } from "../../chemistry/templates.js";
import { CellGrid } from "../../geometry/cell-grid.js";
import { distance, gatherPoints } from "../../geometry/points.js";
import type { Bond, Component } from "../../structure/info.js";
import { nameOf } from "../../structure/names.js";
import type { Structure } from "../../structure/structure.js";
import { ION } from "../../structure/tables.js";
import { connectedParts, type MoleculeBond, neighbourLists } from "./graph.js";
import { bondsFromSmiles, bondsFromTable, type ObservedResidue, type ResidueBonds } from "./templates.js";
import { mostNeighbours } from "./valence.js";

/**
 * Where bond orders come from: the components that the caller gave, the file's bond tables, its SMILES, the built-in
 * standard residues, or geometry.
 */
export type BondSource = "ccd" | "file" | "smiles" | "standard" | "geometry";

/** Added to two covalent radii. */
const BOND_TOLERANCE = 0.45;
/** Closer atoms are duplicates or placeholders. */
const SHORTEST_BOND = 0.4;
/** The carbons beside a metal's donor atoms come within the usual tolerance. */
const METAL_CARBON_TOLERANCE = 0.1;

/** Bonds of unknown order by distance. Where an atom has more neighbours than it can, the nearest win. */
export function bondsByDistance(elements: readonly number[], coords: Float64Array): MoleculeBond[] {
  const radii = elements.map((element) => COVALENT_RADII[element]);
  const candidates: (MoleculeBond & { stretch: number })[] = [];
  const reach = 2 * radii.reduce((a, b) => Math.max(a, b), 0) + BOND_TOLERANCE;
  new CellGrid(coords, reach).forEachPair((atom1, atom2, squared) => {
    const pair = [elements[atom1], elements[atom2]];
    const metals = pair.filter(isMetal).length;
    if (squared < SHORTEST_BOND ** 2 || metals === 2 || pair.every((element) => element === HYDROGEN)) return;
    const stretch = Math.sqrt(squared) - radii[atom1] - radii[atom2];
    const tolerance =
      metals === 1 && pair.some((element) => element <= CARBON) ? METAL_CARBON_TOLERANCE : BOND_TOLERANCE;
    if (stretch <= tolerance) candidates.push({ atom1, atom2, order: 0, stretch });
  });
  const free = elements.map(mostNeighbours);
  const bonds: MoleculeBond[] = [];
  for (const { atom1, atom2 } of candidates.sort((a, b) => a.stretch - b.stretch)) {
    const isToMetal = isMetal(elements[atom1]) || isMetal(elements[atom2]);
    const counted = [atom1, atom2].filter((atom) => !isToMetal || elements[atom] === HYDROGEN);
    if (counted.some((atom) => free[atom] === 0)) continue;
    for (const atom of counted) free[atom]--;
    bonds.push({ atom1, atom2, order: 0 });
  }
  return bonds.sort((a, b) => a.atom1 - b.atom1 || a.atom2 - b.atom2);
}

/** Records that are left over from before a file was renumbered join atoms far apart. */
const LONGEST_DECLARED_BOND = 4;

/** CONECT records, if they join the whole residue. They give orders only if some bond is listed as multiple. */
function bondsFromRecords(
  residue: ObservedResidue,
  heavy: readonly number[],
  declared: readonly Bond[],
): MoleculeBond[] | undefined {
  const bonds = declared
    .map(({ atom1, atom2, order }) => ({ atom1: heavy.indexOf(atom1), atom2: heavy.indexOf(atom2), order }))
    .filter(
      ({ atom1, atom2 }) => atom1 >= 0 && atom2 >= 0 && distance(residue.coords, atom1, atom2) < LONGEST_DECLARED_BOND,
    );
  if (connectedParts(neighbourLists({ ...residue, bonds })).length > 1) return undefined;
  const hasOrders = bonds.some((bond) => bond.order > 1);
  return bonds.map((bond) => ({ ...bond, order: hasOrders ? Math.min(bond.order || 1, 3) : 0 }));
}

/** Atoms in the result are positions in `heavy`, the residue's heavy atoms. `declared` are the file's bonds within it. */
export function bondsOfResidue(
  structure: Structure,
  heavy: readonly number[],
  declared: readonly Bond[],
  given?: ReadonlyMap<string, Component>,
): ResidueBonds & { readonly source: BondSource } {
  const { atomTable, residueTable, info } = structure;
  const name = nameOf(residueTable.name[atomTable.residue[heavy[0]]]);
  const elements = heavy.map((atom) => atomTable.element[atom]);
  const coords = gatherPoints(structure.coords, heavy);
  const names = heavy.map((atom) => nameOf(atomTable.name[atom]));
  const residue = { elements, coords, names, bonds: bondsByDistance(elements, coords) };
  if (heavy.length === 1)
    return { bonds: [], source: residueTable.kind[atomTable.residue[heavy[0]]] === ION ? "standard" : "geometry" };
  const [mine, own] = [given?.get(name), info.components.get(name)];
  const records = bondsFromRecords(residue, heavy, declared);
  const fromSmiles = (smiles?: string): ResidueBonds | undefined =>
    smiles ? bondsFromSmiles(residue, smiles) : undefined;
  const attempts: [BondSource, () => ResidueBonds | undefined][] = [
    ["ccd", () => bondsFromTable(residue, mine?.bonds ?? []) ?? fromSmiles(mine?.smiles)],
    ["file", () => bondsFromTable(residue, own?.bonds ?? [])],
    ["smiles", () => fromSmiles(own?.smiles)],
    ["file", () => (records?.[0].order ? { bonds: records } : undefined)],
    ["standard", () => bondsFromTable(residue, residueTemplate(name)?.bonds ?? [])],
  ];
  for (const [source, attempt] of attempts) {
    const found = attempt();
    if (found) return { ...found, source };
  }
  return { bonds: records ?? residue.bonds, source: "geometry" };
}
