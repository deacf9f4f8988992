// Reads a file of numbers in any supported format, which is told from its content.
import { InputError } from "../../errors.js";
import { isZip } from "../archive/zip.js";
import { type Decompression, decompress } from "../compression.js";
import { decodeColumns, decodeText, narrowText } from "../encoding.js";
import { parseJsonData } from "./json.js";
import { isNpy, parseNpy, parseNpz } from "./npy.js";
import { isPickle, parsePickle } from "./pickle.js";
import { type DataValue, NumericArray } from "./values.js";

const HEAD_BYTES = 1024;

/** Rows of numbers between spaces, commas or semicolons, as numpy.savetxt writes them. */
function parseTextMatrix(text: string): NumericArray {
  const rows: Float32Array[] = [];
  for (const [index, line] of text.split("\n").entries()) {
    if (/^[\s,;]*(#|$)/.test(line)) continue;
    const fields = line
      .replace(/"|[,;]\s*$/g, "")
      .trim()
      .split(/\s*[,;]\s*|\s+/);
    const row = Float32Array.from(fields, (field) => (field === "" ? Number.NaN : Number(field)));
    const misfit = row.findIndex(Number.isNaN);
    const context = { line: index + 1, remedy: "give rows of numbers only, with no labels" };
    if (misfit >= 0) throw new InputError(`"${fields[misfit].slice(0, 20)}" is no number`, context);
    if (rows.length > 0 && row.length !== rows[0].length)
      throw new InputError(`a row has ${row.length} values where the first has ${rows[0].length}`, context);
    rows.push(row);
  }
  const columns = rows[0]?.length ?? 0;
  const values = new Float32Array(rows.length * columns);
  for (const [index, row] of rows.entries()) values.set(row, index * columns);
  return new NumericArray(() => ({ shape: [rows.length, columns], values }));
}

/** Reads JSON, NumPy's .npy and .npz, a pickle (as data only) or a matrix in plain text; plain, gzip or zstd. */
export function parseDataFile(data: Uint8Array, settings: Decompression = {}): DataValue {
  const content = decompress(data, settings);
  // A plain view, because slicing a Node.js Buffer is slow.
  const bytes = new Uint8Array(content.buffer, content.byteOffset, content.byteLength);
  if (isNpy(bytes)) return parseNpy(bytes);
  if (isZip(bytes)) return parseNpz(bytes, settings);
  if (isPickle(bytes)) return parsePickle(bytes);
  const text = narrowText(bytes);
  const head = decodeColumns(text.subarray(0, HEAD_BYTES)).trimStart();
  if (/^[[{]/.test(head)) return parseJsonData(text);
  if (/^"?[-+.\d#]/.test(head)) return parseTextMatrix(decodeText(text));
  if (head === "") throw new InputError("the file is empty", { remedy: "check the step that made it" });
  throw new InputError("the file is not JSON, npy, npz, a pickle or a matrix of numbers", {
    remedy: "give the predictor's confidence file",
  });
}
