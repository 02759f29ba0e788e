import { describe, expect, test } from "vitest";
import { Channel } from "../../src/studies/fading/channel.ts";
import { checkSampling } from "../../src/studies/fading/check.ts";
import { fillNormals } from "../../src/studies/fading/normal.ts";
import { Random } from "../../src/studies/fading/random.ts";

const COUNT = 200_000;
const UNIT = { h1: 1, h2: 1, hu: 1 };
/** Every estimate must be within so many standard errors of the truth. */
const SIGMAS = 4.5;

const draw = (options, first = 0, size = COUNT, means = UNIT) =>
  new Channel(checkSampling(options)).draw(means, first, size);
const average = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

function expectMean(values, mean) {
  const deviation = Math.sqrt(average(values.map((value) => (value - mean) ** 2)));
  expect(Math.abs(average(values) - mean)).toBeLessThan((SIGMAS * deviation) / Math.sqrt(values.length));
}

function expectMoments(values, mean, variance) {
  expectMean(values, mean);
  expectMean(
    values.map((value) => (value - mean) ** 2),
    variance,
  );
}

function expectShareBelow(values, limit, share) {
  const error = Math.sqrt((share * (1 - share)) / values.length);
  expect(Math.abs(average(values.map((value) => Number(value < limit))) - share)).toBeLessThan(SIGMAS * error);
}

/** A Rician power of mean 1 is a Poisson mixture of gamma variates. */
function ricianCdf(power, k) {
  const y = (k + 1) * power;
  let [cdf, weight, term, gamma] = [0, Math.exp(-k), Math.exp(-y), 1];
  for (let j = 0; j < 200; j++) {
    gamma -= term;
    cdf += weight * gamma;
    weight *= k / (j + 1);
    term *= y / (j + 1);
  }
  return cdf;
}

/** Points of the normal distribution. */
const NORMAL = [
  [-3.719016, 1e-4],
  [-2.326348, 0.01],
  [-1, 0.158655],
  [0, 0.5],
  [0.253347, 0.6],
  [1.644854, 0.95],
  [3.090232, 0.999],
];

describe("the generator", () => {
  test("gives Threefry-4×32-20's published answer for a key and a counter of 0", () => {
    const random = new Random(0);
    random.seek(0);
    expect([...new Uint32Array(random.state.buffer)]).toEqual([0x9c6ca96a, 0xe17eae66, 0xfc10ecd4, 0x5256a7d8]);
  });

  test("continues as xoshiro128++ does", () => {
    const random = new Random(0);
    random.state.set([1, 2, 3, 4]);
    expect(Array.from({ length: 4 }, () => random.word() >>> 0)).toEqual([641, 1573767, 3222811527, 3517856514]);
  });

  test("its normal variates are right in the body and far into the tails", () => {
    const random = new Random(7);
    const normals = new Float64Array(4_000_000);
    random.seek(0);
    fillNormals(random, normals, normals.length);
    expectMoments(normals, 0, 1);
    for (const [limit, share] of [...NORMAL, [-4.264891, 1e-5], [4.264891, 1 - 1e-5]]) {
      expectShareBelow(normals, limit, share);
    }
  });
});

describe.each(["h1", "h2", "hu"])("the gain %s", (link) => {
  test("is exponential under Rayleigh fading", () => {
    const gains = draw({}, 0, COUNT, { ...UNIT, [link]: 3 })[link];
    expectMoments(gains, 3, 9);
    for (const share of [1e-4, 0.01, 0.1, 0.5, 0.9, 0.999]) expectShareBelow(gains, -3 * Math.log(1 - share), share);
  });

  test.each([0.5, 4, 30])("is Rician with K = %d", (kFactor) => {
    const gains = draw({ model: "rician", kFactor })[link];
    expectMoments(gains, 1, (2 * kFactor + 1) / (kFactor + 1) ** 2);
    for (const power of [0.4, 0.7, 1, 1.3, 1.8]) expectShareBelow(gains, power, ricianCdf(power, kFactor));
  });

  test("is normal in decibels under shadowing", () => {
    const decibels = draw({ model: "none", shadowing: 8 })[link].map((gain) => 10 * Math.log10(gain));
    expectMoments(decibels, 0, 64);
    for (const [limit, share] of NORMAL) expectShareBelow(decibels, 8 * limit, share);
  });

  test("has the moments of a product under both", () => {
    const spread = (3 * Math.LN10) / 10;
    const mean = Math.exp(spread ** 2 / 2);
    expectMoments(draw({ shadowing: 3 })[link], mean, 2 * Math.exp(2 * spread ** 2) - mean ** 2);
  });
});

test("links, successive draws and neighbouring seeds are uncorrelated", () => {
  const { h1, h2, hu } = draw({});
  const others = [h2, hu, draw({}, 1).h1, draw({ seed: 1 }).h1, draw({ seed: 2 ** 32 }).h1];
  for (const other of others) {
    expectMean(
      h1.map((gain, k) => (gain - 1) * (other[k] - 1)),
      0,
    );
  }
});

test("a draw depends only on the seed and its index", () => {
  const options = { seed: 5, model: "rician", kFactor: 2, shadowing: 4 };
  const all = draw(options, 0, 1000);
  for (const link of ["h1", "h2", "hu"]) expect(draw(options, 637, 3)[link]).toEqual(all[link].slice(637, 640));
  const some = draw({ ...options, links: ["h2"] }, 0, 1000);
  expect(some).toEqual({ h1: new Float64Array(1000).fill(1), h2: all.h2, hu: new Float64Array(1000).fill(1) });
});
