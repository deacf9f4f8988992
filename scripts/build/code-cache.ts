// Runs each bundle once and saves what V8 compiled for it, which later starts need not compile again.
import { execFile } from "node:child_process";
import { promisify } from "node:util";

const STRUCTURES = "test/data/5eep.cif test/data/1hpv.pdb";
/** With an mmCIF file, which is what most predictors write. */
const PREDICTIONS = "test/data/prediction test/data/5eep.cif";

/** The commands that scripts call in loops, with arguments to warm them up on. Each gets a small bundle of its own. */
export const QUICK_COMMANDS: Readonly<Record<string, string>> = {
  compare: "test/data/1hpv.pdb test/data/1hpv.pdb",
  contacts: STRUCTURES,
  info: `${STRUCTURES} --format table`,
  ipsae: PREDICTIONS,
  rmsd: "test/data/5eep.cif test/data/1ni7.pdb",
  sasa: `${STRUCTURES} --format tsv`,
};

function writeCodeCache(line: string): Promise<unknown> {
  const program = `
    const words = ${JSON.stringify(`${line} --quiet --jobs 1`.split(" "))};
    globalThis.isWritingCodeCache = true;
    const { bundle, script, cacheFile } = require("./bin/structkit.js").loadBundle(words);
    bundle.main(words, "").then((status) => {
      process.exitCode = status;
      require("node:fs").writeFileSync(cacheFile, script.createCachedData());
    });`;
  return promisify(execFile)(process.execPath, ["--input-type=commonjs", "--eval", program]);
}

export async function writeCodeCaches(): Promise<void> {
  const lines = Object.entries(QUICK_COMMANDS).map(([command, words]) => `${command} ${words}`);
  await Promise.all([...lines, `score ${PREDICTIONS}`].map(writeCodeCache));
}
