// JSON and YAML that people write by hand, read so that any value can be traced to its line and column.
import { createScanner, type Node, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import { isAlias, isMap, isNode, isScalar, isSeq, parseDocument as parseYamlTree, visit } from "yaml";
import { InputError } from "../errors.js";
import { MAX_NESTING } from "../limits.js";

/** Keys and list indices from the top of a document down to a value. */
export type DocumentPath = readonly (string | number)[];

/** Both count from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

export interface DocumentFault extends Position {
  readonly reason: string;
  readonly remedy?: string;
}

export interface Document {
  /** Undefined if a syntax error leaves it in doubt. Comments and trailing commas in JSON do not. */
  readonly value: unknown;
  readonly errors: readonly DocumentFault[];
  /** Keys that occur again in one object; `value` has the last. */
  readonly repeatedKeys: readonly DocumentPath[];
  /** Of the key or list item at a path, or of the nearest one above it that exists. */
  positionOf(path: DocumentPath): Position;
}

/** As in `sequences[0].protein.id`. */
export function formatPath(path: DocumentPath): string {
  return path.map((step, k) => (typeof step === "number" ? `[${step}]` : k === 0 ? step : `.${step}`)).join("");
}

function positionFinder(text: string): (offset: number) => Position {
  let starts: number[] | undefined;
  return (offset) => {
    starts ??= [0, ...Array.from(text.matchAll(/\r\n|\r|\n/g), (end) => end.index + end[0].length)];
    let [low, high] = [0, starts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - starts[low] + 1 };
  };
}

const TOO_DEEP = `values are nested deeper than the limit of ${MAX_NESTING} levels`;

function unreadable(fault: DocumentFault): Document {
  return { value: undefined, errors: [fault], repeatedKeys: [], positionOf: () => ({ line: 1, column: 1 }) };
}

/** Scans without recursion, so that it is safe at any depth. */
function scanJson(text: string): { tooDeepAt?: number; trailingCommas: number[]; comments: number[] } {
  const scanner = createScanner(text);
  const found = { trailingCommas: [] as number[], comments: [] as number[] };
  let [depth, previous] = [0, -1];
  while (scanner.getPosition() < text.length) {
    scanner.scan();
    const at = scanner.getTokenOffset();
    if (/\s/.test(text[at])) continue;
    if (text.startsWith("//", at) || text.startsWith("/*", at)) {
      found.comments.push(at);
      continue;
    }
    if ("[{".includes(text[at]) && ++depth > MAX_NESTING) return { ...found, tooDeepAt: at };
    if ("]}".includes(text[at])) {
      depth = Math.max(0, depth - 1);
      if (text[previous] === ",") found.trailingCommas.push(previous);
    }
    previous = at;
  }
  return found;
}

function describeJsonError({ error, offset, length }: ParseError, text: string): [number, string, string?] {
  const code = printParseErrorCode(error);
  const token = text.slice(offset, offset + length);
  if (code === "InvalidEscapeCharacter" || code === "InvalidUnicode") {
    const escapes = [...token.matchAll(/\\(["\\/bfnrt]|u[\da-fA-F]{4})?/g)];
    const at = escapes.find((match) => !match[1])?.index ?? 0;
    return [offset + at, "a backslash in a JSON string is not escaped", "write it twice: \\\\"];
  }
  if (code === "UnexpectedEndOfString")
    return [offset, "a string is not closed on its line", "write a line break as \\n"];
  if (code === "InvalidSymbol")
    return [offset, `${token.slice(0, 30)} is not JSON`, 'use double quotes ("), and true, false or null'];
  return [offset, `not valid JSON: ${code.replace(/\B[A-Z]/g, " $&").toLowerCase()}`];
}

/** Reads strict JSON. It throws nothing: see `errors`. */
export function parseJsonDocument(text: string): Document {
  const at = positionFinder(text);
  const { tooDeepAt, trailingCommas, comments } = scanJson(text);
  if (tooDeepAt !== undefined) return unreadable({ ...at(tooDeepAt), reason: TOO_DEEP });
  const fatal: ParseError[] = [];
  const root = parseTree(text, fatal, { allowTrailingComma: true });
  if (fatal.length > 0) {
    const [offset, reason, remedy] = describeJsonError(fatal[0], text);
    return unreadable({ ...at(offset), reason, remedy });
  }
  const repeatedKeys: DocumentPath[] = [];
  const build = (node: Node | undefined, path: DocumentPath): unknown => {
    if (node?.type === "array") return node.children?.map((item, k) => build(item, [...path, k]));
    if (node?.type !== "object") return node?.value;
    const entries = new Map<string, unknown>();
    for (const { children: [key, value] = [] } of node.children ?? []) {
      if (entries.has(key.value)) repeatedKeys.push([...path, key.value]);
      entries.set(key.value, build(value, [...path, key.value]));
    }
    return Object.fromEntries(entries);
  };
  return {
    value: build(root, []),
    errors: [
      ...trailingCommas.map((k) => ({ ...at(k), reason: "JSON allows no trailing comma", remedy: "remove it" })),
      ...comments.map((k) => ({ ...at(k), reason: "JSON allows no comment", remedy: "remove it" })),
    ],
    repeatedKeys,
    positionOf: (path) => {
      let [node, offset] = [root, root?.offset ?? 0];
      for (const step of path) {
        const children = node?.children ?? [];
        const child =
          node?.type === "array"
            ? children[Number(step)]
            : children.filter((property) => property.children?.[0].value === String(step)).at(-1);
        if (!child) break;
        offset = child.offset;
        node = child.type === "property" ? child.children?.[1] : child;
      }
      return at(offset);
    },
  };
}

/** Where brackets, or the dashes and indentation of block style, may first pass the limit. The parser recurses. */
function yamlTooDeepAt(text: string): number | undefined {
  const indents: number[] = [];
  let brackets = 0;
  for (const { 0: line, index } of text.matchAll(/^.+$/gm)) {
    const [lead] = /^[ ?:-]*/.exec(line) ?? [""];
    if (line.trim() === "" || line[lead.length] === "#") continue;
    const indent = lead.search(/\S|$/);
    while ((indents.at(-1) ?? -1) >= indent) indents.pop();
    indents.push(indent);
    const blocks = indents.length + (lead.match(/[?:-] /g)?.length ?? 0);
    if (blocks > MAX_NESTING + 1) return index;
    for (const [bracket] of line.matchAll(/[[\]{}]/g)) {
      brackets = Math.max(0, brackets + ("[{".includes(bracket) ? 1 : -1));
      if (blocks + brackets > MAX_NESTING + 1) return index;
    }
  }
  return undefined;
}

/**
 * Reads one YAML document. It throws nothing: see `errors`. With `pyyaml`, plain words are typed as Python's PyYAML
 * types them: `NO` and `on` are booleans and `010` is 8, but `N`, `Y` and `1E5` are text.
 */
export function parseYamlDocument(text: string, { pyyaml = false } = {}): Document {
  const at = positionFinder(text);
  const tooDeepAt = yamlTooDeepAt(text);
  if (tooDeepAt !== undefined) return unreadable({ ...at(tooDeepAt), reason: TOO_DEEP });
  const tree = parseYamlTree(text, {
    version: pyyaml ? "1.1" : "1.2",
    uniqueKeys: false,
    prettyErrors: false,
    logLevel: "error",
  });
  const [error] = tree.errors;
  if (error)
    return unreadable({
      ...at(error.pos[0]),
      reason: `not valid YAML: ${error.code === "MULTIPLE_DOCS" ? "there are several documents" : error.message}`,
      remedy: "check the indentation, and put text with brackets, colons or backslashes in single quotes",
    });
  let circular: number | undefined;
  visit(tree, {
    Alias: (_, node, above) => {
      if (above.some((parent) => isNode(parent) && parent.anchor === node.source)) circular = node.range?.[0] ?? 0;
    },
    Scalar: (_, node) => {
      if (pyyaml && node.type === "PLAIN" && /^([yYnN]|[-+]?\d*[eE][-+]?\d+|0\d*[89]\d*|\.)$/.test(node.source ?? ""))
        node.value = node.source;
    },
  });
  if (circular !== undefined) return unreadable({ ...at(circular), reason: "an alias refers to its own parent" });
  const keyOf = (key: unknown): string => String(isScalar(key) ? key.value : key);
  const repeatedKeys: DocumentPath[] = [];
  const findRepeats = (node: unknown, path: DocumentPath): void => {
    if (isSeq(node)) for (const [k, item] of node.items.entries()) findRepeats(item, [...path, k]);
    const seen = new Set<string>();
    for (const { key, value } of isMap(node) ? node.items : []) {
      if (seen.has(keyOf(key))) repeatedKeys.push([...path, keyOf(key)]);
      seen.add(keyOf(key));
      findRepeats(value, [...path, keyOf(key)]);
    }
  };
  findRepeats(tree.contents, []);
  const positionOf = (path: DocumentPath): Position => {
    let node: unknown = tree.contents;
    let offset = tree.contents?.range[0] ?? 0;
    for (const step of path) {
      if (isAlias(node)) node = node.resolve(tree);
      const pair = isMap(node) ? node.items.filter(({ key }) => keyOf(key) === String(step)).at(-1) : undefined;
      const marker = isSeq(node) ? node.items[Number(step)] : pair?.key;
      if (!isNode(marker)) break;
      offset = marker.range?.[0] ?? offset;
      node = pair ? pair.value : marker;
    }
    return at(offset);
  };
  try {
    return { value: tree.toJS({ maxAliasCount: 10_000 }), errors: [], repeatedKeys, positionOf };
  } catch (failure) {
    if (!(failure instanceof Error)) throw failure;
    return unreadable({ line: 1, column: 1, reason: `not valid YAML: ${failure.message}` });
  }
}

/** JSON if the text opens with a bracket, else YAML. A syntax error or a repeated key throws an InputError. */
export function readDocument(text: string, file?: string): Document {
  const isJson = /^\s*[[{]/.test(text) && !/\.ya?ml$/i.test(file ?? "");
  const document = isJson ? parseJsonDocument(text) : parseYamlDocument(text);
  const [error] = document.errors;
  if (error)
    throw new InputError(`${error.reason} (column ${error.column})`, { file, line: error.line, remedy: error.remedy });
  const [repeated] = document.repeatedKeys;
  if (repeated)
    throw new InputError(`${formatPath(repeated)} is given twice`, {
      file,
      line: document.positionOf(repeated).line,
      remedy: "keep one",
    });
  return document;
}
