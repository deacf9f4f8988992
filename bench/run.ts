// npm run bench -- FOLDER [CASE...] [--runs N]: times structkit beside its peers and prints a Markdown table.
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import type { BenchCase, Comparison } from "./case.js";
import { measure } from "./measure.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: "string", default: "5" } },
});
const [folder, ...chosen] = positionals;
const available = readdirSync(new URL("cases", import.meta.url)).map((file) => file.replace(/\.ts$/, ""));
if (folder === undefined || chosen.some((name) => !available.includes(name))) {
  console.error(`usage: npm run bench -- FOLDER [CASE...] [--runs N]\ncases: ${available.join(", ")}`);
  process.exit(2);
}

function rowOf({ work, ours, peer, peerName, baselines, target }: Comparison, scratch: string): string {
  const [own, other, ownStart, otherStart] = measure(
    [ours, peer, ...(baselines ? [baselines.ours, baselines.peer] : [])],
    Number(values.runs),
    scratch,
  );
  const [ownTime, otherTime] = [own.seconds - (ownStart?.seconds ?? 0), other.seconds - (otherStart?.seconds ?? 0)];
  const ratio = otherTime / ownTime;
  const verdict = target === undefined ? "" : `${target.toFixed(2)}${ratio >= target ? "" : ", missed"}`;
  const cost = (seconds: number, megabytes?: number): string =>
    `${seconds.toFixed(3)} s${megabytes ? `, ${Math.round(megabytes)} MB` : ""}`;
  return `| ${work} | ${cost(ownTime, own.megabytes)} | ${peerName} | ${cost(otherTime, other.megabytes)} | ${ratio.toFixed(2)} | ${verdict} |`;
}

console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}, medians of ${values.runs}\n`);
console.log("| Work | structkit | Peer | Peer's cost | Times as fast | Target |\n|---|---|---|---|---|---|");
for (const name of chosen.length > 0 ? chosen : available) {
  const scratch = mkdtempSync(`${tmpdir()}/structkit-bench-`);
  try {
    const prepare: BenchCase = (await import(`./cases/${name}.js`)).default;
    for (const comparison of await prepare({ corpus: resolve(folder), scratch }))
      console.log(rowOf(comparison, scratch));
  } catch (error) {
    console.error(`${name}: ${error instanceof Error ? error.message : error}`);
    process.exitCode = 1;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
