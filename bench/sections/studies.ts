import { fading } from "coharvest";
import { createPool } from "coharvest/pool";
import { Channel } from "../../src/studies/fading/channel.ts";
import { checkSampling } from "../../src/studies/fading/check.ts";
import { wasm } from "../contenders.ts";
import { columnsOf, drawNetworks } from "../networks.ts";
import { report, time, times } from "../report.ts";
import { raceLong } from "../timing.ts";

const ROWS = 1e6;

export async function run(): Promise<void> {
  const [network] = drawNetworks("paper", 1);
  const columns = columnsOf(drawNetworks("paper", ROWS));
  const draws = { ...network, ...new Channel(checkSampling({})).draw(network, 0, ROWS) };
  const pool = await createPool({ threads: 2 });
  const works: [name: string, work: () => unknown, plain: () => unknown][] = [
    ["The pool, two threads", () => pool.solveBatch(columns), () => wasm.solveBatch(columns)],
    ["fading, one thread", () => fading(wasm, network, { samples: ROWS }), () => wasm.solveBatch(draws)],
  ];
  const rows: string[][] = [];
  for (const [name, ...jobs] of works) {
    const [work, plain] = await raceLong(jobs);
    rows.push([name, time(work), time(plain), times(plain / work)]);
  }
  await pool.close();
  report("A million rows, best strategy", ["Work", "Time", "solveBatch on the same rows", "Rate against it"], rows);
}
