import { expect, test } from "vitest";
import { rulePicker } from "../../src/cli/checking/gate.js";
import { Summary } from "../../src/cli/checking/results.js";
import { RuleFile, STARTER } from "../../src/cli/checking/rule-file.js";
import { METRIC_OPTIONS } from "../../src/cli/metrics/metric.js";
import { meets, parseRule } from "../../src/cli/metrics/rules.js";
import { UsageError } from "../../src/errors.js";
import { filesInMemory } from "../support/predictions.js";

const ruleFile = (text) => new RuleFile("rules.yaml", { files: filesInMemory({ "rules.yaml": text }) });

test.each([
  ["plddt>=70", [false, true, true]],
  [" pLDDT > 70 ", [false, false, true]],
  ["plddt[A,B:-5-3]<7e1", [true, false, false]],
  ["plddt≤70", [true, true, false]],
  ["plddt=70", [false, true, false]],
  ["plddt!=70", [true, false, true]],
])("%s at 69, 70 and 71", (text, verdicts) => {
  expect([69, 70, 71, null].map((value) => meets(value, parseRule(text)))).toEqual([...verdicts, false]);
});

test.each([
  ["plddt>0.7", /0 to 100; for 0.7 write 70$/],
  ["plddt[A]>=0.57", /write 57$/],
  ["gdt_ts>70", /0 to 1; for 70 write 0.7$/],
  ["plddt_very_low<10", /write 0.1$/],
])("%s is on the wrong scale", (text, message) => {
  expect(() => parseRule(text)).toThrow(message);
});

test("flags and text can be compared", () => {
  expect(
    ["has_clash==false", "has_clash==0", "has_clash<1", "has_clash!=False"].map((text) =>
      meets(false, parseRule(text)),
    ),
  ).toEqual([true, true, true, false]);
  expect(["boltz", "chai"].map((name) => meets(name, parseRule("predictor==boltz")))).toEqual([true, false]);
});

test.each([
  "plddt",
  "plddt>",
  "plddt=>70",
  "60<plddt<70",
  "plddt>70%",
  "plddt>70 || true",
  "plddt>NaN",
  "plddt>1+1",
  "job>3",
  "has_clash==maybe",
])("%s is no rule", (text) => {
  expect(() => parseRule(text)).toThrow(UsageError);
});

test.each([
  ["rules: [plddt>1]", /rules.yaml:1: it has no version/],
  ["version: 2\nfuture: 1", /:1: this structkit reads version 1, not 2/],
  ["version: 1\nrule: []", /:2: there is no key rule here; did you mean rules/],
  ["version: 1\nrules:\n  - plddt>1\n  - ipsea>1", /:4: there is no metric ipsea; the nearest is ipsae/],
  ["version: 1\nrules:\n  - require: plddt>1\n    severity: fatal", /:4: severity: choose from error, warning/],
  ["version: 1\nrules:\n  - files: a", /:3: require needs a value/],
  ["version: 1\nrules:\n  - require: plddt>1\n    files: []", /:4: files needs a value/],
  ["version: 1\nrules: plddt>1", /:2: rules is a list/],
  ["version: 1\nrules: []\nrules: []", /:3: rules is given twice/],
  ["version: 1\noptions:\n  pae-cutoff: ten", /:3: pae-cutoff: expected a number/],
])("a faulty rule file is a usage error with its line: %j", (text, message) => {
  const read = () => [ruleFile(text).rules("every"), ruleFile(text).options(METRIC_OPTIONS)];
  expect(read).toThrow(message);
  expect(read).toThrow(UsageError);
});

test("the rules that the starter comments out work too", () => {
  const rules = ruleFile(STARTER.replace(/^ {2}# (?=[- ])/gm, "  ")).rules("every");
  expect(rules.slice(-3)).toMatchObject([
    { text: "plddt[A]>=85", severity: "warning", samples: "every" },
    { text: "ipsae>0.6", severity: "error", samples: "best", files: ["binders/"] },
    { text: "bsa>=800" },
  ]);
});

test.each([
  ["*.cif", "top/a/b/x.cif", true],
  ["*.cif", "elsewhere/x.cif", true],
  ["*.cif", "top/x.pdb", false],
  ["b/", "top/a/b/x.cif", true],
  ["a/*.cif", "top/a/b/x.cif", false],
  ["a/**/*.cif", "./top/a/b/x.cif", true],
  ["./a/b", "top/a/b/x.cif", true],
  ["/b", "top/a/b/x.cif", false],
  ["../runs/*", "runs/x.cif", true],
])("the pattern %s in top/ on %s: %s", (pattern, path, matches) => {
  const pick = rulePicker([
    { files: [pattern], folder: "top" },
    { ignore: [pattern], folder: "top" },
  ]);
  expect(pick(path)).toEqual([matches ? 0 : 1]);
});

test("a run that was stopped has not passed", () => {
  const summary = new Summary();
  summary.add({ status: "pass", rows: [] });
  summary.isComplete = false;
  expect(summary.verdict).toBe("Incomplete: 1 of 1 model passed; the run was stopped");
});
