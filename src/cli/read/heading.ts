import { plainName } from "../quantities/fields.ts";
import { isUnit } from "../quantities/units.ts";

/** What stands above a column. */
export interface Heading {
  /** As the file has it. */
  readonly text: string;
  /** Without the unit. */
  readonly name: string;
  readonly unit?: string;
}

/** Splits "X1 (mW)", "noise [dBm]", "x1_mW", "x1 / mW" or "x1 in mW". */
export function parseHeading(text: string): Heading {
  const plain = text.normalize("NFKC").trim();
  // In PVGIS's G(h), Gb(n) and G(i) the letter names a plane.
  if (plain.length > 200 || /^(G[bdr]?|IR)\([hni]\)$/i.test(plain)) return { text, name: plain };
  const bracketed = /^(.+?)[\s_]*[([{]([^()[\]{}]*)[)\]}]$/.exec(plain);
  if (bracketed) return { text, name: bracketed[1], unit: bracketed[2].trim().replace(/^in /i, "") };
  const suffixed = /^(.+?)(?:[\s_]in[\s_]|[\s_/,]+)([^\s_/,]+(?:\/m\^?2)?)$/i.exec(plain);
  // A lone letter is as likely a subscript, as in "noise_d", unless it is the symbol of an SI unit.
  const hasUnit = suffixed && isUnit(suffixed[2]) && !/^[dh]$/i.test(suffixed[2]);
  return hasUnit ? { text, name: suffixed[1], unit: suffixed[2] } : { text, name: plain };
}

/** Whether a heading is `name`, with or without its unit, in any letter case and spacing. */
export function isNamed(heading: Heading, name: string): boolean {
  return [heading.name, heading.text].some((text) => plainName(text) === plainName(name));
}
