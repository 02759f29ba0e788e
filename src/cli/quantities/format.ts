import type { Dimension } from "./units.ts";

const PREFIXES = ["a", "f", "p", "n", "µ", "m", "", "k", "M"];

/** At most `digits` significant digits, without trailing zeros: 0.25, 1e-9. */
export function formatNumber(value: number, digits = 4): string {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-3 || size >= 1e7) ? rounded.toExponential().replace("e+", "e") : String(rounded);
}

/** A throughput in bit/s/Hz, without its unit: four decimals, or more where those would hide it. */
export function formatRate(value: number): string {
  return value === 0 || Math.abs(value) >= 0.01 ? value.toFixed(4) : value.toExponential(3);
}

/** "1 row", "8,760 rows" */
export function formatCount(count: number, noun: string): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ",")} ${noun}${count === 1 ? "" : "s"}`;
}

/** An SI value as a person reads it: "100 mW", "1.5 h", "75%". */
export function formatQuantity(value: number, dimension: Dimension): string {
  switch (dimension) {
    case "power":
      return withPrefix(value, "W");
    case "energy":
      return withPrefix(value, "J");
    case "time":
      if (value >= 3600) return `${formatNumber(value / 3600)} h`;
      return value >= 60 ? `${formatNumber(value / 60)} min` : withPrefix(value, "s");
    case "length":
      return `${formatNumber(value)} m`;
    case "area":
      return value < 1 ? `${formatNumber(value * 1e4)} cm²` : `${formatNumber(value)} m²`;
    case "irradiance":
      return withPrefix(value, "W/m²");
    case "share":
      return `${formatNumber(value * 100)}%`;
    case "rate":
      return `${formatRate(value)} bit/s/Hz`;
    default:
      return formatNumber(value);
  }
}

function withPrefix(value: number, symbol: string): string {
  if (!Number.isFinite(value)) return "unlimited";
  // Rounding comes first, so that 0.99999 W is 1 W and not 1000 mW.
  const thousands = Math.floor(Number(value.toExponential(3).split("e")[1]) / 3);
  const prefix = PREFIXES[thousands + PREFIXES.indexOf("")];
  if (prefix === undefined) return `${formatNumber(value)} ${symbol}`;
  return `${formatNumber(value / 1000 ** thousands)} ${prefix}${symbol}`;
}
