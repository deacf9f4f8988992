// The AlphaFold Protein Structure Database: which model an id stands for, and its files.
import { z } from "zod";
import { InputError, listOf } from "../errors.js";
import type { Http } from "./http.js";
import { checkedId, MODEL_ID } from "./ids.js";
import { jsonOf, NotFoundError } from "./replies.js";
import { encoded } from "./services.js";
import { type DownloadFormat, structureContent } from "./structure-files.js";

export interface AlphaFoldModel {
  /** As in AF-P69905-F1. */
  readonly id: string;
  readonly version: number;
  readonly urls: Partial<Record<DownloadFormat | "pae", string>>;
}

function modelsShape() {
  const text = z
    .string()
    .nullish()
    .transform((own) => own || undefined);
  const id = z.string().regex(MODEL_ID).optional();
  return z.array(
    z.object({
      modelEntityId: id,
      entryId: id,
      uniprotAccession: text,
      latestVersion: z.int().nonnegative(),
      cifUrl: text,
      bcifUrl: text,
      pdbUrl: text,
      paeDocUrl: text,
    }),
  );
}

/** The models of exactly this accession, isoform or model id. The service also lists other isoforms, in any order. */
export async function listAlphaFoldModels(http: Http, text: string): Promise<AlphaFoldModel[]> {
  const wanted = checkedId("afdb", text);
  const path = encoded`/api/prediction/${wanted}`;
  const listed = await http.find({ service: "afdb", path, read: (reply) => jsonOf(reply, modelsShape()) });
  return (listed ?? []).flatMap((own) => {
    const id = own.modelEntityId ?? own.entryId;
    const urls = { cif: own.cifUrl, bcif: own.bcifUrl, pdb: own.pdbUrl, pae: own.paeDocUrl };
    return id && [id, own.uniprotAccession].includes(wanted) ? { id, version: own.latestVersion, urls } : [];
  });
}

/** The one model that an id stands for. A protein that was folded in fragments has none, and the error lists them. */
export async function findAlphaFoldModel(http: Http, id: string): Promise<AlphaFoldModel> {
  const models = await listAlphaFoldModels(http, id);
  if (models.length === 0) throw new NotFoundError(`AlphaFold DB has no model of ${id}`);
  const monomers = models.filter((model) => /-F\d+$/.test(model.id));
  const candidates = monomers.length > 0 ? monomers : models;
  if (candidates.length === 1) return candidates[0];
  throw new InputError(`AlphaFold DB has ${candidates.length} models of ${id}`, {
    remedy: `name one of ${listOf(candidates.map((model) => model.id))}`,
  });
}

/** A model's coordinates. */
export async function fetchAlphaFoldModel(
  http: Http,
  { id, urls }: AlphaFoldModel,
  format: DownloadFormat = "cif",
): Promise<Uint8Array> {
  const path = urls[format];
  if (path === undefined) throw new InputError(`AlphaFold DB has no ${format} file of ${id}`);
  return http.send({ service: "afdb", path, read: (reply) => structureContent(reply, format, http.options) });
}

/** A model's PAE as JSON; undefined if it has none. */
export async function fetchAlphaFoldPae(http: Http, { urls }: AlphaFoldModel): Promise<Uint8Array | undefined> {
  if (urls.pae === undefined) return undefined;
  const shape = z.array(z.object({ predicted_aligned_error: z.array(z.unknown()).min(1) })).min(1);
  return http.send({ service: "afdb", path: urls.pae, read: (reply) => jsonOf(reply, shape) && reply.bytes });
}
