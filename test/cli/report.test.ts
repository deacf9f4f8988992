// What report puts in its page. test/peers/report.test.ts opens the page in a browser.
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { parseFilter } from "../../src/render/report/browser/filter.js";
import { folderWith, run } from "../support/cli.js";
import { madeUpDimer, predictionFolder } from "../support/predictions.js";

function report(cwd, ...flags) {
  const { status, stdout, stderr } = run(["report", ".", "-o", "-", ...flags], { cwd });
  const blocks = [...stdout.matchAll(/<script type="application\/json" id="([^"]+)">([^<]*)</g)];
  const { "report-data": data, ...details } = Object.fromEntries(blocks.map(([, id, json]) => [id, JSON.parse(json)]));
  const column = (name) => data.samples.map(({ cells }) => cells[data.headings.findIndex((own) => own.name === name)]);
  return { status, stdout, stderr, samples: data?.samples, details, column };
}

// Their mean pLDDT is 78, 90 and 66.
const threeSamples = () => predictionFolder([{ iptm: 0.5 }, { iptm: 0.2, plddtB: 90 }, { iptm: 0.9, plddtB: 30 }]);

it("ranks and checks every sample, and details only the best", () => {
  const { status, stdout, samples, details, column } = report(
    threeSamples(),
    "--sort",
    "-iptm",
    "--require",
    "plddt>=70",
    "--top",
    "2",
  );
  expect(status).toBe(0);
  expect(column("iptm")).toEqual([0.9, 0.5, 0.2]);
  expect(samples.map((sample) => sample.status)).toEqual(["fail", "pass", "pass"]);
  expect(samples[0].checks[0].finding).toMatch(/plddt is 66.*look at B/);
  expect(Object.keys(details)).toEqual(["detail-0", "detail-1"]);
  const { model, plots, interfaces } = details["detail-0"];
  const { palette, ofAtom } = model.colorings[0];
  expect(ofAtom.map((k) => palette[k])).toEqual([...Array(6).fill("#0053d6"), ...Array(4).fill("#ff7d45")]);
  expect(plots.map(({ name }) => name)).toEqual(["PAE plot", "pLDDT plot"]);
  expect(interfaces.rows.map((row) => row.slice(0, 2))).toEqual([["A", "B"]]);
  expect(stdout).toContain("University of Pittsburgh");
});

it("sorts by any metric on workers, and compares with a reference", () => {
  const reference = join(folderWith({ "design.pdb": madeUpDimer().pdb }), "design.pdb");
  const flags = ["--sort", "-plddt[B]", "--metrics", "rmsd", "--reference", reference, "--jobs", "2"];
  const { details, column } = report(threeSamples(), ...flags);
  expect(column("plddt[B]")).toEqual([90, 60, 30]);
  expect(column("rmsd")).toEqual([0, 0, 0]);
  expect(details["detail-2"].plots.at(-1).name).toBe("deviation plot");
});

it("takes rules and options from a rule file, below the command line", () => {
  const cwd = threeSamples();
  writeFileSync(join(cwd, "structkit.yaml"), "version: 1\nrules: [plddt >= 70]\noptions: { select: B }\n");
  expect(report(cwd).samples.map(({ status }) => status)).toEqual(["fail", "pass", "fail"]);
  expect(report(cwd, "--select", "A").column("plddt")).toEqual([90, 90, 90]);
});

it("lists a file that cannot be read last, and writes nothing if none can", () => {
  const cwd = predictionFolder();
  writeFileSync(join(cwd, "a.pdb"), "");
  const { status, samples } = report(cwd);
  expect(status).toBe(3);
  expect(samples[1]).toMatchObject({ status: "error", notes: [expect.stringContaining("the file is empty")] });
  expect(run(["report", "a.pdb", "-o", "r.html"], { cwd }).status).toBe(3);
  expect(existsSync(join(cwd, "r.html"))).toBe(false);
});

it.each([
  ["plddt>70", [1]],
  ["PLDDT >= 70", [0, 1]],
  ["plddt<80", [0]],
  ["plddt=70", [0]],
  ["binder plddt<=90", [1]],
  ["Binder", [1, 2]],
])("filters by %s", (text, expected) => {
  const test = parseFilter(text, [{ name: "file" }, { name: "plddt" }]);
  const rows = [
    ["control", 70],
    ["binder_1", 90],
    ["binder_2", null],
  ];
  expect([...rows.keys()].filter((k) => test({ cells: rows[k] }))).toEqual(expected);
});
