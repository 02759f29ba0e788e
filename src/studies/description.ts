import { keyCheck } from "../check/keys.ts";
import { NETWORK_RANGES } from "../check/network.ts";
import { checkQuantity, DISTANCE, EXPONENT, GAIN, type Range, refuse } from "../check/values.ts";
import { LINKS } from "./gains.ts";
import type { StudyNetwork } from "./types.ts";

type Field = keyof StudyNetwork;

export const GEOMETRY_RANGES = { d1: DISTANCE, d2: DISTANCE, du: DISTANCE, pathLoss: EXPONENT, referenceGain: GAIN };
export const FIELD_RANGES: Readonly<Record<Field, Range>> = { ...NETWORK_RANGES, ...GEOMETRY_RANGES };

const FIELDS = Object.keys(FIELD_RANGES) as Field[];
const checkKeys = keyCheck("network", FIELDS);

/** Checks the values of a study's network, and that with the varied fields it gives each link once. Returns a copy. */
export function checkDescription(network: StudyNetwork, varied: readonly string[]): StudyNetwork {
  checkKeys(network);
  const values: StudyNetwork = {};
  for (const name of FIELDS) {
    if (network[name] !== undefined) values[name] = checkQuantity(name, network[name], FIELD_RANGES[name]);
  }
  const has = (name: Field): boolean => values[name] !== undefined || varied.includes(name);
  for (const [gain, distance] of LINKS) {
    if (has(gain) && has(distance)) refuse(distance, `and ${gain} both describe one link; give its length or its gain`);
    const follows = distance === "du" && has("d1") && has("d2");
    if (!has(gain) && !has(distance) && !follows) refuse(gain, `is missing; give it, or the link's length ${distance}`);
  }
  for (const name of ["pathLoss", "referenceGain"] as const) {
    if (has(name) && !LINKS.some(([, distance]) => has(distance))) {
      refuse(name, "has no effect, since every link is given by its gain");
    }
  }
  return values;
}
