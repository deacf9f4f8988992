// structkit ligands: lists connected molecules, and writes them as SDF.
import { formulaOf } from "../../analysis/ligands/formula.js";
import { addHydrogens } from "../../analysis/ligands/hydrogens.js";
import { findLigands, type Ligand } from "../../analysis/ligands/ligands.js";
import { smilesOf } from "../../analysis/ligands/openchemlib.js";
import type { Input } from "../../batch/inputs.js";
import { refuseOverwrite, writeWholeFile } from "../../batch/whole-file.js";
import { UsageError } from "../../errors.js";
import { joinPath } from "../../files.js";
import { parseComponents } from "../../parse/cif/components.js";
import type { Component } from "../../structure/info.js";
import { atomId, residueId } from "../../structure/rows.js";
import type { Structure } from "../../structure/structure.js";
import { writeSdf } from "../../write/sdf.js";
import { column, RESIDUE_COLUMNS, type Row } from "../columns.js";
import { type BatchOptions, type Collector, type Context, defineBatchCommand } from "../command.js";
import { option } from "../options.js";
import type { Subject } from "../subject.js";
import {
  checkFolder,
  distinctStems,
  OVERWRITE_OPTION,
  relativeStemOf,
  safeName,
  writeInFolder,
} from "../topics/folders.js";

const OPTIONS = {
  sdf: option.text("file|folder", "write the molecules to one .sdf file, or each to its own in a folder"),
  minAtoms: option.integer("n", "leave out molecules with fewer heavy atoms", { default: 1, min: 1 }),
  ions: option.switch("include lone ions"),
  addHydrogens: option.switch("write a hydrogen on every free valence"),
  ccd: option.repeated("file", "a Chemical Component Dictionary file with bond orders; may be repeated"),
  overwrite: OVERWRITE_OPTION,
};
type Values = BatchOptions<typeof OPTIONS>;

/** The search for a canonical SMILES grows too quickly beyond this. */
const MOST_SMILES_ATOMS = 500;

const isOneFile = (path: string): boolean => /\.sdf(\.gz)?$/i.test(path);

/** Read once on each thread, since the whole dictionary is large. */
let dictionary: Map<string, Component> | undefined;

function readComponents(paths: readonly string[], { files }: Context): Map<string, Component> {
  dictionary ??= new Map(paths.flatMap((file) => [...parseComponents(files.read(file), { file, maxBytes: Infinity })]));
  return dictionary;
}

function describe(structure: Structure, ligand: Ligand, { columns, sort }: Values): Row {
  const id = residueId(structure, ligand.residues[0]);
  const partners = ligand.links.map(({ partner }) => atomId(structure, partner));
  // Loading the library that writes SMILES takes longer than all the rest.
  const wantsSmiles = columns.length === 0 || [...columns, ...sort].some((name) => /smiles/i.test(name));
  return {
    ...id,
    name: ligand.name,
    heavy_atoms: ligand.heavyAtomCount,
    formula: formulaOf(ligand),
    formal_charge: ligand.charges.reduce((a, b) => a + b),
    bonds_from: ligand.source,
    linked_to: partners.map(({ chain, res_id, ins_code, atom }) => `${chain}:${res_id}${ins_code}:${atom}`).join(),
    smiles: wantsSmiles && ligand.heavyAtomCount <= MOST_SMILES_ATOMS ? smilesOf(ligand) : null,
  };
}

/** With --sdf, a row also has `record`, the text to write, and `output`, where it goes. */
function ligandRows(subject: Subject, options: Values): Row[] {
  const { structure, input, warn } = subject;
  const components = readComponents(options.ccd, subject);
  const ligands = findLigands(structure, { ...options, components, warn });
  const rows = ligands.map((ligand) => describe(structure, ligand, options));
  const { sdf } = options;
  if (sdf === undefined) return rows;
  const stem = `${input.detail}${options.model === "all" ? `_model${structure.model}` : ""}`;
  const names = distinctStems(
    rows.map((row) => `${stem}_${safeName(`${row.res_name}_${row.chain}_${row.res_id}${row.ins_code}`)}`),
  );
  return rows.map((row, k) => {
    const { chain, res_id, ins_code, name, bonds_from } = row;
    const data = {
      file: input.file,
      model: structure.model,
      residue: `${chain}:${res_id}${ins_code}`,
      ligand: String(name),
      bonds_from: String(bonds_from),
    };
    const content = writeSdf([
      { ...(options.addHydrogens ? addHydrogens(ligands[k]) : ligands[k]), name: names[k], data },
    ]);
    return {
      ...row,
      output: isOneFile(sdf) ? sdf : joinPath(sdf, `${names[k]}.sdf`),
      record: new TextDecoder().decode(content),
    };
  });
}

/** Writes on the main thread, so that the records of one file come in input order. */
function sdfCollector(options: Values, { warn }: Context): Collector {
  const { sdf } = options;
  const records: Uint8Array[] = [];
  let count = 0;
  return {
    take: (rows) => {
      for (const { record, output: path } of rows) {
        if (typeof record !== "string") continue;
        count++;
        if (path === sdf) records.push(Buffer.from(record));
        else writeInFolder(String(path), Buffer.from(record), options);
      }
      return rows;
    },
    finish: () => {
      if (records.length > 0) writeWholeFile(sdf, Buffer.concat(records));
      if (sdf !== undefined && count === 0) warn(`found no ligand, so ${sdf} was not written`);
      return {};
    },
  };
}

export default defineBatchCommand({
  name: "ligands",
  summary: "list ligands, and write them as SDF",
  description:
    "A row is one connected molecule, such as a drug or a whole glycan, named by its first residue. Bond orders come from --ccd, the file's component tables, its SMILES or its CONECT records; failing those they are perceived from geometry, with a warning.",
  examples: [
    "structkit ligands test/data",
    "structkit ligands test/data/1hpv.pdb --min-atoms 6 --add-hydrogens --sdf ligands.sdf",
  ],
  listing: true,
  options: OPTIONS,
  prepare: ({ sdf, ccd, count, addHydrogens, output, shard }, context): undefined => {
    if (sdf === undefined && addHydrogens) throw new UsageError("--add-hydrogens changes what --sdf writes; add --sdf");
    if (sdf !== undefined && (count || sdf === output))
      throw new UsageError("--sdf goes with neither --count nor an -o of the same name");
    if (output !== undefined && isOneFile(output))
      throw new UsageError("-o is for the rows; write molecules with --sdf");
    if (sdf !== undefined && isOneFile(sdf) && shard) throw new UsageError("with --shard, --sdf must name a folder");
    if (sdf !== undefined && !isOneFile(sdf)) checkFolder(sdf, "--sdf");
    refuseOverwrite(output, ccd);
    readComponents(ccd, context);
  },
  chooseInputs: (inputs, { sdf }): Input[] => {
    refuseOverwrite(
      sdf,
      inputs.map(({ path }) => path),
    );
    return distinctStems(inputs.map(relativeStemOf)).map((detail, k) => ({ ...inputs[k], detail }));
  },
  collect: sdfCollector,
  levels: {
    ligand: {
      columns: [
        ...RESIDUE_COLUMNS,
        column.text("name", "the names of all its residues"),
        column.integer("heavy_atoms", "atoms other than hydrogen"),
        column.text("formula", "with a hydrogen on every free valence"),
        column.integer("formal_charge", "summed formal charges"),
        column.text("bonds_from", "ccd, file, smiles, standard or geometry"),
        column.text("linked_to", "polymer atoms that it is covalently bonded to"),
        column.text("smiles", "with the chirality of the coordinates, but no E or Z"),
        { ...column.text("output", "the SDF file that holds it"), onlyWith: "sdf" },
      ],
      rows: ligandRows,
    },
  },
});
