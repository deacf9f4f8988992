// A value in a JSON or YAML job. A wrong one is reported and reads as undefined, so that the rest is still checked.
import { listOf } from "../../errors.js";
import { type Document, type DocumentPath, formatPath } from "../../parse/document.js";
import { MAX_COPIES, MAX_SEED } from "../model.js";
import { remedyForKey } from "./keys.js";
import { Place, type Reading } from "./reading.js";

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function describe(value: unknown): string {
  if (Array.isArray(value)) return "a list";
  return isRecord(value) ? "an object" : (JSON.stringify(value) ?? "nothing").slice(0, 40);
}

/** What a dialect does with a key that it does not know. */
export type StrayKeys = "refused" | "ignored";

export class Field extends Place {
  /** A key that seems to be missing here is then likely misspelt, which has been reported. */
  private hasRefusedKey = false;

  constructor(
    reading: Reading,
    private readonly document: Document,
    readonly value: unknown,
    private readonly path: DocumentPath = [],
    private readonly parent?: Field,
  ) {
    super(reading, () => ({ file: reading.options.file, ...document.positionOf(path), path: formatPath(path) }));
  }

  get isSet(): boolean {
    return this.value !== undefined && this.value !== null;
  }

  /** Undefined if absent or null, as in `field.optional?.text()`. */
  get optional(): Field | undefined {
    return this.isSet ? this : undefined;
  }

  get keys(): string[] {
    return isRecord(this.value) ? Object.keys(this.value) : [];
  }

  private get name(): string {
    const last = this.path.findLastIndex((step) => typeof step === "string");
    return formatPath(this.path.slice(Math.max(last, 0))) || "the job";
  }

  /** By its key, or by the first of its older keys that is set. */
  get(key: string | number, ...older: string[]): Field {
    const own = (name: string | number): unknown =>
      typeof this.value === "object" && this.value !== null && Object.hasOwn(this.value, name)
        ? Reflect.get(this.value, name)
        : undefined;
    const found = [key, ...older].find((name) => (own(name) ?? undefined) !== undefined) ?? key;
    return new Field(this.reading, this.document, own(found), [...this.path, found], this);
  }

  override near(...keys: string[]): Place {
    return keys.map((key) => this.get(key)).find((field) => field.isSet) ?? this;
  }

  /** Reports that this is not what is `expected`. */
  mismatch(expected: string, remedy?: string): undefined {
    if (this.value !== undefined)
      return this.unreadable(`${this.name} must be ${expected}, not ${describe(this.value)}`, remedy);
    return this.parent?.hasRefusedKey ? undefined : this.unreadable(`${this.name} is missing`, `give ${expected}`);
  }

  text(): string | undefined {
    if (typeof this.value === "string") return this.value;
    return this.mismatch("text", isRecord(this.value) ? undefined : "write one value, in quotes");
  }

  /** Text that is not empty. */
  word(): string | undefined {
    return this.value === "" ? this.unreadable(`${this.name} is empty`) : this.text();
  }

  integer({ quoted = false } = {}): number | undefined {
    if (quoted && typeof this.value === "string" && /^\d{1,15}$/.test(this.value)) return Number(this.value);
    return Number.isSafeInteger(this.value) ? (this.value as number) : this.mismatch("a whole number");
  }

  number(): number | undefined {
    return Number.isFinite(this.value) ? (this.value as number) : this.mismatch("a number");
  }

  /** Optional. */
  flag(): boolean | undefined {
    if (!this.isSet) return undefined;
    return typeof this.value === "boolean" ? this.value : this.mismatch("true or false");
  }

  count(): number | undefined {
    const count = this.integer();
    if (count === undefined || (count >= 1 && count <= MAX_COPIES)) return count;
    return this.mismatch(`from 1 to the limit of ${MAX_COPIES}`);
  }

  /** Optional. */
  seeds(): number[] {
    return (this.optional?.items() ?? []).flatMap((item) => {
      const seed = item.integer({ quoted: true });
      if (seed === undefined || (seed >= 0 && seed <= MAX_SEED)) return seed ?? [];
      return item.mismatch(`a seed from 0 to ${MAX_SEED}`) ?? [];
    });
  }

  items(): Field[] {
    if (Array.isArray(this.value)) return this.value.map((_, index) => this.get(index));
    return this.mismatch("a list", "put it in [ ]") ?? [];
  }

  /** A list with at least one item. */
  someItems(): Field[] {
    if (Array.isArray(this.value) && this.value.length === 0) this.unreadable(`${this.name} is empty`, "add an item");
    return this.items();
  }

  /** Reads each item of an optional list, leaving out those that cannot be read. */
  each<Item>(read: (item: Field) => Item | undefined): Item[] {
    return (this.optional?.items() ?? []).map(read).filter((item) => item !== undefined);
  }

  /** One word or a list of them; none if any is wrong. */
  words(): string[] {
    const words = (Array.isArray(this.value) ? this.someItems() : [this]).map((item) => item.word());
    return words.every((word) => word !== undefined) ? words : [];
  }

  /** A list with an item for each of `parts`. */
  tuple(...parts: string[]): Field[] | undefined {
    if (Array.isArray(this.value) && this.value.length === parts.length) return this.items();
    return this.mismatch(`[${parts.join(", ")}]`);
  }

  /** Whether this is an object. Keys other than the space-separated `known` are reported. */
  isObject(known: string, stray: StrayKeys): boolean {
    if (!isRecord(this.value)) return this.mismatch("an object") ?? false;
    const names = known.split(" ");
    for (const key of this.keys.filter((name) => !names.includes(name))) {
      const remedy = remedyForKey(key, names);
      if (stray === "ignored") this.get(key).warn(`unknown key ${key}: the predictor never reads it`, remedy);
      else this.get(key).unreadable(`unknown key ${key}`, remedy);
      this.hasRefusedKey ||= stray === "refused";
    }
    return true;
  }

  /** For an item that is an object with one key, which tells its kind. */
  variant<Kind extends string>(kinds: readonly Kind[]): [Kind, Field] | undefined {
    if (!isRecord(this.value)) return this.mismatch(`an object with one of the keys ${listOf(kinds)}`);
    const kind = this.keys.find((key): key is Kind => kinds.includes(key as Kind));
    if (kind === undefined)
      return this.unreadable(
        `${this.name} has ${this.keys.length > 0 ? `the unknown key ${this.keys[0]}` : "no key"}`,
        remedyForKey(this.keys[0] ?? "", kinds),
      );
    if (this.keys.length === 1) return [kind, this.get(kind)];
    return this.unreadable(
      `${this.name} has the keys ${listOf(this.keys)}, where an item takes one`,
      `give each of ${listOf(kinds)} an item of its own, with its fields inside it`,
    );
  }

  /** The one of `keys` that is set. */
  oneOf<Key extends string>(...keys: Key[]): Key | undefined {
    const set = keys.filter((key) => this.get(key).isSet);
    if (set.length === 1) return set[0];
    if (set.length > 1) return this.unreadable(`${this.name} has both ${set.join(" and ")}`, "keep one");
    return this.hasRefusedKey ? undefined : this.unreadable(`${this.name} needs one of ${keys.join(" and ")}`);
  }
}
