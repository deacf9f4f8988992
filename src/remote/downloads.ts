// From ids to files in the cache, downloading what is not there yet.
import { InputError } from "../errors.js";
import { formatFasta, isFasta, parseFasta } from "../sequence/fasta.js";
import { fetchAlphaFoldModel, fetchAlphaFoldPae, findAlphaFoldModel, listAlphaFoldModels } from "./alphafold-db.js";
import type { Cache } from "./cache.js";
import type { Http } from "./http.js";
import type { RecordId } from "./ids.js";
import { componentFile, downloadRcsbFile, type EntryOptions, entryFile, hasRcsbFile, type RcsbFile } from "./rcsb.js";
import { NotFoundError, outcomeOf } from "./replies.js";
import { accessionOf, chunksOf, fetchSequences, IDS_PER_BATCH, isRetired, type SequenceRecord } from "./uniprot.js";

export interface DownloadOptions extends EntryOptions {
  /** Whether to use only the cache. */
  readonly offline?: boolean;
  /** Whether to download even what the cache holds. */
  readonly refresh?: boolean;
  readonly noPae?: boolean;
  /** Whether only to ask if each record exists. */
  readonly exists?: boolean;
  readonly onDone?: (done: number, total: number) => void;
}

export interface Download {
  /** In the cache. Absent only with `exists`. */
  readonly path?: string;
  readonly paePath?: string;
  /** The model's id, or the accession that an old one became. */
  readonly resolved?: string;
  /** Whether UniProtKB has dropped it. */
  readonly isRetired?: boolean;
  readonly wasCached: boolean;
}

export type Outcome = Download | InputError;

const AT_ONCE = 4;
const FASTA_WIDTH = 60;
/** The one line of the file that says which model an id stands for. */
const MODEL_NOTE = /^(AF-[\w-]+) (v\d+) (pae|no-pae)\n$/;

const notCached = (): InputError =>
  new InputError("this is not in the cache", { remedy: "run once without --offline" });

export class Downloads {
  constructor(
    private readonly http: Http,
    private readonly cache: Cache,
    private readonly options: DownloadOptions = {},
  ) {}

  /** What exists may have changed, so that is asked anew wherever it can be. */
  private get trustsCache(): boolean {
    const { offline, refresh, exists } = this.options;
    return offline === true || !(refresh || exists);
  }

  private async rcsbFile(file: RcsbFile): Promise<Download> {
    const { http, cache, options } = this;
    // A component's code may also be an entry's id, and some file systems ignore case.
    const path = cache.pathOf(http.urlOf(file.service), file.path.startsWith("/ligands") ? "ccd" : "pdb", file.name);
    if (this.trustsCache && cache.has(path)) return { path, wasCached: true };
    if (options.offline) throw notCached();
    if (!options.exists) cache.write(path, await downloadRcsbFile(http, file));
    else if (!(await hasRcsbFile(http, file))) throw new NotFoundError(...file.missing);
    return { path: options.exists ? undefined : path, wasCached: false };
  }

  private async model(id: string): Promise<Download> {
    const { http, cache } = this;
    const { format = "cif", noPae, offline, exists } = this.options;
    const pathOf = (name: string): string => cache.pathOf(http.urlOf("afdb"), "afdb", name);
    const filesOf = (model: string, version: string, hasPae: boolean) => ({
      resolved: model,
      path: pathOf(`${model}-model_${version}.${format}`),
      paePath: hasPae && !noPae ? pathOf(`${model}-predicted_aligned_error_${version}.json`) : undefined,
    });
    const note = pathOf(`${id}.txt`);
    const noted = this.trustsCache ? MODEL_NOTE.exec(cache.text(note) ?? "") : null;
    const kept = noted && filesOf(noted[1], noted[2], noted[3] === "pae");
    if (kept && cache.has(kept.path) && cache.has(kept.paePath ?? kept.path)) return { ...kept, wasCached: true };
    if (offline) throw notCached();
    if (exists) {
      const models = await listAlphaFoldModels(http, id);
      if (models.length === 0) throw new NotFoundError(`AlphaFold DB has no model of ${id}`);
      return { resolved: models.map((own) => own.id).join(), wasCached: false };
    }
    const model = await findAlphaFoldModel(http, id);
    const hasPae = model.urls.pae !== undefined;
    const files = filesOf(model.id, `v${model.version}`, hasPae);
    const content = await fetchAlphaFoldModel(http, model, format);
    const pae = files.paePath && (await fetchAlphaFoldPae(http, model));
    if (files.paePath && pae) cache.write(files.paePath, pae);
    cache.write(files.path, content);
    cache.write(note, `${model.id} v${model.version} ${hasPae ? "pae" : "no-pae"}\n`);
    return { ...files, wasCached: false };
  }

  private async sequences(ids: readonly string[]): Promise<Outcome[]> {
    const { http, cache } = this;
    const pathOf = (id: string): string => cache.pathOf(http.urlOf("uniprot"), "uniprot", `${id}.fasta`);
    const downloadOf = (id: string, record: SequenceRecord, wasCached: boolean): Download => ({
      path: pathOf(id),
      resolved: accessionOf(record),
      isRetired: isRetired(record),
      wasCached,
    });
    const kept = ids.map((id) => {
      const text = (this.trustsCache && cache.text(pathOf(id))) || "";
      return isFasta(text) ? downloadOf(id, parseFasta(text)[0], true) : undefined;
    });
    if (this.options.offline) return kept.map((own) => own ?? notCached());
    const found = await outcomeOf(() =>
      fetchSequences(
        http,
        ids.filter((_, k) => !kept[k]),
      ),
    );
    const keep = async (id: string): Promise<Download> => {
      const record = found instanceof InputError ? found : found.get(id);
      if (record instanceof InputError) throw record;
      if (!record) throw new NotFoundError(`neither UniProtKB nor UniParc has ${id}`);
      if (!this.options.exists) cache.write(pathOf(id), formatFasta([record], FASTA_WIDTH));
      return downloadOf(id, record, false);
    };
    return Promise.all(ids.map((id, k) => kept[k] ?? outcomeOf(() => keep(id))));
  }

  private async structure({ source, id }: RecordId): Promise<Download> {
    if (source === "pdb") return this.rcsbFile(entryFile(id, this.options));
    return source === "ccd" ? this.rcsbFile(componentFile(id, this.options.format)) : this.model(id);
  }

  /** In order. A record that fails gives its error, and the others go on. */
  async get(records: readonly RecordId[]): Promise<Outcome[]> {
    const keyOf = ({ source, id }: RecordId): string => `${source}:${id}`;
    const distinct = [...new Map(records.map((record) => [keyOf(record), record])).values()];
    const outcomes = new Map<string, Outcome>();
    const settle = (record: RecordId, outcome: Outcome): void => {
      outcomes.set(keyOf(record), outcome);
      this.options.onDone?.(outcomes.size, distinct.length);
    };
    for (const batch of chunksOf(
      distinct.filter(({ source }) => source === "uniprot"),
      IDS_PER_BATCH,
    ))
      for (const [k, outcome] of (await this.sequences(batch.map(({ id }) => id))).entries()) settle(batch[k], outcome);
    const queue = distinct.filter(({ source }) => source !== "uniprot").values();
    const work = async (): Promise<void> => {
      for (const record of queue) settle(record, await outcomeOf(() => this.structure(record)));
    };
    await Promise.all(Array.from({ length: AT_ONCE }, work));
    return records.map((record) => outcomes.get(keyOf(record)) as Outcome);
  }
}
