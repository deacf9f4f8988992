// structkit disulfides: bonded cysteines.
import { DEFAULT_DISULFIDE_CUTOFF, disulfides } from "../../analysis/interactions/disulfides.js";
import { column } from "../columns.js";
import { defineBatchCommand } from "../command.js";
import { atomPairColumns, atomPairRow, cutoffOption, ONLY_BETWEEN_OPTION } from "../topics/interactions.js";

export default defineBatchCommand({
  name: "disulfides",
  summary: "disulfide bonds",
  description:
    "SG atoms within the cutoff, whether or not the file declares the bond. Each has one partner: the closest pairs are taken first.",
  examples: ["structkit disulfides test/data --count"],
  options: {
    between: ONLY_BETWEEN_OPTION,
    cutoff: cutoffOption("longest SG-SG distance", DEFAULT_DISULFIDE_CUTOFF),
  },
  listing: true,
  levels: {
    residue: {
      columns: [...atomPairColumns("between the sulfurs"), column.number("chi3", "the torsion CB-SG-SG-CB", "°")],
      rows: ({ structure, warn }, { between, cutoff }) =>
        disulfides(structure, { between, cutoff, warn }).map((bond) => ({
          ...atomPairRow(structure, bond),
          chi3: bond.chi3,
        })),
    },
  },
});
