// Sequence search with NCBI BLAST+ at EMBL-EBI.
import { z } from "zod";
import { UsageError } from "../errors.js";
import type { Hit } from "./hit.js";
import type { Http } from "./http.js";
import { BadReply, jsonOf, nonEmptyTextOf, type Reply, ServiceError } from "./replies.js";
import { encoded } from "./services.js";

export const BLAST_PROGRAMS = ["blastp", "blastn", "blastx", "tblastn", "tblastx"] as const;
export const BLAST_MATRICES = [
  "BLOSUM62",
  "BLOSUM45",
  "BLOSUM50",
  "BLOSUM80",
  "BLOSUM90",
  "PAM30",
  "PAM70",
  "PAM250",
] as const;
export type BlastProgram = (typeof BLAST_PROGRAMS)[number];

/** The service takes only these, spelled so. */
const EVALUES = "1e-200 1e-100 1e-50 1e-10 1e-5 1e-4 1e-3 1e-2 1e-1 1.0 10 100 1000".split(" ");
const COUNTS = [5, 10, 20, 50, 100, 150, 200, 250, 500, 750, 1000];
const POLL_SECONDS = 3;
const service = "blast";

export interface BlastOptions {
  /** The user's own address, which the service requires. */
  readonly email: string;
  /** Default: blastp. */
  readonly program?: BlastProgram;
  /** Default: uniprotkb_swissprot. */
  readonly databases?: readonly string[];
  readonly matrix?: (typeof BLAST_MATRICES)[number];
  /** The largest E-value, up to 1000. Default 10. */
  readonly evalue?: number;
  /** Up to 1000. Default 50. */
  readonly maxHits?: number;
  /** Whether to mask regions of low complexity. */
  readonly filter?: boolean;
  readonly ungapped?: boolean;
}

/** One aligned stretch of one database sequence. Positions count from 1. */
export interface BlastHit extends Hit {
  readonly bits: number;
  readonly evalue: number;
  readonly gaps?: number;
}

export const takesProtein = (program: BlastProgram): boolean => program === "blastp" || program === "tblastn";

/** Limits are rounded up to the next that the service takes. */
function formOf(sequence: string, options: BlastOptions): URLSearchParams {
  const { email, program = "blastp", databases = [], matrix, evalue = 10, maxHits = 50 } = options;
  const exp = EVALUES.find((own) => Number(own) >= evalue);
  const count = COUNTS.find((own) => own >= maxHits)?.toString();
  if (!exp || !count) throw new UsageError("the E-value and the number of hits can be at most 1000");
  const stype = takesProtein(program) ? "protein" : "dna";
  const form = new URLSearchParams({ email, program, stype, sequence, exp, alignments: count, scores: count });
  for (const database of databases.length > 0 ? databases : ["uniprotkb_swissprot"]) form.append("database", database);
  if (matrix) form.set("matrix", matrix);
  form.set("filter", options.filter ? "T" : "F");
  form.set("gapalign", String(!options.ungapped));
  return form;
}

function wordOf(reply: Reply): string {
  const word = nonEmptyTextOf(reply).trim();
  if (!/^\w[\w.-]*$/.test(word)) throw new BadReply("text that is no job id or status");
  return word;
}

/** Uploads a sequence, and returns the id of the finished job. */
export async function runBlast(http: Http, sequence: string, options: BlastOptions): Promise<string> {
  const id = await http.send({ service, path: "/run", body: formOf(sequence, options), once: true, read: wordOf });
  await http.poll(`BLAST job ${id}`, POLL_SECONDS, async () => {
    const status = await http.send({ service, path: encoded`/status/${id}`, read: wordOf });
    if (status === "FINISHED") return undefined;
    if (["QUEUED", "RUNNING", "PENDING"].includes(status)) return status;
    throw new ServiceError(
      `BLAST job ${id} ended as ${status}`,
      undefined,
      "check that program and database fit the sequence",
    );
  });
  return id;
}

/** The service's own XML for a finished job. */
export function blastXml(http: Http, id: string): Promise<Uint8Array> {
  const read = (reply: Reply): Uint8Array => {
    if (!nonEmptyTextOf(reply).trimEnd().endsWith("</EBIApplicationResult>"))
      throw new BadReply("XML that is not whole");
    return reply.bytes;
  };
  return http.send({ service, path: encoded`/result/${id}/xml`, read });
}

/** The hits in the service's JSON. */
function blastHitsOf(reply: Reply, { evalue = 10, maxHits = 50 }: Partial<BlastOptions> = {}): BlastHit[] {
  const [number, text, optional] = [z.number(), z.string(), z.string().nullish()];
  // biome-ignore format: a list of fields
  const hsp = z.object({
    hsp_score: number, hsp_bit_score: number, hsp_expect: number, hsp_align_len: number, hsp_identity: number,
    hsp_gaps: number.optional(), hsp_query_from: number, hsp_query_to: number, hsp_hit_from: number, hsp_hit_to: number,
    hsp_qseq: text, hsp_hseq: text,
  });
  // biome-ignore format: a list of fields
  const hit = z.object({
    hit_db: text, hit_id: text, hit_acc: optional, hit_desc: optional, hit_os: optional, hit_uni_ox: optional,
    hit_len: number, hit_hsps: z.array(hsp),
  });
  const result = jsonOf(reply, z.object({ query_len: number, hits: z.array(hit) }));
  return result.hits
    .slice(0, maxHits)
    .flatMap((own) =>
      own.hit_hsps.map((part) => ({
        database: own.hit_db,
        target: own.hit_acc || own.hit_id,
        description: own.hit_desc || undefined,
        identity: part.hsp_identity / 100,
        length: part.hsp_align_len,
        queryStart: part.hsp_query_from,
        queryEnd: part.hsp_query_to,
        queryLength: result.query_len,
        targetStart: part.hsp_hit_from,
        targetEnd: part.hsp_hit_to,
        targetLength: own.hit_len,
        queryAligned: part.hsp_qseq,
        targetAligned: part.hsp_hseq,
        score: part.hsp_score,
        bits: part.hsp_bit_score,
        evalue: part.hsp_expect,
        gaps: part.hsp_gaps,
        taxId: Number(own.hit_uni_ox) || undefined,
        organism: own.hit_os || undefined,
      })),
    )
    .filter((own) => own.evalue <= evalue);
}

/** Uploads a sequence, and returns its hits, best first. */
export async function searchBlast(http: Http, sequence: string, options: BlastOptions): Promise<BlastHit[]> {
  const id = await runBlast(http, sequence, options);
  return http.send({ service, path: encoded`/result/${id}/json`, read: (reply) => blastHitsOf(reply, options) });
}
