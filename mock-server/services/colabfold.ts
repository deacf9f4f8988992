// A ColabFold MSA server.
import { gzipSync } from "node:zlib";
import { formatFasta, isFasta, parseFasta } from "../../src/sequence/fasta.js";
import type { MsaRow } from "../../src/sequence/msa.js";
import { type Answer, type Asked, binary, field, type Route, text } from "../exchange.js";
import type { Stores } from "../stores.js";
import { submitTicket, ticketRoute, withResult } from "./tickets.js";

interface Hits {
  readonly uniref: readonly MsaRow[];
  readonly environmental: readonly MsaRow[];
  /** By species. */
  readonly pairable: Readonly<Record<string, MsaRow>>;
}

interface Query extends Hits {
  readonly row: MsaRow;
}

const NO_HITS: Hits = { uniref: [], environmental: [], pairable: {} };
const MODES: Record<string, RegExp> = {
  msa: /^(env|all|env-nofilter|nofilter)$/,
  pair: /^pair(greedy|complete)(-env)?$/,
};
const BLOCK = 512;

function tarOf(files: Readonly<Record<string, string>>): Uint8Array {
  const members = Object.entries(files).flatMap(([name, content]) => {
    const [header, body] = [Buffer.alloc(BLOCK), Buffer.from(content)];
    const fields = {
      0: name,
      100: "0000644",
      124: body.length.toString(8).padStart(11, "0"),
      148: "        0",
      257: "ustar\x0000",
    };
    for (const [offset, value] of Object.entries(fields)) header.write(value, Number(offset));
    header.write(
      `${header
        .reduce((sum, byte) => sum + byte, 0)
        .toString(8)
        .padStart(6, "0")}\0`,
      148,
    );
    return [header, body, Buffer.alloc(-body.length & (BLOCK - 1))];
  });
  return gzipSync(Buffer.concat([...members, Buffer.alloc(2 * BLOCK)]));
}

const blocks = (queries: readonly Query[], hitsOf: (query: Query) => readonly MsaRow[]): string =>
  queries.map((query) => `${formatFasta([query.row, ...hitsOf(query)])}\0`).join("");

function pairedFiles(queries: readonly Query[], mode: string): Record<string, string> {
  const needed = mode.startsWith("paircomplete") ? queries.length : 2;
  const species = [...new Set(queries.flatMap(({ pairable }) => Object.keys(pairable)))].filter(
    (name) => queries.filter(({ pairable }) => name in pairable).length >= needed,
  );
  const rowsOf = ({ pairable, row }: Query): MsaRow[] =>
    species.map((name) => pairable[name] ?? { header: "DUMMY", sequence: "-".repeat(row.sequence.length) });
  return { "pair.a3m": blocks(queries, rowsOf), "pair.sh": "" };
}

function unpairedFiles(queries: readonly Query[], mode: string): Record<string, string> {
  const environmental = { "bfd.mgnify30.metaeuk30.smag30.a3m": blocks(queries, (query) => query.environmental) };
  return {
    "uniref.a3m": blocks(queries, (query) => query.uniref),
    "pdb70.m8": "",
    "msa.sh": "",
    ...(mode.startsWith("env") && environmental),
  };
}

function submit(stores: Stores, asked: Asked, kind: string): Answer {
  const [mode, fasta] = [field(asked, "mode"), field(asked, "q")];
  if (!MODES[kind].test(mode)) return text("invalid mode", 400);
  if (!isFasta(fasta)) return text("invalid query", 400);
  const queries = parseFasta(fasta).map((row) => ({
    row,
    ...(stores.search<Hits>("colabfold", "/ticket/msa", row.sequence) ?? NO_HITS),
  }));
  return submitTicket(stores, asked, tarOf((kind === "pair" ? pairedFiles : unpairedFiles)(queries, mode)));
}

export function colabfoldRoutes(stores: Stores): Route[] {
  const { authentication } = stores.settings;
  const isAllowed = ({ headers }: Asked): boolean =>
    !authentication || headers.get(authentication.header) === authentication.value;
  const routes: Route[] = [
    [/^POST \/ticket\/(msa|pair)$/, (asked, kind) => submit(stores, asked, kind)],
    ticketRoute(stores),
    [/^GET \/result\/download\/([^/]+)$/, (asked, id) => withResult(stores, asked, id, binary)],
  ];
  return routes.map(([pattern, handle]) => [
    pattern,
    (asked, ...groups) => (isAllowed(asked) ? handle(asked, ...groups) : text("Unauthorized", 401)),
  ]);
}
