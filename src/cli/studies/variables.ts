import type { GridAxis } from "../../charts/types.ts";
import type { Variable, VariableName } from "../../studies/types.ts";
import { FIELDS } from "../quantities/fields.ts";
import { formatQuantity } from "../quantities/format.ts";
import type { Dimension } from "../quantities/units.ts";

/** What can be varied, as a chart's axis names it. */
const LABELS: Record<VariableName, string> = {
  x1: "U1's harvest x1",
  x2: "U2's harvest x2",
  h1: "Gain h1 from U1 to D",
  h2: "Gain h2 from U2 to D",
  hu: "Gain hu between the users",
  d1: "Distance d1 from U1 to D",
  d2: "Distance d2 from U2 to D",
  du: "Distance du between the users",
  pathLoss: "Path-loss exponent",
  referenceGain: "Gain at 1 m",
  noise: "Noise at D",
  relayNoise: "Noise at U1",
  eta: "Radio harvesting efficiency η",
  stored1: "U1's stored energy",
  stored2: "U2's stored energy",
  duration: "Block length",
  rho: "Split ratio ρ",
  weight1: "U1's weight",
  weight2: "U2's weight",
};
const UNITS: Partial<Record<Dimension, string>> = { power: "W", energy: "J", time: "s", length: "m" };

export const VARIABLE_NAMES = Object.keys(LABELS) as VariableName[];

export function dimensionOf(name: VariableName): Dimension {
  if (name === "rho") return "share";
  return name === "weight1" || name === "weight2" ? "number" : FIELDS[name].dimension;
}

export function valueText(name: VariableName, value: number): string {
  return formatQuantity(value, dimensionOf(name));
}

/** A list that spans two decades or more gets a log axis. */
export function axisOf({ name, scale, values }: Variable): Omit<GridAxis, "values"> & { scale: "linear" | "log" } {
  const least = values.reduce((a, b) => Math.min(a, b));
  const isWide = least > 0 && values.some((value) => value >= 100 * least);
  const isLog = scale === "log" || (scale === "list" && isWide);
  return { label: LABELS[name], unit: UNITS[dimensionOf(name)], scale: isLog ? "log" : "linear" };
}
