import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { XMLParser, XMLValidator } from "fast-xml-parser";
import { expect, test } from "vitest";
import { BIN, folderWith, run, under } from "../support/cli.js";
import { madeUpDimer, predictionFiles } from "../support/predictions.js";
import { pdbText, sample } from "../support/structures.js";

/** The predictor's favourite has a pLDDT of 60, and the second sample of 78. */
const JOB = { ...predictionFiles({ rank: 1, plddtA: 60 }), ...predictionFiles({ rank: 2 }) };

function project(files = {}) {
  const cwd = folderWith({ ...under("runs", JOB), ...files });
  const check = (...args) => run(["check", ...args], { cwd });
  const results = (...args) => JSON.parse(check(...args, "--format", "json").stdout);
  return { cwd, check, results, read: (name) => readFileSync(join(cwd, name), "utf8") };
}

test("a failure names the file, the rule, the value and the residues", () => {
  const { status, stdout } = project().check("runs", "--require", "plddt>=80", "--warn", "iptm>0.9");
  expect(status).toBe(1);
  expect(stdout).toMatch(
    /rank_002.*\n +fail +plddt>=80 +plddt is 78; down to 60.0 at LYS B:1\n +look at B:1-4\n +warn +iptm>0.9 +iptm is 0.7\n/,
  );
  expect(stdout).toMatch(/\nplddt>=80 +0 +0 +2 +60 to 78\n/);
  expect(stdout).toMatch(/Failed: 2 of 2 models failed\n$/);
});

test("warnings pass, but a missing input never does", () => {
  const { check, results } = project({ "bare.pdb": madeUpDimer().pdb, "empty/notes.txt": "" });
  expect(check("runs", "--warn", "plddt>99").status).toBe(0);
  expect(check("bare.pdb", "--warn", "ipsae>0")).toMatchObject({
    status: 3,
    stderr: expect.stringContaining("no PAE"),
  });
  expect(check("empty").status).toBe(3);
  expect(check("runs", "--require", "rmsd<1")).toMatchObject({ status: 2, stderr: "error: rmsd needs --reference\n" });
  const mixed = results("bare.pdb", "gone.pdb", "--require", "plddt[Z]>0", "--require", "chains==2");
  expect(mixed.map(({ status }) => status)).toEqual(["error", "pass", "error"]);
});

test("with no rules, chains that collide fail and lesser faults warn", () => {
  const chain = sample("1hpv.pdb").select("A1-5").rows();
  const copy = (name) =>
    chain.map(({ atom, res_name, res_id, x, y, z }) => ({
      name: atom,
      residue: res_name,
      chain: name,
      number: res_id,
      at: [x, y, z],
    }));
  const { results } = project({ "twice.pdb": pdbText([...copy("A"), ...copy("B")]) });
  const faults = results("twice.pdb").filter(({ status }) => status !== "pass");
  expect(faults.map(({ status, metric, selector }) => [status, metric, selector])).toEqual([
    ["fail", "has_clash", "A:1-5,B:1-5"],
    ["fail", "chain_clashes", "A:1-5,B:1-5"],
    ["warn", "clashes", "A:1-5,B:1-5"],
  ]);
});

test("--samples chooses who must pass", () => {
  const { results } = project();
  const verdicts = (samples, ...rules) =>
    results("runs", "--samples", samples, ...rules.flatMap((rule) => ["--require", rule])).map(
      ({ rank, status }) => `${rank} ${status}`,
    );
  expect(verdicts("best", "plddt>70")).toEqual(["1 fail"]);
  expect(verdicts("any", "plddt>70")).toEqual(["2 pass"]);
  expect(verdicts("any", "plddt>70", "rank==1")).toEqual(["1 fail", "1 pass"]);
});

test("the starter is found, works, and is never overwritten", () => {
  const { check } = project();
  expect(check("--init").status).toBe(0);
  expect(check("runs")).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/fail +plddt>=70.*structkit\.yaml/s),
  });
  expect(check("runs", "--no-config").stdout).not.toContain("plddt");
  expect(check("--init").status).toBe(2);
});

test("a rule file's paths start from its folder, and the command line wins even with a default", () => {
  const rules = {
    version: 1,
    rules: [{ require: ["rmsd<1", "ipsae>0"], files: "*rank_002*" }],
    options: { reference: "design.pdb", "pae-cutoff": 2 },
  };
  const { check, results } = project({ "ci/rules.json": JSON.stringify(rules), "ci/design.pdb": madeUpDimer().pdb });
  const statuses = (...args) => results("runs", "--config", "ci/rules.json", ...args).map(({ status }) => status);
  expect(statuses()).toEqual(["pass", "fail"]);
  expect(statuses("--pae-cutoff", "12")).toEqual(["pass", "pass"]);
  expect(check("ci/design.pdb", "--config", "ci/rules.json")).toMatchObject({
    status: 3,
    stderr: expect.stringContaining("no rule holds"),
  });
});

test("a baseline fails what has worsened by more than its tolerance, in another folder too", () => {
  const later = { ...predictionFiles({ rank: 1, plddtA: 90 }), ...predictionFiles({ rank: 2, plddtA: 85, seed: 5 }) };
  const { cwd, check, results } = project({ ...under("later", later), "other.pdb": madeUpDimer().pdb });
  run(["score", "runs", "--metrics", "plddt,pae_mean,bsa", "-o", "wide.csv"], { cwd });
  check("runs", "--require", "plddt>0", "-o", "long.json");
  expect(results("later", "--baseline", "wide.csv").map(({ metric, status }) => `${metric} ${status}`)).toEqual([
    "plddt pass",
    "pae_mean pass",
    "plddt fail",
    "pae_mean pass",
  ]);
  const statusWith = (tolerance) => check("later", "--baseline", "long.json", "--tolerance", tolerance).status;
  // From 78 to 75 is 3.8%.
  expect(["plddt=3", "9,plddt=2.9", "3.9%", "3.8%", "iptm=1"].map(statusWith)).toEqual([0, 1, 0, 1, 2]);
  expect(check("other.pdb", "--baseline", "long.json").status).toBe(3);
  expect(check("later", "--baseline", "long.json", "-o", "long.json").status).toBe(2);
});

test("--job holds each model against the job of its name", () => {
  const job = (name, sequence) => ({
    name,
    modelSeeds: [],
    sequences: ["ACDEFG", sequence].map((own) => ({ proteinChain: { sequence: own, count: 1 } })),
  });
  const { check } = project({
    "good.json": JSON.stringify([job("other", "WWWW"), job("Dimer", "KLMN")]),
    "bad.json": JSON.stringify([job("dimer", "KLMW")]),
  });
  expect(check("runs", "--job", "good.json").status).toBe(0);
  expect(check("runs", "--job", "bad.json")).toMatchObject({ status: 1, stdout: expect.stringContaining("protein B") });
});

test("users' text stays text in every report", () => {
  const name = 'a<b>&"c,d:e|`f%\n::g.pdb';
  const { cwd, read } = project({ [name]: madeUpDimer().pdb, "page.md": "earlier\n" });
  const { stdout, stderr } = run(
    ["check", name, "--require", "chains<2", "--junit", "j.xml", "--markdown", "s.md", "--github", "-q"],
    {
      cwd,
      env: { ...process.env, GITHUB_STEP_SUMMARY: "page.md", GITHUB_WORKSPACE: "" },
    },
  );
  expect(XMLValidator.validate(read("j.xml"))).toBe(true);
  const { testsuite } = new XMLParser({ ignoreAttributes: false, attributeNamePrefix: "", htmlEntities: true }).parse(
    read("j.xml"),
  ).testsuites;
  expect(testsuite).toMatchObject({
    name: name.replace("\n", "\\n"),
    failures: "1",
    testcase: { name: "chains<2", failure: { message: "chains is 2" } },
  });
  expect(read("s.md")).toContain('| `` a<b>&"c,d:e\\|`f%\\n::g.pdb `` | `chains<2` | `chains is 2` |');
  expect(read("page.md")).toBe(`earlier\n\n${read("s.md")}`);
  expect(stderr).toBe(
    '::error file=a<b>&"c%2Cd%3Ae|`f%25%0A%3A%3Ag.pdb,title=chains<2::a<b>&"c,d:e|`f%25%0A::g.pdb: chains is 2\n',
  );
  expect(stdout).not.toMatch(/^\s*::/m);
});

test("each shard has its own report, and a resumed run reports all of it", () => {
  const { cwd, check, read } = project(under("more", JOB));
  const args = ["runs", "more", "--require", "plddt>70", "--samples", "best", "--junit", "out/j.xml"];
  for (const shard of ["1/2", "2/2"]) check(...args, "--shard", shard);
  expect(readdirSync(join(cwd, "out")).sort()).toEqual(["j.1of2.xml", "j.2of2.xml"]);
  const [first, again] = [0, 1].map(() => ({
    ...check(...args, "-o", "rows.tsv", "--resume"),
    report: read("out/j.xml"),
    rows: read("rows.tsv"),
  }));
  expect(again).toEqual(first);
  expect(again.status).toBe(1);
  expect(again.report.match(/<failure/g)).toHaveLength(2);
});

test.each(["", "--format tsv"])("a failure stays one when its reader has left (%s)", (format) => {
  const line = `set -o pipefail; "$0" "$1" check runs --require 'plddt>99' ${format} | true`;
  expect(spawnSync("bash", ["-c", line, process.execPath, BIN], { cwd: project().cwd }).status).toBe(1);
});

test("a baseline may have been through a spreadsheet, but must have a row for each model", () => {
  const [model] = Object.keys(JOB);
  const { check } = project({
    "sheet.csv": `File; PLDDT; Has_clash\n runs/${model}; 60,5; FALSE\n`,
    "chains.csv": `file,chain,plddt\nruns/${model},A,1\n`,
  });
  expect(check("runs", "--baseline", "sheet.csv")).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("plddt is 60, was 60.5"),
  });
  expect(check("runs", "--baseline", "chains.csv")).toMatchObject({
    status: 3,
    stderr: expect.stringContaining("rows for chains"),
  });
});
