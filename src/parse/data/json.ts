// JSON whose arrays of numbers never become nested lists.
import { InputError } from "../../errors.js";
import { MAX_NESTING } from "../../limits.js";
import { decodeBytes, narrowText } from "../encoding.js";
import {
  badJson,
  CLOSE_LIST,
  CLOSE_OBJECT,
  COMMA,
  findNumericArray,
  numberOfWord,
  OPEN_LIST,
  OPEN_OBJECT,
  QUOTE,
  wordAt,
} from "./json-numbers.js";
import { type DataValue, emptyRecord } from "./values.js";

const [SPACE, COLON, BACKSLASH] = [32, 58, 92];
const HEAD_BYTES = 32;
const KEYWORDS = new Map<string, DataValue>([
  ["true", true],
  ["false", false],
  ["null", null],
]);

/** Confidence files name a chain for every atom, and such a list is best left to the engine's own parser. */
function findNames(bytes: Uint8Array, from: number): { array: string[]; end: number } | undefined {
  if (!/^\[\s*"/.test(decodeBytes(bytes, from, from + HEAD_BYTES))) return undefined;
  const end = bytes.indexOf(CLOSE_LIST, from) + 1;
  try {
    const array: unknown[] = JSON.parse(decodeBytes(bytes, from, end));
    return array.every((item) => typeof item === "string") ? { array, end } : undefined;
  } catch {
    // The careful reader says what is wrong, if anything is.
    return undefined;
  }
}

class JsonReader {
  private readonly bytes: Uint8Array;
  private at = 0;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  readWhole(): DataValue {
    const value = this.readMember(0);
    if (this.peek() !== undefined) throw badJson(this.bytes, this.at, "text follows its end");
    return value;
  }

  private peek(): number | undefined {
    while (this.bytes[this.at] <= SPACE) this.at++;
    return this.bytes[this.at];
  }

  private takes(byte: number): boolean {
    if (this.peek() !== byte) return false;
    this.at++;
    return true;
  }

  private expect(byte: number): void {
    if (!this.takes(byte)) throw badJson(this.bytes, this.at, `expected ${String.fromCharCode(byte)}`);
  }

  private readMember(depth: number): DataValue {
    const isList = this.peek() === OPEN_LIST;
    const found = isList && (findNumericArray(this.bytes, this.at) ?? findNames(this.bytes, this.at));
    if (!found) return this.readValue(depth);
    this.at = found.end;
    return found.array;
  }

  private readValue(depth: number): DataValue {
    if (depth > MAX_NESTING) throw new InputError(`the JSON is nested past the limit of ${MAX_NESTING} levels`);
    if (this.peek() === QUOTE) return this.readString();
    if (this.takes(OPEN_OBJECT)) return this.readObject(depth + 1);
    if (this.takes(OPEN_LIST)) return this.readList(depth + 1);
    const word = wordAt(this.bytes, this.at);
    const value = KEYWORDS.has(word) ? KEYWORDS.get(word) : numberOfWord(word);
    if (value === undefined) throw badJson(this.bytes, this.at, "expected a value");
    this.at += word.length;
    return value;
  }

  private readObject(depth: number): DataValue {
    const record = emptyRecord();
    if (this.takes(CLOSE_OBJECT)) return record;
    do {
      const key = this.readString();
      this.expect(COLON);
      record[key] = this.readMember(depth);
    } while (this.takes(COMMA));
    this.expect(CLOSE_OBJECT);
    return record;
  }

  private readList(depth: number): DataValue {
    const list: DataValue[] = [];
    if (this.takes(CLOSE_LIST)) return list;
    do list.push(this.readValue(depth));
    while (this.takes(COMMA));
    this.expect(CLOSE_LIST);
    return list;
  }

  private readString(): string {
    this.expect(QUOTE);
    const { bytes, at: start } = this;
    let end = start;
    while (end < bytes.length && bytes[end] !== QUOTE) end += bytes[end] === BACKSLASH ? 2 : 1;
    if (end >= bytes.length) throw badJson(bytes, end, "");
    this.at = end + 1;
    const text = decodeBytes(bytes, start, end);
    try {
      return text.includes("\\") ? JSON.parse(`"${text}"`) : text;
    } catch {
      throw badJson(bytes, start, "a string has an unknown escape");
    }
  }
}

/** Reads JSON in any encoding. A member that is an array of numbers becomes a NumericArray, checked when first used. */
export function parseJsonData(bytes: Uint8Array): DataValue {
  return new JsonReader(narrowText(bytes)).readWhole();
}
