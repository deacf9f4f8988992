// The intervals against SciPy's.
import { expect, test } from "vitest";
import { binomialInterval, bootstrapInterval, resampledMeans } from "../../src/benchmark/intervals.js";
import { noise } from "../support/comparing.js";
import { python } from "../support/python.js";

test("exact intervals are those of binomtest", () => {
  const counts = [1, 2, 7, 38, 5000].flatMap((n) => [0, 1, Math.floor(n / 3), n - 1, n].map((k) => [k, n]));
  const expected = python(
    "from scipy.stats import binomtest\nresult = [list(binomtest(k, n).proportion_ci()) for k, n in json.loads(args[0])]",
    JSON.stringify(counts),
  );
  for (const [index, [k, n]] of counts.entries())
    expect(binomialInterval(k, n)).toEqual(expected[index].map((end) => expect.closeTo(end, 9)));
});

const SCIPY_BCA = `
import numpy as np
from types import SimpleNamespace
from scipy.stats import bootstrap
values, means = json.loads(args[0])
given = SimpleNamespace(bootstrap_distribution=np.array(means))
result = list(bootstrap((values,), np.mean, n_resamples=0, bootstrap_result=given).confidence_interval)`;

const next = noise(7);
test.each([
  ["skewed values", Array.from({ length: 25 }, () => Math.exp(3 * next()))],
  ["success rates with many ties", Array.from({ length: 32 }, () => Math.round(1.3 + next()) / 2)],
])("from the same resamples, the BCa interval of %s is SciPy's", (_, values) => {
  const options = { resamples: 2000 };
  const expected = python(SCIPY_BCA, JSON.stringify([values, [...resampledMeans(values, options)]]));
  expect(bootstrapInterval(values, options)).toEqual(expected.map((end) => expect.closeTo(end, 9)));
});
