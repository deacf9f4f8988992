import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { setTimeout } from "node:timers/promises";
import { expect, test } from "vitest";
import { BIN, folderWith, rows, run } from "../support/cli.js";
import { backbone, pdbText } from "../support/structures.js";

const models = (count) =>
  folderWith(
    Object.fromEntries(
      Array.from({ length: count }, (_, k) => [`in/${1000 + k}.pdb`, pdbText(backbone("G".repeat(1 + (k % 9))))]),
    ),
  );
const read = (cwd, name) => readFileSync(`${cwd}/${name}`, "utf8");
/** Many points make the run last long enough to be stopped. */
const SLOW = ["sasa", "in", "--level", "residue", "--points", "300", "--jobs", "1"];

async function stopMidway(cwd, output, signal) {
  const child = spawn(process.execPath, [BIN, ...SLOW, "-o", output], { cwd });
  const exited = once(child, "exit");
  while ((statSync(`${cwd}/.${output}.run`, { throwIfNoEntry: false })?.size ?? 0) < 3000 && child.exitCode === null)
    await setTimeout(2);
  child.kill(signal);
  return exited;
}

test("a killed run resumes with no row lost or repeated, and not with other options", async () => {
  const cwd = models(40);
  expect(await stopMidway(cwd, "out.tsv", "SIGKILL")).toEqual([null, "SIGKILL"]);
  expect(readdirSync(cwd)).not.toContain("out.tsv");
  appendFileSync(`${cwd}/.out.tsv.run`, '{"file":"in/10');
  expect(run([...SLOW, "--probe", "2", "-o", "out.tsv", "--resume"], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--probe was the default, not 2"),
  });
  expect(run([...SLOW, "-o", "out.tsv", "--resume"], { cwd }).status).toBe(0);
  expect(read(cwd, "out.tsv")).toBe(run(SLOW, { cwd }).stdout);
  expect(readdirSync(cwd).sort()).toEqual([".out.tsv.run", "in", "out.tsv"]);
});

test("Ctrl-C leaves a valid file with the rows so far", async () => {
  const cwd = models(200);
  expect(await stopMidway(cwd, "out.json", "SIGINT")).toEqual([130, null]);
  const files = [...new Set(JSON.parse(read(cwd, "out.json")).map(({ file }) => file))];
  expect(files.length).toBeGreaterThan(0);
  expect(files).toEqual(files.map((_, k) => `in/${1000 + k}.pdb`));
});

test("a run that fills the disk says so, writes no output, and resumes", () => {
  const cwd = models(100);
  const limited = spawnSync(
    "sh",
    ["-c", 'ulimit -f 16; exec "$@"', "sh", process.execPath, BIN, "sasa", "in", "-o", "out.csv"],
    { cwd, encoding: "utf8" },
  );
  expect(limited).toMatchObject({ status: 3, stderr: expect.stringContaining("limit on file size") });
  expect(readdirSync(cwd)).not.toContain("out.csv");
  expect(run(["sasa", "in", "-o", "out.csv", "--resume"], { cwd }).status).toBe(0);
  expect(read(cwd, "out.csv")).toBe(run(["sasa", "in", "--format", "csv"], { cwd }).stdout);
});

test("a worker that dies costs no row", () => {
  const cwd = models(30);
  const dieOnce = `const fs = require("node:fs");
    if (!require("node:worker_threads").isMainThread && !fs.existsSync("died")) { fs.writeFileSync("died", ""); process.exit(9); }`;
  writeFileSync(`${cwd}/die.cjs`, dieOnce);
  expect(
    rows(["sasa", "in", "--jobs", "2"], { cwd, env: { ...process.env, NODE_OPTIONS: "--require ./die.cjs" } }),
  ).toEqual(rows(["sasa", "in"], { cwd }));
  expect(readdirSync(cwd)).toContain("died");
});

test("with every core at work, V8 accepts the settings for a batch", () => {
  const { stdout, stderr } = run(["info", "in", "--jobs", String(availableParallelism())], { cwd: models(400) });
  expect([stdout.split("\n").length, stderr]).toEqual([402, ""]);
});

test("a worker that was started for a folder of one file does not hold up the end", () => {
  expect(rows(["info", "in", "--jobs", "2"], { cwd: models(1), timeout: 30_000 })).toMatchObject([{ atoms: 3 }]);
});

test("a journal of format 1 is resumed: its rows are kept, and changed or new files are done", () => {
  const cwd = models(3);
  const entry = (file, stamp) => ({ file, stamp, value: [{ file, model: 1, count: 777 }] });
  const { size, mtimeMs } = statSync(`${cwd}/in/1001.pdb`);
  const header = { release: "0.0.1", command: "atoms", options: { count: true }, prepared: 0, inputs: 0, columns: [] };
  const lines = [
    { format: "structkit-run", version: 1, header },
    entry("in/1000.pdb", "1 1"),
    entry("in/1001.pdb", `${size} ${Math.floor(mtimeMs / 1000)}`),
  ];
  writeFileSync(`${cwd}/.out.json.run`, lines.map((line) => `${JSON.stringify(line)}\n`).join(""));
  expect(run(["atoms", "in", "--count", "-o", "out.json", "--resume"], { cwd }).status).toBe(0);
  expect(JSON.parse(read(cwd, "out.json")).map(({ count }) => count)).toEqual([3, 777, 9]);
});

test("shards in any formats gather into the whole run, and a missing one is named", () => {
  const cwd = models(4);
  const args = ["sasa", "in", "--level", "residue"];
  for (const [k, suffix] of ["parquet", "csv", "tsv.gz", "json", "jsonl"].entries())
    run([...args, "--shard", `${k + 1}of5`, "-o", `parts/${suffix}.${suffix}`], { cwd });
  expect(rows(["gather", "parts"], { cwd })).toEqual(rows(args, { cwd }));
  rmSync(`${cwd}/parts/csv.csv`);
  expect(run(["gather", "parts"], { cwd })).toMatchObject({
    status: 3,
    stdout: "",
    stderr: expect.stringContaining("1 part missing or unfinished: 2/5"),
  });
  run([...args, "--probe", "1", "--shard", "2/5", "-o", "parts/csv.csv"], { cwd });
  expect(run(["gather", "parts"], { cwd })).toMatchObject({
    status: 3,
    stderr: expect.stringContaining("from another run: --probe"),
  });
});

test("parts that were redirected are checked by their names, and keep their types", () => {
  const cwd = folderWith({
    "p1of3.csv": "file,model,chain,sasa\n'=x,1,1,2.5\n",
    "p3of3.csv": "file;model;chain;sasa\r\n1e10;1;NA;3,5\r\n",
  });
  const { status, stdout, stderr } = run(["gather", ".", "--allow-missing", "--format", "json"], { cwd });
  expect([status, stderr]).toEqual([3, expect.stringContaining("2/3")]);
  expect(JSON.parse(stdout)).toEqual([
    { file: "=x", model: 1, chain: "1", sasa: 2.5 },
    { file: "1e10", model: 1, chain: "NA", sasa: 3.5 },
  ]);
});

test("slurm needs a batch command with an output", () => {
  expect(run(["slurm", "--tasks", "2", "--", "sasa", "x"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("with -o"),
  });
});
