// structkit patches: exposed hydrophobic patches.
import {
  DEFAULT_MIN_PATCH_AREA,
  DEFAULT_PATCH_CUTOFF,
  hydrophobicPatches,
  type Patch,
} from "../../analysis/interactions/patches.js";
import { residueId } from "../../structure/rows.js";
import { column, RESIDUE_COLUMNS } from "../columns.js";
import { defineBatchCommand } from "../command.js";
import { type OptionValues, option } from "../options.js";
import { BETWEEN_OPTION, selectorOption } from "../shared-options.js";
import type { Subject } from "../subject.js";
import { CONTACT_CUTOFF_OPTION, cutoffOption } from "../topics/interactions.js";
import { checkSurfaceValues, SURFACE_OPTIONS } from "../topics/surface.js";

const OPTIONS = {
  target: selectorOption("look for patches only here; the rest still covers surface"),
  between: { ...BETWEEN_OPTION, help: "the interface whose residues are left out (default: those of all chains)" },
  cutoff: CONTACT_CUTOFF_OPTION,
  patchCutoff: cutoffOption("longest CA-CA distance that joins two residues", DEFAULT_PATCH_CUTOFF),
  minArea: option.number("Å²", "least area of a patch", { default: DEFAULT_MIN_PATCH_AREA, min: 0 }),
  ...SURFACE_OPTIONS,
};

const PATCH_COLUMNS = [
  column.integer("patch", "the patch's rank by area, from 1"),
  column.number("area", "summed accessible area of the patch's residues", "Å²"),
];

function patchesOf({ structure, warn }: Subject, options: OptionValues<typeof OPTIONS>): Patch[] {
  return hydrophobicPatches(structure, { ...options, warn });
}

export default defineBatchCommand({
  name: "patches",
  summary: "exposed hydrophobic patches outside interfaces",
  description:
    "Groups of two or more exposed Ala, Val, Leu, Ile, Met, Phe, Trp and Pro that have no contact across an interface, the largest first.",
  examples: [
    "structkit patches test/data/1hpv.pdb --target A",
    "structkit patches test/data/5eep.cif --min-area 100 --level residue",
  ],
  options: OPTIONS,
  listing: true,
  prepare: checkSurfaceValues,
  levels: {
    patch: {
      columns: [
        ...PATCH_COLUMNS,
        column.integer("residues", "how many residues it has"),
        column.text("selector", "its residues, as a selector"),
      ],
      rows: (subject, options) =>
        patchesOf(subject, options).map(({ area, residues, selector }, index) => ({
          patch: index + 1,
          area,
          residues: residues.length,
          selector,
        })),
    },
    residue: {
      columns: [...PATCH_COLUMNS, ...RESIDUE_COLUMNS, column.number("sasa", "the residue's accessible area", "Å²")],
      rows: (subject, options) =>
        patchesOf(subject, options).flatMap(({ area, residues, areas }, index) =>
          residues.map((residue, k) => ({
            patch: index + 1,
            area,
            ...residueId(subject.structure, residue),
            sasa: areas[k],
          })),
        ),
    },
  },
});
