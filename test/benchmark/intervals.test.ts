// The intervals against values from SciPy 1.10. test/peers compares them with the installed SciPy too.
import { expect, test } from "vitest";
import { binomialInterval, bootstrapInterval } from "../../src/benchmark/intervals.js";

// scipy.stats.binomtest(k, n).proportion_ci()
test.each([
  [0, 10, 0, 0.30849710781876294],
  [3, 10, 0.06673951117773447, 0.652452850060008],
  [10, 10, 0.6915028921812371, 1],
  [22, 38, 0.4082144541199052, 0.7369017627485133],
  [1500, 2000, 0.7304147200743656, 0.76884967622309],
])("the exact interval of %i in %i", (successes, trials, low, high) => {
  expect(binomialInterval(successes, trials)).toEqual([expect.closeTo(low, 9), expect.closeTo(high, 9)]);
});

const SKEWED = Array.from({ length: 20 }, (_, k) => ((k + 1) / 10) ** 4);

// scipy.stats.bootstrap((values,), numpy.mean, n_resamples=400000). Plain percentiles would give (1.72, 5.82) and (0.71, 0.93).
test.each([
  ["skewed values", SKEWED, 1.9323, 6.2209, 1],
  ["success rates", [...Array(30).fill(1), 0.5, 0.5, 0.5, 0, 0, 0, 0, 0], 0.6974, 0.9211, 3],
])("the BCa interval of %s", (_, values, low, high, digits) => {
  const interval = bootstrapInterval(values, { resamples: 200_000 });
  expect(interval).toEqual([expect.closeTo(low, digits), expect.closeTo(high, digits)]);
});

test("the bootstrap depends on its seed, and not on the order of the values", () => {
  const [low, high] = bootstrapInterval(SKEWED);
  expect(bootstrapInterval(SKEWED.toReversed())).toEqual([expect.closeTo(low, 9), expect.closeTo(high, 9)]);
  expect(bootstrapInterval(SKEWED, { randomSeed: 1 })[0]).not.toBe(low);
});

test("constant values give an interval of no width", () => {
  expect(bootstrapInterval([0.25, 0.25])).toEqual([0.25, 0.25]);
  expect(bootstrapInterval([0.7])).toEqual([0.7, 0.7]);
});
