// structkit plot coverage: what an alignment covers of its query.
import { type FileKind, oneInput } from "../../../batch/inputs.js";
import { refuseOverwrite } from "../../../batch/whole-file.js";
import { InputError, inFile } from "../../../errors.js";
import { isZip } from "../../../parse/archive/zip.js";
import { parseDataFile } from "../../../parse/data/data-file.js";
import { isPickle } from "../../../parse/data/pickle.js";
import { decodeText } from "../../../parse/encoding.js";
import { type AlignmentMatrix, chainLengthsOfA3m, matrixOfFeatures, matrixOfMsa } from "../../../render/coverage.js";
import { plotCoverage } from "../../../render/plots/coverage.js";
import { parseMsa } from "../../../sequence/msa.js";
import { defineActionCommand, EXIT } from "../../command.js";
import { savePicture } from "../../output/picture.js";
import { colormapOption, PLOT_OPTIONS } from "../../topics/pictures.js";

const ALIGNMENT_FILES: FileKind = {
  noun: "alignment",
  pattern: /(\.(a3m|sto|stockholm)|features\.pkl)(\.(gz|zst|zstd))?$/i,
};

function readAlignment(bytes: Uint8Array): AlignmentMatrix {
  if (isPickle(bytes) || isZip(bytes)) return matrixOfFeatures(parseDataFile(bytes));
  const text = decodeText(bytes);
  return matrixOfMsa(parseMsa(text), chainLengthsOfA3m(text));
}

export default defineActionCommand({
  name: "plot coverage",
  summary: "coverage and depth of a multiple sequence alignment",
  description:
    "Draws each sequence as a line, sorted and coloured by its identity to the query, under the number of sequences at each position.",
  examples: ["structkit plot coverage test/data/protease.a3m -o coverage.png"],
  arguments: [{ usage: "<alignment>", help: "A3M, Stockholm or AlphaFold 2's features.pkl" }],
  options: { ...PLOT_OPTIONS, colormap: colormapOption("turbo") },
  run: async ([name], options, { files }) => {
    const input = await oneInput(name, files, ALIGNMENT_FILES);
    if (input.error !== undefined) throw new InputError(input.error);
    refuseOverwrite(options.output, [input.path]);
    const alignment = inFile(input.file, () => readAlignment(files.read(input.path)));
    await savePicture(options.output, plotCoverage(alignment, options), options);
    return EXIT.done;
  },
});
