import type { ChartOptions } from "../../charts/types.ts";
import type { Cell } from "../output/csv.ts";

/** One of the paper's figures or tables, computed afresh. */
export interface Exhibit {
  /** Its files' name, such as `fig7` for fig7.csv, fig7a.svg and fig7b.svg. */
  readonly name: string;
  readonly heading: string;
  readonly text: string;
  /** The CSV file's rows, the header first. */
  readonly data: readonly (readonly Cell[])[];
  /** Its parts (a), (b), … */
  readonly charts?: readonly ((options?: ChartOptions) => string)[];
  readonly table?: Table;
}

/** A cell that disagrees with the paper is marked. */
export type Entry = string | { readonly marked: string };

/** The first row and the first column are headers. */
export type Table = readonly (readonly Entry[])[];

export function chartFile({ name }: Exhibit, part: number): string {
  return `${name}${"abc"[part]}.svg`;
}

/** What the paper says of a figure, and what comes out here. */
export interface Finding {
  readonly figure: number;
  readonly claim: string;
  readonly found: string;
  readonly holds: boolean;
}
