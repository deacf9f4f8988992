// EMBL-EBI's BLAST service.
import { randomInt } from "node:crypto";
import { XMLBuilder } from "fast-xml-parser";
import { type Answer, type Asked, field, json, type Route, text, xml } from "../exchange.js";
import type { Stores } from "../stores.js";

type Values = Readonly<Record<string, string | number>>;
type Hit = Values & { readonly hit_hsps: readonly Values[] };

interface Result {
  readonly program: string;
  readonly query_len: number;
  readonly hits: readonly Hit[];
}

const COUNT = /^(0|5|10|20|50|100|150|200|250|500|750|1000)$/;
const REQUIRED = ["email", "program", "stype", "sequence", "database"];
const ALLOWED: Record<string, RegExp> = {
  email: /^\S+@\S+\.\S+$/,
  program: /^(blast[pxn]|tblast[nx])$/,
  stype: /^(protein|dna)$/,
  database: /^(uniprotkb(_swissprot|_refprotswissprot|_reference_proteomes|_pdb)?|afdb|uniref(100|90|50)|uniparc)$/,
  matrix: /^(BLOSUM(45|50|62|80|90)|PAM(30|70|250))$/,
  alignments: COUNT,
  scores: COUNT,
  exp: /^(1e-(200|100|50|10|[1-5])|1\.0|10|100|1000)$/,
  filter: /^[TF]$/,
  gapalign: /^(true|false)$/,
};

const xmlOf = (value: object, status = 200): Answer =>
  xml(new XMLBuilder({ ignoreAttributes: false, attributeNamePrefix: "@" }).build(value), status);
const refusal = (description: string): Answer => xmlOf({ error: { description } }, 400);

function run(stores: Stores, asked: Asked): Answer {
  const missing = REQUIRED.find((name) => field(asked, name) === "");
  if (missing) return refusal(`The parameter ${missing} is required`);
  const invalid = Object.keys(ALLOWED).find((name) => asked.fields[name]?.some((value) => !ALLOWED[name].test(value)));
  if (invalid) return refusal(`Invalid value for the parameter ${invalid}`);
  const sequence = field(asked, "sequence")
    .replace(/^>.*|\s/g, "")
    .toUpperCase();
  const hits = (stores.search<Hit[]>("blast", "/run", sequence) ?? [])
    .filter(({ hit_hsps }) => Number(hit_hsps[0].hsp_expect) <= Number(field(asked, "exp") || 10))
    .slice(0, Number(field(asked, "alignments") || 50));
  const id = `ncbiblast-R20250101-000000-0000-${randomInt(1e12)}-p1m`;
  stores.submit<Result>("blast", id, { program: field(asked, "program"), query_len: sequence.length, hits });
  return text(id);
}

function resultAsXml({ hits }: Result): Answer {
  const alignmentOf = (hsp: Values): object => ({
    score: hsp.hsp_score,
    bits: hsp.hsp_bit_score,
    expectation: hsp.hsp_expect,
    identity: hsp.hsp_identity,
    gaps: hsp.hsp_gaps,
    querySeq: { "@start": hsp.hsp_query_from, "@end": hsp.hsp_query_to, "#text": hsp.hsp_qseq },
    matchSeq: { "@start": hsp.hsp_hit_from, "@end": hsp.hsp_hit_to, "#text": hsp.hsp_hseq },
  });
  const hit = hits.map((own) => ({
    "@id": own.hit_id,
    "@ac": own.hit_acc,
    "@description": own.hit_desc,
    "@length": own.hit_len,
    alignments: { alignment: own.hit_hsps.map(alignmentOf) },
  }));
  const result = { "@xmlns": "http://www.ebi.ac.uk/schema", SequenceSimilaritySearchResult: { hits: { hit } } };
  return xmlOf({ EBIApplicationResult: result });
}

export const blastRoutes = (stores: Stores): Route[] => [
  [/^POST \/run$/, (asked) => run(stores, asked)],
  [/^GET \/status\/([^/]+)$/, (_, id) => text(stores.poll("blast", id, "FINISHED", "NOT_FOUND"))],
  [
    /^GET \/result\/([^/]+)\/(json|xml)$/,
    (_, id, type) => {
      const result = stores.result<Result>("blast", id);
      if (!result) return refusal(`Job ${id} has no result`);
      return type === "json" ? json(result) : resultAsXml(result);
    },
  ],
];
