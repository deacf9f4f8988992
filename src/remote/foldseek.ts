// Structure search on a Foldseek server.
import { z } from "zod";
import { listOf, UsageError } from "../errors.js";
import type { Hit } from "./hit.js";
import type { Http } from "./http.js";
import { jsonOf, ServiceError } from "./replies.js";
import { encoded } from "./services.js";
import { runTicket } from "./tickets.js";

export const FOLDSEEK_MODES = ["3diaa", "3di", "tmalign", "lolalign"] as const;

export interface FoldseekOptions {
  /** Default: 3diaa. */
  readonly mode?: (typeof FOLDSEEK_MODES)[number];
  /** In any letter case. Default: those that the server marks as its defaults. */
  readonly databases?: readonly string[];
  /** Whether to search with the complex as a whole. */
  readonly multimer?: boolean;
  readonly iterative?: boolean;
  /** NCBI taxon ids, with `!` before those to leave out: `2,!562`. */
  readonly taxa?: string;
  readonly email?: string;
}

export interface FoldseekDatabase {
  /** What a search calls it. */
  readonly path: string;
  readonly name: string;
  readonly version?: string;
  readonly default?: boolean;
  readonly taxonomy?: boolean;
  readonly complex?: boolean;
}

/** Positions count from 1 along the residues with coordinates. */
export interface FoldseekHit extends Hit {
  /** The server's name for the query chain, which ends in `_` and the chain's name if there are several. */
  readonly query: string;
  readonly probability?: number;
  readonly tmScore?: number;
  readonly complex?: number;
  readonly complexQueryTm?: number;
  readonly complexTargetTm?: number;
}

const service = "foldseek";
const QUERIES_PER_PAGE = 100;

export async function listFoldseekDatabases(http: Http): Promise<FoldseekDatabase[]> {
  const flag = z.boolean().optional();
  const names = { path: z.string(), name: z.string(), version: z.string().optional() };
  const shape = z.object({ databases: z.array(z.object({ ...names, default: flag, taxonomy: flag, complex: flag })) });
  return (await http.send({ service, path: "/databases", read: (reply) => jsonOf(reply, shape) })).databases;
}

/** The server's own spelling of each database. A wrong one throws a UsageError before anything is uploaded. */
async function chooseFoldseekDatabases(http: Http, options: FoldseekOptions): Promise<string[]> {
  const { databases = [], multimer, taxa } = options;
  const usable = (await listFoldseekDatabases(http)).filter(
    (own) => (own.complex || !multimer) && (own.taxonomy || !taxa),
  );
  const paths = usable.map(({ path }) => path);
  const chosen = databases.length > 0 ? databases : usable.filter((own) => own.default).map(({ path }) => path);
  if (chosen.length === 0) throw new UsageError(`name a database: ${listOf(paths)}`);
  const purpose = `${multimer ? " for complexes" : ""}${taxa ? " with taxonomy" : ""}`;
  const spelled = chosen.map((name) => {
    const path = paths.find((own) => own.toLowerCase() === name.toLowerCase());
    if (!path) throw new UsageError(`the server has no database ${name}${purpose}; choose from ${listOf(paths)}`);
    return path;
  });
  return [...new Set(spelled)];
}

/** A chain without hits looks like one past the end, so the chains are listed first. */
async function queryNumbers(http: Http, id: string, multimer: boolean): Promise<number[]> {
  const shape = z.object({ lookup: z.array(z.object({ id: z.int(), set: z.int() })), hasNext: z.boolean() });
  const queries = new Map<number, number>();
  for (let page = 0; ; page++) {
    const path = encoded`/result/queries/${id}/${QUERIES_PER_PAGE}/${page}`;
    const { lookup, hasNext } = await http.send({ service, path, read: (reply) => jsonOf(reply, shape) });
    const before = queries.size;
    for (const query of lookup) queries.set(query.id, multimer ? query.set : query.id);
    if (queries.size === 0) throw new ServiceError("Foldseek found no chain in the query");
    if (!hasNext) return [...new Set(queries.values())];
    if (queries.size === before) throw new ServiceError("the service's pages lead in a circle");
  }
}

function resultShape() {
  const [number, optional, text] = [z.number(), z.number().optional(), z.string()];
  // biome-ignore format: a list of fields
  const hit = z.object({
    query: text, target: text, seqId: number, alnLength: number, qStartPos: number, qEndPos: number, qLen: number,
    dbStartPos: number, dbEndPos: number, dbLen: number, qAln: text, dbAln: text, score: number, eval: number,
    prob: optional, taxId: optional, taxName: text.optional(), complexid: optional, complexqtm: optional, complexttm: optional,
  });
  return z.object({ results: z.array(z.object({ db: text, alignments: z.array(z.array(hit)).nullable() })) });
}

/** Uploads a structure, as PDB or mmCIF text, and returns the hits of each chain in each database. */
export async function searchFoldseek(
  http: Http,
  structure: string,
  options: FoldseekOptions = {},
): Promise<FoldseekHit[]> {
  const { mode = "3diaa", multimer = false, iterative, taxa, email } = options;
  if (!FOLDSEEK_MODES.includes(mode)) throw new UsageError(`choose a mode from ${listOf(FOLDSEEK_MODES)}`);
  const body = new FormData();
  body.set("q", new Blob([structure]), "query");
  body.set("mode", multimer ? `complex-${mode}` : mode);
  for (const database of await chooseFoldseekDatabases(http, options)) body.append("database[]", database);
  if (iterative) body.set("iterativesearch", "true");
  if (taxa) body.set("taxfilter", taxa);
  if (email) body.set("email", email);
  const id = await runTicket(http, "Foldseek", { service, path: "/ticket", body });
  const hits: FoldseekHit[] = [];
  for (const query of await queryNumbers(http, id, multimer)) {
    const path = encoded`/result/${id}/${query}`;
    const { results } = await http.send({ service, path, read: (reply) => jsonOf(reply, resultShape()) });
    for (const { db, alignments } of results) {
      for (const hit of alignments?.flat() ?? []) {
        const [target, ...title] = hit.target.split(" ");
        hits.push({
          query: hit.query.split(" ")[0],
          database: db,
          target,
          description: title.join(" ") || undefined,
          identity: hit.seqId / 100,
          length: hit.alnLength,
          queryStart: hit.qStartPos,
          queryEnd: hit.qEndPos,
          queryLength: hit.qLen,
          targetStart: hit.dbStartPos,
          targetEnd: hit.dbEndPos,
          targetLength: hit.dbLen,
          queryAligned: hit.qAln,
          targetAligned: hit.dbAln,
          score: hit.score,
          probability: hit.prob,
          // The field holds an E-value only in the 3Di modes.
          evalue: mode.startsWith("3di") ? hit.eval : undefined,
          tmScore: mode === "tmalign" ? hit.eval : undefined,
          taxId: hit.taxId || undefined,
          organism: hit.taxName || undefined,
          // The server leaves out a zero.
          complex: multimer ? (hit.complexid ?? 0) : undefined,
          complexQueryTm: hit.complexqtm,
          complexTargetTm: hit.complexttm,
        });
      }
    }
  }
  return hits;
}
