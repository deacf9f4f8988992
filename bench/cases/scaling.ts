// Each command on ten times the atoms, beside itself. The input is copies of a dimer with its ligand, set apart on a grid.
import { readFileSync, writeFileSync } from "node:fs";
import { mergeComplex, parseStructure, writeCif } from "../../src/index.js";
import { type BenchCase, structkit } from "../case.js";

const SPACING = 70;

/** FILE is the input and OUT a folder. `distances` is left out: its output grows with the square. */
// biome-ignore format: a list
const COMMANDS = [
  "info FILE", "atoms FILE", "rmsd FILE FILE", "align FILE FILE -o OUT/a.cif", "compare FILE FILE", "sasa FILE", "bsa FILE",
  "contacts FILE", "hbonds FILE", "salt-bridges FILE", "disulfides FILE", "patches FILE", "interface FILE",
  "confidence FILE --plddt b-factor", "ipsae FILE --plddt b-factor", "score FILE", "check FILE --warn clashes==0", "convert FILE -o OUT/b.cif",
  "seq FILE", "gaps FILE", "props FILE", "ss FILE", "ligands FILE", "rmsf FILE FILE", "render FILE -o OUT/c.png",
];

const scaling: BenchCase = ({ scratch }) => {
  const dimer = parseStructure(readFileSync("test/data/prediction/fold_protease_model_0.pdb.gz"));
  const write = (count: number, hasPile: boolean): string => {
    const copies = Array.from({ length: count }, (_, k) =>
      dimer.translate([SPACING * ((k % 4) + 1), SPACING * ((k >> 2) % 4), SPACING * (k >> 4)]),
    );
    const { structure } = mergeComplex(copies);
    for (const [atom, residue] of structure.atomTable.residue.entries())
      if (hasPile && residue % 100 >= 50) structure.coords.fill(0, 3 * atom, 3 * atom + 3);
    const path = `${scratch}/${count}.cif`;
    writeFileSync(path, writeCif(structure));
    return path;
  };
  const on = (line: string, file: string): string[] =>
    line.split(" ").map((word) => (word === "FILE" ? file : word.replace("OUT", scratch)));
  return [false, true].flatMap((hasPile) => {
    const count = hasPile ? 10 : 60;
    const [small, large] = [write(count / 10, hasPile), write(count, hasPile)];
    return COMMANDS.map((line) => ({
      work: `${line.split(" ")[0]}, ${count * dimer.atomCount} atoms${hasPile ? ", half at the origin" : ""}`,
      ours: structkit(...on(line, large)),
      peer: structkit(...on(line, small)),
      peerName: "a tenth of the atoms",
      target: 1 / 12,
    }));
  });
};

export default scaling;
