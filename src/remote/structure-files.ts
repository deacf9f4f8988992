// Checks that a download is the kind of file that was asked for.
import { InputError } from "../errors.js";
import { type Decompression, decompress } from "../parse/compression.js";
import { decodeBytes } from "../parse/encoding.js";
import { BadReply, type Reply } from "./replies.js";

export const DOWNLOAD_FORMATS = ["cif", "pdb", "bcif", "sdf"] as const;
export type DownloadFormat = (typeof DOWNLOAD_FORMATS)[number];

const EDGE_BYTES = 4096;

const LOOKS_RIGHT: Record<DownloadFormat, (head: string, tail: string, first: number) => boolean> = {
  cif: (head) => /^data_/m.test(head),
  pdb: (_, tail) => /^END *$/m.test(tail),
  // A MessagePack map.
  bcif: (_head, _tail, first) => first >> 4 === 8 || first === 0xde,
  sdf: (_, tail) => /^(M {2}END|\$\$\$\$)/m.test(tail),
};

/** A reply's content, expanded. gzip's checksum shows a cut that HTTP did not. */
export function expandedContent({ bytes }: Reply, settings: Decompression): Uint8Array {
  if (bytes.length === 0) throw new BadReply("an empty reply");
  try {
    return decompress(bytes, settings);
  } catch (error) {
    if (!(error instanceof InputError) || error.remedy?.includes("--max-file-size")) throw error;
    throw new BadReply("a compressed file that is cut short or damaged");
  }
}

export function structureContent(reply: Reply, format: DownloadFormat, settings: Decompression): Uint8Array {
  const content = expandedContent(reply, settings);
  const [head, tail] = [content.subarray(0, EDGE_BYTES), content.subarray(-EDGE_BYTES)];
  if (!LOOKS_RIGHT[format](decodeBytes(head), decodeBytes(tail), content[0]))
    throw new BadReply(`something that is no whole ${format} file`);
  return content;
}
