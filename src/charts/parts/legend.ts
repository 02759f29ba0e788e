import * as Plot from "@observablehq/plot";
import type { StrategyStyle } from "../types.ts";
import type { Panel, Sheet } from "./figure.ts";
import { shorten, textWidth } from "./text.ts";

export type Point = readonly [number, number];

/** `sample` draws the entry's look between two points of one height. */
interface LegendEntry {
  readonly name: string;
  sample(from: Point, to: Point): Plot.Markish;
}

/** For a panel whose marks are placed in px from its upper left corner. */
export const IN_PIXELS = { margin: 0, axis: null, x: { type: "identity" }, y: { type: "identity" } } as const;

const SAMPLE_WIDTH = 34;
const ROW_HEIGHT = 20;

export function lineMark(points: readonly Point[], { color, dash }: StrategyStyle, strokeWidth = 1.75): Plot.Markish {
  return Plot.line(points, { stroke: color, strokeWidth, strokeDasharray: dash, strokeLinecap: "butt" });
}

/** Outlines are larger and see-through, so that markers on one spot all show. */
export function markerMark(points: readonly Point[], { color, marker, hollow }: StrategyStyle): Plot.Markish {
  return Plot.dot(points, { symbol: marker, r: hollow ? 4 : 2.9, fill: hollow ? "none" : color, stroke: color });
}

export function middle([left, y]: Point, [right]: Point): Point {
  return [(left + right) / 2, y];
}

export function areaEntry(name: string, fill: string, stroke: string): LegendEntry {
  return {
    name,
    sample: ([x1, y], [x2]) => Plot.rect([0], { x1, x2, y1: y - 7, y2: y + 7, fill, stroke }),
  };
}

/** Entries flow in rows across the sheet. */
export function legendOf(entries: readonly LegendEntry[], { width }: Sheet): Panel {
  const labels: { x: number; y: number; text: string }[] = [];
  let [x, y] = [1, 4 + ROW_HEIGHT / 2];
  const samples = entries.map(({ name, sample }) => {
    const text = shorten(name, width - SAMPLE_WIDTH - 8);
    const length = SAMPLE_WIDTH + 6 + textWidth(text);
    if (x > 1 && x + length > width) [x, y] = [1, y + ROW_HEIGHT];
    labels.push({ x: x + SAMPLE_WIDTH + 6, y, text });
    const mark = sample([x, y], [x + SAMPLE_WIDTH, y]);
    x += length + 14;
    return mark;
  });
  const names = Plot.text(labels, { x: "x", y: "y", text: "text", textAnchor: "start" });
  return { ...IN_PIXELS, height: y + ROW_HEIGHT / 2 + 2, marks: [samples, names] };
}
