import { BadInput, listOf, quote } from "../errors.ts";
import type { FileFlags } from "../flags/file.ts";
import { isUnit } from "../quantities/units.ts";
import { Body } from "./body.ts";
import { describeColumns, findHeader, HEAD_LINES, type Header } from "./header.ts";
import { type Heading, parseHeading } from "./heading.ts";
import { readLines } from "./lines.ts";
import { startsAsNumber } from "./numbers.ts";
import { type Row, RowParser } from "./records.ts";
import { Source } from "./source.ts";

/** The search for a header also stops after this many bytes. */
const HEAD_BYTES = 2 ** 21;

export interface Table {
  readonly source: Source;
  readonly delimiter: string;
  readonly decimal: FileFlags["decimal"];
  readonly headerLine: number;
  readonly headings: readonly Heading[];
  /** The rows of data, some at a time, each with a cell for every heading. They can be gone through once. */
  readonly chunks: AsyncIterable<Row[]>;
}

/** The one reader of files. The header is the line that has at least one of `names`; `hint` is for when none has. */
export async function openTable(
  path: string | undefined,
  flags: FileFlags,
  names: readonly string[],
  hint = "",
): Promise<Table> {
  if (path === undefined && process.stdin.isTTY) throw new BadInput("name a file, or pipe one to standard input");
  const source = new Source(path);
  const lines = readLines(source, flags.encoding);
  const { head, header } = await readHead(source, lines, names, hint);
  const parser = new RowParser(source, header.delimiter, header.index);
  const first = await parser.feed([header.text, ...head.slice(header.index + 1)]);
  const next = await lines.next();
  const [top, ...rows] = first.concat(await parser.feed(next.value));

  const body = new Body(source, withoutUnusedEnd(top.cells, rows));
  const units = isUnitsRow(rows[0], header) ? rows.shift() : undefined;
  async function* chunks(): AsyncGenerator<Row[]> {
    yield body.take(rows);
    for await (const more of lines) yield body.take(await parser.feed(more));
    if (!next.done) yield body.take(await parser.feed());
    body.finish();
  }
  return {
    source,
    delimiter: header.delimiter,
    decimal: flags.decimal,
    headerLine: top.line,
    headings: body.header.map((text, column) => withUnit(parseHeading(text), units, column, source)),
    chunks: chunks(),
  };
}

/** All of a table's rows, for a command that needs them at once. Reading stops at the first one past `limit`. */
export async function allRows({ source, chunks }: Table, limit: number, refusal: string): Promise<Row[]> {
  const rows: Row[] = [];
  for await (const chunk of chunks) {
    for (const row of chunk) if (rows.push(row) > limit) throw new BadInput(`${source.at(row.line)}: ${refusal}`);
  }
  if (rows.length === 0) throw new BadInput(`${source.name} has no rows below its header`);
  return rows;
}

async function readHead(
  source: Source,
  lines: AsyncGenerator<string[]>,
  names: readonly string[],
  hint: string,
): Promise<{ head: string[]; header: Header }> {
  let head: string[] = [];
  while (head.length < HEAD_LINES && source.bytesRead < HEAD_BYTES) {
    const { done, value } = await lines.next();
    if (done) break;
    head = head.concat(value);
  }
  const searched = head.slice(0, HEAD_LINES);
  const header = findHeader(searched, names);
  if (header) return { head, header };
  const filled = searched.filter((line) => line.trim());
  if (filled.length === 0) throw new BadInput(`${source.name} is empty`);
  throw new BadInput(`${source.name} has no column named ${listOf(names, "or")}; ${describeColumns(filled)}${hint}`);
}

/** A separator at the end of each line leaves a last column with no name and no values. */
function withoutUnusedEnd(header: readonly string[], rows: readonly Row[]): string[] {
  const used = header.findLastIndex((text, column) => text !== "" || rows.some(({ cells }) => cells[column]));
  return header.slice(0, used + 1);
}

/** Units below the names, with dashes for none. Dashes beside a label would be data with its values missing. */
function isUnitsRow(row: Row | undefined, { known }: Header): boolean {
  if (!row || row.cells.some(startsAsNumber)) return false;
  const symbols = row.cells.map(symbolIn);
  return symbols.every((symbol) => symbol === "") || known.some((column) => isUnit(symbols[column] ?? ""));
}

function symbolIn(cell: string): string {
  return cell.replace(/^[([](.*)[)\]]$/, "$1").replace(/^[-–]$/, "");
}

/** A unit from a row of units joins its heading. */
function withUnit(heading: Heading, units: Row | undefined, column: number, source: Source): Heading {
  const symbol = symbolIn(units?.cells[column] ?? "");
  if (!units || symbol === "" || symbol === heading.unit) return heading;
  if (heading.unit === undefined) return { text: `${heading.text} (${symbol})`, name: heading.name, unit: symbol };
  throw new BadInput(`${source.at(units.line)}: the unit ${quote(symbol)} contradicts ${quote(heading.text)} above it`);
}
