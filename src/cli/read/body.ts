import { BadInput } from "../errors.ts";
import { warn } from "../output/terminal.ts";
import { formatCount } from "../quantities/format.ts";
import { HEAD_LINES } from "./header.ts";
import type { Row } from "./records.ts";
import type { Source } from "./source.ts";

const NUMBER = /^[^\p{L}\d]?[\d.,]+(e[+-]?\d+)?\s*[\p{L}%]{0,3}$/iu;
const TOTAL = /^(grand )?totals?:?$/i;

/** Picks the data from the rows below a header, and gives each a cell for every column. */
export class Body {
  /** Rows that are notes if no data follows them. */
  private notes: Row[] = [];
  private lastLine = Number.POSITIVE_INFINITY;
  private hasWarned = false;

  constructor(
    private readonly source: Source,
    readonly header: readonly string[],
  ) {}

  take(rows: readonly Row[]): Row[] {
    const data: Row[] = [];
    for (const row of rows) {
      if (this.isFiller(row.cells)) continue;
      if (this.notes.length < HEAD_LINES && this.isNote(row)) {
        this.notes.push(row);
        continue;
      }
      if (this.notes.length > 0) data.push(...this.notes.splice(0).map((note) => this.fit(note)));
      data.push(this.fit(row));
      this.lastLine = row.line;
    }
    return data;
  }

  /** Only a legend such as "G(h): irradiance", set apart from the data, is so plainly a note as to need no word. */
  finish(): void {
    const [first] = this.notes;
    if (!first || (first.line > this.lastLine + 1 && first.cells[0].includes(": "))) return;
    warn(`${this.source.at(first.line)}: skipped ${formatCount(this.notes.length, "line")} of notes or totals`);
  }

  /** An empty row, a comment, the fence of a code block, or the header again where files were joined. */
  private isFiller(cells: readonly string[]): boolean {
    // Not every "#" starts a comment: a row may be labelled "# 3", and a spreadsheet's errors are such as #N/A.
    if (cells.length === 1 && /^(#(?![A-Z/0]+[!?]?$)|```)/.test(cells[0])) return true;
    if (cells.length !== this.header.length && /^#( |$)/.test(cells[0])) return true;
    return cells.every((cell) => cell === "") || this.header.every((text, column) => text === cells[column]);
  }

  private isNote({ line, cells }: Row): boolean {
    if (cells[0].length > 4 && TOTAL.test(cells[0])) return true;
    const isApart = line > this.lastLine + 1 || this.notes.length > 0;
    if (!isApart && cells.length >= this.header.length) return false;
    return /^\p{L}/u.test(cells[0]) && /[\s:]/.test(cells[0]) && !cells.some((cell) => NUMBER.test(cell));
  }

  private fit(row: Row): Row {
    const { cells, line } = row;
    const width = this.header.length;
    while (cells.length > width && cells.at(-1) === "") cells.pop();
    if (cells.length === width) return row;
    const mismatch = `${this.source.at(line)} has ${formatCount(cells.length, "cell")}, but the header has ${width}`;
    if (cells.length > width) throw new BadInput(`${mismatch}; a cell that holds the separator needs quotes`);
    if (!this.hasWarned) warn(`${mismatch}; here and below, missing cells count as empty ones at the row's end`);
    this.hasWarned = true;
    while (cells.length < width) cells.push("");
    return row;
  }
}
