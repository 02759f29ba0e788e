import { MAX_BLOCKS } from "../../check/horizon.ts";
import type { Network } from "../../types.ts";
import { FIELD_NAMES, type FieldValues } from "../quantities/fields.ts";
import { formatCount, formatQuantity } from "../quantities/format.ts";
import { warnOfOptionColumns } from "../read/carried.ts";
import { CellReader } from "../read/cells.ts";
import { findColumn, warnOfNearMisses } from "../read/columns.ts";
import { NetworkReader } from "../read/networks.ts";
import type { Row } from "../read/records.ts";
import { allRows, openTable, type Table } from "../read/table.ts";
import { blockDuration } from "./duration.ts";
import { drivingColumns, type HorizonFlags } from "./flags.ts";
import { findHarvests, type Harvest } from "./harvest.ts";
import { Readings } from "./readings.ts";

/** A file as a horizon: a block for each row. */
export interface BlockFile {
  readonly table: Table;
  readonly rows: readonly Row[];
  readonly blocks: readonly Network[];
  readonly harvests: readonly Harvest[];
  /** How long the blocks are, and how that is known. */
  readonly timing: string;
  /** The fields that come from the file, and not from flags. */
  readonly fields: readonly string[];
}

export async function readBlocks(path: string | undefined, flags: HorizonFlags): Promise<BlockFile> {
  const named = [...new Set(drivingColumns(flags).filter((name) => name !== undefined))];
  const hint = named.length > 0 ? "" : "; for a weather record, name its sunlight with --column";
  const table = await openTable(path, flags, named.length > 0 ? named : FIELD_NAMES, hint);
  const harvests = findHarvests(table, flags);
  const unnamed = FIELD_NAMES.filter((name) => !harvests.some(({ field, isDriven }) => isDriven && field === name));
  // A weather record's many short names, such as ETR, are no misspellings.
  warnOfNearMisses(table, named.length > 0 ? unnamed.filter((name) => name.length > 3) : unnamed, "carried through");
  warnOfOptionColumns(table);
  const cells = new CellReader(table);
  const networks = new NetworkReader(
    table,
    cells,
    flags,
    harvests.map(({ field }) => field),
  );
  const rows = await allRows(table, MAX_BLOCKS, `a horizon has at most ${formatCount(MAX_BLOCKS, "block")}`);
  cells.survey(rows, [...networks.columns, ...harvests.map(({ column }) => column)]);

  const readings = new Readings(table, cells, rows);
  const series = harvests.map(({ column, field }) => readings.of(column, flags[field]));
  const values: FieldValues = networks.values;
  let timing = "the lengths in the file";
  if (findColumn(table, "duration") === undefined) {
    const { duration, origin } = blockDuration(table, rows, flags, named.length > 0);
    values.duration = duration;
    timing = `${formatQuantity(duration, "time")} (${origin})`;
  }
  const blocks = rows.map((row, at) => {
    harvests.forEach(({ field, factor }, user) => {
      values[field] = series[user][at] * factor;
    });
    const block = networks.read(row);
    // What the flags say is stored is there at the start of the horizon, not of every block.
    values.stored1 = values.stored2 = undefined;
    return block;
  });
  readings.finish();
  cells.finish();
  const fields = [...networks.columns, ...harvests].map(({ field }) => field);
  return { table, rows, blocks, harvests, timing, fields };
}
