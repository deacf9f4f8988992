// SASA of a folder of PDB files on one core, beside FreeSASA with the same method and point count.
import { existsSync, readdirSync } from "node:fs";
import { type BenchCase, structkit } from "../case.js";

const sasa: BenchCase = ({ corpus }) => {
  const folder = existsSync(`${corpus}/bulk`) ? `${corpus}/bulk` : corpus;
  const files = readdirSync(folder)
    .filter((name) => name.endsWith(".pdb"))
    .map((name) => `${folder}/${name}`);
  const twice = [...files, ...files];
  const row = (all: string[], target: number, prefix: string[] = []) => ({
    work: `sasa, ${all.length} files, ${prefix.length > 0 ? "pinned to one core" : "--jobs 1"}`,
    ours: [...prefix, ...structkit("sasa", "--jobs", "1", ...all)],
    peer: [...prefix, "freesasa", "-S", "-n", "96", "-t", "1", ...all],
    peerName: "freesasa -S -n 96 -t 1",
    target,
  });
  // Unless it is pinned, V8 compiles on another core.
  return [row(files, 4), row(twice, 6), row(twice, 6, ["taskset", "-c", "0"])];
};

export default sasa;
