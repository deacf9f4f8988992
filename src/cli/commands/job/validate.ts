// structkit job validate: every fault of a predictor's input file.
import { listInputs } from "../../../batch/inputs.js";
import { refuseOverwrite } from "../../../batch/whole-file.js";
import { InputError } from "../../../errors.js";
import { validateJobs } from "../../../jobs/read.js";
import { column, FILE_COLUMN, type Row } from "../../columns.js";
import { defineActionCommand, EXIT } from "../../command.js";
import { option } from "../../options.js";
import { printRows } from "../../output/table.js";
import { TABLE_OPTIONS } from "../../shared-options.js";
import { JOB_FILES, JOB_READ_OPTIONS, jobReadOptions } from "../../topics/jobs.js";

const COLUMNS = [
  FILE_COLUMN,
  column.text("dialect", "the format whose rules apply"),
  column.text("severity", "error if the predictor would refuse it; warning if it would drop or misread it"),
  column.integer("line", "from 1"),
  column.integer("column", "from 1"),
  column.text("path", "the field, as in sequences[0].protein.id"),
  column.text("message", "the cause"),
  column.text("remedy", "what to do"),
];

export default defineActionCommand({
  name: "job validate",
  summary: "report every fault of predictors' input files",
  description:
    "Prints a row for each fault, and none for a sound file. The exit status is 1 if there is an error; warnings alone give 0.",
  examples: [
    "structkit job validate test/data/jobs",
    "structkit job validate test/data/jobs/kinase.json --strict --alphafold3-version 2",
  ],
  arguments: [{ usage: "<files...>", help: "job files, folders, patterns or archives" }],
  options: {
    ...JOB_READ_OPTIONS,
    strict: option.switch("make it an error if a file that a job names is absent"),
    alphafold3Version: option.integer("n", "the newest input version that your AlphaFold 3 knows", {
      default: 4,
      min: 1,
      max: 4,
    }),
    ...TABLE_OPTIONS,
  },
  columns: COLUMNS,
  run: async (names, options, context) => {
    const { strict, alphafold3Version } = options;
    const settings = { ...jobReadOptions(options, context), strict, alphafold3Version };
    const inputs = await listInputs(names, context.files, JOB_FILES);
    refuseOverwrite(
      options.output,
      inputs.map(({ path }) => path),
    );
    let isAnyUnread = false;
    const rows = inputs.flatMap(({ file, path, error }): Row[] => {
      try {
        if (error !== undefined) throw new InputError(error);
        const { dialect, faults } = validateJobs(context.files.read(path), { ...settings, file });
        return faults.map((fault) => ({ ...fault, dialect }));
      } catch (failure) {
        if (!(failure instanceof InputError)) throw failure;
        isAnyUnread = true;
        context.printError(failure.message);
        return [{ file, severity: "error", message: failure.reason, remedy: failure.remedy }];
      }
    });
    printRows(COLUMNS, rows, options);
    if (isAnyUnread) return EXIT.input;
    return rows.some(({ severity }) => severity === "error") ? EXIT.faults : EXIT.done;
  },
});
