// structkit search blast: similar sequences, from the BLAST service of EMBL-EBI.
import { writeWholeFile } from "../../../batch/whole-file.js";
import { InputError, listOf, UsageError } from "../../../errors.js";
import {
  BLAST_MATRICES,
  BLAST_PROGRAMS,
  type BlastHit,
  type BlastOptions,
  blastXml,
  runBlast,
  searchBlast,
  takesProtein,
} from "../../../remote/blast.js";
import type { Http } from "../../../remote/http.js";
import { formatFasta } from "../../../sequence/fasta.js";
import { CHAIN_COLUMN, column, ERROR_COLUMN, type Row } from "../../columns.js";
import { defineActionCommand, EXIT } from "../../command.js";
import { option } from "../../options.js";
import { TABLE_OPTIONS } from "../../shared-options.js";
import {
  QUERIES_ARGUMENT,
  QUERY_COLUMNS,
  QUERY_OPTIONS,
  type QueryChain,
  readSequenceQueries,
  type SequenceQuery,
} from "../../topics/queries.js";
import {
  ALIGNMENTS_OPTION,
  columnsFor,
  failureOf,
  HIT_COLUMNS,
  HIT_DETAIL_COLUMNS,
  hitRow,
  MAX_WAIT_OPTION,
  online,
  printQueryRows,
} from "../../topics/remote.js";

const COLUMNS = [
  ...QUERY_COLUMNS,
  CHAIN_COLUMN,
  ...HIT_COLUMNS,
  column.number("bits", "the bit score"),
  column.number("score", "the raw score"),
  column.integer("gaps", "gap positions in the alignment"),
  ...HIT_DETAIL_COLUMNS,
  ERROR_COLUMN,
];

function emailOf(given = process.env.STRUCTKIT_EMAIL ?? ""): string {
  if (/^[^\s@]+@[^\s@]+\.[^\s@]+$/.test(given)) return given;
  throw new UsageError("EMBL-EBI needs your e-mail address; give it with --email or STRUCTKIT_EMAIL");
}

/** Copies of one sequence count as one chain. */
function onlyChain(query: SequenceQuery): QueryChain {
  const chains = query.chains();
  if (chains.every(({ sequence }) => sequence === chains[0].sequence)) return chains[0];
  const names = chains.flatMap(({ chain }) => chain ?? []);
  throw new InputError("there are several sequences, and BLAST takes one", {
    remedy: names.length > 0 ? `choose from ${listOf(names)} with --select` : "give each a record of its own",
  });
}

function fastaOf(hits: readonly BlastHit[]): string {
  return formatFasta(
    hits.map(({ target, targetStart, targetEnd, description = "", targetAligned }) => ({
      header: `${target}/${targetStart}-${targetEnd} ${description}`.trim(),
      sequence: targetAligned.replaceAll("-", ""),
    })),
  );
}

async function rawResult(
  http: Http,
  sequence: string,
  to: string,
  options: BlastOptions,
): Promise<string | Uint8Array> {
  if (to === "fasta") return fastaOf(await searchBlast(http, sequence, options));
  return blastXml(http, await runBlast(http, sequence, options));
}

export default defineActionCommand({
  name: "search blast",
  summary: "find similar sequences with BLAST (uploads the sequence)",
  description:
    "Uploads each sequence and your e-mail address to www.ebi.ac.uk, or to STRUCTKIT_BLAST_URL, and prints a row for each aligned stretch of each hit. Of a structure it takes one chain: the residues that have coordinates.",
  examples: [
    "structkit search blast uniprot:P69905 --email you@example.org --columns target,identity,evalue,description",
    "structkit search blast test/data/1hpv.pdb --select A --email you@example.org --evalue 1e-5 --to fasta",
  ],
  arguments: [QUERIES_ARGUMENT],
  options: {
    email: option.text("address", "yours, which the service requires (default: STRUCTKIT_EMAIL)"),
    database: option.list("a,b", "as in uniprotkb, uniref90, uniprotkb_pdb or afdb (default: uniprotkb_swissprot)"),
    program: option.choice("name", "which BLAST", BLAST_PROGRAMS),
    substitutionMatrix: option.optionalChoice("name", "default: BLOSUM62", BLAST_MATRICES),
    evalue: option.number("number", "the largest E-value", { default: 10, min: 0, max: 1000 }),
    maxHits: option.integer("n", "the most database sequences", { default: 50, min: 1, max: 1000 }),
    mask: option.switch("mask regions of low complexity"),
    ungapped: option.switch("allow no gaps"),
    alignments: ALIGNMENTS_OPTION,
    to: option.optionalChoice("format", "in place of rows: the service's XML, or the hits' matched parts", [
      "xml",
      "fasta",
    ]),
    maxWait: MAX_WAIT_OPTION,
    ...QUERY_OPTIONS,
    ...TABLE_OPTIONS,
  },
  columns: COLUMNS,
  run: (names, options, context) =>
    online(options, async (http) => {
      const { database: databases, substitutionMatrix: matrix, mask: filter } = options;
      const settings = { ...options, email: emailOf(options.email), databases, matrix, filter };
      const kinds = takesProtein(options.program) ? ["protein"] : ["dna", "rna"];
      const queries = await readSequenceQueries(names, kinds, options, context);
      if (options.to) {
        if (queries.length > 1) throw new UsageError(`--to takes one query, and there are ${queries.length}`);
        try {
          writeWholeFile(options.output, await rawResult(http, onlyChain(queries[0]).sequence, options.to, settings));
          return EXIT.done;
        } catch (error) {
          throw new InputError(failureOf(error, queries[0]));
        }
      }
      const rowsOf = async (query: SequenceQuery): Promise<Row[]> => {
        const { chain, sequence } = onlyChain(query);
        const hits = await searchBlast(http, sequence, settings);
        if (hits.length === 0) context.warnAbout(query.labels.name ?? query.labels.file ?? "", "found no hits");
        return hits.map((hit) => ({ chain, ...hitRow(hit), bits: hit.bits, gaps: hit.gaps }));
      };
      return printQueryRows(queries, rowsOf, columnsFor(COLUMNS, options), options, context);
    }),
});
