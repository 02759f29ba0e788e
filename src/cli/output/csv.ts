import { stringify } from "csv-stringify/sync";

/** NaN and undefined are written as empty cells. */
export type Cell = string | number | undefined;

/** What makes a spreadsheet read a cell as a formula, in ASCII and in full width. */
const FORMULA = /^[\t\r]|^\s*[=+\-@＝＋－＠]/;
const NUMBER = /^ *[+-][.,]?\d[\d.,]*(e[+-]?\d+)? *$/i;

/** Rows as CSV, each with its line end. Numbers keep every digit, and text cannot run as a formula. */
export function toCsv(rows: readonly (readonly Cell[])[]): string {
  // A spreadsheet set to split at semicolons or tabs would otherwise find the start of a cell inside the text.
  return stringify(
    rows.map((row) => row.map(toText)),
    { quoted_match: /[;\t\r]/ },
  );
}

function toText(cell: Cell): string {
  if (typeof cell === "string") return FORMULA.test(cell) && !NUMBER.test(cell) ? `'${cell}` : cell;
  return cell === undefined || Number.isNaN(cell) ? "" : String(cell);
}
