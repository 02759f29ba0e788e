import Benchmark from "benchmark";

const ROUNDS = 5;

export function quantile(values: readonly number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1) + 0.5)];
}

/**
 * The median seconds that each job takes. The jobs take turns over several rounds, so that a machine whose speed
 * drifts slows them all alike.
 */
export function race(jobs: readonly (() => unknown)[], rounds = ROUNDS): number[] {
  const samples = jobs.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    jobs.forEach((job, k) => {
      const benchmark = new Benchmark(() => job(), { minTime: 0.02, maxTime: 0.08, minSamples: 2 }).run();
      if (benchmark.error) throw benchmark.error;
      samples[k].push(...benchmark.stats.sample);
    });
  }
  return samples.map((sample) => quantile(sample, 0.5));
}

/** The same for jobs that are long or asynchronous: each runs once to warm up, and once a round. */
export async function raceLong(jobs: readonly (() => unknown)[], rounds = ROUNDS): Promise<number[]> {
  const samples = jobs.map((): number[] => []);
  for (let round = -1; round < rounds; round++) {
    for (const [k, job] of jobs.entries()) {
      globalThis.gc?.();
      const start = performance.now();
      await job();
      if (round >= 0) samples[k].push((performance.now() - start) / 1000);
    }
  }
  return samples.map((sample) => quantile(sample, 0.5));
}
