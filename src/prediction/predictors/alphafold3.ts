// AlphaFold 3: a folder for each sample, and a copy of the best one above them.
import { numberOf } from "../../parse/data/values.js";
import { decodeText } from "../../parse/encoding.js";
import { type Folder, optionalNumber, type Predictor, perFolder } from "../sample.js";
import { flagOf, tmScores } from "../scores.js";

const SAMPLE_NAME = /^(?:(.+)_)?seed-(\d+)_sample-(\d+)$/;

interface Job {
  readonly name?: string;
  /** By the name of the sample's folder, the best first. */
  readonly ranking: ReadonlyMap<string, { readonly rank: number; readonly score: number }>;
  readonly someSample?: string;
}

const jobIn = perFolder((folder): Job => {
  const names = [...folder.names];
  const tables = names.filter((name) => /(^|_)ranking_scores\.csv$/.test(name));
  const table = tables.length === 1 ? folder.file(tables[0]) : undefined;
  const lines = table ? decodeText(folder.files.read(table)).replaceAll('"', "") : "";
  const rows = [...lines.matchAll(/^ *(\d+) *[,;\t] *(\d+) *[,;\t] *(-?[\d.]+(?:e[-+]?\d+)?) *$/gim)]
    .map(([, seed, sample, score]) => ({ name: `seed-${seed}_sample-${sample}`, score: Number(score) }))
    .sort((a, b) => b.score - a.score);
  return {
    name: names.map((name) => /^(.+)_summary_confidences\.json$/.exec(name)?.[1]).find(Boolean) ?? folder.name,
    ranking: new Map(rows.map(({ name, score }, index) => [name, { rank: index + 1, score }])),
    someSample: names.find((name) => name.startsWith("seed-") && SAMPLE_NAME.test(name)),
  };
});

function filesOf(folder: Folder, prefix: string): { scoreFiles: [string | undefined]; paeFile?: string } {
  return {
    scoreFiles: [folder.file(`${prefix}summary_confidences.json`)],
    paeFile: folder.file(`${prefix}confidences.json`),
  };
}

export const alphafold3: Predictor = {
  name: "alphafold3",
  paeRemedy: "keep the sample's confidences.json beside the model",
  signature: "fraction_disordered",

  find({ folder, stem }) {
    const [isModel, prefix = "", title] = /^((.+)_)?model$/.exec(stem) ?? [];
    if (!isModel) return undefined;
    const files = filesOf(folder, prefix);
    const hasFiles = files.scoreFiles[0] !== undefined || files.paeFile !== undefined;
    if (!hasFiles && title !== undefined && !SAMPLE_NAME.test(title)) return undefined;
    const isInOwnFolder = SAMPLE_NAME.test(folder.name ?? "");
    const [isSample, named, seed, sample] = SAMPLE_NAME.exec(title ?? "") ?? SAMPLE_NAME.exec(folder.name ?? "") ?? [];
    if (isSample) {
      const [top, name] = [isInOwnFolder ? folder.parent : folder, `seed-${seed}_sample-${sample}`];
      const job = jobIn(top);
      const { rank, score } = job.ranking.get(name) ?? {};
      // Samples of several jobs may have been gathered in one folder.
      const key = isInOwnFolder ? top.key(name) : folder.key(stem);
      return {
        job: named ?? job.name,
        seed: Number(seed),
        sample,
        rank,
        key,
        scores: { rankingScore: score },
        ...files,
      };
    }
    if (!hasFiles) return undefined;
    if (title === undefined) return { key: folder.key(stem), ...files };
    const job = jobIn(folder);
    const [[best, ranked] = []] = job.name === title ? job.ranking : [];
    const [, , bestSeed, bestSample] = SAMPLE_NAME.exec(best ?? "") ?? [];
    // With no table it is still the copy of some sample, though there is no telling which.
    const original = best ?? (job.name === title ? job.someSample : undefined);
    return {
      job: title,
      seed: optionalNumber(bestSeed),
      sample: bestSample,
      rank: 1,
      key: folder.key(original ?? stem),
      copy: 1,
      scores: { rankingScore: ranked?.score },
      ...files,
    };
  },

  readScores: (record, chains) => ({
    ...tmScores(record),
    rankingScore: numberOf(record.ranking_score),
    hasClash: flagOf(record.has_clash),
    fractionDisordered: numberOf(record.fraction_disordered),
    chainPtm: chains.each(record.chain_ptm),
    chainIptm: chains.each(record.chain_iptm),
    pairIptm: chains.matrix(record.chain_pair_iptm),
    pairPaeMin: chains.matrix(record.chain_pair_pae_min),
  }),
};
