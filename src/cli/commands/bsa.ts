// structkit bsa: the surface that interfaces bury.
import { type BuriedSurface, buriedByResidue, buriedSurface } from "../../analysis/surface/buried.js";
import type { Area } from "../../analysis/surface/sasa.js";
import { residueId } from "../../structure/rows.js";
import { column, RESIDUE_COLUMNS, type Row, SIDE_COLUMNS } from "../columns.js";
import { type BatchOptions, defineBatchCommand } from "../command.js";
import { BETWEEN_OPTION } from "../shared-options.js";
import type { Subject } from "../subject.js";
import { checkSurfaceValues, SURFACE_OPTIONS, surfaceOptionsOf } from "../topics/surface.js";

const OPTIONS = { between: BETWEEN_OPTION, ...SURFACE_OPTIONS };

const PART_COLUMNS = [
  column.number("bsa_polar", "the part on atoms other than carbon", "Å²"),
  column.number("bsa_apolar", "the part on carbon", "Å²"),
];

const areaRow = ({ total, polar, apolar }: Area): Row => ({ bsa: total, bsa_polar: polar, bsa_apolar: apolar });
const sideRow = ({ sides }: BuriedSurface): Row => ({ chain1: sides[0].name, chain2: sides[1].name });

function interfacesOf(subject: Subject, options: BatchOptions<typeof OPTIONS>): BuriedSurface[] {
  return buriedSurface(subject.structure, { ...surfaceOptionsOf(subject, options), between: options.between });
}

export default defineBatchCommand({
  name: "bsa",
  summary: "surface area buried between chains or any two sides",
  description:
    "SASA(side 1) + SASA(side 2) - SASA(both), with all other atoms absent: both sides' loss, not half of it. A chain includes its ligands and ions.",
  examples: [
    "structkit bsa test/data/1hpv.pdb --select polymer",
    "structkit bsa test/data/1hpv.pdb --between protein/ligand --level residue",
  ],
  options: OPTIONS,
  prepare: checkSurfaceValues,
  levels: {
    interface: {
      columns: [
        ...SIDE_COLUMNS,
        column.number("bsa", "area that both sides lose", "Å²"),
        column.number("bsa1", "area that side 1 loses", "Å²"),
        column.number("bsa2", "area that side 2 loses", "Å²"),
        ...PART_COLUMNS,
      ],
      rows: (subject, options) =>
        interfacesOf(subject, options).map((buried) => ({
          ...sideRow(buried),
          ...areaRow(buried),
          bsa1: buried.sides[0].total,
          bsa2: buried.sides[1].total,
        })),
    },
    residue: {
      columns: [
        ...SIDE_COLUMNS,
        column.integer("side", "the residue's side, 1 or 2"),
        ...RESIDUE_COLUMNS,
        column.number("bsa", "area that the residue loses", "Å²"),
        ...PART_COLUMNS,
      ],
      rows: (subject, options) =>
        interfacesOf(subject, options).flatMap((buried) =>
          buried.sides.flatMap((side, index) =>
            Array.from(buriedByResidue(subject.structure, side), ([residue, area]) => ({
              ...sideRow(buried),
              side: index + 1,
              ...residueId(subject.structure, residue),
              ...areaRow(area),
            })),
          ),
        ),
    },
  },
});
