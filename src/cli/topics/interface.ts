// The numbers that describe an interface, for the commands that print or test them. Each is computed only if read.
import { type InterfaceSummary, interfaceSummaries } from "../../analysis/interactions/summary.js";
import { type Column, column } from "../columns.js";
import type { OptionValues } from "../options.js";
import { BETWEEN_OPTION } from "../shared-options.js";
import type { Subject } from "../subject.js";
import { CONTACT_CUTOFF_OPTION } from "./interactions.js";
import { SURFACE_OPTIONS } from "./surface.js";

export const INTERFACE_OPTIONS = {
  between: BETWEEN_OPTION,
  cutoff: CONTACT_CUTOFF_OPTION,
  probe: SURFACE_OPTIONS.probe,
  points: SURFACE_OPTIONS.points,
  radii: { ...SURFACE_OPTIONS.radii, help: "atomic radii for areas; default: protor" },
};

export type InterfaceValues = OptionValues<typeof INTERFACE_OPTIONS>;

export function interfacesOf(subject: Subject, values: Partial<InterfaceValues>): readonly InterfaceSummary[] {
  const { between, cutoff, probe, points, radii } = values;
  const options = { between, cutoff, probe, points, radii, warn: subject.warn };
  return subject.cached(`interfaces ${JSON.stringify(options)}`, () => interfaceSummaries(subject.structure, options));
}

/** A column, and how to get its value. */
export interface InterfaceMetric {
  readonly column: Column;
  value(summary: InterfaceSummary): number | null;
}

const metric = (column: Column, value: InterfaceMetric["value"]): InterfaceMetric => ({ column, value });
const area = (name: string, meaning: string): Column => column.number(name, meaning, "Å²");

/** `make` gets the side's number, and its index. */
const forEachSide = (make: (side: number, index: number) => InterfaceMetric): InterfaceMetric[] => [
  make(1, 0),
  make(2, 1),
];

export const INTERFACE_METRICS: readonly InterfaceMetric[] = [
  metric(area("bsa", "area that both sides lose"), ({ buried }) => buried.total),
  ...forEachSide((side, index) =>
    metric(area(`bsa${side}`, `area that side ${side} loses`), ({ buried }) => buried.sides[index].total),
  ),
  metric(area("bsa_polar", "the part of bsa on atoms other than carbon"), ({ buried }) => buried.polar),
  metric(area("bsa_apolar", "the part of bsa on carbon"), ({ buried }) => buried.apolar),
  ...forEachSide((side, index) =>
    metric(
      column.integer(`residues${side}`, `residues of side ${side} with a contact`),
      ({ residues }) => residues[index].length,
    ),
  ),
  metric(column.integer("contacts", "residue pairs in contact"), ({ contacts }) => contacts.length),
  metric(column.integer("atom_contacts", "atom pairs in contact"), ({ contacts }) =>
    contacts.reduce((sum, { atomPairs }) => sum + atomPairs, 0),
  ),
  metric(column.integer("hbonds", "hydrogen bonds across the interface"), ({ hydrogenBonds }) => hydrogenBonds.length),
  ...forEachSide((side, index) =>
    metric(
      column.integer(`hbond_residues${side}`, `residues of side ${side} with a hydrogen bond across the interface`),
      ({ hydrogenBondResidues }) => hydrogenBondResidues[index].length,
    ),
  ),
  metric(column.integer("salt_bridges", "salt bridges across the interface"), ({ saltBridges }) => saltBridges.length),
  metric(column.integer("disulfides", "disulfides across the interface"), ({ disulfides }) => disulfides.length),
  metric(
    column.integer("clashes", "unbonded heavy-atom pairs across the interface closer than half their summed radii"),
    ({ clashCount }) => clashCount,
  ),
  metric(
    column.integer("buried_unsatisfied", "donors and acceptors that the interface buries with no partner"),
    ({ buriedUnsatisfied }) => buriedUnsatisfied.length,
  ),
  ...forEachSide((side, index) =>
    metric(
      column.number(`apolar_share${side}`, `carbon's share of the surface that side ${side} has left, 0 to 1`),
      ({ apolarShares }) => apolarShares[index],
    ),
  ),
  metric(
    column.number("sc", "shape complementarity (Lawrence and Colman 1993), at most 1"),
    ({ shapeComplementarity }) => shapeComplementarity,
  ),
];
