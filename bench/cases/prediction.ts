// Reading and scoring PAE matrices, beside the least that a Python script must do: load the JSON into NumPy.
import { appendFileSync, copyFileSync, existsSync, mkdirSync, writeFileSync } from "node:fs";
import { type BenchCase, type CommandLine, structkit } from "../case.js";

const TOKENS = 5000;
const COPIES = 100;
const PEER_NAME = "Python: json.load and numpy only";
const LOAD = "import json, sys, numpy\nfor name in sys.argv[1:]: pae = numpy.array(json.load(open(name))['pae'])";
/** For two chains, Dunbrack's script also maps a Python function over the whole matrix five times, among other work. */
const SCORE = `${LOAD}\nfor d0 in range(5): numpy.vectorize(lambda x, d: 1.0 / (1 + (x / d) ** 2.0))(pae, d0 + 2.5)`;

const numpyLoad = (...files: string[]): CommandLine => ["/usr/bin/python3", "-c", LOAD, ...files];

/** Two chains of CA atoms, and a file laid out as AlphaFold 3's, with contact probabilities before the PAE. */
function writeLargeSample(folder: string): string {
  const lines = Array.from({ length: TOKENS }, (_, k) => {
    const place = [k % 20, Math.floor(k / 20) % 20, Math.floor(k / 400)].map((step) =>
      (3.8 * step).toFixed(3).padStart(8),
    );
    const residue = `${k < TOKENS / 2 ? "A" : "B"}${String((k % (TOKENS / 2)) + 1).padStart(4)}`;
    return `ATOM  ${String(k + 1).padStart(5)}  CA  GLY ${residue}    ${place.join("")}  1.00 ${50 + (k % 49)}.00           C\n`;
  });
  writeFileSync(`${folder}/fold_large_model_0.pdb`, `${lines.join("")}END\n`);
  const path = `${folder}/fold_large_full_data_0.json`;
  const errors = Array.from({ length: 2 * TOKENS }, (_, k) => (0.8 + ((k * 7919) % 310) / 10).toFixed(1));
  const appendMatrix = (opening: string, rowAt: (row: number) => string): void => {
    for (let row = 0; row < TOKENS; row++) appendFileSync(path, `${row === 0 ? opening : ","}[${rowAt(row)}]`);
  };
  appendMatrix('{"contact_probs":[', () => `${"0.0,".repeat(TOKENS - 1)}0.0`);
  appendMatrix('],"pae":[', (row) => errors.slice(row, row + TOKENS).join(","));
  appendFileSync(path, "]}");
  return path;
}

const prediction: BenchCase = ({ corpus, scratch }) => {
  const [large, batch] = [`${scratch}/large`, `${scratch}/batch`];
  for (const folder of [large, batch]) mkdirSync(folder);
  const peer = numpyLoad(writeLargeSample(large));
  const ofLarge = ["confidence", "ipsae"].map((command) => ({
    work: `${command}, a JSON of ${TOKENS} tokens`,
    ours: structkit(command, large),
    peer,
    peerName: PEER_NAME,
  }));

  const source = `${corpus}/predictions/alphafold_server/aurka_tpx2/fold_aurka_0_tpx2_0`;
  if (!existsSync(`${source}_model_0.cif`)) return ofLarge;
  const copies = Array.from({ length: COPIES }, (_, k) => {
    copyFileSync(`${source}_model_0.cif`, `${batch}/fold_${k}_model_0.cif`);
    copyFileSync(`${source}_full_data_0.json`, `${batch}/fold_${k}_full_data_0.json`);
    return `${batch}/fold_${k}_full_data_0.json`;
  });
  return [
    ...ofLarge,
    {
      work: "ipsae, one model of 372 tokens",
      ours: structkit("ipsae", `${source}_model_0.cif`),
      peer: ["/usr/bin/python3", "-c", SCORE, copies[0]],
      peerName: "Python: part of the work of Dunbrack's script",
      target: 3,
    },
    {
      work: `ipsae, ${COPIES} such models, one core`,
      ours: structkit("ipsae", "--jobs", "1", batch),
      peer: numpyLoad(...copies),
      peerName: PEER_NAME,
    },
  ];
};

export default prediction;
