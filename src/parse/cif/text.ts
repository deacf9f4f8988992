// The grammar of text CIF: blocks, items and loops. It knows nothing of what they mean.
import { InputError } from "../../errors.js";
import { decodeBytes, lineAt } from "../encoding.js";
import { type FieldKind, FieldWindow } from "../field-window.js";
import type { CifBlock } from "./category.js";
import { TextCategory } from "./text-category.js";

/** For the loops that can be huge: by category, the tags to keep and what they become. */
export type EagerTags = ReadonlyMap<string, Readonly<Record<string, FieldKind>>>;

const CUT_REMEDY = "the file is cut short or damaged";

class CifParser {
  readonly blocks: CifBlock[] = [];
  private readonly bytes: Uint8Array;
  private readonly eager: EagerTags;
  private readonly window: FieldWindow;
  private state: "between" | "item" | "loop tags" | "loop values" = "between";
  private category?: TextCategory;
  private categoryName = "";
  private lastTag = "";
  private lastTagAt = 0;
  private readonly itemCategories = new Set<TextCategory>();

  constructor(bytes: Uint8Array, eager: EagerTags) {
    this.bytes = bytes;
    this.eager = eager;
    this.window = new FieldWindow(bytes);
  }

  private fail(reason: string, offset: number, remedy = CUT_REMEDY): never {
    throw new InputError(reason, { line: lineAt(this.bytes, offset), remedy });
  }

  parse(): void {
    const { window } = this;
    while (!window.isDone) {
      if (!window.split("splitCif", 1)) this.fail("a quoted value or text field is not closed", window.position);
      let next = 0;
      for (let k = 0; k < window.markCount; k++) {
        const token = window.marks[k];
        if (token > next) this.takeValues(next, token);
        this.takeWord(window.spans[2 * token] + window.shift, window.spans[2 * token + 1] + window.shift);
        next = token + 1;
      }
      if (window.count > next) this.takeValues(next, window.count);
    }
    this.close();
  }

  private takeValues(from: number, to: number): void {
    const stray = this.state === "item" ? from + 1 : this.state === "between" || !this.category ? from : to;
    if (stray < to)
      this.fail(
        "a value has no tag",
        this.window.spans[2 * stray] + this.window.shift,
        "put quotes around text that has spaces",
      );
    this.category?.addValues(this.window, from, to);
    this.state = this.state === "item" ? "between" : "loop values";
  }

  /** Checks that the open item or loop is complete. */
  private close(): void {
    const { category } = this;
    if (this.state === "item") this.fail(`${this.lastTag} has no value`, this.lastTagAt);
    const lastValues = this.state === "loop values" && category ? category.valueCount % category.tags.length : 0;
    if (category && lastValues > 0) {
      throw new InputError(
        `the last row of _${this.categoryName} has ${lastValues} of ${category.tags.length} values`,
        {
          line: category.lineOf(Math.floor(category.rowCount)),
          remedy: "the file is cut short, or a row has too few or too many values",
        },
      );
    }
    this.state = "between";
  }

  private takeWord(start: number, end: number): void {
    const word = decodeBytes(this.bytes, start, end);
    if (word[0] === "_") this.takeTag(word, start);
    else {
      this.close();
      this.category = undefined;
      if (word.toLowerCase() === "loop_") this.state = "loop tags";
      else this.blocks.push({ name: word.slice(5), categories: new Map() });
    }
  }

  private takeTag(word: string, start: number): void {
    const point = word.indexOf(".");
    const name = word.slice(1, Math.max(point, 1)).toLowerCase();
    const tag = word.slice(Math.max(point, 0) + 1).toLowerCase();
    // A tag of another category ends a loop that has no rows.
    const inLoop = this.state === "loop tags" && (!this.category || name === this.categoryName);
    if (!inLoop) this.close();
    if (!inLoop || !this.category) this.category = this.openCategory(name, inLoop, start);
    if (this.eager.has(name) && this.category.tags.includes(tag))
      this.fail(`${word} occurs twice`, start, "remove one");
    this.category.addTag(tag);
    this.categoryName = name;
    this.lastTag = word;
    this.lastTagAt = start;
    if (!inLoop) this.state = "item";
  }

  private openCategory(name: string, isLoop: boolean, start: number): TextCategory {
    if (this.blocks.length === 0) this.blocks.push({ name: "", categories: new Map() });
    const { categories } = this.blocks[this.blocks.length - 1];
    const earlier = categories.get(name) as TextCategory | undefined;
    if (earlier && !isLoop && this.itemCategories.has(earlier)) return earlier;
    if (earlier && this.eager.has(name))
      this.fail(`_${name} occurs twice in one data block`, start, "start a new block with data_, or join the two");
    const category = new TextCategory(this.bytes, isLoop ? this.eager.get(name) : undefined);
    if (!isLoop) this.itemCategories.add(category);
    categories.set(name, category);
    return category;
  }
}

/** Takes text with one byte for each ASCII character (see `narrowText`). */
export function parseCif(bytes: Uint8Array, eager: EagerTags = new Map()): CifBlock[] {
  const parser = new CifParser(bytes, eager);
  parser.parse();
  return parser.blocks;
}
