// structkit salt-bridges: pairs of oppositely charged residues.
import {
  checkSaltBridgeOptions,
  DEFAULT_SALT_BRIDGE_CUTOFF,
  SALT_BRIDGE_METHODS,
  saltBridges,
} from "../../analysis/interactions/salt-bridges.js";
import { defineBatchCommand } from "../command.js";
import { option } from "../options.js";
import { atomPairColumns, atomPairRow, cutoffOption, ONLY_BETWEEN_OPTION } from "../topics/interactions.js";

export default defineBatchCommand({
  name: "salt-bridges",
  summary: "salt bridges between charged residues",
  description:
    "Lys NZ or Arg NE, NH1 or NH2 within the cutoff of a carboxylate oxygen of Asp or Glu. A residue pair is listed once, with its closest charged atoms. Side 1 is the positive residue.",
  examples: [
    "structkit salt-bridges test/data/1hpv.pdb --between A/B",
    "structkit salt-bridges test/data/5eep.cif --histidine --count",
  ],
  options: {
    between: ONLY_BETWEEN_OPTION,
    cutoff: cutoffOption("longest distance of the charged atoms", DEFAULT_SALT_BRIDGE_CUTOFF),
    histidine: option.switch("count histidine as positive"),
    phosphates: option.switch("count the phosphates of nucleic acids as negative"),
    method: option.choice(
      "rule",
      "measure between the charged atoms, or between CA atoms as a rough proxy",
      SALT_BRIDGE_METHODS,
    ),
  },
  listing: true,
  prepare: (options) => {
    checkSaltBridgeOptions(options);
  },
  levels: {
    residue: {
      columns: atomPairColumns("between the closest charged atoms"),
      rows: ({ structure, warn }, options) =>
        saltBridges(structure, { ...options, warn }).map((pair) => atomPairRow(structure, pair)),
    },
  },
});
