// Settles what a batch run will do, before it does any of it: options, reference, inputs and columns.
import { type Input, listInputs, oneInput } from "../../batch/inputs.js";
import { statOf } from "../../batch/local-files.js";
import { refuseOverwrite } from "../../batch/whole-file.js";
import { startWorkerEarly } from "../../batch/workers.js";
import { InputError, UsageError } from "../../errors.js";
import { COUNT_COLUMN, type Column, ERROR_COLUMN, FILE_COLUMN, MODEL_COLUMN } from "../columns.js";
import type { BatchCommand, BatchOptions, BatchValues, MainContext } from "../command.js";
import type { OptionSpecs } from "../options.js";
import { levelOf } from "../tasks.js";

export interface RunPlan {
  readonly command: BatchCommand;
  readonly options: BatchOptions<OptionSpecs>;
  readonly reference?: Input;
  /** Of all shards. */
  readonly inputs: readonly Input[];
  readonly columns: readonly Column[];
  /** One named file, whose failure is the run's and not a row. */
  readonly isLoneFile: boolean;
}

function columnsOf(command: BatchCommand, options: BatchOptions<OptionSpecs>): Column[] {
  const level = levelOf(command, options);
  const own = options.count ? [COUNT_COLUMN] : (level.chooseColumns?.(options) ?? level.columns);
  const isGiven = (key: string): boolean => options[key] !== undefined && options[key] !== false;
  return [FILE_COLUMN, MODEL_COLUMN, ...own.filter(({ onlyWith }) => onlyWith === undefined || isGiven(onlyWith))];
}

export async function planRun(
  command: BatchCommand,
  given: readonly string[],
  parsed: BatchValues,
  context: MainContext,
): Promise<RunPlan> {
  const configured = Object.entries(command.configure?.(parsed, context) ?? {});
  const values = { ...parsed, ...Object.fromEntries(configured.filter(([key]) => !parsed.typed?.includes(key))) };
  const startsWithReference = command.reference === "argument" && !command.referenceIsInput?.(values);
  const referenceName = startsWithReference ? given[0] : values.reference;
  const names = startsWithReference ? given.slice(1) : given;
  if (names.length === 0) throw new UsageError("missing required argument 'inputs'");
  const options = { ...values, prepared: await command.prepare?.(values, context) };

  const reference = referenceName === undefined ? undefined : await oneInput(referenceName, context.files);
  if ((values.jobs ?? 1) > 1 && statOf(names[0])?.isDirectory())
    startWorkerEarly(context.entry, command.name.split(" "));
  const listed = await listInputs(names, context.files);
  const inputs = (await command.chooseInputs?.(listed, options, context)) ?? listed;
  if (inputs.length === 0) throw new InputError("found no model", { file: names.join(", "), remedy: "check the path" });
  if (values.output !== undefined)
    refuseOverwrite(values.output, [...given, ...[reference ?? [], listed].flat().map(({ path }) => path)]);

  // A table's columns must not depend on how many files a folder or list happens to hold.
  const isLoneFile = !values.shard && names.length === 1 && inputs.length === 1 && inputs[0].file === names[0];
  return {
    command,
    options,
    reference,
    inputs,
    isLoneFile,
    columns: [...columnsOf(command, options), ...(isLoneFile ? [] : [ERROR_COLUMN])],
  };
}
