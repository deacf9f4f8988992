// structkit job convert: one predictor's input as another's.
import { listInputs } from "../../../batch/inputs.js";
import { DIALECT_NAMES } from "../../../jobs/model.js";
import { defineActionCommand, EXIT } from "../../command.js";
import { option } from "../../options.js";
import {
  filesOf,
  JOB_FILES,
  JOB_READ_OPTIONS,
  JOB_WRITE_OPTIONS,
  jobReadOptions,
  readJobInput,
  saveJobs,
} from "../../topics/jobs.js";

export default defineActionCommand({
  name: "job convert",
  summary: "write predictors' input files in another dialect",
  description:
    "Translates chain ids, index bases and relative paths. What the target cannot express is listed, and nothing is written unless --allow-loss is given. Several jobs go into one file where the dialect allows it, else into a folder.",
  examples: [
    "structkit job convert test/data/jobs/kinase.json --to protenix",
    "structkit job convert test/data/jobs/pocket.yaml --to alphafold3 --allow-loss -o pocket.json",
  ],
  arguments: [{ usage: "<files...>", help: "job files, folders, patterns or archives" }],
  options: {
    ...JOB_WRITE_OPTIONS,
    to: option.required(option.optionalChoice("dialect", "of the output", DIALECT_NAMES)),
    ...JOB_READ_OPTIONS,
  },
  run: async (names, options, context) => {
    const settings = jobReadOptions(options, context);
    const inputs = await listInputs(names, context.files, JOB_FILES);
    const read = inputs.map((input) => readJobInput(input, settings, context));
    const jobs = read.flatMap((file) => file.jobs);
    const paths = [...names, ...inputs.flatMap((input, k) => filesOf(input, read[k], options))];
    saveJobs(jobs, { ...options, inputs: paths, components: settings.components }, context);
    return EXIT.done;
  },
});
