// DockQ of eight chains with the search for their mapping, beside DockQ itself where it is installed (`pip install DockQ`).
import { spawnSync } from "node:child_process";
import { type BenchCase, structkit } from "../case.js";

const dockq: BenchCase = ({ corpus }) => {
  const [reference, model] = ["pdb", "model.pdb"].map((suffix) => `${corpus}/pairs/1EXB_r_l_b.${suffix}`);
  const beside = spawnSync("DockQ", ["--help"]).error
    ? { peer: [process.execPath, "-e", "0"], peerName: "node -e 0, for want of DockQ" }
    : { peer: ["DockQ", "--short", model, reference], peerName: "DockQ", target: 10 };
  return [
    {
      work: "DockQ of 1EXB, eight chains",
      ours: structkit("compare", "--metrics", "dockq", reference, model),
      ...beside,
    },
  ];
};

export default dockq;
