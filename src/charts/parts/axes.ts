import * as Plot from "@observablehq/plot";
import type { Panel, Sheet } from "./figure.ts";
import type { Room, Ruler } from "./ruler.ts";
import { shorten, textWidth } from "./text.ts";

export const MARGIN = { top: 10, right: 18, bottom: 42 };
const LABEL_HEIGHT = 18;

/** The height in px inside the axes of a chart with one panel. */
export function usualHeight({ width }: Sheet): number {
  return Math.round(Math.max(220, 0.58 * width));
}

/** The margin that holds the ticks and the label of each of these vertical axes. */
export function leftMargin(...rulers: Ruler[]): number {
  const widths = rulers.flatMap(({ ticks, label }) => ticks.map(({ text }) => textWidth(text) + (label ? 20 : 0)));
  return Math.ceil(Math.max(0, ...widths)) + 10;
}

export function roomAcross({ width }: Sheet, marginLeft: number): Room {
  return { pixels: width - marginLeft - MARGIN.right, across: true };
}

export function roomUp(pixels: number): Room {
  return { pixels, across: false };
}

/** A ruler as a scale with its axis, whose label is cut to `pixels`. */
export function scaleOf({ domain, ticks, label }: Ruler, pixels: number): Plot.ScaleOptions {
  const texts = new Map(ticks.map(({ at, text }) => [at, text]));
  return {
    type: "linear",
    domain,
    ticks: [...texts.keys()],
    tickFormat: (at: number) => texts.get(at) ?? "",
    tickSize: 4,
    label: label ? shorten(label, pixels) : null,
    labelAnchor: "center",
    labelArrow: "none",
  };
}

export interface Layout {
  readonly x: Ruler;
  readonly y: Ruler;
  /** px inside the axes. */
  readonly height: number;
  readonly marginLeft: number;
  /** px between the ends of the domains and the frame. */
  readonly inset?: number;
  readonly grid?: boolean;
}

/** Marks in a frame with two labelled axes. */
export function panelOf(sheet: Sheet, { x, y, height, marginLeft, inset, grid }: Layout, marks: Plot.Markish[]): Panel {
  const marginBottom = MARGIN.bottom - (x.label ? 0 : LABEL_HEIGHT - 6);
  return {
    height: MARGIN.top + height + marginBottom,
    marginTop: MARGIN.top,
    marginRight: MARGIN.right,
    marginBottom,
    marginLeft,
    x: { ...scaleOf(x, sheet.width - marginLeft), inset, grid, labelOffset: MARGIN.bottom - 6 },
    y: { ...scaleOf(y, height + 2 * MARGIN.top), inset, grid },
    marks: [...marks, Plot.frame({ strokeOpacity: 0.35 })],
  };
}
