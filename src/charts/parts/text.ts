export const FONT = "Helvetica, Arial, sans-serif";
export const FONT_SIZE = 12;
export const SMALL_FONT = 11;

/** Text on one line, without what XML forbids: control characters and lone surrogates show as U+FFFD. */
export function printable(text: string): string {
  return text.replace(/[\t\n\r]+/g, " ").replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, "\uFFFD");
}

/** Safe in the content and the quoted attributes of XML and HTML. */
export function escapeMarkup(text: string): string {
  return printable(text).replace(/[<>&"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

/** px, estimated a little on the wide side, since Node has no fonts to measure. */
export function textWidth(text: string, size = FONT_SIZE): number {
  let ems = 0;
  for (const character of text) {
    if (/[ ijlftrI.,:;()/'|-]/.test(character)) ems += 0.32;
    else if (/[mwMW@%…]/.test(character) || character >= "\u2e80") ems += 1;
    else ems += /[\p{Lu}&]/u.test(character) ? 0.74 : 0.58;
  }
  return ems * size;
}

/** Cut in the middle to fit `width` px, since names tend to differ at one end or the other. */
export function shorten(text: string, width: number, size = FONT_SIZE): string {
  const whole = printable(text);
  if (textWidth(whole, size) <= width) return whole;
  const characters = Array.from(whole);
  for (let kept = Math.min(characters.length, Math.floor(width / 3)); kept > 1; kept--) {
    const cut = [...characters.slice(0, Math.ceil(kept / 2)), "…", ...characters.slice(-Math.floor(kept / 2))].join("");
    if (textWidth(cut, size) <= width) return cut;
  }
  return "…";
}

export function wrap(text: string, width: number, size = FONT_SIZE): string[] {
  const lines: string[] = [];
  for (const word of printable(text).split(" ").filter(Boolean)) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && textWidth(longer, size) <= width) lines[lines.length - 1] = longer;
    else lines.push(shorten(word, width, size));
  }
  return lines;
}
