// structkit atoms: the atom table.
import { nameOf } from "../../structure/names.js";
import { atomRow } from "../../structure/rows.js";
import { NO_NUMBER } from "../../structure/tables.js";
import { ATOM_COLUMNS, column } from "../columns.js";
import { defineBatchCommand } from "../command.js";

export default defineBatchCommand({
  name: "atoms",
  summary: "the atom table, a row for each atom",
  examples: [
    "structkit atoms test/data/1hpv.pdb --select A25 --columns atom,x,y,z",
    "structkit atoms test/data -o atoms.parquet",
  ],
  listing: true,
  options: {},
  levels: {
    atom: {
      columns: [
        ...ATOM_COLUMNS,
        column.text("altloc", "alternate location"),
        column.text("element", "element symbol"),
        ...["x", "y", "z"].map((axis) => column.number(axis, "coordinate", "Å")),
        column.number("occupancy", "occupancy"),
        column.number("b_factor", "B-factor, or whatever the file keeps there"),
        column.integer("formal_charge", "formal charge"),
        column.boolean("hetero", "whether the file has it as HETATM"),
        column.text("type", "protein, dna, rna, ligand, ion or water"),
        column.integer("serial", "serial number in the file"),
        column.text("label_chain", "mmCIF's label_asym_id"),
        column.integer("label_res_id", "mmCIF's label_seq_id"),
        column.text("entity", "entity id"),
        column.text("segment", "segment id"),
        column.number("partial_charge", "from PQR and PDBQT files", "e"),
        column.number("radius", "from PQR files", "Å"),
      ],
      *rows({ structure }) {
        const { labelChain, labelNumber, entity, segment } = structure.residueTable;
        for (let atom = 0; atom < structure.atomCount; atom++) {
          const residue = structure.atomTable.residue[atom];
          yield Object.assign(atomRow(structure, atom), {
            label_chain: nameOf(labelChain[residue]) || null,
            label_res_id: labelNumber[residue] === NO_NUMBER ? null : labelNumber[residue],
            entity: nameOf(entity[residue]) || null,
            segment: nameOf(segment[residue]) || null,
          });
        }
      },
      count: ({ structure }) => structure.atomCount,
    },
  },
});
