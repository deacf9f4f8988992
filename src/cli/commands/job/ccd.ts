// structkit job ccd: components for AlphaFold 3's user CCD.
import { writeWholeFile } from "../../../batch/whole-file.js";
import { inFile, UsageError } from "../../../errors.js";
import { componentFromSmiles } from "../../../jobs/chemistry/user-ccd.js";
import { defineActionCommand, EXIT } from "../../command.js";
import { option } from "../../options.js";
import { outputOption } from "../../shared-options.js";

export default defineActionCommand({
  name: "job ccd",
  summary: "make user-CCD components from SMILES",
  description:
    "Writes each molecule with hydrogens and one relaxed conformer. Atoms are named by element and occurrence in the SMILES, so that C3 is its third carbon, and bonds can name them.",
  examples: ["structkit job ccd 'C=CC(=O)Nc1ccccc1' --code LIG-1 --name acrylanilide -o ligand.cif"],
  arguments: [{ usage: "<smiles...>", help: "one for each component" }],
  options: {
    code: option.list("a,b", "one for each SMILES (default: LIG-1, LIG-2 and so on)"),
    name: option.repeated("name", "one for each SMILES (default: the code)"),
    randomSeed: option.integer("n", "of the conformer search", { default: 1, min: 1, max: 2 ** 31 - 1 }),
    output: outputOption("the mmCIF file to write (default: standard output)"),
  },
  run: async (molecules, { code: codes, name: names, randomSeed: seed, output }, { warnAbout }) => {
    if (
      [codes, names].some(({ length }) => length > 0 && length !== molecules.length) ||
      new Set(codes).size < codes.length
    )
      throw new UsageError("--code and --name need one value for each SMILES, and the codes must differ");
    const { default: resources } = await import("../../generated/assets/conformer-tables.js");
    const blocks = molecules.map((smiles, k) => {
      const code = codes[k] ?? `LIG-${k + 1}`;
      const warn = (message: string): void => warnAbout(code, message);
      return inFile(code, () => componentFromSmiles({ smiles, code, name: names[k], seed, resources, warn }));
    });
    writeWholeFile(output, blocks.join(""));
    return EXIT.done;
  },
});
