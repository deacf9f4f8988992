// Runs the main commands once and saves what V8 compiled for them, which later starts need not compile again.
import { execFileSync } from "node:child_process";

const WARM_UP = [
  "rmsd test/data/5eep.cif test/data/1ni7.pdb --quiet",
  "sasa test/data/1hpv.pdb --format json --quiet",
  "ipsae test/data/prediction --jobs 1 --quiet",
  "info test/data/5eep.cif --format table --quiet",
  "score test/data/prediction --jobs 1 --quiet",
  "check test/data/1hpv.pdb --quiet",
];

export function writeCodeCache(): void {
  const program = `
    const { bundle, script, cacheFile } = require("./bin/load.js").loadBundle();
    (async () => {
      for (const line of ${JSON.stringify(WARM_UP)}) process.exitCode ||= await bundle.main(line.split(" "), "");
      require("node:fs").writeFileSync(cacheFile, script.createCachedData());
    })();`;
  execFileSync(process.execPath, ["--input-type=commonjs", "--eval", program], {
    stdio: ["ignore", "ignore", "inherit"],
  });
}
