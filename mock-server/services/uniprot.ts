// UniProtKB and UniParc: single records, batches and a paged search.
import { formatFasta } from "../../src/sequence/fasta.js";
import { type Answer, type Asked, answer, field, json, type Route, text } from "../exchange.js";
import type { Protein, Stores } from "../stores.js";

export const ACCESSION = /^([OPQ][0-9][A-Z0-9]{3}[0-9]|[A-NR-Z][0-9]([A-Z][A-Z0-9]{2}[0-9]){1,2})(-[0-9]+)?$/;
const UPI = /^UPI[0-9A-F]{10}$/;
const LIMITS = { ids: 1000, terms: 50, size: 500 };

const refusal = ({ base, path }: Asked, message: string, status = 400): Answer =>
  json({ url: base + path, messages: [message] }, status);

function fastaOf({ accession, name, description, sequence, upi }: Protein, isArchive: boolean): string {
  const header = isArchive ? `${upi} status=active` : `sp|${accession}|${name} ${description}`;
  return sequence ? formatFasta([{ header, sequence }], 60) : "";
}

function lookUp({ proteins }: Stores, id: string): Protein | undefined {
  return proteins.get(id) ?? [...proteins.values()].find(({ upi }) => upi === id);
}

function paged(stores: Stores, asked: Asked, rows: readonly string[], defaultSize: number, header = ""): Answer {
  const wanted = Number(field(asked, "size") || defaultSize);
  if (field(asked, "size") && !(wanted <= LIMITS.size)) return refusal(asked, `size can be at most ${LIMITS.size}`);
  const from = Number(field(asked, "cursor"));
  const to = from + Math.min(wanted, stores.settings.pageSize);
  const query = new URLSearchParams(Object.keys(asked.fields).map((name) => [name, field(asked, name)]));
  query.set("cursor", String(to));
  // The real links hold bare commas.
  const link = `<${asked.base}${asked.path}?${query.toString().replaceAll("%2C", ",")}>; rel="next"`;
  const headers = { "x-total-results": String(rows.length), ...(to < rows.length && { link }) };
  return answer("text/plain", header + rows.slice(from, to).join(""), 200, headers);
}

function batch(stores: Stores, asked: Asked, name: string): Answer {
  const ids = field(asked, name).split(",");
  const malformed = ids.find((id) => !(name === "upis" ? UPI : ACCESSION).test(id));
  if (malformed !== undefined) return refusal(asked, `'${malformed}' has an invalid format`);
  if (ids.length > LIMITS.ids) return refusal(asked, `at most ${LIMITS.ids} ids are allowed`);
  if (field(asked, "format") !== "fasta") return refusal(asked, "the mock serves this as fasta only");
  const records = ids.flatMap((id) => lookUp(stores, id) ?? []).map((protein) => fastaOf(protein, name === "upis"));
  return paged(stores, asked, records.filter(Boolean), ids.length);
}

function single(stores: Stores, asked: Asked, database: string, id: string): Answer {
  if (!(database === "uniparc" ? UPI : ACCESSION).test(id)) return refusal(asked, `'${id}' has an invalid format`);
  const protein = lookUp(stores, id);
  if (!protein) return refusal(asked, "Resource not found", 404);
  if (!protein.mergedInto) return text(fastaOf(protein, database === "uniparc"));
  const location = `${new URL(asked.base).pathname}/uniprotkb/${protein.mergedInto}.fasta?from=${id}`;
  return answer("text/plain", "", 303, { location });
}

function searchArchive(stores: Stores, asked: Asked): Answer {
  const terms = field(asked, "query").split(" OR ");
  if (terms.length > LIMITS.terms) return refusal(asked, "Too many OR conditions in the query");
  if (!terms.every((term) => term.startsWith("uniprotkb:"))) return refusal(asked, "the query has an invalid syntax");
  if (field(asked, "format") !== "tsv" || field(asked, "fields") !== "accession,sequence")
    return refusal(asked, "the mock serves this as tsv with the fields accession,sequence only");
  const rows = terms
    .flatMap((term) => stores.proteins.get(term.slice("uniprotkb:".length)) ?? [])
    .flatMap(({ accession, sequence, archived = [] }) =>
      sequence
        ? `${accession}\t${sequence}\n`
        : archived.map((own, k) => `A0A000AAA0; ${accession}.${k + 1}\t${own}\n`),
    );
  return paged(stores, asked, rows, 25, "UniProtKB\tSequence\n");
}

export const uniprotRoutes = (stores: Stores): Route[] => [
  [/^GET \/uniprotkb\/accessions$/, (asked) => batch(stores, asked, "accessions")],
  [/^GET \/uniparc\/upis$/, (asked) => batch(stores, asked, "upis")],
  [/^GET \/uniparc\/search$/, (asked) => searchArchive(stores, asked)],
  [/^GET \/(uniprotkb|uniparc)\/([^/]+)\.fasta$/, (asked, database, id) => single(stores, asked, database, id)],
];
