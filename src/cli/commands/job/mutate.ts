// structkit job mutate: changes a chain's sequence and keeps its MSAs and templates.
import { InputError, inFile, UsageError } from "../../../errors.js";
import { mutateJob, polymerOfChain, rowOfMutations } from "../../../jobs/mutate.js";
import { rowAgainst } from "../../../sequence/edits.js";
import { defineActionCommand, EXIT } from "../../command.js";
import { option } from "../../options.js";
import { JOB_READ_OPTIONS, JOB_WRITE_OPTIONS, readJobSource, saveJobs } from "../../topics/jobs.js";

export default defineActionCommand({
  name: "job mutate",
  summary: "change a sequence, and carry its MSAs and templates over",
  description:
    "The new sequence becomes the first row of each MSA, so that no new search is needed. Template indices, modifications, bonds and constraints move with their residues. Positions count from 1 in the job's sequence.",
  examples: [
    "structkit job mutate test/data/jobs/kinase.json --mutations K2R,Y9del --name kinase_K2R",
    "structkit job mutate test/data/jobs/pocket.yaml --chain A --sequence GGMKCAYIAKQRSSTCWELD",
  ],
  arguments: [{ usage: "<file>", help: "a job file" }],
  options: {
    chain: option.text("id", "the chain to change, with its copies (default: the only polymer)"),
    oneCopy: option.switch("leave the chain's other copies as they are"),
    mutations: option.list("a,b", "as in K2R, T3del, or K2insGG to insert after K2"),
    sequence: option.text("letters", "the new sequence; of another length, it is aligned to the old"),
    row: option.text("a3m", "the new sequence as an A3M row against the old, as in MRgg-AY"),
    name: option.text("name", "of the new job"),
    ...JOB_WRITE_OPTIONS,
    ...JOB_READ_OPTIONS,
  },
  run: async ([name], options, context) => {
    const { mutations, sequence, row, oneCopy } = options;
    if ([mutations[0], sequence, row].filter((given) => given !== undefined).length !== 1)
      throw new UsageError("give one of --mutations, --sequence and --row");
    if (sequence !== undefined && !/^[A-Za-z]+$/.test(sequence)) throw new UsageError("--sequence takes letters only");
    const source = await readJobSource(name, options, context);
    const jobs = source.jobs.map((old) =>
      inFile(name, () => {
        const polymer = polymerOfChain(old, options.chain);
        const alphabet = polymer.type === "protein" ? "protein" : "nucleic";
        const change =
          row ??
          (sequence
            ? rowAgainst(polymer.sequence, sequence.toUpperCase(), alphabet)
            : rowOfMutations(polymer.sequence, mutations));
        const { job, losses } = mutateJob(old, options.chain ?? polymer.ids[0], change, {
          oneCopy,
          files: context.files,
        });
        if (losses.length > 0 && !options.allowLoss)
          throw new InputError(`the change would drop: ${losses.join("; ")}`, {
            remedy: "use --allow-loss to go without",
          });
        for (const loss of losses) context.warn(`not kept: ${loss}`);
        return { ...job, name: options.name ?? job.name };
      }),
    );
    saveJobs(
      jobs,
      { ...options, to: options.to ?? source.dialect, inputs: source.inputs, components: source.options.components },
      context,
    );
    return EXIT.done;
  },
});
