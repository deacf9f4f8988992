// DockQ of eight chains with the search for their mapping, beside DockQ itself (`pip install DockQ`).
import { spawnSync } from "node:child_process";
import { type BenchCase, structkit } from "../case.js";

const dockq: BenchCase = ({ corpus }) => {
  if (spawnSync("DockQ", ["--help"]).error) {
    console.error("dockq: left out, since DockQ is not installed");
    return [];
  }
  const [reference, model] = ["pdb", "model.pdb"].map((suffix) => `${corpus}/pairs/1EXB_r_l_b.${suffix}`);
  return [
    {
      work: "DockQ of 1EXB, eight chains, whole process",
      ours: structkit("compare", "--metrics", "dockq", reference, model),
      peer: ["DockQ", "--short", model, reference],
      peerName: "DockQ",
      target: 10,
    },
  ];
};

export default dockq;
