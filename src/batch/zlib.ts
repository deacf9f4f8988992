// Node's zlib, which is several times as fast as the portable decompression.
import { constants } from "node:buffer";
import { gunzipSync, inflateRawSync, type ZlibOptions } from "node:zlib";
import type { Decompression, Expander } from "../parse/compression.js";
import { TooLarge } from "../parse/expansion.js";
import { errorCode } from "./system-errors.js";

function limited(expand: (bytes: Uint8Array, options: ZlibOptions) => Uint8Array): Expander {
  return (bytes, maxBytes, size) => {
    try {
      const chunkSize = size === undefined ? Math.min(Math.max(6 * bytes.length, 1 << 14), 1 << 24) : size + 1;
      const { buffer, byteOffset, length } = expand(bytes, {
        chunkSize,
        maxOutputLength: Math.min(maxBytes, constants.MAX_LENGTH),
      });
      return new Uint8Array(buffer, byteOffset, length);
    } catch (error) {
      throw errorCode(error) === "ERR_BUFFER_TOO_LARGE" ? new TooLarge(maxBytes) : error;
    }
  };
}

// Wrapped, so that zlib loads only when a file needs it.
export const NATIVE_EXPANDERS: Decompression["expanders"] = {
  gzip: limited((bytes, options) => gunzipSync(bytes, options)),
  deflate: limited((bytes, options) => inflateRawSync(bytes, options)),
};
