// structkit contacts: atoms and residues that touch.
import {
  atomContacts,
  type ContactOptions,
  checkContactOptions,
  countAtomContacts,
  residueContacts,
} from "../../analysis/interactions/contacts.js";
import { column, rowsFrom } from "../columns.js";
import { defineBatchCommand } from "../command.js";
import { type OptionValues, option } from "../options.js";
import { BETWEEN_OPTION } from "../shared-options.js";
import type { Subject } from "../subject.js";
import { atomPairColumns, atomPairRow, CONTACT_CUTOFF_OPTION } from "../topics/interactions.js";

const OPTIONS = {
  between: BETWEEN_OPTION,
  cutoff: CONTACT_CUTOFF_OPTION,
  noHydrogens: option.switch("leave hydrogens out"),
  waters: option.switch("count waters"),
  withinChains: option.switch("without --between, also list contacts within a chain"),
};

function searchOf({ warn }: Subject, values: OptionValues<typeof OPTIONS>): ContactOptions {
  const { between, cutoff, noHydrogens, waters, withinChains } = values;
  return { between, cutoff, hydrogens: !noHydrogens, waters, withinChains, warn };
}

export default defineBatchCommand({
  name: "contacts",
  summary: "residues or atoms in contact between chains or any two sides",
  description:
    "Atoms of different residues within the cutoff; hydrogens count and waters do not. Side 1 is the first side of --between, or else the earlier chain. A residue pair is listed once, with its closest atoms.",
  examples: [
    "structkit contacts test/data/1hpv.pdb --between A/B",
    "structkit contacts test/data/1hpv.pdb --between ligand/protein --level atom --cutoff 3.5",
  ],
  options: OPTIONS,
  listing: true,
  prepare: (options) => {
    checkContactOptions(options);
  },
  levels: {
    residue: {
      columns: [
        ...atomPairColumns("between the two residues' closest atoms"),
        column.integer("atom_contacts", "atom pairs in contact"),
      ],
      rows: (subject, options) =>
        rowsFrom(residueContacts(subject.structure, searchOf(subject, options)), (pair) =>
          Object.assign(atomPairRow(subject.structure, pair), { atom_contacts: pair.atomPairs }),
        ),
      count: (subject, options) => residueContacts(subject.structure, searchOf(subject, options)).length,
    },
    atom: {
      columns: atomPairColumns("between the atoms"),
      rows: (subject, options) =>
        rowsFrom(atomContacts(subject.structure, searchOf(subject, options)), (pair) =>
          atomPairRow(subject.structure, pair),
        ),
      count: (subject, options) => countAtomContacts(subject.structure, searchOf(subject, options)),
    },
  },
});
