import { batched, byPeer, clarabel, js, oneByOne, S1A, S3B, wasm } from "../contenders.ts";
import { drawNetworks } from "../networks.ts";
import { report, time, times } from "../report.ts";
import { race } from "../timing.ts";

const COUNT = 1000;

export function run(): void {
  const networks = drawNetworks("paper", COUNT);
  const works = {
    "S1-A": S1A,
    "S3-B": S3B,
    "Best strategy": {},
    "Best, common objective": { objective: "common" },
  } as const;
  const rows = Object.entries(works).map(([name, options]) => {
    const contenders = [
      byPeer(clarabel, networks, options),
      oneByOne(wasm, networks, options),
      batched(wasm, networks, options),
      batched(js, networks, options),
    ];
    const [peer, single, batch, pure] = race(contenders.map(({ run }) => run)).map((seconds) => seconds / COUNT);
    const against = (seconds: number): string => `${time(seconds)} (${times(peer / seconds)})`;
    return [name, time(peer), against(single), against(batch), against(pure)];
  });
  const header = ["Work", "Clarabel", "solve", "solveBatch", "solveBatch, js"];
  report(`Time a network, and gain over Clarabel, on ${COUNT} paper networks`, header, rows);
}
