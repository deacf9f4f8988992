// Reading a large mmCIF file beside gemmi, and a small job beside Node's bare start.
import { execFileSync } from "node:child_process";
import { type BenchCase, structkit } from "../case.js";

const reading: BenchCase = ({ corpus, scratch }) => {
  const capsid = `${scratch}/capsid.cif`;
  execFileSync("gemmi", ["convert", "--assembly=1", `${corpus}/entries/1f2n.cif`, capsid]);
  return [
    {
      work: "info, mmCIF of 283,800 atoms",
      ours: structkit("info", capsid),
      peer: ["/usr/bin/python3", "-c", "import gemmi, sys; gemmi.read_structure(sys.argv[1])", capsid],
      peerName: "gemmi.read_structure from Python",
      target: 3,
    },
    {
      work: "rmsd, two models of 4,715 atoms",
      ours: structkit("rmsd", ...[1, 2].map((rank) => `${corpus}/models/4AOW_af2_rank_${rank}.pdb`)),
      peer: [process.execPath, "-e", "0"],
      peerName: "node -e 0",
      target: 0.5,
    },
  ];
};

export default reading;
