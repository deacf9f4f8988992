// SASA of a folder of PDB files on one core, beside FreeSASA with the same method and point count.
import { existsSync, readdirSync } from "node:fs";
import { type BenchCase, structkit } from "../case.js";

const sasa: BenchCase = ({ corpus }) => {
  const folder = existsSync(`${corpus}/bulk`) ? `${corpus}/bulk` : corpus;
  const files = readdirSync(folder)
    .filter((name) => name.endsWith(".pdb"))
    .map((name) => `${folder}/${name}`);
  return [files, [...files, ...files]].map((all, k) => ({
    work: `sasa, ${all.length} files, one core`,
    ours: structkit("sasa", "--jobs", "1", ...all),
    peer: ["freesasa", "-S", "-n", "96", "-t", "1", ...all],
    peerName: "freesasa -S -n 96 -t 1",
    target: k === 0 ? 4 : 6,
  }));
};

export default sasa;
