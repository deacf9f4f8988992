// The samples that a plot shows: in the order of `score --top`, each with its name and scores.
import { counted } from "../../errors.js";
import type { SampleIdentity } from "../../prediction/sample.js";
import type { Row } from "../columns.js";
import type { MainContext } from "../command.js";
import { METRIC_OPTIONS } from "../metrics/metric.js";
import { byRanking, rankingOf } from "../metrics/samples.js";
import { defaultsOf } from "../options.js";
import type { Subject } from "../subject.js";
import { forEachSubject, listSamples, modelNamer, type SampleValues } from "./pictures.js";
import { identityOf, scoresOf } from "./prediction.js";

interface Caption {
  readonly name: string;
  readonly note: string;
  /** The job. */
  readonly group?: string;
}

function shortName({ sample, seed }: SampleIdentity): string | undefined {
  return sample && `${/^\d+$/.test(sample) ? "sample " : ""}${sample}${seed === undefined ? "" : `, seed ${seed}`}`;
}

function scoreNote(subject: Subject, { plddt }: Row, options: SampleValues): string {
  const { ptm, iptm } = scoresOf(subject, options);
  const pLDDT = typeof plddt === "number" ? plddt.toFixed(1) : undefined;
  return Object.entries({ pLDDT, pTM: ptm?.toFixed(2), ipTM: iptm?.toFixed(2) })
    .flatMap(([name, value]) => (value === undefined ? [] : [`${name} ${value}`]))
    .join(", ");
}

/** What `make` gives for the best `top` samples, best first. It is spared those that cannot be among them. */
export async function bestSamples<Made>(
  names: readonly string[],
  options: SampleValues & { readonly top?: number },
  context: MainContext,
  make: (subject: Subject) => Made,
): Promise<{ samples: (Made & Caption)[]; status: number }> {
  const { top = Infinity } = options;
  const inputs = await listSamples(names, options, context);
  const fileNameOf = modelNamer(inputs, options);
  const best: { ranking: Row; short?: string; sample: Made & Caption }[] = [];
  let count = 0;
  const status = forEachSubject(inputs, options, context, (subject) => {
    const ranking = rankingOf(subject, { ...defaultsOf(METRIC_OPTIONS), ...options });
    const place = best.findLastIndex((other) => byRanking(other.ranking, ranking) <= 0) + 1;
    if (place < top) {
      const identity = identityOf(subject, options);
      const caption = { name: fileNameOf(subject), note: scoreNote(subject, ranking, options), group: identity.job };
      best.splice(place, 0, { ranking, short: shortName(identity), sample: { ...make(subject), ...caption } });
      best.splice(top);
    }
    count++;
  });
  if (count > top) context.warn(`drew the best ${top} of ${counted(count, "sample")}; --top sets how many`);
  // The predictor's short names serve where they tell all samples of one job apart.
  const areDistinct = new Set(best.map(({ short }) => short).filter(Boolean)).size === best.length;
  const isOneJob = new Set(best.map(({ sample }) => sample.group)).size === 1;
  const samples = best.map(({ short, sample }) =>
    short && areDistinct && isOneJob ? { ...sample, name: short } : sample,
  );
  return { samples, status };
}
