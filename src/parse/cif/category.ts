// CIF data apart from its syntax: text CIF and BinaryCIF both give this.

/** A table. Tags are in lower case, without the category's name. */
export interface CifCategory {
  readonly rowCount: number;
  readonly tags: readonly string[];
  /** Undefined for `.` and `?`, and in every row if there is no such tag. */
  strings(tag: string): (string | undefined)[];
  /** NaN for `.` and `?`, and Infinity for text that is no number. */
  numbers(tag: string): Float64Array | undefined;
  /** Name codes; 0 for `.` and `?`. */
  codes(tag: string): Int32Array | undefined;
  lineOf(row: number): number | undefined;
}

export interface CifBlock {
  readonly name: string;
  /** By name in lower case, without the leading underscore. */
  readonly categories: Map<string, CifCategory>;
}

/** A category's rows as objects with the given tags; none if the block lacks it. */
export function recordsOf<Tag extends string>(
  block: CifBlock,
  name: string,
  tags: readonly Tag[],
): Partial<Record<Tag, string>>[] {
  const category = block.categories.get(name);
  if (!category) return [];
  const columns = tags.map((tag) => category.strings(tag));
  return Array.from({ length: category.rowCount }, (_, row) => {
    const record: Partial<Record<Tag, string>> = {};
    for (let i = 0; i < tags.length; i++) record[tags[i]] = columns[i][row];
    return record;
  });
}

export function firstValue(block: CifBlock, name: string, tag: string): string | undefined {
  return block.categories.get(name)?.strings(tag)[0];
}
