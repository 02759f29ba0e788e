import { stringify } from "csv-stringify/sync";

/** NaN and undefined are written as empty cells. */
export type Cell = string | number | undefined;

/** What makes a spreadsheet read a cell as a formula, in ASCII and in full width. */
const FORMULA = /^[\t\r]|^\s*[=+\-@＝＋－＠]/;
const NUMBER = /^ *[+-][.,]?\d[\d.,]*(e[+-]?\d+)? *$/i;
/** Semicolons and tabs too: a spreadsheet set to split there would find the start of a cell inside the text. */
const NEEDS_QUOTES = /[",;\t\r\n]/;

/** Rows as CSV, each with its line end. Numbers keep every digit, and text cannot run as a formula. */
export function toCsv(rows: readonly (readonly Cell[])[]): string {
  return rows.map((row) => `${row.map(toText).join(",")}\n`).join("");
}

function toText(cell: Cell): string {
  if (typeof cell !== "string") {
    // String(cell) gives the same digits, but caches each result, and a million rows of that swamp the collector.
    if (Number.isFinite(cell)) return JSON.stringify(cell);
    return cell === undefined || Number.isNaN(cell) ? "" : String(cell);
  }
  const text = FORMULA.test(cell) && !NUMBER.test(cell) ? `'${cell}` : cell;
  return NEEDS_QUOTES.test(text) ? stringify([[text]], { quoted: true, eof: false }) : text;
}
