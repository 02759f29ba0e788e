import { type CsvError, Parser } from "csv-parse";
import { BadInput } from "../errors.ts";
import { formatCount } from "../quantities/format.ts";
import { spacedCells } from "./header.ts";
import { MAX_LINE } from "./lines.ts";
import type { Source } from "./source.ts";

export interface Row {
  /** Where it starts in the file, from 1. */
  readonly line: number;
  readonly cells: string[];
}

/** Splits lines into rows. It takes csv-parse's records as they are made, while their line is still known. */
export class RowParser extends Parser {
  private rows: Row[] = [];
  /** The parser's counts of lines and of empty lines at the end of the last record. */
  private lastLine = 0;
  private lastEmpty = 0;

  /** `skipped` lines of the source come before the first that is fed. */
  constructor(
    private readonly source: Source,
    private readonly delimiter: string,
    private readonly skipped: number,
  ) {
    super({
      delimiter,
      record_delimiter: "\n",
      relax_column_count: true,
      skip_empty_lines: true,
      trim: delimiter !== " ",
      // Lets 5" stand in a cell. With `trim`, a stray quote that would swallow the rows up to the next is still an error.
      relax_quotes: delimiter !== " ",
      // The parser counts bytes, of which a character takes up to three.
      max_record_size: 3 * MAX_LINE,
    });
    // Errors arrive through the callbacks in `feed`.
    this.on("error", () => {});
  }

  /** The rows that these lines complete, or with no lines the last ones. */
  async feed(lines?: readonly string[]): Promise<Row[]> {
    const error = await new Promise((done) => (lines ? this.write(`${lines.join("\n")}\n`, done) : this.end(done)));
    if (error) {
      const { code } = error as CsvError;
      const cause = code.includes("CLOSING")
        ? "a quote opens, and text follows the one that closes it"
        : "a quote opens and is never closed";
      const limit = code === "CSV_MAX_RECORD_SIZE" ? ` within the limit of ${formatCount(MAX_LINE, "character")}` : "";
      throw new BadInput(`${this.source.at(this.nextLine())}: ${cause}${limit}`);
    }
    const { rows } = this;
    this.rows = [];
    return rows;
  }

  override push(cells: string[] | null): boolean {
    if (cells) this.rows.push({ line: this.nextLine(), cells: this.delimiter === " " ? spacedCells(cells) : cells });
    this.lastLine = this.info.lines;
    this.lastEmpty = this.info.empty_lines;
    return true;
  }

  private nextLine(): number {
    return this.skipped + this.lastLine + 1 + this.info.empty_lines - this.lastEmpty;
  }
}
