// The library's exports are a promise. Adding one means adding it to api.txt; none may ever leave it.
import { readFileSync } from "node:fs";
import ts from "typescript";
import { expect, test } from "vitest";
import { ROOT } from "./support/cli.js";

const statementsOf = (path) =>
  ts.createSourceFile(path, readFileSync(`${ROOT}/src/${path}`, "utf8"), ts.ScriptTarget.Latest, true).statements;

const exported = statementsOf("index.ts").flatMap(({ exportClause, moduleSpecifier }) => {
  const declarations = statementsOf(moduleSpecifier.text.replace(/js$/, "ts"));
  return exportClause.elements.map(({ name, propertyName = name }) => ({
    name: name.text,
    declaration: declarations.find(
      (own) => (own.declarationList?.declarations[0] ?? own).name?.text === propertyName.text,
    ),
  }));
});

test("the exports are those promised", () => {
  expect(exported.map(({ name }) => name).sort()).toEqual(
    readFileSync(`${ROOT}/test/api.txt`, "utf8").trim().split("\n"),
  );
});

test("each export has a doc comment", () => {
  expect(exported.filter(({ declaration }) => !declaration?.jsDoc).map(({ name }) => name)).toEqual([]);
});
