import type { State } from "./fields.ts";

export const PAPER: State = {
  x1: 100,
  x2: 100,
  stored1: 0,
  stored2: 0,
  eta: 0.75,
  duration: 1,
  noise: -10,
  relayNoise: -10,
  pathLoss: 2,
  referenceGain: 0,
  weight1: 1,
  weight2: 1,
  u1x: 1,
  u1y: 0,
  u2x: 2,
  u2y: 0,
  dx: 0,
  dy: 0,
  objective: "sum",
  method: "interior-point",
};

/**
 * Two solar sensors that must both report to a gateway, U1 in the sun and U2 in shade. At 868 MHz free space loses
 * 31 dB in the first metre. Thermal noise in 125 kHz is −123 dBm; the gateway's receiver adds 6 dB and U1's adds 9.
 */
const SENSORS: State = {
  ...PAPER,
  x1: 2,
  x2: 0.2,
  stored1: 0.2,
  stored2: 0.02,
  eta: 0.5,
  noise: -117,
  relayNoise: -114,
  pathLoss: 3.2,
  referenceGain: -31,
  u1x: 220,
  u1y: 90,
  u2x: 400,
  objective: "common",
};

export const PRESETS = [
  { name: "The paper", hint: "100 mW each, 1 m and 2 m from D", state: PAPER },
  { name: "Solar sensors", hint: "868 MHz, U1 in the sun, U2 in shade and 400 m from the gateway", state: SENSORS },
];
