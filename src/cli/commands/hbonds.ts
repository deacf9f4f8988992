// structkit hbonds: hydrogen bonds.
import {
  DEFAULT_HBOND_ANGLE,
  DEFAULT_HBOND_CUTOFF,
  type HydrogenBond,
  hydrogenBonds,
} from "../../analysis/interactions/hydrogen-bonds.js";
import { residueId } from "../../structure/rows.js";
import { column, RESIDUE_COLUMNS } from "../columns.js";
import { defineBatchCommand } from "../command.js";
import { type OptionValues, option } from "../options.js";
import type { Subject } from "../subject.js";
import {
  atomPairColumns,
  atomPairRow,
  countByResidue,
  cutoffOption,
  ONLY_BETWEEN_OPTION,
} from "../topics/interactions.js";

const OPTIONS = {
  between: ONLY_BETWEEN_OPTION,
  cutoff: cutoffOption("longest donor-acceptor distance", DEFAULT_HBOND_CUTOFF),
  angle: option.number("degrees", "least donor-hydrogen-acceptor angle", {
    default: DEFAULT_HBOND_ANGLE,
    min: 0,
    max: 180,
  }),
  waters: option.switch("count waters"),
};

function bondsOf(
  { structure, warn }: Subject,
  { between, cutoff, angle, waters }: OptionValues<typeof OPTIONS>,
): HydrogenBond[] {
  return hydrogenBonds(structure, { between, cutoff, angle, waters, warn });
}

export default defineBatchCommand({
  name: "hbonds",
  summary: "hydrogen bonds, with or without hydrogens in the file",
  description:
    "Hydrogen bonds between nitrogens and oxygens of different residues, in proteins, nucleic acids and ligands. Side 1 is the donor, and --between finds both directions. Hydrogens that the file lacks are inferred.",
  examples: [
    "structkit hbonds test/data/1hpv.pdb --between protein/ligand",
    "structkit hbonds test/data/1hpv.pdb --between A/B --level residue",
  ],
  options: OPTIONS,
  listing: true,
  levels: {
    atom: {
      columns: [
        ...atomPairColumns("from donor to acceptor"),
        column.number("angle", "donor-hydrogen-acceptor", "°"),
        column.text("hydrogen", "where the hydrogen came from: file or inferred"),
      ],
      rows: (subject, options) =>
        bondsOf(subject, options).map((bond) => ({
          ...atomPairRow(subject.structure, bond),
          angle: bond.angle,
          hydrogen: bond.inferred ? "inferred" : "file",
        })),
      count: (subject, options) => bondsOf(subject, options).length,
    },
    residue: {
      columns: [
        ...RESIDUE_COLUMNS,
        column.integer("hbonds", "bonds that the residue takes part in"),
        column.integer("donated", "those in which it is the donor"),
        column.integer("accepted", "those in which it is the acceptor"),
      ],
      rows: (subject, options) => {
        const { structure } = subject;
        const bonds = bondsOf(subject, options);
        const donors = countByResidue(
          structure,
          bonds.map(({ atom1 }) => atom1),
        );
        const acceptors = countByResidue(
          structure,
          bonds.map(({ atom2 }) => atom2),
        );
        return [...new Set([...donors.keys(), ...acceptors.keys()])]
          .sort((a, b) => a - b)
          .map((residue) => {
            const [donated, accepted] = [donors.get(residue) ?? 0, acceptors.get(residue) ?? 0];
            return { ...residueId(structure, residue), hbonds: donated + accepted, donated, accepted };
          });
      },
    },
  },
});
