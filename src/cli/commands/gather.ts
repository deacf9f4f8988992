// structkit gather: joins the parts of a sharded run.
import { type FileKind, listInputs } from "../../batch/inputs.js";
import { MOST_SHARDS } from "../../batch/shards.js";
import { refuseOverwrite } from "../../batch/whole-file.js";
import { counted, InputError, listOf } from "../../errors.js";
import { parseTable } from "../../parse/table/read.js";
import type { Table } from "../../parse/table/table.js";
import type { Column } from "../columns.js";
import { type Context, defineActionCommand, EXIT } from "../command.js";
import { option } from "../options.js";
import { openTable } from "../output/table.js";
import { guessColumns, typedRows } from "../runs/part-rows.js";
import { type Part, sortParts } from "../runs/parts.js";
import { TABLE_OPTIONS } from "../shared-options.js";

const TABLE_FILES: FileKind = { noun: "table", pattern: /\.(tsv|csv|json|jsonl|ndjson|parquet)(\.(gz|zst))?$/i };

async function readPart({ file, path, record }: Part, { files }: Context): Promise<Table> {
  const header = record?.header.options.noHeader ? record.header.columns.map(({ name }) => name) : undefined;
  const table = await parseTable(files.read(path), { file, header });
  if (table.columns.length === 1 && table.columns[0].includes("  "))
    throw new InputError("an aligned table is for reading, and cannot be joined", {
      file,
      remedy: "write the parts in another format",
    });
  return table;
}

async function columnsOf(parts: readonly Part[], context: Context): Promise<readonly Column[]> {
  const recorded = parts.find(({ record }) => record)?.record?.header.columns;
  if (recorded) return recorded.map((own) => ({ ...own, meaning: "" }));
  for (const part of parts) {
    const table = await readPart(part, context);
    if (table.columns.length > 0) return guessColumns(table);
  }
  return [];
}

export default defineActionCommand({
  name: "gather",
  summary: "join the parts of a run that --shard split",
  description:
    "Joins tables in any format but the aligned one, in the order of their shards. If a part is missing or unfinished it names it, writes nothing and exits with 3. Otherwise its status is the worst that a part's run had.",
  examples: [
    "for i in 1 2; do structkit sasa test/data --shard $i/2 -o parts/$i.tsv; done; structkit gather parts -o sasa.parquet",
  ],
  arguments: [{ usage: "<parts...>", help: "files, folders or quoted globs" }],
  options: {
    parts: option.integer("n", "how many there should be, for parts that were not written with -o", {
      default: undefined,
      min: 1,
      max: MOST_SHARDS,
    }),
    allowMissing: option.switch("join the parts there are; the status is still 3"),
    ...TABLE_OPTIONS,
  },
  run: async (names, options, context) => {
    const inputs = await listInputs(names, context.files, TABLE_FILES);
    refuseOverwrite(
      options.output,
      inputs.map(({ path }) => path),
    );
    const { parts, missing } = sortParts(inputs, options.parts);
    if (parts.length === 0)
      throw new InputError("no part is finished", { file: names.join(", "), remedy: "run them again with --resume" });
    if (!missing) context.warn("nothing tells how many parts there should be; give --parts to have that checked");
    else if (missing.length > 0) {
      context.printError(
        `${counted(missing.length, "part")} missing or unfinished: ${listOf(missing, 200)}; run each with --shard and --resume`,
      );
      if (!options.allowMissing) return EXIT.input;
    }
    const columns = await columnsOf(parts, context);
    const table = openTable(columns, options);
    let status = parts.reduce<number>(
      (worst, { record }) => Math.max(worst, record?.status ?? EXIT.done),
      missing?.length ? EXIT.input : EXIT.done,
    );
    let failures = 0;
    try {
      for (const part of parts) {
        const rows = typedRows(await readPart(part, context), columns, part.file);
        failures += rows.filter(({ error }) => error).length;
        table.write(rows);
      }
      table.finish();
    } finally {
      table.discard();
    }
    if (failures > 0) {
      context.printError(`${counted(failures, "input")} failed; see the error column`);
      status = EXIT.input;
    }
    return status;
  },
});
