import { MAX_NODES } from "../../check/cluster.ts";
import { checkQuantity, ENERGY, GAIN, POWER, type Range, WEIGHT } from "../../check/values.ts";
import { BadInput } from "../errors.ts";
import { PAPER } from "../flags/network.ts";
import { type Dimension, findUnit } from "../quantities/units.ts";
import { CellReader } from "../read/cells.ts";
import { type Column, findColumn, quantityColumn, warnOfNearMisses } from "../read/columns.ts";
import type { Row } from "../read/records.ts";
import type { Source } from "../read/source.ts";
import { allRows, openTable, type Table } from "../read/table.ts";
import type { ClusterFlags } from "./flags.ts";

/** A row of a cluster's file. */
export interface NodeRow {
  readonly line: number;
  readonly name: string;
  /** x, y and z, in m. */
  readonly position: number[];
  readonly harvest: number;
  readonly stored?: number;
  readonly weight?: number;
  readonly h?: number;
  /** A name, or "" for none. */
  readonly relay: string;
}

/** Other names for columns. */
const ALIASES = {
  x: ["px", "posX", "positionX", "xPos", "east", "position"],
  y: ["py", "posY", "positionY", "yPos", "north"],
  z: ["pz", "posZ", "positionZ", "zPos"],
  stored: ["storedEnergy"],
};
const NAMES = ["name", "x", "y", "z", "harvest", "stored", "weight", "relay", "h"];

export async function readNodes(
  path: string | undefined,
  flags: ClusterFlags,
): Promise<{ nodes: NodeRow[]; source: Source }> {
  const aliases = Object.values(ALIASES).flat();
  const table = await openTable(path, flags, NAMES);
  warnOfNearMisses(
    table,
    NAMES.filter((name) => name.length > 1),
    "ignored",
    [...aliases, "node", "note"],
  );
  const columns = findColumns(table);
  const harvest = flags.harvest ?? (flags.preset && !columns.harvest ? PAPER.x1 : undefined);
  if (harvest !== undefined) checkQuantity("harvest", harvest, POWER);
  else if (!columns.harvest)
    throw new BadInput(`${table.source.name} has no column harvest; add one, or give --harvest`);
  const name = findColumn(table, "name") ?? findColumn(table, "node") ?? findColumn(table, "id");
  const relay = findColumn(table, "relay");

  const rows = await allRows(table, MAX_NODES, `a cluster has at most ${MAX_NODES} nodes`);
  const cells = new CellReader(table);
  cells.survey(
    rows,
    Object.values(columns).filter((column) => column !== undefined),
  );
  const optional = (row: Row, column: Column | undefined, range: Range): number | undefined =>
    column && row.cells[column.index] !== "" ? cells.read(row, column, range) : undefined;
  const nodes = rows.map((row, at) => ({
    line: row.line,
    name: name === undefined ? `N${at + 1}` : row.cells[name].normalize(),
    position: [columns.x, columns.y, columns.z].map((column) => (column ? cells.read(row, column) : 0)),
    harvest: optional(row, columns.harvest, POWER) ?? harvest ?? cells.read(row, columns.harvest as Column),
    stored: optional(row, columns.stored, ENERGY) ?? flags.stored,
    weight: optional(row, columns.weight, WEIGHT),
    h: optional(row, columns.h, GAIN),
    relay: relay === undefined ? "" : row.cells[relay].normalize(),
  }));
  cells.finish();
  return { nodes, source: table.source };
}

/** The library calls the harvest x. So does a file, if it gives the position under other names. */
function findColumns(
  table: Table,
): Record<"x" | "y" | "z" | "harvest" | "stored" | "weight" | "h", Column | undefined> {
  const find = (dimension: Dimension, ...names: string[]): Column | undefined => {
    const index = findColumn(table, ...names);
    return index === undefined ? undefined : quantityColumn(table, index, dimension);
  };
  const has = (...names: string[]): boolean => findColumn(table, ...names) !== undefined;
  const unit = table.headings[findColumn(table, "x") ?? -1]?.unit;
  const xIsHarvest = has(...ALIASES.x) || findUnit(unit ?? "", "power") !== undefined;
  const x = xIsHarvest ? find("length", ...ALIASES.x) : find("length", "x");
  if (!x || (!xIsHarvest && !has("y") && !has("harvest"))) {
    throw new BadInput(`${table.source.at(table.headerLine)}: each node needs a position, in columns x and y`);
  }
  return {
    x,
    y: find("length", "y", ...ALIASES.y),
    z: find("length", "z", ...ALIASES.z),
    harvest: xIsHarvest ? find("power", "harvest", "x") : find("power", "harvest"),
    stored: find("energy", "stored", ...ALIASES.stored),
    weight: find("number", "weight"),
    h: find("gain", "h"),
  };
}
