import { expect, test } from "vitest";
import { parseJsonDocument, parseYamlDocument, readDocument } from "../../src/parse/document.js";

test.each([
  ['{"a": [1,\n  {"b": 2}]}', { line: 2, column: 4 }],
  ["a:\n  - 1\n  - b: 2\n", { line: 3, column: 5 }],
])("finds a value in %j, or the nearest above a missing one", (text, position) => {
  const document = readDocument(text);
  expect(document.value).toEqual({ a: [1, { b: 2 }] });
  expect(document.positionOf(["a", 1, "b"])).toEqual(position);
  expect(document.positionOf(["a", 1, "b", "c"])).toEqual(position);
});

test.each([
  ['{"a": 1,\n}', /trailing comma/, 1, 8],
  ['{\n// why\n"a": 1}', /comment/, 2, 1],
  ['{"a": "F/C=C\\F"}', /backslash/, 1, 13],
])("names the fault of %j", (text, reason, line, column) => {
  expect(parseJsonDocument(text).errors).toMatchObject([{ reason: expect.stringMatching(reason), line, column }]);
});

test.each(["[".repeat(1e5), `a: ${"[".repeat(1e5)}`, "- ".repeat(1e5)])("refuses deep nesting %#", (text) => {
  expect(() => readDocument(text)).toThrow(/limit of 256/);
});

test("refuses repeated keys and circular aliases", () => {
  expect(() => readDocument("a: 1\na: 2\n", "r.yaml")).toThrow("r.yaml:2: a is given twice");
  expect(() => readDocument('{"a": 1, "a": 2}')).toThrow(/twice/);
  expect(() => readDocument("a: &x [*x]")).toThrow(/alias/);
});

test("types plain words as PyYAML does", () => {
  expect(parseYamlDocument("[N, Y, NO, 010, 1E5, 089]", { pyyaml: true }).value).toEqual([
    "N",
    "Y",
    false,
    8,
    "1E5",
    "089",
  ]);
});
