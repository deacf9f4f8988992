// The RCSB PDB's file servers. Each format is written from the one file in the store.
import { gzipSync } from "node:zlib";
import { InputError } from "../../src/errors.js";
import { parseEnsemble } from "../../src/parse/structure-file.js";
import { writeBinaryCif, writeCif } from "../../src/write/cif/write.js";
import { writePdb } from "../../src/write/pdb/write.js";
import { type Answer, binary, page, type Route } from "../exchange.js";
import type { Stores } from "../stores.js";

const WRITERS = { cif: writeCif, pdb: writePdb, bcif: writeBinaryCif };

export function converted(source: Uint8Array, format: string, assembly?: string): Uint8Array {
  return WRITERS[format as keyof typeof WRITERS](parseEnsemble(source, { assembly, altloc: "all" }));
}

function entry({ entries }: Stores, id: string, format: string, gzip: string, assembly?: string): Answer {
  const source = entries.get(id.toLowerCase().replace(/^pdb_0000/, ""));
  if (!source) return page("Not Found", 404);
  try {
    const content = converted(source, format, assembly);
    return binary(gzip ? gzipSync(content) : content);
  } catch (error) {
    if (error instanceof InputError) return page("Not Found", 404);
    throw error;
  }
}

export const rcsbRoutes = (stores: Stores): Route[] => [
  [/^GET \/download\/(\w+)\.(cif|pdb)(\.gz)?$/, (_, id, format, gzip) => entry(stores, id, format, gzip)],
  [
    /^GET \/download\/(\w+)-assembly(\d+)\.cif(\.gz)?$/,
    (_, id, assembly, gzip) => entry(stores, id, "cif", gzip, assembly),
  ],
  [
    /^GET \/ligands\/download\/(\w+)\.(cif|sdf)$/,
    (_, code, format) => {
      const content = stores.components.get(`${code}.${format}`);
      return content ? binary(content) : page("Not Found", 404);
    },
  ],
];

export const rcsbModelRoutes = (stores: Stores): Route[] => [
  [/^GET \/(\w+)\.bcif(\.gz)?$/, (_, id, gzip) => entry(stores, id, "bcif", gzip)],
];
