// structkit ipsae: how confident a predictor is of each interface.
import type { DirectedIpsae, PairIpsae } from "../../analysis/confidence/ipsae.js";
import { residueId } from "../../structure/rows.js";
import { column, RESIDUE_COLUMNS, type Row, SIDE_COLUMNS } from "../columns.js";
import { type BatchOptions, defineBatchCommand } from "../command.js";
import { BETWEEN_OPTION } from "../shared-options.js";
import type { Subject } from "../subject.js";
import {
  DOCKING_COLUMNS,
  IPSAE_COLUMN,
  IPSAE_COLUMNS,
  IPSAE_VARIANT_COLUMNS,
  ipsaeRow,
} from "../topics/confidence-columns.js";
import {
  chooseSamples,
  IDENTITY_COLUMNS,
  IPSAE_OPTIONS,
  identityOf,
  ipsaeOf,
  PREDICTION_OPTIONS,
  plddtOf,
} from "../topics/prediction.js";

const OPTIONS = {
  between: { ...BETWEEN_OPTION, help: "the two sides, as in H,L/A (default: every pair of polymer chains)" },
  ...IPSAE_OPTIONS,
  ...PREDICTION_OPTIONS,
};
type Options = BatchOptions<typeof OPTIONS>;

const CUTOFF_COLUMN = column.number("pae_cutoff", "the PAE below which pairs of residues counted", "Å");
const CLOSING_COLUMNS = [
  column.integer("confident_residues1", "residues of side 1 in a pair below both cutoffs"),
  column.integer("confident_residues2", "the same for side 2"),
  CUTOFF_COLUMN,
  ...IDENTITY_COLUMNS,
];
const DIRECTION_COLUMNS = [
  column.text("chain1", "the side aligned on: a chain, or the selector given"),
  column.text("chain2", "the side scored"),
];

function interfaceRow(subject: Subject, options: Options, scores: PairIpsae | DirectedIpsae): Row {
  const [residues1, residues2] = scores.interfaceResidues ?? [];
  const [chain1, chain2] = scores.names;
  return {
    chain1,
    chain2,
    ...ipsaeRow(scores),
    confident_residues1: residues1,
    confident_residues2: residues2,
    pae_cutoff: options.paeCutoff,
    ...identityOf(subject, options),
  };
}

function directionsOf(subject: Subject, options: Options): DirectedIpsae[] {
  return ipsaeOf(subject, options).flatMap(({ directions }) => directions);
}

export default defineBatchCommand({
  name: "ipsae",
  summary: "ipSAE, pDockQ, pDockQ2 and LIS of predicted interfaces",
  description:
    "Scores each pair of polymer chains from the PAE and pLDDT found beside the model, as Dunbrack's ipsae.py does. A pair has the larger of its two directions, and the mean for LIS. With no PAE there is only pDockQ.",
  examples: [
    "structkit ipsae test/data/prediction",
    "structkit ipsae test/data/prediction --between A/B --pae-cutoff 10 --level directed",
  ],
  options: OPTIONS,
  chooseInputs: chooseSamples,
  levels: {
    pair: {
      columns: [...SIDE_COLUMNS, ...IPSAE_COLUMNS, ...CLOSING_COLUMNS],
      rows: (subject, options) => ipsaeOf(subject, options).map((pair) => interfaceRow(subject, options, pair)),
    },
    directed: {
      columns: [...DIRECTION_COLUMNS, IPSAE_COLUMN, ...IPSAE_VARIANT_COLUMNS, ...DOCKING_COLUMNS, ...CLOSING_COLUMNS],
      rows: (subject, options) => directionsOf(subject, options).map((own) => interfaceRow(subject, options, own)),
    },
    residue: {
      columns: [
        ...DIRECTION_COLUMNS,
        ...RESIDUE_COLUMNS,
        IPSAE_COLUMN,
        ...IPSAE_VARIANT_COLUMNS,
        column.integer("partners", "residues of the scored side below the PAE cutoff"),
        column.number("plddt", "the residue's pLDDT, 0-100"),
        CUTOFF_COLUMN,
      ],
      rows: (subject, options) => {
        const plddt = plddtOf(subject, options);
        return directionsOf(subject, options).flatMap(({ names: [chain1, chain2], byResidue }) =>
          byResidue.map((own) => ({
            chain1,
            chain2,
            ...residueId(subject.structure, own.residue),
            ...ipsaeRow(own),
            partners: own.partners,
            plddt: plddt?.[own.residue],
            pae_cutoff: options.paeCutoff,
          })),
        );
      },
    },
  },
});
