// A Foldseek server. A chain's hits are found by its sequence, so they do not depend on how the file was written.
import { parseStructure } from "../../src/parse/structure-file.js";
import { type Answer, type Asked, field, json, type Route, text } from "../exchange.js";
import type { Stores } from "../stores.js";
import { submitTicket, ticketRoute, withResult } from "./tickets.js";

const DATABASES = [
  { name: "AlphaFold/UniProt50", version: "v4", path: "afdb50", default: true, taxonomy: true, complex: false },
  {
    name: "AlphaFold/Swiss-Prot",
    version: "v4",
    path: "afdb-swissprot",
    default: true,
    taxonomy: true,
    complex: false,
  },
  { name: "PDB100", version: "20240101", path: "pdb100", default: true, taxonomy: true, complex: true },
  { name: "BFVD", version: "2023_02", path: "BFVD", default: false, taxonomy: false, complex: false },
];

/** `tm` is the fixture's own: the server gives it as `eval` in TM-align mode. */
type Hit = Readonly<Record<string, unknown>> & { readonly tm: number; readonly eval: number };

interface Search {
  readonly mode: string;
  readonly databases: readonly string[];
  readonly chains: readonly {
    readonly header: string;
    readonly sequence: string;
    readonly hits: Record<string, Hit[]>;
  }[];
}

const isComplex = ({ mode }: Pick<Search, "mode">): boolean => mode.startsWith("complex-");

function submit(stores: Stores, asked: Asked): Answer {
  const [mode, databases] = [field(asked, "mode"), asked.fields["database[]"] ?? []];
  const usable = DATABASES.filter(({ complex }) => complex || !isComplex({ mode })).map(({ path }) => path);
  if (!/^(complex-)?(3diaa|3di|tmalign|lolalign)$/.test(mode)) return text("invalid mode", 400);
  if (databases.length === 0 || !databases.every((path) => usable.includes(path)))
    return text("selected databases are not valid", 400);
  if (!/^(!?\d+(,!?\d+)*)?$/.test(field(asked, "taxfilter"))) return text("invalid taxon filter", 400);
  const proteins = parseStructure(field(asked, "q"))
    .chains()
    .filter(({ kind }) => kind === "protein");
  const chains = proteins.map(({ name, sequence }) => {
    const header = proteins.length > 1 ? `job_${name}` : "job";
    return {
      header,
      sequence,
      hits: stores.search<Record<string, Hit[]>>("foldseek", "/ticket", sequence, { query: header }) ?? {},
    };
  });
  return submitTicket<Search>(stores, asked, { mode, databases, chains });
}

function result(search: Search, query: number): Answer {
  const { mode, databases } = search;
  const chains = search.chains.filter((_, k) => query === (isComplex(search) ? 0 : k));
  const served = ({ tm, ...hit }: Hit): object => ({
    ...hit,
    ...(mode.endsWith("tmalign") && { eval: tm }),
    ...(isComplex(search) && { complexid: 0, complexqtm: tm, complexttm: tm }),
  });
  return json({
    type: isComplex(search) ? "complexsearch" : "structuresearch",
    mode,
    queries: chains.map(({ header, sequence }) => ({ header, sequence })),
    results: databases.map((db) => ({
      db,
      alignments: chains.flatMap(({ hits }) => (hits[db] ? [hits[db].map(served)] : [])),
      taxonomyreports: [],
    })),
  });
}

function queries(search: Search, size: number, page: number): Answer {
  const lookup = search.chains.map(({ header }, id) => ({ id, name: header, set: 0 }));
  return json({ lookup: lookup.slice(page * size, (page + 1) * size), hasNext: (page + 1) * size < lookup.length });
}

export const foldseekRoutes = (stores: Stores): Route[] => [
  [/^GET \/databases$/, () => json({ databases: DATABASES })],
  [/^POST \/ticket$/, (asked) => submit(stores, asked)],
  ticketRoute(stores),
  [
    /^GET \/result\/queries\/([^/]+)\/(\d+)\/(\d+)$/,
    (asked, id, limit, page) =>
      withResult<Search>(stores, asked, id, (search) =>
        queries(search, Math.min(Number(limit), stores.settings.pageSize), Number(page)),
      ),
  ],
  [
    /^GET \/result\/([^/]+)\/(\d+)$/,
    (asked, id, query) => withResult<Search>(stores, asked, id, (search) => result(search, Number(query))),
  ],
];
