// Options and columns are named alike across commands.
import { expect, test } from "vitest";
import { METRICS } from "../../src/cli/metrics/registry.js";
import { loadAllCommands } from "../../src/cli/registry.js";
import { optionsOf } from "../../src/cli/signature.js";

const commands = (await loadAllCommands()).filter(({ kind }) => kind !== "group");
const tablesOf = (command) =>
  command.kind === "batch" ? Object.values(command.levels).map(({ columns }) => columns) : [command.columns ?? []];
const columnsOf = (some) => [...some.flatMap(tablesOf).flat(), ...METRICS.values()];
const columns = columnsOf(commands);
const options = commands.flatMap((command) =>
  Object.entries(optionsOf(command)).map(([name, spec]) => ({ name, ...spec })),
);

/** The names whose items do not all give the same description, with those that they give. */
function conflicts(items, describe) {
  const seen = {};
  for (const item of items) seen[item.name] = new Set([...(seen[item.name] ?? []), describe(item)]);
  return Object.fromEntries(
    Object.entries(seen)
      .filter(([, own]) => own.size > 1)
      .map(([name, own]) => [name, [...own].sort()]),
  );
}

test("a column name has one type and one unit", () => {
  // The tables of a benchmark keep PXMeter's names, so that either program can read them.
  const own = columnsOf(commands.filter(({ name }) => !name.startsWith("benchmark")));
  expect(conflicts(own, ({ type, unit }) => `${type} ${unit ?? ""}`.trim())).toEqual({});
});

test("columns are in snake case, and no table has one twice", () => {
  expect(columns.filter(({ name }) => !/^[a-z][a-z\d]*(_[a-z\d]+)*$/.test(name))).toEqual([]);
  for (const table of commands.flatMap(tablesOf))
    expect(new Set(table.map(({ name }) => name)).size).toBe(table.length);
});

test("lengths and areas say their unit", () => {
  const unitsOf = (pattern) => new Set(columns.filter(({ name }) => pattern.test(name)).map(({ unit }) => unit));
  expect(unitsOf(/^(?!ci_)\w*(rms[df]|distance|deviation|pae_(mean|min)\d?)$/)).toEqual(new Set(["Å"]));
  expect(unitsOf(/^(sasa|bsa\w*|a?polar|area)$/)).toEqual(new Set(["Å²"]));
});

test("an option is a switch everywhere or nowhere, and keeps its unit and its short form", () => {
  const shape = ({ value, short = "" }) => `${value === undefined ? "switch" : /Å.*|$/.exec(value)[0]} ${short}`;
  expect(conflicts(options, shape)).toEqual({});
});

test("a parameter of a method has one default", () => {
  const shared = /^(probe|points|paeCutoff|distCutoff|ph|pair|lddtStyle|maxWait)$/;
  const parameters = options.filter(({ name }) => shared.test(name));
  expect(conflicts(parameters, (spec) => spec.default)).toEqual({});
});
