// structkit msa: unpaired and paired alignments from a ColabFold server.
import { statOf } from "../../batch/local-files.js";
import { InputError, UsageError } from "../../errors.js";
import { joinPath } from "../../files.js";
import { stemOf } from "../../jobs/paths.js";
import { fetchMsas, type MsaOptions, PAIRINGS } from "../../remote/colabfold.js";
import { msaCredentials } from "../../remote/credentials.js";
import type { Http } from "../../remote/http.js";
import { formatA3m, type Msa } from "../../sequence/msa.js";
import { column, ERROR_COLUMN, type Row } from "../columns.js";
import { defineActionCommand, EXIT } from "../command.js";
import { option } from "../options.js";
import { printRows } from "../output/table.js";
import { outputOption, TABLE_OPTIONS } from "../shared-options.js";
import { OVERWRITE_OPTION, writeInFolder } from "../topics/folders.js";
import { fillJobFile } from "../topics/job-msas.js";
import { JOB_READ_OPTIONS, JOB_WRITE_OPTIONS } from "../topics/jobs.js";
import {
  QUERIES_ARGUMENT,
  QUERY_COLUMNS,
  QUERY_OPTIONS,
  readSequenceQueries,
  type SequenceQuery,
} from "../topics/queries.js";
import { MAX_WAIT_OPTION, online, printQueryRows } from "../topics/remote.js";

const COLUMNS = [
  ...QUERY_COLUMNS,
  column.text("chain", "a structure's chain, or the place in a record such as AAA:BBB, from 1"),
  column.integer("length", "residues of the query"),
  column.integer("depth", "rows of the unpaired alignment, with the query"),
  column.integer("paired_depth", "rows of the paired alignment, with the query and rows of gaps"),
  column.text("output", "the unpaired A3M file, or the job file"),
  column.text("paired_output", "the paired A3M file"),
  ERROR_COLUMN,
];

const LIKE_NUCLEOTIDES = /^([ACGTN]{20,}|[ACGUN]{20,})$/;
const LONGEST_STEM = 100;

interface Settings extends MsaOptions {
  readonly output: string;
  readonly overwrite: boolean;
}

/** Makes names of files that are safe, and that differ even where letter case does not count. */
function stemMaker(): (wanted: string) => string {
  const taken = new Set<string>();
  return (wanted) => {
    const base = wanted.replace(/^[.-]+|[^\w.-]+/g, "_").slice(0, LONGEST_STEM);
    let stem = base;
    for (let copy = 2; taken.has(stem.toLowerCase()); copy++) stem = `${base}-${copy}`;
    taken.add(stem.toLowerCase());
    return stem;
  };
}

async function writeMsas(
  http: Http,
  query: SequenceQuery,
  stemFor: (wanted: string) => string,
  settings: Settings,
): Promise<Row[]> {
  const chains = query.chains();
  const sequences = chains.map(({ sequence }) => sequence);
  if (sequences.some((sequence) => LIKE_NUCLEOTIDES.test(sequence)))
    throw new InputError("this looks like DNA or RNA, and the server aligns only proteins");
  const name = query.labels.name || stemOf(query.labels.file ?? "");
  const save = (stem: string, msa: Msa): string => {
    const path = joinPath(settings.output, `${stem}.a3m`);
    writeInFolder(path, new TextEncoder().encode(formatA3m(msa)), settings);
    return path;
  };
  return (await fetchMsas(http, sequences, settings)).map(({ unpaired, paired }, k) => {
    const chain = chains[k].chain ?? (chains.length > 1 ? String(k + 1) : undefined);
    const stem = stemFor(chain === undefined ? name : `${name}_${chain}`);
    return {
      chain,
      length: sequences[k].length,
      depth: unpaired.length,
      paired_depth: paired?.length,
      output: save(stem, unpaired),
      paired_output: paired && save(stemFor(`${stem}_paired`), paired),
    };
  });
}

export default defineActionCommand({
  name: "msa",
  summary: "get alignments from a ColabFold server (uploads the sequences)",
  description:
    "Uploads protein sequences to api.colabfold.com, or to STRUCTKIT_COLABFOLD_URL, and writes A3M files. Each FASTA record is one query. The chains of a structure, or sequences joined by colons, are a complex and get paired alignments too. A private server's credentials go in STRUCTKIT_MSA_USERNAME and STRUCTKIT_MSA_PASSWORD, or in STRUCTKIT_MSA_API_KEY.",
  examples: ["structkit msa uniprot:P69905 -o msas", "structkit msa test/data/1hpv.pdb --no-env -o msas"],
  arguments: [QUERIES_ARGUMENT],
  options: {
    output: option.required(outputOption("the folder for the A3M files; with --job, the job file to write")),
    job: option.text("file", "a predictor's job file, to be written again with its protein chains' alignments"),
    replace: option.switch("with --job, also fill the chains that have alignments or are marked as having none"),
    pairing: option.choice("rule", "pair a species that two chains share, that all share, or nothing", PAIRINGS),
    noEnv: option.switch("search UniRef alone, without the environmental databases"),
    noFilter: option.switch("keep the unpaired hits that the diversity filter would drop"),
    maxWait: MAX_WAIT_OPTION,
    overwrite: OVERWRITE_OPTION,
    ...QUERY_OPTIONS,
    ...JOB_READ_OPTIONS,
    to: { ...JOB_WRITE_OPTIONS.to, help: "of the job written; default: the input's" },
    allowLoss: JOB_WRITE_OPTIONS.allowLoss,
    format: { ...TABLE_OPTIONS.format, help: "of the printed rows; default: table on a terminal, tsv in a pipe" },
    columns: TABLE_OPTIONS.columns,
    noHeader: TABLE_OPTIONS.noHeader,
  },
  columns: COLUMNS,
  run: (names, options, context) =>
    online(options, async (http) => {
      const settings = { ...options, credentials: msaCredentials(process.env) };
      const { output, job } = options;
      const printing = { ...options, output: undefined };
      if (job !== undefined) {
        if (names.length + options.sequence.length > 0) throw new UsageError("--job takes no other input");
        const rows = await fillJobFile(http, job, settings, context);
        if (output !== "-") printRows(COLUMNS, rows, printing);
        return EXIT.done;
      }
      if (options.to || options.dialect || options.replace || names.some((name) => /\.(json|ya?ml)$/i.test(name)))
        throw new UsageError("name a job file with --job");
      if (!(statOf(output)?.isDirectory() ?? !/^-$|\.a3m$/i.test(output)))
        throw new UsageError("each alignment gets its own file, so -o must name a folder");
      const queries = await readSequenceQueries(names, ["protein"], options, context);
      const stemFor = stemMaker();
      const rowsOf = (query: SequenceQuery): Promise<Row[]> => writeMsas(http, query, stemFor, settings);
      return printQueryRows(queries, rowsOf, COLUMNS, printing, context);
    }),
});
