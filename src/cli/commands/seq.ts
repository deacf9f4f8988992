// structkit seq: the sequences of chains, as FASTA.
import { chainSequences } from "../../analysis/sequences.js";
import { type Input, listInputs } from "../../batch/inputs.js";
import { openSink, refuseOverwrite } from "../../batch/whole-file.js";
import { formatFasta } from "../../sequence/fasta.js";
import { type Context, defineActionCommand, EXIT } from "../command.js";
import { type OptionValues, option } from "../options.js";
import { JOBS_OPTION, outputOption, READ_OPTIONS } from "../shared-options.js";
import { INPUTS_ARGUMENT } from "../signature.js";
import { runCommandTasks } from "../tasks.js";
import { distinctStems, relativeStemOf } from "../topics/folders.js";
import { readModels } from "../topics/rewriting.js";

const OPTIONS = {
  full: option.switch("include the residues without coordinates, from SEQRES or entity_poly_seq"),
  modified: option.choice("how", "write a modified residue as its parent's letter, as in (SEP), or not at all", [
    "parent",
    "inline",
    "skip",
  ]),
  unknown: option.choice("how", "for a modified residue whose parent is unknown", ["x", "error"]),
  width: option.integer("n", "wrap lines at this length (default: no wrapping)", { default: undefined, min: 1 }),
  output: outputOption("write to this file"),
  ...READ_OPTIONS,
  jobs: JOBS_OPTION,
};

interface NamedInput extends Input {
  readonly name: string;
}

function fastaOf(input: NamedInput, options: OptionValues<typeof OPTIONS>, context: Context): string {
  const records = readModels(input, options, context).flatMap((structure) => {
    const name = options.model === "all" ? `${input.name}_model${structure.model}` : input.name;
    return chainSequences(structure, { ...options, warn: context.warn }).map(({ chain, kind, sequence }) => ({
      header: `${name}_${chain} ${kind}`,
      sequence,
    }));
  });
  if (records.length === 0) context.warn("there is no protein, DNA or RNA");
  return formatFasta(records, options.width);
}

export default defineActionCommand({
  name: "seq",
  summary: "sequences of protein, DNA and RNA chains, as FASTA",
  description:
    "Writes a record such as >1hpv_A protein for each polymer chain. By default it holds the residues with coordinates.",
  examples: ["structkit seq test/data", "structkit seq test/data/5eep.cif --full --modified inline --width 60"],
  arguments: [INPUTS_ARGUMENT],
  options: OPTIONS,
  work: fastaOf,
  run: async (names, options, context) => {
    const inputs = await listInputs(names, context.files);
    refuseOverwrite(options.output, [...names, ...inputs.map(({ path }) => path)]);
    const stems = distinctStems(inputs.map((input) => relativeStemOf(input).replace(/\s/g, "_")));
    const tasks = inputs.map((input, k) => ({ ...input, name: stems[k] }));
    const sink = openSink(options.output);
    let failures = 0;
    try {
      await runCommandTasks<NamedInput, string>({ command: "seq", options }, tasks, context, ({ value }) => {
        if (value === undefined) failures++;
        else sink.write(value);
      });
      if (failures < tasks.length) sink.commit();
    } finally {
      sink.discard();
    }
    return failures > 0 ? EXIT.input : EXIT.done;
  },
});
