import { expect, test } from "vitest";
import { rows, run } from "../support/cli.js";

const DIMER = ["test/data/1hpv.pdb", "--between", "A/B"];

test("interface agrees with the commands that list its parts, and with its own residues", () => {
  const [summary] = rows(["interface", ...DIMER]);
  const residues = rows(["interface", ...DIMER, "--level", "residue"]);
  const sum = (name) => residues.reduce((total, row) => total + row[name], 0);
  for (const command of ["contacts", "hbonds", "salt-bridges"]) {
    const name = command.replace("-", "_");
    expect(summary[name]).toBeGreaterThan(0);
    expect(rows([command, ...DIMER])).toHaveLength(summary[name]);
    expect(sum(name)).toBe(2 * summary[name]);
  }
  expect(sum("bsa")).toBeCloseTo(summary.bsa, 1);
  expect(rows(["contacts", ...DIMER, "--level", "atom", "--count"])[0].count).toBe(summary.atom_contacts);
  expect(rows(["hbonds", ...DIMER, "--level", "residue"])).toHaveLength(
    summary.hbond_residues1 + summary.hbond_residues2,
  );
});

test("interface sorts by a column that it does not print", () => {
  const [first] = rows(["interface", "test/data/1hpv.pdb", "--columns", "chain1,chain2,Hbonds", "--sort", "bsa"]);
  // The inhibitor, chain C, buries less than the other subunit does.
  expect(first).toEqual({ chain1: expect.any(String), chain2: "C", hbonds: expect.any(Number) });
});

test("an unknown chain lists the chains, and options that conflict are wrong usage", () => {
  const { status, stderr } = run(["disulfides", "test/data/1hpv.pdb", "--between", "A/Z"]);
  expect([status, stderr]).toEqual([3, expect.stringMatching(/no chain Z; the chains are A, B/)]);
  expect(run(["contacts", ...DIMER, "--within-chains"]).status).toBe(2);
  expect(run(["salt-bridges", ...DIMER, "--method", "ca", "--phosphates"]).status).toBe(2);
});
