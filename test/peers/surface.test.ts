import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { rows } from "../support/cli.js";
import { samplePath } from "../support/structures.js";

test.each(["1hpv.pdb", "1ni7.pdb"])("the SASA of %s agrees with FreeSASA's to 2 parts in 1000", (name) => {
  const report = String(execFileSync("freesasa", ["-L", "-n", "200", "--no-warnings", samplePath(name)]));
  const [ours] = rows(["sasa", samplePath(name), "--select", "polymer", "--points", "2000"]);
  for (const [column, label] of [
    ["sasa", "Total"],
    ["polar", "Polar"],
    ["apolar", "Apolar"],
  ]) {
    expect(Math.abs(ours[column] / Number(new RegExp(`${label} +: +([\\d.]+)`).exec(report)[1]) - 1)).toBeLessThan(
      0.002,
    );
  }
});
