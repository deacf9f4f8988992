// structkit distances: distances between CA atoms.
import { distanceMatrix, traceAtoms } from "../../analysis/shape.js";
import { oneInput } from "../../batch/inputs.js";
import { refuseOverwrite, writeWholeFile } from "../../batch/whole-file.js";
import { InputError, inFile, UsageError } from "../../errors.js";
import { CellGrid } from "../../geometry/cell-grid.js";
import { distance, gatherPoints } from "../../geometry/points.js";
import { MAX_LISTED_PAIRS } from "../../limits.js";
import { residueId } from "../../structure/rows.js";
import type { Structure } from "../../structure/structure.js";
import { writeNpy } from "../../write/npy.js";
import { column, pairColumns, RESIDUE_COLUMNS, type Row } from "../columns.js";
import { type BatchValues, defineBatchCommand, EXIT, type MainContext } from "../command.js";
import { option } from "../options.js";
import { openTable } from "../output/table.js";
import { distinctStems } from "../topics/folders.js";
import { contextFor, readModels } from "../topics/rewriting.js";

const isNpy = (path = ""): boolean => /\.npy(\.gz)?$/i.test(path);

function pairRows(structure: Structure, cutoff: number | undefined): Iterable<Row> {
  const atoms = traceAtoms(structure);
  const points = gatherPoints(structure.coords, atoms);
  const partners = Array.from(atoms, (): number[] => []);
  let count = 0;
  const add = (i: number, j: number): void => {
    if (++count > MAX_LISTED_PAIRS)
      throw new InputError(`there are more pairs than the limit of ${MAX_LISTED_PAIRS} for rows`, {
        remedy: "use a smaller --cutoff, --select or --matrix",
      });
    partners[i].push(j);
  };
  if (cutoff !== undefined) new CellGrid(points, cutoff).forEachPair(add);
  else for (let i = 0; i < atoms.length; i++) for (let j = i + 1; j < atoms.length; j++) add(i, j);
  return rowsOfPartners(structure, atoms, partners);
}

function* rowsOfPartners(structure: Structure, atoms: Int32Array, partners: readonly number[][]): Generator<Row> {
  const ids = Array.from(atoms, (atom) => residueId(structure, structure.atomTable.residue[atom]));
  for (const [i, own] of partners.entries()) {
    for (const j of own.sort((a, b) => a - b))
      yield {
        chain1: ids[i].chain,
        res_id1: ids[i].res_id,
        ins_code1: ids[i].ins_code,
        res_name1: ids[i].res_name,
        chain2: ids[j].chain,
        res_id2: ids[j].res_id,
        ins_code2: ids[j].ins_code,
        res_name2: ids[j].res_name,
        distance: distance(structure.coords, atoms[i], atoms[j]),
      };
  }
}

function printSquare(structure: Structure, residues: Int32Array, values: Float32Array, options: BatchValues): void {
  const labels = distinctStems(
    Array.from(residues, (residue) => {
      const { chain, res_id, ins_code } = residueId(structure, residue);
      return `${chain}:${res_id}${ins_code}`;
    }),
    // Chains A and a are different chains.
    (k) => String(structure.residueTable.chain[residues[k]]),
  );
  const columns = [
    column.text("residue", "chain and number"),
    ...labels.map((label) => column.number(label, "distance")),
  ];
  const table = openTable(columns, options);
  try {
    for (const [i, residue] of labels.entries())
      table.write([
        { residue, ...Object.fromEntries(labels.map((label, j) => [label, values[i * labels.length + j]])) },
      ]);
    table.finish();
  } finally {
    table.discard();
  }
}

async function writeMatrix(names: readonly string[], options: BatchValues, context: MainContext): Promise<number> {
  if (names.length !== 1 || options.model === "all") throw new UsageError("a matrix is of one model of one file");
  const input = await oneInput(names[0], context.files);
  refuseOverwrite(options.output, [input.path]);
  const [structure] = readModels(input, options, contextFor(input, context));
  const { residues, values } = inFile(input.file, () => distanceMatrix(structure));
  if (isNpy(options.output)) writeWholeFile(options.output, writeNpy(values, [residues.length, residues.length]));
  else printSquare(structure, residues, values, options);
  return EXIT.done;
}

export default defineBatchCommand({
  name: "distances",
  summary: "distances between CA atoms, as rows or a matrix",
  description:
    "Lists each pair of polymer residues once, with the distance between their CA atoms, or C1' for nucleotides. With --matrix, or -o FILE.npy, it writes the square matrix of one model, in the file's order.",
  examples: [
    "structkit distances test/data/1hpv.pdb --select A1-10 --cutoff 8",
    "structkit distances test/data/1hpv.pdb --matrix -o distances.csv",
    "structkit distances test/data/1hpv.pdb -o distances.npy",
  ],
  listing: true,
  options: {
    cutoff: option.number("Å", "list only the pairs within this distance", { default: undefined, min: 0 }),
    matrix: option.switch("write a square table, with a row and a column for each residue"),
  },
  instead: (options, context, names) => {
    if (!options.matrix && !isNpy(options.output)) return undefined;
    if (options.cutoff !== undefined || options.count)
      throw new UsageError("--cutoff and --count are for rows, not for a matrix");
    return writeMatrix(names, options, context);
  },
  levels: {
    pair: {
      columns: [...pairColumns(RESIDUE_COLUMNS), column.number("distance", "between the CA or C1' atoms", "Å")],
      rows: ({ structure }, { cutoff }) => pairRows(structure, cutoff),
    },
  },
});
