import { printable } from "./terminal.ts";

const WIDE = /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}\p{Emoji_Presentation}]/gu;

/** The lines of an aligned table, any header first. `align` has an "l" or an "r" for each column. */
export function table(rows: readonly (readonly string[])[], align: string): string[] {
  const cells = rows.map((row) => row.map(printable));
  const widths = Array.from(align, (_, column) =>
    cells.reduce((most, row) => Math.max(most, widthOf(row[column] ?? "")), 0),
  );
  const pad = (cell: string, column: number): string => {
    const padding = " ".repeat(widths[column] - widthOf(cell));
    return align[column] === "r" ? padding + cell : cell + padding;
  };
  return cells.map((row) => row.map(pad).join("  ").trimEnd());
}

/** In a terminal's cells: a combining mark takes none, and an East Asian letter two. */
function widthOf(text: string): number {
  return [...text.replace(/\p{Mn}/gu, "").replace(WIDE, "..")].length;
}
