// BinaryCIF: CIF categories as encoded columns in MessagePack.
import { decode } from "@msgpack/msgpack";
import { InputError, messageOf } from "../../errors.js";
import { MAX_ATOMS } from "../../limits.js";
import { decodeColumns } from "../encoding.js";
import { nameCodeOf, readNumber } from "../field-window.js";
import { type Decoded, damaged, decodeColumn, type Fields, fieldLists, fieldsOf } from "./binary-encodings.js";
import type { CifBlock, CifCategory } from "./category.js";

/** Runs let a small file claim many rows, but coordinates take at least a byte each. */
const MOST_ROWS_PER_BYTE = 16;

class BinaryCategory implements CifCategory {
  readonly rowCount: number;
  readonly tags: readonly string[];
  private readonly columns: readonly Fields[];

  constructor(category: Fields, fileBytes: number) {
    const rowCount = Number(category.rowCount);
    if (rowCount > MAX_ATOMS) throw new InputError(`a category has more rows than the limit of ${MAX_ATOMS}`);
    if (!Number.isInteger(rowCount) || rowCount < 0 || rowCount > MOST_ROWS_PER_BYTE * fileBytes)
      throw damaged("a row count is impossible");
    this.rowCount = rowCount;
    this.columns = fieldLists(category.columns, "the list of columns");
    this.tags = this.columns.map((column) => String(column.name).toLowerCase());
  }

  /** Fills `into` with a column's values, converting each distinct string once. */
  private fill<T, Into extends { [row: number]: T }>(
    tag: string,
    into: Into,
    absent: T,
    ofText: (text: string) => T,
    ofNumber: (value: number) => T,
  ): Into {
    const column = this.columns[this.tags.indexOf(tag)];
    const { values, strings }: Decoded = decodeColumn(column.data, this.rowCount);
    const mask = column.mask ? decodeColumn(column.mask, this.rowCount).values : undefined;
    const converted = strings?.map((text) => (text === "" || text === "." || text === "?" ? absent : ofText(text)));
    for (let row = 0; row < this.rowCount; row++) {
      if (mask?.[row]) into[row] = absent;
      else into[row] = converted ? (converted[values[row]] ?? absent) : ofNumber(values[row]);
    }
    return into;
  }

  strings(tag: string): (string | undefined)[] {
    const texts = new Array<string | undefined>(this.rowCount).fill(undefined);
    return this.tags.includes(tag)
      ? this.fill<string | undefined, typeof texts>(tag, texts, undefined, String, String)
      : texts;
  }

  numbers(tag: string): Float64Array | undefined {
    return this.tags.includes(tag)
      ? this.fill(tag, new Float64Array(this.rowCount), Number.NaN, readNumber, Number)
      : undefined;
  }

  codes(tag: string): Int32Array | undefined {
    if (!this.tags.includes(tag)) return undefined;
    return this.fill(tag, new Int32Array(this.rowCount), 0, nameCodeOf, (value) => nameCodeOf(String(value)));
  }

  lineOf(): undefined {
    return undefined;
  }
}

/** A small MessagePack map whose first key is one of BinaryCIF's. */
export function isBinaryCif(bytes: Uint8Array): boolean {
  return (
    (bytes[0] >> 4 === 8 || bytes[0] === 0xde || bytes[0] === 0xdf) &&
    /encoder|version|dataBlocks/.test(decodeColumns(bytes.subarray(0, 24)))
  );
}

export function parseBinaryCif(bytes: Uint8Array): CifBlock[] {
  let file: unknown;
  try {
    file = decode(bytes, { maxArrayLength: bytes.length, maxMapLength: bytes.length });
  } catch (error) {
    throw damaged(error instanceof RangeError ? "it is cut short" : messageOf(error));
  }
  return fieldLists(fieldsOf(file, "the content").dataBlocks, "the list of blocks").map((block) => ({
    name: String(block.header ?? ""),
    categories: new Map(
      fieldLists(block.categories, "the list of categories").map((category) => [
        String(category.name).replace(/^_/, "").toLowerCase(),
        new BinaryCategory(category, bytes.length),
      ]),
    ),
  }));
}
