// score on a folder of predictions: two threads beside one, and memory at ten times the models.
import { copyFileSync, existsSync, linkSync, mkdirSync, readdirSync } from "node:fs";
import { type BenchCase, structkit } from "../case.js";

const [FEW, MANY] = [200, 2000];

const score: BenchCase = ({ corpus, scratch }) => {
  const real = `${corpus}/predictions/alphafold_server/aurka_tpx2`;
  const source = existsSync(real) ? real : "test/data/prediction";
  const names = readdirSync(source).filter((name) => /_(model|full_data|summary_confidences)_0\./.test(name));
  for (const name of names) copyFileSync(`${source}/${name}`, `${scratch}/${name}`);
  const [few, many] = [FEW, MANY].map((count) => {
    for (let job = 0; job < count; job++) {
      mkdirSync(`${scratch}/${count}/${job}`, { recursive: true });
      // Links, since copies would take gigabytes.
      for (const name of names) linkSync(`${scratch}/${name}`, `${scratch}/${count}/${job}/${name}`);
    }
    return `${scratch}/${count}`;
  });
  return [
    {
      work: `score, ${MANY} predictions, --jobs 2`,
      ours: structkit("score", many, "--jobs", "2"),
      peer: structkit("score", many, "--jobs", "1"),
      peerName: "--jobs 1",
      target: 1.7,
    },
    {
      work: "The same as two processes, which shows what the machine gives",
      ours: ["sh", "-c", '"$@" --shard 1/2 & "$@" --shard 2/2; wait', "sh", ...structkit("score", many, "--jobs", "1")],
      peer: structkit("score", many, "--jobs", "1"),
      peerName: "--jobs 1",
    },
    {
      work: `score, ${FEW} predictions, --jobs 2: the same memory?`,
      ours: structkit("score", few, "--jobs", "2"),
      peer: structkit("score", many, "--jobs", "2"),
      peerName: `${MANY} predictions`,
    },
  ];
};

export default score;
