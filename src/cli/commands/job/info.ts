// structkit job info: the chains of predictors' input files.
import { listInputs } from "../../../batch/inputs.js";
import { refuseOverwrite } from "../../../batch/whole-file.js";
import { InputError } from "../../../errors.js";
import { type Content, isPolymer, type Job, type JobEntity, residueCountOf } from "../../../jobs/model.js";
import { tokenCounts } from "../../../jobs/tokens.js";
import { CHAIN_COLUMN, column, ERROR_COLUMN, FILE_COLUMN, type Row } from "../../columns.js";
import { defineActionCommand, EXIT } from "../../command.js";
import { option } from "../../options.js";
import { printRows } from "../../output/table.js";
import { TABLE_OPTIONS } from "../../shared-options.js";
import { JOB_FILES, JOB_READ_OPTIONS, jobReadOptions, readJobInput } from "../../topics/jobs.js";

const FIRST_COLUMNS = [FILE_COLUMN, column.text("job", "the job's name"), column.text("dialect", "the file's format")];
const TOKENS_COLUMN = column.integer("tokens", "as AlphaFold 3 counts them; missing if a component is unknown");
const CHAIN_COLUMNS = [
  CHAIN_COLUMN,
  column.text("type", "protein, dna, rna or ligand"),
  column.integer("residues", "how many"),
  TOKENS_COLUMN,
  column.text("modifications", "as in SEP:5,TPO:9"),
  column.text("msa", "search, none, inline or a path"),
  column.text("ccd", "a ligand's codes"),
  column.text("smiles", "a ligand's SMILES"),
  column.text("description", "as given"),
  column.text("sequence", "a polymer's letters"),
];
const JOB_COLUMNS = [
  column.integer("chains", "how many (level job)"),
  TOKENS_COLUMN,
  ...["seeds", "bonds", "pockets", "contact_restraints"].map((name) => column.integer(name, "how many (level job)")),
];

const describeMsa = (msa: Content | undefined): string =>
  msa ? (msa.path ?? (msa.text ? "inline" : "none")) : "search";

function entityRow(entity: JobEntity): Row {
  const common = { type: entity.type, residues: residueCountOf(entity), description: entity.description };
  if (!isPolymer(entity)) return { ...common, ccd: entity.ccd?.join(","), smiles: entity.smiles };
  return {
    ...common,
    sequence: entity.sequence,
    modifications: entity.modifications?.map(({ ccd, position }) => `${ccd}:${position}`).join(","),
    msa: entity.type === "dna" ? undefined : describeMsa(entity.unpairedMsa),
  };
}

function jobRow({ seeds, bonds, pockets, contacts }: Job, tokens: readonly (number | null)[]): Row {
  return {
    chains: tokens.length,
    tokens: tokens.reduce((sum: number, count) => sum + (count ?? Number.NaN), 0),
    seeds: seeds.length,
    bonds: bonds.length,
    pockets: pockets.length,
    contact_restraints: contacts.length,
  };
}

export default defineActionCommand({
  name: "job info",
  summary: "list the chains and tokens of predictors' input files",
  examples: [
    "structkit job info test/data/jobs/kinase.json",
    "structkit job info test/data/jobs --level job --sort -tokens",
  ],
  arguments: [{ usage: "<files...>", help: "job files, folders, patterns or archives" }],
  options: {
    level: option.choice("level", "what one row is", ["chain", "job"]),
    ...JOB_READ_OPTIONS,
    ...TABLE_OPTIONS,
  },
  columns: [...new Set([...FIRST_COLUMNS, ...CHAIN_COLUMNS, ...JOB_COLUMNS])],
  run: async (names, options, context) => {
    const settings = jobReadOptions(options, context);
    const inputs = await listInputs(names, context.files, JOB_FILES);
    refuseOverwrite(
      options.output,
      inputs.map(({ path }) => path),
    );
    const rows = inputs.flatMap((input): Row[] => {
      const { file } = input;
      try {
        const { dialect, jobs } = readJobInput(input, settings, context);
        return jobs.flatMap((job) => {
          const [first, tokens] = [{ file, job: job.name, dialect }, tokenCounts(job, settings)];
          if ([...tokens.values()].includes(null))
            context.warnAbout(
              file,
              "some tokens cannot be counted; give unknown components with --ccd, and see job validate",
            );
          if (options.level === "job") return { ...first, ...jobRow(job, [...tokens.values()]) };
          return job.entities.flatMap((entity) =>
            entity.ids.map((chain) => ({ ...first, chain, tokens: tokens.get(chain), ...entityRow(entity) })),
          );
        });
      } catch (error) {
        if (!(error instanceof InputError) || inputs.length === 1) throw error;
        context.printError(error.message);
        return [{ file, error: error.message }];
      }
    });
    const columns = [...FIRST_COLUMNS, ...(options.level === "job" ? JOB_COLUMNS : CHAIN_COLUMNS)];
    printRows(inputs.length > 1 ? [...columns, ERROR_COLUMN] : columns, rows, options);
    return rows.some(({ error }) => error !== undefined) ? EXIT.input : EXIT.done;
  },
});
