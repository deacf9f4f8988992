// Everything about one interface. Each part is computed when it is first read, and then kept.
import { forEachPairAcross } from "../../geometry/group-pairs.js";
import { lazily, once } from "../../structure/once.js";
import type { Sides } from "../../structure/sides.js";
import type { Structure } from "../../structure/structure.js";
import { indicesOf } from "../../structure/tables.js";
import { findInterfaces } from "../interfaces.js";
import { type BuriedSurface, buriedBetween, reachOf } from "../surface/buried.js";
import { isApolar, type Spheres, type SurfaceOptions, surfaceSpheres } from "../surface/radii.js";
import { type Area, areasAmong } from "../surface/sasa.js";
import { ClashSearch } from "./clashes.js";
import { DEFAULT_CONTACT_CUTOFF } from "./contacts.js";
import { type Disulfide, disulfides, disulfidesAcross } from "./disulfides.js";
import { DEFAULT_HBOND_CUTOFF, type HydrogenBond, hydrogenBondOf, hydrogenBondsAmong } from "./hydrogen-bonds.js";
import {
  type AtomPair,
  byResiduePair,
  checkDistance,
  forEachClosePair,
  type InteractionOptions,
  type ResiduePair,
  soluteMask,
} from "./pairs.js";
import { PolarAtoms } from "./polar-atoms.js";
import { chargedAtoms, saltBridgesAmong } from "./salt-bridges.js";
import { shapeComplementarity } from "./shape-complementarity.js";

/** Which interfaces to describe, and how. Waters take no part. */
export interface InterfaceOptions extends InteractionOptions, Pick<SurfaceOptions, "probe" | "points" | "radii"> {
  /** The longest contact in Å. Default 4.5. */
  readonly cutoff?: number;
}

/** One interface. Each property is computed when first read, so a caller pays only for those it uses. */
export interface InterfaceSummary {
  /** Each side's chain, or the selector given. */
  readonly names: readonly [string, string];
  readonly buried: BuriedSurface;
  /** `residue1` is on side 1. */
  readonly contacts: readonly ResiduePair[];
  /** Each side's residues that have a contact, ascending. */
  readonly residues: readonly (readonly number[])[];
  readonly hydrogenBonds: readonly HydrogenBond[];
  /** Each side's residues that have a hydrogen bond with the other, ascending. */
  readonly hydrogenBondResidues: readonly (readonly number[])[];
  readonly saltBridges: readonly ResiduePair[];
  readonly disulfides: readonly Disulfide[];
  readonly clashes: readonly AtomPair[];
  /** The length of `clashes` without the list, which is huge where chains lie on each other. */
  readonly clashCount: number;
  /** Donors and acceptors that lose all their accessible area, and have no hydrogen bond on either side and no metal. */
  readonly buriedUnsatisfied: readonly number[];
  /** For each side, the share of its surface in the complex that is carbon; null if it has none left. */
  readonly apolarShares: readonly (number | null)[];
  /** Sc (Lawrence and Colman 1993); null if the interface is too small. */
  readonly shapeComplementarity: number | null;
}

/** What the interfaces of one structure share, so that none of them costs a pass over all of it. */
interface Shared {
  readonly solute: Uint8Array;
  readonly spheres: Spheres;
  readonly reach: number;
  readonly polar: PolarAtoms;
  readonly charges: Uint8Array;
  readonly disulfides: readonly Disulfide[];
  readonly clashSearch: ClashSearch;
  /** The surface of a side on its own. A chain is a side of several interfaces. */
  readonly freeAreas: Map<Int32Array, Area>;
}

function freeArea(structure: Structure, { spheres, freeAreas }: Shared, side: Int32Array): Area {
  const known = freeAreas.get(side);
  if (known) return known;
  const atoms = side.filter((atom) => spheres.radii[atom] > 0);
  const areas = areasAmong(structure, spheres, atoms);
  const total = areas.reduce((sum, area) => sum + area, 0);
  const apolar = areas.reduce((sum, area, k) => (isApolar(structure, atoms[k]) ? sum + area : sum), 0);
  const area = { total, apolar, polar: total - apolar };
  freeAreas.set(side, area);
  return area;
}

function unsatisfiedAtoms(structure: Structure, polar: PolarAtoms, sides: Sides, buried: BuriedSurface): number[] {
  const { coords, residue } = structure.atomTable;
  const candidates = buried.sides
    .flatMap(({ atoms, alone, bound }) => [...atoms.filter((_, k) => alone[k] > 0 && bound[k] === 0)])
    .filter((atom) => polar.mask[atom] && (polar.isAcceptor(atom) || polar.isDonor(atom)) && !polar.bindsMetal(atom));
  const left = new Set(candidates);
  for (const side of sides.atoms) {
    const partners = side.filter((atom) => polar.mask[atom]);
    forEachPairAcross(coords, Int32Array.from(left), partners, DEFAULT_HBOND_CUTOFF, (i, j, squared) => {
      if (residue[i] !== residue[j] && hydrogenBondOf(polar, i, j, squared)) left.delete(i);
    });
  }
  return [...left].sort((a, b) => a - b);
}

function summaryOf(structure: Structure, shared: Shared, sides: Sides, cutoff: number): InterfaceSummary {
  const residuesOf = (atoms: readonly number[]): number[] =>
    [...new Set(atoms.map((atom) => structure.atomTable.residue[atom]))].sort((a, b) => a - b);
  const heavySides = once((): Sides => {
    const { radii } = shared.spheres;
    const [first, second] = sides.atoms.map((atoms) => atoms.filter((atom) => radii[atom] > 0));
    return { names: sides.names, atoms: [first, second] };
  });
  const summary: InterfaceSummary = lazily<InterfaceSummary>({
    names: () => sides.names,
    buried: () => buriedBetween(structure, shared.spheres, heavySides(), shared.reach),
    contacts: () =>
      byResiduePair(structure, (visit, searchAcross) =>
        forEachClosePair(structure, { mask: shared.solute, cutoff, sides, searchAcross }, visit),
      ),
    residues: () => [
      residuesOf(summary.contacts.map(({ atom1 }) => atom1)),
      residuesOf(summary.contacts.map(({ atom2 }) => atom2)),
    ],
    hydrogenBonds: () => hydrogenBondsAmong(structure, shared.polar, sides),
    hydrogenBondResidues: () => {
      const bonded = new Set(summary.hydrogenBonds.flatMap(({ atom1, atom2 }) => [atom1, atom2]));
      return sides.atoms.map((atoms) => residuesOf([...atoms.filter((atom) => bonded.has(atom))]));
    },
    saltBridges: () => saltBridgesAmong(structure, shared.charges, sides),
    disulfides: () => disulfidesAcross(shared.disulfides, sides),
    clashes: () => shared.clashSearch.list(sides),
    clashCount: () => shared.clashSearch.countBetween(sides),
    buriedUnsatisfied: () => unsatisfiedAtoms(structure, shared.polar, sides, summary.buried),
    apolarShares: () =>
      summary.buried.sides.map((lost, side) => {
        const { total, apolar } = freeArea(structure, shared, sides.atoms[side]);
        // Sums in different orders leave a rounding error where nothing is left.
        return total - lost.total > 1e-6 ? (apolar - lost.apolar) / (total - lost.total) : null;
      }),
    shapeComplementarity: () => shapeComplementarity(structure, heavySides()),
  });
  return summary;
}

/**
 * Describes the interface of `between`, or else that of each pair of chains that bury surface on each other, with all
 * other atoms absent. The named sides, or the only two chains, are described whether or not they touch.
 */
export function interfaceSummaries(structure: Structure, options: InterfaceOptions = {}): InterfaceSummary[] {
  const { between, cutoff = DEFAULT_CONTACT_CUTOFF, probe, points, radii, warn } = options;
  checkDistance(cutoff);
  const shared: Shared = lazily<Shared>({
    solute: () => soluteMask(structure),
    spheres: () => surfaceSpheres(structure, { probe, points, radii, warn }),
    reach: () => reachOf(shared.spheres),
    polar: () => new PolarAtoms(structure),
    charges: () => chargedAtoms(structure),
    disulfides: () => disulfides(structure),
    clashSearch: () => new ClashSearch(structure),
    freeAreas: () => new Map(),
  });
  const reach = between === undefined ? Math.max(shared.reach, cutoff) : 0;
  const found = findInterfaces(structure, { between, warn, atoms: indicesOf(shared.solute), cutoff: reach });
  const summaries = found.map((sides) => summaryOf(structure, shared, sides, cutoff));
  return found.length > 1 ? summaries.filter((own) => own.contacts.length > 0 || own.buried.total > 0) : summaries;
}
