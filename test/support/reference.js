import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";

const read = (name) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url), "utf8");

/** The reference optima as arguments for `solve`: { regime, network, options, value }. */
export const singleBlocks = parse(read("single-block.csv"), { columns: true, cast: true }).map((row) => {
  const { regime, scenario, order, objective, w1, w2, rho, value, ...network } = row;
  const options = { scenario, order, objective };
  if (w1 !== "") options.weights = [w1, w2];
  if (rho !== "") options.rho = rho;
  return { regime, network, options, value };
});

export const horizons = JSON.parse(read("horizon.json"));
export const clusters = JSON.parse(read("cluster.json"));
