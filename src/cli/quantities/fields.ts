import type { Dimension } from "./units.ts";

const TABLE = {
  x1: { dimension: "power", help: "ambient power that U1 harvests" },
  x2: { dimension: "power", help: "ambient power that U2 harvests" },
  h1: { dimension: "gain", help: "power gain from U1 to D" },
  h2: { dimension: "gain", help: "power gain from U2 to D" },
  hu: { dimension: "gain", help: "power gain between U1 and U2" },
  d1: { dimension: "length", help: "distance from U1 to D, in place of --h1" },
  d2: { dimension: "length", help: "distance from U2 to D, in place of --h2" },
  du: { dimension: "length", help: "distance between U1 and U2, in place of --hu (default: |d2 - d1|)" },
  pathLoss: { dimension: "number", help: "path-loss exponent (default: 2)" },
  referenceGain: { dimension: "gain", help: "power gain at 1 m (default: 1)" },
  noise: { dimension: "power", help: "noise power at the destination D" },
  relayNoise: { dimension: "power", help: "noise power at a relay (default: --noise)" },
  eta: { dimension: "share", help: "efficiency of harvesting radio energy" },
  stored1: { dimension: "energy", help: "energy that U1 holds at the start (default: 0)" },
  stored2: { dimension: "energy", help: "energy that U2 holds at the start (default: 0)" },
  duration: { dimension: "time", help: "length of a block (default: 1s)" },
} as const;

export type FieldName = keyof typeof TABLE;
/** Some of the fields, in SI units. */
export type FieldValues = Partial<Record<FieldName, number>>;

/** What describes a network, as a flag, a variable to vary or a column of a file. */
export const FIELDS: Record<FieldName, { readonly dimension: Dimension; readonly help: string }> = TABLE;
export const FIELD_NAMES = Object.keys(FIELDS) as FieldName[];

/** `relayNoise` is `--relay-noise`. */
export function flagOf(name: string): string {
  return `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** A name without its letter case, spaces, `-` and `_`. */
export function plainName(text: string): string {
  return text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s_-]/g, "");
}
