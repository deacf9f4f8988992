// Counting the atom contacts between chains in a folder of PDB files on one core, beside gemmi.
import { existsSync, readdirSync } from "node:fs";
import { type BenchCase, structkit } from "../case.js";

const contacts: BenchCase = ({ corpus }) => {
  const folder = existsSync(`${corpus}/bulk`) ? `${corpus}/bulk` : corpus;
  const files = readdirSync(folder)
    .filter((name) => name.endsWith(".pdb"))
    .map((name) => `${folder}/${name}`);
  const peer = ["gemmi", "contact", "--nosym", "-d", "4.5", "--ignore=3", "--count"];
  // gemmi counts waters, so the second comparison does too. Its counts are still higher: it takes a chain's waters
  // for another chain where they stand apart in the file.
  return [[], ["--waters"]].map((extra) => ({
    work: `${["contacts --level atom --count", ...extra].join(" ")}, ${files.length} files, one core`,
    ours: structkit("contacts", "--level", "atom", "--count", ...extra, "--jobs", "1", ...files),
    peer: [...peer, ...files],
    peerName: peer.join(" "),
    target: 1,
  }));
};

export default contacts;
