import * as Plot from "@observablehq/plot";
import { panelOf } from "./parts/axes.ts";
import { checkKeys, checkList } from "./parts/check.ts";
import type { Figure, Sheet } from "./parts/figure.ts";
import { type GridRuler, gridLayout } from "./parts/grid.ts";
import { areaEntry, legendOf } from "./parts/legend.ts";
import { hatching, nthStyle, strategyIndex } from "./parts/styles.ts";
import type { StrategyMapData } from "./types.ts";

export function strategyMap(data: StrategyMapData, sheet: Sheet): Figure {
  checkKeys("the map", data, ["x", "y", "winners"]);
  const layout = gridLayout(data, sheet);
  const { winners } = data;
  const rowLength = data.x.values.length;
  checkList("winners", winners, rowLength * data.y.values.length);
  const names = new Set(Array.from(winners));
  const hasGaps = names.delete(null);
  const regions = [...names].sort().map((name) => {
    const style = nthStyle(strategyIndex("winners", name), sheet.theme);
    return { name: name as string, color: style.color, ...hatching(style), boxes: [] as number[][][][] };
  });

  // One shape a strategy, made of one box for each run of cells in a row.
  const columns = visibleCells(layout.x, sheet.width);
  for (const row of visibleCells(layout.y, layout.height)) {
    const winnerAt = (k: number): string | null => winners[row.index * rowLength + columns[k].index];
    for (let first = 0, next = 0; first < columns.length; first = next) {
      while (next < columns.length && winnerAt(next) === winnerAt(first)) next++;
      const [left, right] = [columns[first].from, columns[next - 1].to];
      const corners = [left, right, right, left, left].map((x, k) => [x, k === 2 || k === 3 ? row.to : row.from]);
      regions.find(({ name }) => name === winnerAt(first))?.boxes.push([corners]);
    }
  }
  const marks = regions.map(({ name, paint, boxes }) =>
    Plot.geo([{ type: "MultiPolygon", coordinates: boxes }], { fill: paint, title: () => name }),
  );
  const entries = regions.map(({ name, paint, color }) => areaEntry(name, paint, color));
  if (hasGaps) entries.push(areaEntry("none applies", "none", "currentColor"));
  return {
    description: `The best strategy by ${data.x.label} and ${data.y.label}`,
    rows: [legendOf(entries, sheet), panelOf(sheet, layout, marks)],
    definitions: regions.map(({ definition }) => definition),
  };
}

/** A cell narrower than a pixel takes over its neighbours until it fills one. */
function visibleCells({ cells, domain }: GridRuler, pixels: number): GridRuler["cells"] {
  const pixel = (domain[1] - domain[0]) / pixels;
  const visible: GridRuler["cells"][number][] = [];
  for (const cell of cells) {
    const last = visible.at(-1);
    if (last && last.to - last.from < pixel && cell.to - cell.from < pixel) last.to = cell.to;
    else visible.push({ ...cell });
  }
  return visible;
}
