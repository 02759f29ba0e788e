import { BadInput, quote } from "../errors.ts";
import { findUnit, SI } from "../quantities/units.ts";
import { type Column, findColumn, placeOf, quantityColumn } from "../read/columns.ts";
import type { Table } from "../read/table.ts";
import { drivingColumns, HARVESTS, type HorizonFlags } from "./flags.ts";

/** Where a user's harvest comes from: a column's readings times a factor. */
export interface Harvest {
  readonly field: "x1" | "x2";
  readonly column: Column;
  readonly factor: number;
  /** Whether a flag named the column, which then is not x1 or x2 itself. */
  readonly isDriven: boolean;
}

/** For each user whose harvest the file gives. */
export function findHarvests(table: Table, flags: HorizonFlags): Harvest[] {
  return drivingColumns(flags).flatMap((name, user): Harvest[] => {
    const field = HARVESTS[user];
    const index = findColumn(table, name ?? field);
    if (name) {
      if (index === undefined) throw new BadInput(`${table.source.at(table.headerLine)} has no column ${quote(name)}`);
      return [{ field, isDriven: true, ...drive(table, index, flags, user) }];
    }
    return index === undefined
      ? []
      : [{ field, isDriven: false, column: quantityColumn(table, index, "power"), factor: 1 }];
  });
}

function drive(table: Table, index: number, flags: HorizonFlags, user: number): Pick<Harvest, "column" | "factor"> {
  const { area, efficiency, scale } = flags;
  const { unit } = table.headings[index];
  const place = placeOf(table, table.headerLine, index);
  if (scale) return { column: { index, dimension: "number", unit: SI }, factor: scale[user] };
  if (area && efficiency) {
    if (unit && !findUnit(unit, "irradiance")) {
      throw new BadInput(`${place}: --area needs sunlight in W/m², not ${quote(unit)}; give --scale instead`);
    }
    return { column: quantityColumn(table, index, "irradiance"), factor: area[user] * efficiency[user] };
  }
  if (unit && findUnit(unit, "power")) return { column: quantityColumn(table, index, "power"), factor: 1 };
  throw new BadInput(`${place} is not marked as a power; give --area and --efficiency for sunlight, or --scale`);
}
