// Long runs against the real thing: Snakemake, and a file system that fills up.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { BIN, folderWith, ROOT, run } from "../support/cli.js";
import { backbone, pdbText } from "../support/structures.js";

const modelsIn = (folder, count) =>
  Object.fromEntries(
    Array.from({ length: count }, (_, k) => [`${folder}/${100 + k}.pdb`, pdbText(backbone("G".repeat(20 + k)))]),
  );

test("the Snakemake recipe gives the table of one run", () => {
  const [, recipe] = /## Snakemake\s+```python\n(.*?)```/s.exec(readFileSync(`${ROOT}/docs/long-runs.md`, "utf8"));
  const cwd = folderWith({ Snakefile: recipe, ...modelsIn("test/data", 11) });
  mkdirSync(`${cwd}/bin`);
  symlinkSync(BIN, `${cwd}/bin/structkit`);
  execFileSync("snakemake", ["--cores", "2"], {
    cwd,
    env: { ...process.env, PATH: `${cwd}/bin:${process.env.PATH}` },
    stdio: "pipe",
  });
  expect(run(["sasa", "test/data", "-o", "whole.parquet"], { cwd }).status).toBe(0);
  expect(readFileSync(`${cwd}/sasa.parquet`)).toEqual(readFileSync(`${cwd}/whole.parquet`));
});

test("a run that fills a disk says so, and resumes once there is room", ({ skip }) => {
  const cwd = folderWith(modelsIn("in", 40));
  const disk = `${cwd}/disk`;
  mkdirSync(disk);
  skip(spawnSync("mount", ["-t", "tmpfs", "-o", "size=64k", "tmpfs", disk]).status !== 0, "mounting needs root");
  try {
    const command = ["sasa", "in", "--level", "residue"];
    const full = run([...command, "-o", "disk/out.tsv"], { cwd });
    expect(full).toMatchObject({ status: 3, stderr: expect.stringMatching(/disk is full/) });
    expect(readdirSync(disk)).toEqual([".out.tsv.run"]);
    execFileSync("mount", ["-o", "remount,size=4m", disk]);
    expect(run([...command, "-o", "disk/out.tsv", "--resume"], { cwd }).status).toBe(0);
    expect(readFileSync(`${disk}/out.tsv`, "utf8")).toBe(run(command, { cwd }).stdout);
  } finally {
    execFileSync("umount", [disk]);
  }
});
