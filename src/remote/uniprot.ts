// Sequences from UniProtKB, with UniParc for accessions that it has dropped.
import { InputError } from "../errors.js";
import { isFasta, parseFasta } from "../sequence/fasta.js";
import type { Http } from "./http.js";
import { checkedId, UNIPARC_ID } from "./ids.js";
import { BadReply, nonEmptyTextOf, outcomeOf, type Reply, textOf } from "./replies.js";
import { encoded } from "./services.js";

export interface SequenceRecord {
  readonly header: string;
  readonly sequence: string;
}

/** The service takes 1000, but proxies refuse such long addresses. */
export const IDS_PER_BATCH = 200;
const TERMS_PER_QUERY = 50;
const RETIRED = "uniparc|";

export function chunksOf<T>(items: readonly T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, k) => items.slice(k * size, (k + 1) * size));
}

/** From `sp|P69905|HBA_HUMAN ...` or `UPI0000000239 status=active`. */
export const accessionOf = ({ header }: SequenceRecord): string => /^(?:\w+\|)?([\w-]*)/.exec(header)?.[1] ?? "";

export const isRetired = ({ header }: SequenceRecord): boolean => header.startsWith(RETIRED);

/** Empty text is how the service says that it has nothing. */
function recordsOf(reply: Reply): SequenceRecord[] {
  const text = textOf(reply);
  if (text.trim() === "") return [];
  const records = isFasta(text) && text.endsWith("\n") ? parseFasta(text) : [];
  if (records.length === 0 || records.some(({ sequence }) => sequence === ""))
    throw new BadReply("something that is no whole FASTA");
  return records.map(({ header, sequence }) => ({ header, sequence }));
}

interface ArchivedSequence {
  readonly accession: string;
  /** Infinite where UniParc gives none, as it does for the current one. */
  readonly version: number;
  readonly sequence: string;
}

function archivedOf(reply: Reply): ArchivedSequence[] {
  const [names, ...rows] = nonEmptyTextOf(reply)
    .trimEnd()
    .split("\n")
    .map((line) => line.split("\t"));
  const [ids, sequence] = [names.indexOf("UniProtKB"), names.indexOf("Sequence")];
  if (ids < 0 || sequence < 0 || rows.some((row) => !row[sequence])) throw new BadReply("a table of an unknown shape");
  return rows.flatMap((row) =>
    row[ids].split(";").map((id) => {
      const [accession, version] = id.trim().split(".");
      return { accession, version: Number(version ?? Infinity), sequence: row[sequence] };
    }),
  );
}

/** An accession has a UniParc entry for each sequence that it ever had. */
function latestOf(accession: string, archived: readonly ArchivedSequence[]): SequenceRecord | InputError | undefined {
  const own = archived.filter((entry) => entry.accession === accession);
  const newest = Math.max(...own.map(({ version }) => version));
  const [sequence, other] = new Set(own.filter(({ version }) => version === newest).map((entry) => entry.sequence));
  if (other !== undefined)
    return new InputError("UniParc has several sequences for it, with no sign of which was the last", {
      remedy: "fetch one by its UniParc id",
    });
  return sequence === undefined ? undefined : { header: `${RETIRED}${accession}| last sequence in UniParc`, sequence };
}

/**
 * Sequences by UniProt accession or UniParc id, keyed by the id in capitals. An id that is not found is left out. A
 * merged accession gives the entry that it became, and a deleted one its last sequence in UniParc. A failure that
 * concerns only some ids is given as their InputError.
 */
export async function fetchSequences(
  http: Http,
  given: readonly string[],
): Promise<Map<string, SequenceRecord | InputError>> {
  const ids = [...new Set(given.map((id) => checkedId("uniprot", id)))];
  const found = new Map<string, SequenceRecord | InputError>();
  const service = "uniprot";
  const isArchiveId = (id: string): boolean => UNIPARC_ID.test(id);
  const batches = [
    { path: "/uniprotkb/accessions?accessions=", own: ids.filter((id) => !isArchiveId(id)) },
    { path: "/uniparc/upis?upis=", own: ids.filter(isArchiveId) },
  ];
  for (const { path, own } of batches) {
    for (const batch of own.length > 1 ? chunksOf(own, IDS_PER_BATCH) : []) {
      const records = await http.pages({
        service,
        path: path + encoded`${batch.join()}&format=fasta`,
        read: recordsOf,
      });
      for (const record of records) if (batch.includes(accessionOf(record))) found.set(accessionOf(record), record);
    }
  }
  // Only a request for one record follows a merge.
  for (const id of ids.filter((own) => !found.has(own))) {
    const path = encoded`/${isArchiveId(id) ? "uniparc" : "uniprotkb"}/${id}.fasta`;
    const records = await outcomeOf(() => http.find({ service, path, read: recordsOf }));
    const record = records instanceof InputError ? records : records?.[0];
    if (record) found.set(id, record);
  }
  const dropped = ids.filter((id) => !found.has(id) && !isArchiveId(id));
  for (const batch of chunksOf(dropped, TERMS_PER_QUERY)) {
    const query = batch.map((id) => `uniprotkb:${id}`).join(" OR ");
    const path = encoded`/uniparc/search?query=${query}&fields=accession,sequence&format=tsv&size=500`;
    const archived = await outcomeOf(() => http.pages({ service, path, read: archivedOf }));
    for (const id of batch) {
      const latest = archived instanceof InputError ? archived : latestOf(id, archived);
      if (latest) found.set(id, latest);
    }
  }
  return found;
}
