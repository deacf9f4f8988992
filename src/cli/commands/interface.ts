// structkit interface: one row that describes an interface.
import type { AtomPair } from "../../analysis/interactions/pairs.js";
import type { InterfaceSummary } from "../../analysis/interactions/summary.js";
import { buriedByResidue } from "../../analysis/surface/buried.js";
import { residueId } from "../../structure/rows.js";
import type { Structure } from "../../structure/structure.js";
import { column, RESIDUE_COLUMNS, type Row, SIDE_COLUMNS } from "../columns.js";
import { defineBatchCommand } from "../command.js";
import type { TableValues } from "../shared-options.js";
import { countByResidue } from "../topics/interactions.js";
import { INTERFACE_METRICS, INTERFACE_OPTIONS, type InterfaceMetric, interfacesOf } from "../topics/interface.js";

const sideRow = ({ names }: InterfaceSummary): Row => ({ chain1: names[0], chain2: names[1] });

/** Those that will be printed or sorted by. */
function wantedMetrics({ columns, sort }: TableValues): readonly InterfaceMetric[] {
  const names = [...columns, ...sort.map((key) => key.replace(/^[-+]/, ""))].map((name) => name.toLowerCase());
  return INTERFACE_METRICS.filter((metric) => columns.length === 0 || names.includes(metric.column.name));
}

function residueRows(structure: Structure, summary: InterfaceSummary): Row[] {
  const countPairs = (pairs: readonly AtomPair[]): Map<number, number> =>
    countByResidue(
      structure,
      pairs.flatMap(({ atom1, atom2 }) => [atom1, atom2]),
    );
  const counts = Object.entries({
    contacts: countPairs(summary.contacts),
    hbonds: countPairs(summary.hydrogenBonds),
    salt_bridges: countPairs(summary.saltBridges),
    disulfides: countPairs(summary.disulfides),
    clashes: countPairs(summary.clashes),
    buried_unsatisfied: countByResidue(structure, summary.buriedUnsatisfied),
  });
  return summary.buried.sides.flatMap((side, index) => {
    const losses = buriedByResidue(structure, side);
    return [...new Set([...losses.keys(), ...summary.residues[index]])]
      .sort((a, b) => a - b)
      .map((residue) => {
        const { total = 0, polar = 0, apolar = 0 } = losses.get(residue) ?? {};
        return {
          ...sideRow(summary),
          side: index + 1,
          ...residueId(structure, residue),
          bsa: total,
          bsa_polar: polar,
          bsa_apolar: apolar,
          ...Object.fromEntries(counts.map(([name, byResidue]) => [name, byResidue.get(residue) ?? 0])),
        };
      });
  });
}

export default defineBatchCommand({
  name: "interface",
  summary: "buried area, bonds, clashes and shape complementarity of each interface",
  description:
    "One row for each pair of chains that touch, or for the two sides named. A chain includes its ligands and ions; waters take no part. With --columns, only those columns are computed.",
  examples: [
    "structkit interface test/data/1hpv.pdb --between A/B",
    "structkit interface test/data/1hpv.pdb --between protein/ligand --level residue",
  ],
  options: INTERFACE_OPTIONS,
  listing: true,
  levels: {
    interface: {
      columns: [...SIDE_COLUMNS, ...INTERFACE_METRICS.map((metric) => metric.column)],
      rows: (subject, options) => {
        const metrics = wantedMetrics(options);
        return interfacesOf(subject, options).map((summary) => ({
          ...sideRow(summary),
          ...Object.fromEntries(metrics.map((metric) => [metric.column.name, metric.value(summary)])),
        }));
      },
      count: (subject, options) => interfacesOf(subject, options).length,
    },
    residue: {
      columns: [
        ...SIDE_COLUMNS,
        column.integer("side", "the residue's side, 1 or 2"),
        ...RESIDUE_COLUMNS,
        column.number("bsa", "area that the residue loses", "Å²"),
        column.number("bsa_polar", "the part on atoms other than carbon", "Å²"),
        column.number("bsa_apolar", "the part on carbon", "Å²"),
        column.integer("contacts", "residues of the other side that it touches"),
        column.integer("hbonds", "its hydrogen bonds with the other side"),
        column.integer("salt_bridges", "its salt bridges with the other side"),
        column.integer("disulfides", "its disulfides with the other side"),
        column.integer("clashes", "its severe clashes with the other side"),
        column.integer("buried_unsatisfied", "its donors and acceptors that the interface buries with no partner"),
      ],
      rows: (subject, options) =>
        interfacesOf(subject, options).flatMap((summary) => residueRows(subject.structure, summary)),
    },
  },
});
