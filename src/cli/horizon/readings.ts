import { BadInput, quote } from "../errors.ts";
import { warn } from "../output/terminal.ts";
import { formatCount, formatNumber } from "../quantities/format.ts";
import { findUnit } from "../quantities/units.ts";
import type { CellReader } from "../read/cells.ts";
import { type Column, placeOf } from "../read/columns.ts";
import type { Row } from "../read/records.ts";
import type { Table } from "../read/table.ts";

/** What loggers and weather files write for no reading: −99, −999.9, −9999, −6999, −7999, −9900. */
const NEGATIVE_MARK = /^-(9{2,}(\.9+)?|[67]999|9900)$/;
/** These may also be readings, so they count as marks only where they top the column. */
const POSITIVE_MARK = /^9{4,}(\.9+)?$/;
/** A pyranometer cools at night and reads a little below 0. In W/m², and otherwise as a share of the peak. */
const NIGHT_OFFSET = 50;
const NIGHT_SHARE = 0.05;
/** In W/m², well above the brightest sun between clouds. */
const BRIGHTEST = 3000;

/** Reads columns of harvest or sunlight, and counts the slightly negative readings that it takes as 0. */
export class Readings {
  private readonly columns = new Map<number, number[]>();
  private readonly negative: { line: number; text: string }[] = [];

  constructor(
    private readonly table: Table,
    private readonly cells: CellReader,
    private readonly rows: readonly Row[],
  ) {}

  /** `otherwise` fills empty cells. */
  of(column: Column, otherwise?: number): number[] {
    const values = this.columns.get(column.index) ?? this.read(column, otherwise);
    this.columns.set(column.index, values);
    return values;
  }

  finish(): void {
    const [first] = this.negative;
    if (!first) return;
    const count = formatCount(this.negative.length, "slightly negative reading");
    warn(`${this.table.source.name}: ${count} taken as 0, the first on line ${first.line} (${first.text})`);
  }

  private read(column: Column, otherwise?: number): number[] {
    const { table, rows } = this;
    const { index, dimension } = column;
    const values = rows.map((row) =>
      row.cells[index] === "" && otherwise !== undefined ? otherwise : this.cells.read(row, column),
    );
    const peak = values.reduce((a, b) => Math.max(a, b), 0);
    const isSunlight =
      dimension === "irradiance" || findUnit(table.headings[index].unit ?? "", "irradiance")?.exponent === 0;
    const least = isSunlight ? -NIGHT_OFFSET : -NIGHT_SHARE * peak;
    return values.map((value, at) => {
      const { line, cells } = rows[at];
      const refuse = (cause: string): never => {
        throw new BadInput(`${placeOf(table, line, index)}: ${quote(cells[index])} ${cause}`);
      };
      const written = String(Number(cells[index]));
      // −99 is a fair reading in dBm, but not −999.
      const isMark = NEGATIVE_MARK.test(written) && (!column.unit.decibels || Number(written) < -900);
      if (isMark || (value === peak && POSITIVE_MARK.test(written))) {
        refuse("marks a missing value; put a reading in its place, or remove the row");
      }
      if (value < least) refuse(`is too far below 0 for a sensor's offset at night (${formatNumber(least)} at most)`);
      if (isSunlight && value > BRIGHTEST) refuse(`is above ${BRIGHTEST} W/m², more than the sun gives`);
      if (value < 0) this.negative.push({ line, text: cells[index] });
      return Math.max(value, 0);
    });
  }
}
