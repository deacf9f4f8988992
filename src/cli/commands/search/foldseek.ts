// structkit search foldseek: similar structures, from a Foldseek server.
import { listInputs } from "../../../batch/inputs.js";
import { refuseOverwrite } from "../../../batch/whole-file.js";
import { InputError, UsageError } from "../../../errors.js";
import { decodeText } from "../../../parse/encoding.js";
import { FOLDSEEK_MODES, type FoldseekHit, listFoldseekDatabases, searchFoldseek } from "../../../remote/foldseek.js";
import { EMPTY_INFO } from "../../../structure/info.js";
import { writeCif } from "../../../write/cif/write.js";
import { CHAIN_COLUMN, column, ERROR_COLUMN, FILE_COLUMN, MODEL_COLUMN, type Row } from "../../columns.js";
import { defineActionCommand, EXIT } from "../../command.js";
import { option } from "../../options.js";
import { printRows } from "../../output/table.js";
import { READ_OPTIONS, TABLE_OPTIONS } from "../../shared-options.js";
import { INPUTS_ARGUMENT } from "../../signature.js";
import { readQueryStructure, STRUCTURE_QUERY_OPTIONS } from "../../topics/queries.js";
import {
  ALIGNMENTS_OPTION,
  columnsFor,
  HIT_COLUMNS,
  HIT_DETAIL_COLUMNS,
  hitRow,
  MAX_WAIT_OPTION,
  online,
  printQueryRows,
} from "../../topics/remote.js";

const COLUMNS = [
  FILE_COLUMN,
  MODEL_COLUMN,
  CHAIN_COLUMN,
  ...HIT_COLUMNS,
  column.number("tm_score", "TM-score, with --mode tmalign"),
  column.number("probability", "Foldseek's probability that the two are homologous"),
  column.number("score", "the alignment's score"),
  ...[
    column.integer("complex", "shared by the rows of one match of complexes in one database"),
    column.number("complex_query_tm", "TM-score of that match, by the query's length"),
    column.number("complex_target_tm", "the same by the hit's length"),
  ].map((own) => ({ ...own, onlyWith: "multimer" })),
  ...HIT_DETAIL_COLUMNS,
  ERROR_COLUMN,
];

const DATABASE_COLUMNS = [
  column.text("database", "its name for --database"),
  column.text("description", "its title"),
  column.text("version", "its release"),
  column.boolean("default", "whether it is searched by default"),
  column.boolean("taxonomy", "whether it takes --taxa"),
  column.boolean("multimer", "whether it takes --multimer"),
];

function checkTaxa(text: string): void {
  if (!/^!?\d+(,!?\d+)*$/.test(text)) throw new UsageError("expected NCBI taxon ids, as in 2,!562");
}

/** A name that cannot be traced to a chain stays as the server gave it. */
function chainOf({ query }: FoldseekHit, chains: readonly string[]): string {
  const named = chains.filter((chain) => query.endsWith(`_${chain}`)).sort((a, b) => b.length - a.length);
  return chains.length === 1 ? chains[0] : (named[0] ?? query);
}

function rowOf(hit: FoldseekHit): Row {
  return {
    ...hitRow(hit),
    tm_score: hit.tmScore,
    probability: hit.probability,
    complex: hit.complex,
    complex_query_tm: hit.complexQueryTm,
    complex_target_tm: hit.complexTargetTm,
  };
}

export default defineActionCommand({
  name: "search foldseek",
  summary: "find similar structures with Foldseek (uploads the coordinates)",
  description:
    "Uploads the selected protein atoms of each input to search.foldseek.com, or to STRUCTKIT_FOLDSEEK_URL, and prints a row for each hit of each chain.",
  examples: [
    "structkit search foldseek test/data/5eep.cif --database pdb100 --columns chain,target,identity,evalue",
    "structkit search foldseek test/data/1hpv.pdb --multimer --mode tmalign",
    "structkit search foldseek --list-databases",
  ],
  arguments: [{ ...INPUTS_ARGUMENT, usage: "[inputs...]" }],
  options: {
    database: option.list("a,b", "where to search (default: the server's choice)"),
    listDatabases: option.switch("print the server's databases, and search nothing"),
    mode: option.choice("mode", "how to align", FOLDSEEK_MODES),
    multimer: option.switch("search with the complex as a whole"),
    iterative: option.switch("search again with a profile of the first hits"),
    taxa: option.text("ids", "keep these NCBI taxa, less those after a !, as in 2,!562", checkTaxa),
    email: option.text("address", "have the server write when a job is done"),
    alignments: ALIGNMENTS_OPTION,
    maxWait: MAX_WAIT_OPTION,
    ...STRUCTURE_QUERY_OPTIONS,
    assembly: READ_OPTIONS.assembly,
    ...TABLE_OPTIONS,
  },
  columns: COLUMNS,
  run: (names, options, context) =>
    online(options, async (http) => {
      if (options.listDatabases) {
        const rows = (await listFoldseekDatabases(http)).map((own) => ({
          ...own,
          database: own.path,
          description: own.name,
          multimer: own.complex,
        }));
        printRows(DATABASE_COLUMNS, rows, options);
        return EXIT.done;
      }
      if (names.length === 0) throw new UsageError("missing required argument 'inputs'");
      const inputs = await listInputs(names, context.files);
      refuseOverwrite(options.output, [...names, ...inputs.map(({ path }) => path)]);
      const queries = inputs.map((input) => ({ input, labels: { file: input.file } }));
      const rowsOf = async ({ input }: (typeof queries)[number]): Promise<Row[]> => {
        const whole = readQueryStructure(input, options, context);
        const chains = whole.chains().flatMap(({ kind, name }) => (kind === "protein" ? name : []));
        if (chains.length === 0) throw new InputError("there is no protein chain");
        if (options.multimer && chains.length < 2) throw new InputError("--multimer needs two protein chains or more");
        // The header could tell more than the user means to share.
        const text = decodeText(writeCif(whole.select("protein").withParts({ info: EMPTY_INFO })));
        const hits = await searchFoldseek(http, text, { ...options, databases: options.database });
        if (hits.length === 0) context.warnAbout(input.file, "found no hits");
        return hits.map((hit) => ({ model: whole.model, chain: chainOf(hit, chains), ...rowOf(hit) }));
      };
      return printQueryRows(queries, rowsOf, columnsFor(COLUMNS, options), options, context);
    }),
});
