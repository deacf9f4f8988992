import { spawnSync } from "node:child_process";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { BIN, folderWith, ROOT } from "../support/cli.js";

const blocksOf = (page, language) =>
  Array.from(
    readFileSync(join(ROOT, "docs", page), "utf8").matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, "gs")),
    ([, text]) => text,
  );

/** Runs a script beside a copy of the samples, and returns a reader of what it wrote. */
function runScript(script, files = {}) {
  const cwd = folderWith(files);
  cpSync(join(ROOT, "test/data"), join(cwd, "test/data"), { recursive: true });
  const prelude = 'structkit() { "$NODE" "$BIN" "$@"; }; npx() { "$@"; }';
  const env = { ...process.env, NODE: process.execPath, BIN, GITHUB_STEP_SUMMARY: "summary.md" };
  const { status, stderr } = spawnSync("sh", ["-ec", `${prelude}\n${script}`], { cwd, env, encoding: "utf8" });
  expect(status, stderr).toBe(0);
  return (name) => readFileSync(join(cwd, name), "utf8");
}

test("the workflow's check passes, and leaves its reports", () => {
  const [rules, workflow] = blocksOf("recipes.md", "yaml");
  const step = parse(workflow).jobs.models.steps.find(({ run }) => run?.includes("structkit"));
  const read = runScript(step.run, { "structkit.yaml": rules });
  expect(read("summary.md")).toContain("Passed: 2 of 2 models passed");
  expect(read("junit.xml").match(/name="ipsae/g)).toHaveLength(1);
});

test("the ranking keeps the better sample, and the loop sorts its folder", () => {
  const read = runScript(blocksOf("recipes.md", "sh").join(""));
  expect(read("ranked.csv").trim().split("\n").slice(1)).toEqual([expect.stringContaining("model_0")]);
  expect(read("passed.txt")).toBe("prediction\n");
  expect(read("checks.csv")).toContain("pass,plddt>=80");
});

test("the examples and the rule file of the manual work", () => {
  const script = `${blocksOf("checking.md", "sh").join("")}structkit check test/data/prediction --config rules.yaml -o rows.tsv`;
  const read = runScript(script, { "rules.yaml": blocksOf("checking.md", "yaml")[0] });
  expect(read("rows.tsv")).toContain("pass\tbsa>=800");
});
