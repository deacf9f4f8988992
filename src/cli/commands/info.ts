// structkit info: what a file holds.
import { HYDROGEN } from "../../chemistry/elements.js";
import { polymerResidues } from "../../structure/chains.js";
import { nameOf } from "../../structure/names.js";
import type { Structure } from "../../structure/structure.js";
import { ION, LIGAND, WATER } from "../../structure/tables.js";
import { CHAIN_COLUMN, column, type Row } from "../columns.js";
import { defineBatchCommand } from "../command.js";

const COUNT_COLUMNS = [
  column.integer("residues", "residues, with ligands, ions and waters"),
  column.integer("atoms", "atoms, with hydrogens"),
  column.integer("hydrogens", "hydrogen and deuterium atoms"),
  column.integer("waters", "water molecules"),
  column.text("ligands", "names of the ligands and ions"),
];

function countsOf(
  { atomTable: { element }, residueTable: { start, kind, name } }: Structure,
  groups: readonly Int32Array[],
): Row {
  const counts = { residues: 0, atoms: 0, hydrogens: 0, waters: 0 };
  const ligands = new Set<number>();
  for (const residues of groups) {
    counts.residues += residues.length;
    for (let k = 0; k < residues.length; k++) {
      const residue = residues[k];
      counts.atoms += start[residue + 1] - start[residue];
      for (let atom = start[residue]; atom < start[residue + 1]; atom++)
        if (element[atom] === HYDROGEN) counts.hydrogens++;
      if (kind[residue] === WATER) counts.waters++;
      else if (kind[residue] === LIGAND || kind[residue] === ION) ligands.add(name[residue]);
    }
  }
  return { ...counts, ligands: [...ligands].map(nameOf).join(",") };
}

export default defineBatchCommand({
  name: "info",
  summary: "what a file holds: models, chains, residues, atoms and sequences",
  examples: ["structkit info test/data", "structkit info test/data/1hpv.pdb --level chain"],
  options: {},
  levels: {
    structure: {
      columns: [
        column.integer("models", "models in the file; the other counts are of one"),
        column.integer("chains", "chains"),
        ...COUNT_COLUMNS,
        column.text("format", "pdb, pqr, pdbqt, cif or bcif"),
        column.text("id", "the entry's id"),
        column.text("method", "experimental method"),
        column.number("resolution", "resolution", "Å"),
        column.text("assemblies", "ids of the biological assemblies"),
      ],
      rows: ({ structure, modelIds }) => {
        const { format, id, method, resolution, assemblies } = structure.info;
        const counts = countsOf(structure, structure.chainTable.residues);
        return [
          {
            models: modelIds.length,
            chains: structure.chainNames.length,
            ...counts,
            format,
            id,
            method,
            resolution,
            assemblies: assemblies.map((own) => own.id).join(","),
          },
        ];
      },
    },
    chain: {
      columns: [
        CHAIN_COLUMN,
        column.text("type", "protein, dna or rna; without a polymer, ligand, ion or water"),
        column.integer("length", "polymer residues with coordinates"),
        column.integer("first", "number of the first polymer residue"),
        column.integer("last", "number of the last polymer residue"),
        ...COUNT_COLUMNS,
        column.text("sequence", "of the residues with coordinates; a modified one is its parent's letter, else X"),
      ],
      rows: ({ structure }) =>
        structure.chains().map(({ name, kind, sequence, index }) => {
          const numbers = polymerResidues(structure, index).map((residue) => structure.residueTable.number[residue]);
          const counts = countsOf(structure, [structure.chainTable.residues[index]]);
          return {
            chain: name,
            type: kind,
            length: numbers.length,
            first: numbers.at(0),
            last: numbers.at(-1),
            ...counts,
            sequence: sequence || null,
          };
        }),
    },
  },
});
