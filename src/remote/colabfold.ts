// Multiple sequence alignments from a ColabFold (MMseqs2) server.
import { InputError } from "../errors.js";
import { accessOf } from "../parse/archive/archive.js";
import { openTar } from "../parse/archive/tar.js";
import { decodeText } from "../parse/encoding.js";
import { formatFasta } from "../sequence/fasta.js";
import { type Msa, parseA3m } from "../sequence/msa.js";
import type { Credentials, Http } from "./http.js";
import { BadReply, type Reply, ServiceError } from "./replies.js";
import { encoded } from "./services.js";
import { expandedContent } from "./structure-files.js";
import { runTicket } from "./tickets.js";

export const PAIRINGS = ["greedy", "complete", "none"] as const;

export interface MsaOptions {
  /** `greedy` (the default) pairs the hits of a species that two chains share; `complete` needs all chains. */
  readonly pairing?: (typeof PAIRINGS)[number];
  /** Whether to search UniRef alone, without the environmental databases. */
  readonly noEnv?: boolean;
  /** Whether to keep hits that the server's diversity filter would drop. */
  readonly noFilter?: boolean;
  readonly credentials?: Credentials;
}

export interface ChainMsas {
  readonly unpaired: Msa;
  /** Rows correspond across the chains, and a row of gaps has no partner. Absent if nothing was paired. */
  readonly paired?: Msa;
}

const service = "colabfold";
const FIRST_QUERY = 101;
const ENVIRONMENTAL = "bfd.mgnify30.metaeuk30.smag30.a3m";

/** An alignment for each query, from text in which a zero byte ends each block. */
function blocksOf(text: string, queries: readonly string[]): Msa[] {
  const blocks = new Map<string, Msa>();
  for (const block of text.split("\0").filter((own) => own.trim() !== "")) {
    const rows = parseA3m(block);
    const name = rows[0].header.split(/\s/)[0];
    blocks.set(name, blocks.get(name)?.concat(rows.slice(1)) ?? rows);
  }
  return queries.map((query, k) => {
    const rows = blocks.get(String(FIRST_QUERY + k));
    if (rows?.[0].sequence !== query) throw new BadReply(`no alignment of query ${k + 1}`);
    return rows;
  });
}

function alignmentsIn(reply: Reply, http: Http, names: readonly string[], queries: readonly string[]): Msa[] {
  const archive = expandedContent(reply, http.options);
  try {
    const members = openTar(accessOf(archive));
    const texts = names.map((name) => {
      const member = members.get(name);
      if (!member) throw new BadReply(`an archive without ${name}`);
      return decodeText(member());
    });
    return blocksOf(texts.join("\0"), queries);
  } catch (error) {
    throw error instanceof InputError ? new BadReply(`a damaged result (${error.reason})`) : error;
  }
}

/**
 * Uploads the protein sequences of one complex, and returns the alignments of each, in order. Equal sequences are
 * searched once, and pairing needs two that differ.
 */
export async function fetchMsas(
  http: Http,
  sequences: readonly string[],
  options: MsaOptions = {},
): Promise<ChainMsas[]> {
  const { pairing = "greedy", noEnv, noFilter, credentials } = options;
  const queries = [...new Set(sequences.map((sequence) => sequence.toUpperCase()))];
  if (queries.length === 0) return [];
  if (!queries.every((query) => /^[A-Z]+$/.test(query))) throw new InputError("a sequence must be letters only");
  const q = formatFasta(queries.map((sequence, k) => ({ header: String(FIRST_QUERY + k), sequence })));
  const search = async (path: string, mode: string, names: readonly string[]): Promise<Msa[]> => {
    const id = await runTicket(http, "MSA", { service, credentials, path, body: new URLSearchParams({ q, mode }) });
    const read = (reply: Reply): Msa[] => alignmentsIn(reply, http, names, queries);
    return http.send({ service, credentials, path: encoded`/result/download/${id}`, read });
  };
  try {
    const unpaired = noEnv
      ? await search("/ticket/msa", noFilter ? "nofilter" : "all", ["uniref.a3m"])
      : await search("/ticket/msa", noFilter ? "env-nofilter" : "env", ["uniref.a3m", ENVIRONMENTAL]);
    const isPaired = pairing !== "none" && queries.length > 1;
    const paired = isPaired ? await search("/ticket/pair", `pair${pairing}${noEnv ? "" : "-env"}`, ["pair.a3m"]) : [];
    if (paired.some(({ length }) => length !== paired[0].length))
      throw new ServiceError("the server's paired alignments differ in depth, so their rows cannot be paired");
    return sequences.map((sequence) => {
      const k = queries.indexOf(sequence.toUpperCase());
      return { unpaired: unpaired[k], paired: paired.at(k) };
    });
  } catch (error) {
    if (!(error instanceof ServiceError) || (error.status !== 401 && error.status !== 403)) throw error;
    const variables = "STRUCTKIT_MSA_USERNAME and STRUCTKIT_MSA_PASSWORD, or STRUCTKIT_MSA_API_KEY";
    throw new ServiceError(error.reason, error.status, `${credentials ? "check" : "set"} ${variables}`);
  }
}
