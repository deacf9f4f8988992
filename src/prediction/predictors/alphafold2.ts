// AlphaFold 2: ranked, relaxed and unrelaxed copies of each model, with JSON files or a result pickle.
import { inFile } from "../../errors.js";
import { parseDataFile } from "../../parse/data/data-file.js";
import { type DataRecord, emptyRecord, isRecord, numberOf } from "../../parse/data/values.js";
import { type Predictor, perFolder } from "../sample.js";
import { tmScores } from "../scores.js";

const MODEL_NAME = /^(ranked)_(\d+)$|^(relaxed|unrelaxed)_(model_\d+(?:_ptm|_multimer(?:_v\d+)?)?(?:_pred_\d+)?)$/;
const COPIES = ["ranked", "relaxed", "unrelaxed"];

const rankingIn = perFolder((folder): DataRecord => {
  const path = folder.file("ranking_debug.json");
  const ranking = path && inFile(path, () => parseDataFile(folder.files.read(path)));
  return isRecord(ranking) ? ranking : emptyRecord();
});

/** Monomer models rank by mean pLDDT. */
const onUnitScale = (score: number | undefined): number | undefined => (score && score > 1 ? score / 100 : score);

export const alphafold2: Predictor = {
  name: "alphafold2",
  paeRemedy: "run the monomer_ptm or multimer preset, and keep pae_*.json or result_*.pkl beside the model",
  signature: "ranking_confidence",

  find({ folder, stem }) {
    const [isModel, ranked, position, kind = ranked, named] = MODEL_NAME.exec(stem) ?? [];
    if (!isModel) return undefined;
    const ranking = rankingIn(folder);
    const order = Array.isArray(ranking.order) ? ranking.order : [];
    const model = named ?? order[Number(position)];
    if (typeof model !== "string") return undefined;
    const listed = (key: string): number | undefined => {
      const byModel = ranking[key];
      return isRecord(byModel) ? numberOf(byModel[model]) : undefined;
    };
    const pickle = folder.file(`result_${model}.pkl`);
    return {
      job: folder.name,
      sample: model,
      rank: order.indexOf(model) + 1 || undefined,
      key: folder.key(model),
      copy: COPIES.indexOf(kind),
      scoreFiles: [pickle],
      scores: {
        rankingScore: onUnitScale(listed("iptm+ptm") ?? listed("plddts")),
        ptm: listed("ptm"),
        iptm: listed("iptm"),
      },
      plddtFile: folder.file(`confidence_${model}.json`),
      paeFile: folder.file(`pae_${model}.json`) ?? pickle,
    };
  },

  readScores: (record) => ({ ...tmScores(record), rankingScore: onUnitScale(numberOf(record.ranking_confidence)) }),
};
