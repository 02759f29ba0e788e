import * as Plot from "@observablehq/plot";
import { refuseValue } from "../check/values.ts";
import type { Slot } from "../types.ts";
import { formatSi } from "../units.ts";
import { MARGIN, scaleOf } from "./parts/axes.ts";
import { batteryLevels } from "./parts/batteries.ts";
import { checkKeys, checkList, checkText } from "./parts/check.ts";
import { clockRuler } from "./parts/clock.ts";
import type { Figure, Panel, Sheet } from "./parts/figure.ts";
import { spread } from "./parts/labels.ts";
import { areaEntry, legendOf, type Point } from "./parts/legend.ts";
import { hatching, nthStyle } from "./parts/styles.ts";
import { shorten, textWidth } from "./parts/text.ts";
import type { TimelineData } from "./types.ts";

/** px. The powers stand in a strip above each lane. */
const STRIP = 15;
const SMALL_FONT = 11;
/** A burst may be far shorter than a pixel, and still carry a node's whole energy. */
const LEAST_BAR = 2;
const BATTERY = { stroke: "currentColor", strokeWidth: 1.25 };

export function timeline(data: TimelineData, sheet: Sheet): Figure {
  check(data);
  const { plan } = data;
  const levels = batteryLevels(data);
  const names = data.names ?? levels.map((_, node) => `U${node + 1}`);
  checkList("names", names, levels.length);
  for (const name of names) checkText("names", name);

  const lanes = ("relays" in plan ? plan.order : [0, 1]).map((node) => {
    const peak = Math.max(...levels[node]);
    return { node, peak, name: shorten(names[node], 0.24 * sheet.width), peakText: formatSi(peak, "J", 3) };
  });
  const marginLeft = Math.ceil(Math.max(...lanes.map(({ name }) => textWidth(name)))) + 8;
  const marginRight = Math.ceil(Math.max(...lanes.map(({ peakText }) => textWidth(peakText, SMALL_FONT)))) + 6;
  const [left, right] = [marginLeft, sheet.width - marginRight];
  const times = [0, ...plan.slots.map(({ start, duration }) => start + duration)];
  const length = times[times.length - 1];
  const pixelAt = (time: number): number => left + (time / length) * (right - left);
  const laneHeight = lanes.length <= 4 ? 56 : lanes.length <= 16 ? 26 : 13;

  const [own, relayed] = [0, 1].map((index) => nthStyle(index, sheet.theme));
  const hatch = hatching({ ...relayed, hatch: own.hatch });
  const drawn = lanes.map(({ node, peak, ...texts }, k) => {
    const top = k * (STRIP + laneHeight) + STRIP;
    const bottom = top + laneHeight;
    const corners = levels[node].map(
      (level, i): Point => [pixelAt(times[i]), bottom - (level / peak || 0) * laneHeight],
    );
    const bars = plan.slots
      .filter((slot) => slot.node === node && slot.energy > 0)
      .map((slot) => {
        const x1 = Math.min(pixelAt(slot.start), right - LEAST_BAR);
        const x2 = Math.max(pixelAt(slot.start + slot.duration), x1 + LEAST_BAR);
        const text = formatSi(slot.power, "W", 3) + (x2 - x1 <= 2 * LEAST_BAR ? ` for ${brief(slot)}` : "");
        const [fill, stroke] = slot.kind === "relay" ? [hatch.paint, relayed.color] : [own.fill, own.color];
        return { x1, x2, top, bottom, fill, stroke, text, title: describe(slot, names) };
      });
    const wanted = bars.map(({ x1, x2, text }) => ({ at: (x1 + x2) / 2, width: textWidth(text, SMALL_FONT) + 6 }));
    const places = spread(wanted, [0, right + 3]);
    const powers = bars.map(({ text }, i) => ({ x: places[i], y: top - 6, text })).filter(({ x }) => !Number.isNaN(x));
    return { ...texts, top, bottom, middle: (top + bottom) / 2, corners: withoutFlats(corners), bars, powers };
  });

  // Everything is placed in pixels; the time axis is drawn by a panel of its own.
  const pixels = { type: "identity", axis: null } as const;
  const small = { fontSize: SMALL_FONT, text: "text" };
  const clock = clockRuler("Time in the block", length, { pixels: right - left, across: true });
  const height = lanes.length * (STRIP + laneHeight);
  const bars = drawn.flatMap((lane) => lane.bars);
  const marks = [
    Plot.rect(drawn, { x1: left, x2: right, y1: "top", y2: "bottom", fill: "currentColor", fillOpacity: 0.06 }),
    Plot.rect(bars, { x1: "x1", x2: "x2", y1: "top", y2: "bottom", fill: "fill", stroke: "stroke", title: "title" }),
    Plot.line(
      drawn.flatMap(({ corners }, lane) => corners.map(([x, y]) => ({ x, y, lane }))),
      { x: "x", y: "y", z: "lane", ...BATTERY },
    ),
    Plot.text(
      drawn.flatMap((lane) => lane.powers),
      { x: "x", y: "y", ...small },
    ),
    Plot.text(drawn, { x: left - 6, y: "middle", text: "name", textAnchor: "end" }),
    Plot.text(drawn, { x: right + 5, y: "top", dy: 6, ...small, text: "peakText", textAnchor: "start", opacity: 0.75 }),
  ];
  const x = { ...scaleOf(clock, right - left), labelOffset: MARGIN.bottom - 6, line: true };
  const axis: Panel = {
    height: MARGIN.bottom + 3,
    marginTop: 0,
    marginBottom: MARGIN.bottom,
    marginLeft,
    marginRight,
    x,
  };
  const entries = [
    areaEntry("sends", own.fill, own.color),
    ...(bars.some(({ fill }) => fill === hatch.paint) ? [areaEntry("relays", hatch.paint, relayed.color)] : []),
    { name: "battery, 0 to the peak at right", sample: (from: Point, to: Point) => Plot.line([from, to], BATTERY) },
  ];
  return {
    description: "Each node's slots, transmit powers and battery level through the block",
    rows: [
      legendOf(entries, sheet),
      { height, margin: 0, x: pixels, y: pixels, color: { type: "identity" }, marks },
      axis,
    ],
    definitions: [hatch.definition],
  };
}

function check(data: TimelineData): void {
  checkKeys("the timeline", data, ["network", "plan", "names"]);
  for (const field of ["network", "plan"] as const) {
    if (typeof data[field] !== "object" || data[field] === null) refuseValue(field, data[field], "an object");
  }
  checkList("plan.slots", data.plan.slots);
}

function brief({ duration }: Slot): string {
  return formatSi(duration, "s", 2);
}

function describe({ kind, node, source, power, duration }: Slot, names: readonly string[]): string {
  const action = kind === "relay" ? `relays for ${names[source as number]}` : "sends";
  return `${names[node as number]} ${action} at ${formatSi(power, "W")} for ${formatSi(duration, "s")}`;
}

/** Leaves out the corners within a fifth of a pixel of straight, which in a large cluster are nearly all. */
function withoutFlats(corners: readonly Point[]): Point[] {
  const kept = [corners[0]];
  for (let start = 0, end = 2; end < corners.length; end++) {
    const [[x0, y0], [x1, y1]] = [corners[start], corners[end]];
    const slack = 0.2 * Math.hypot(x1 - x0, y1 - y0);
    const isOff = ([x, y]: Point): boolean =>
      Math.abs((x - x0) * (y1 - y0) - (y - y0) * (x1 - x0)) > slack || (y - y0) * (y - y1) > 0.04;
    if (!corners.slice(start + 1, end).some(isOff)) continue;
    start = end - 1;
    kept.push(corners[start]);
  }
  return [...kept, corners[corners.length - 1]];
}
