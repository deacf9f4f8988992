// lDDT and TM-score of many models of one chain on one core, beside OpenStructure's lddt and TMscore.
import { readFileSync, writeFileSync } from "node:fs";
import { type BenchCase, type CommandLine, structkit } from "../case.js";

/** Where Debian builds it; `lddt` does not look there by itself. */
const COMPOUNDS = "/var/cache/openstructure/compounds.chemlib";

/** The atoms of a PDB file, each residue moved along a smooth wave of about 2 Å. */
function distorted(lines: readonly string[], phase: number): string {
  const moved = lines.map((line) => {
    const residue = Number(line.slice(22, 26));
    const coordinate = (axis: number): string =>
      (Number(line.slice(30 + 8 * axis, 38 + 8 * axis)) + 2 * Math.sin(residue / (5 + axis) + phase * (axis + 1)))
        .toFixed(3)
        .padStart(8);
    return line.slice(0, 30) + [0, 1, 2].map(coordinate).join("") + line.slice(54);
  });
  return `${moved.join("\n")}\nEND\n`;
}

const compare: BenchCase = ({ corpus, scratch }) => {
  const reference = `${corpus}/models/4AOW_af2_rank_1.pdb`;
  const lines = readFileSync(reference, "utf8")
    .split("\n")
    .filter((line) => line.startsWith("ATOM"));
  const models = Array.from({ length: 201 }, (_, k) => `${scratch}/model-${k}.pdb`);
  for (const [k, path] of models.entries()) writeFileSync(path, distorted(lines, k));
  const ours = (metric: string, count: number): CommandLine =>
    structkit("compare", "--jobs", "1", "--metrics", metric, reference, ...models.slice(0, count));
  const lddt = (count: number): CommandLine => ["lddt", "-l", COMPOUNDS, ...models.slice(0, count), reference];
  // TMscore takes one model a run.
  const tmScore = (count: number): CommandLine => [
    "sh",
    "-c",
    'for model; do TMscore "$model" "$0"; done',
    reference,
    ...models.slice(0, count),
  ];
  return [
    {
      work: "all-atom lDDT, 20 models, one core, without start-up",
      ours: ours("lddt", 21),
      peer: lddt(21),
      peerName: "lddt",
      baselines: { ours: ours("lddt", 1), peer: lddt(1) },
      target: 10,
    },
    {
      work: "TM-score, 200 models, one core, without start-up",
      ours: ours("tm_score", 201),
      peer: tmScore(201),
      peerName: "TMscore",
      baselines: { ours: ours("tm_score", 1), peer: tmScore(1) },
      target: 1,
    },
  ];
};

export default compare;
