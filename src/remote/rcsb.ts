// The RCSB PDB's files: entries, assemblies and chemical components.
import { InputError } from "../errors.js";
import type { Http } from "./http.js";
import { checkedId } from "./ids.js";
import { NotFoundError } from "./replies.js";
import { encoded, type Service } from "./services.js";
import { type DownloadFormat, structureContent } from "./structure-files.js";

export interface RcsbFile {
  readonly service: Service;
  readonly path: string;
  /** Of the expanded file. */
  readonly name: string;
  readonly format: DownloadFormat;
  /** What to say if it is not there. */
  readonly missing: readonly [reason: string, remedy?: string];
}

export interface EntryOptions {
  /** Default: cif. */
  readonly format?: DownloadFormat;
  readonly assembly?: number;
}

export function entryFile(text: string, { format = "cif", assembly }: EntryOptions = {}): RcsbFile {
  const id = checkedId("pdb", text);
  if (format === "sdf") throw new InputError("an entry comes as cif, pdb or bcif");
  if (assembly !== undefined && format !== "cif") throw new InputError("an assembly comes only as cif");
  // Every kind of file is known to be served under the short id, where there is one.
  const short = id.replace(/^pdb_0000(?=\d)/, "");
  const ending = `${assembly === undefined ? "" : `-assembly${assembly}`}.${format}`;
  const what = assembly === undefined ? `entry ${id}` : `assembly ${assembly} of ${id}`;
  return {
    service: format === "bcif" ? "rcsb-models" : "rcsb",
    path: (format === "bcif" ? "" : "/download") + encoded`/${short + ending}.gz`,
    name: id + ending,
    format,
    missing:
      format === "pdb"
        ? [`the PDB has no ${what} in PDB format`, "check the id; large entries come only as cif"]
        : [`the PDB has no ${what}`],
  };
}

export function componentFile(text: string, format: DownloadFormat = "cif"): RcsbFile {
  const code = checkedId("ccd", text);
  if (format !== "cif" && format !== "sdf") throw new InputError("a component comes as cif or sdf");
  const name = format === "cif" ? `${code}.cif` : `${code}_ideal.sdf`;
  const path = encoded`/ligands/download/${name}`;
  return { service: "rcsb", path, name, format, missing: [`the CCD has no component ${code}`] };
}

export async function downloadRcsbFile(http: Http, { service, path, format, missing }: RcsbFile): Promise<Uint8Array> {
  const content = await http.find({ service, path, read: (reply) => structureContent(reply, format, http.options) });
  if (!content) throw new NotFoundError(...missing);
  return content;
}

export async function hasRcsbFile(http: Http, { service, path }: RcsbFile): Promise<boolean> {
  return (await http.find({ service, path, method: "HEAD", read: () => true })) ?? false;
}

/** The file of a PDB entry, or of one of its assemblies. Throws a NotFoundError if there is none. */
export async function fetchEntry(http: Http, id: string, options: EntryOptions = {}): Promise<Uint8Array> {
  return downloadRcsbFile(http, entryFile(id, options));
}
