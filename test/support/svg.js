const TOKEN = /<(\/?)([a-zA-Z][\w-]*)((?: [a-zA-Z][\w-]*="[^"<]*")*)(\/?)>|([^<>]+)/gy;
/** What XML forbids: a bare ampersand, a control character, half a surrogate pair. */
const FORBIDDEN = /&(?!#\d+;)|[\p{Cc}\p{Cs}\uFFFE\uFFFF]/u;

const decode = (text) => text.replace(/&#(\d+);/g, (_, code) => String.fromCodePoint(code));

/**
 * Reads a chart as strictly as an XML parser would, and throws if it is not one well-formed document or has a
 * coordinate that is no number. Returns its elements in order, each `{ name, attributes, text, parent }`.
 */
export function parseSvg(svg) {
  const source = svg.trimEnd();
  if (FORBIDDEN.test(source)) throw new Error("a character that XML forbids");
  const elements = [];
  let [open, read] = [null, 0];
  for (const [token, closes, name, pairs, isEmpty, text] of source.matchAll(TOKEN)) {
    if (!open && read > 0) throw new Error("content after the root");
    read += token.length;
    if (text) open.text += decode(text);
    else if (closes) {
      if (name !== open.name) throw new Error(`</${name}> closes <${open.name}>`);
      open = open.parent;
    } else {
      const entries = Array.from(pairs.matchAll(/ ([\w-]+)="([^"]*)"/g), ([, key, value]) => [key, decode(value)]);
      const attributes = Object.fromEntries(entries);
      if (Object.keys(attributes).length < entries.length) throw new Error(`an attribute twice in ${token}`);
      if (/NaN|Infinity|undefined|(width|height)="-/.test(pairs))
        throw new Error(`no number in ${token.slice(0, 200)}`);
      elements.push({ name, attributes, text: "", parent: open });
      if (!isEmpty) open = elements.at(-1);
    }
  }
  if (open || read < source.length) throw new Error(`not well-formed at ${read}`);
  if (elements[0].attributes.xmlns !== "http://www.w3.org/2000/svg") throw new Error("not an SVG document");
  return elements;
}

/** The text that a chart shows. */
export function textsOf(svg) {
  return parseSvg(svg).flatMap(({ name, text }) => (name === "text" ? [text] : []));
}

/** The elements of one kind of mark, such as "line" or "x-axis tick label", in the last panel that has any. */
export function marksOf(svg, kind) {
  const marks = parseSvg(svg).filter(({ parent }) => parent?.attributes["aria-label"] === kind);
  return marks.filter(({ parent }) => parent.parent === marks.at(-1).parent.parent);
}

/** The corners of a path of straight lines, or the point that a mark is moved to. */
export function pointsOf({ attributes }) {
  if (attributes.cx) return [[Number(attributes.cx), Number(attributes.cy)]];
  const pairs = (attributes.transform ?? attributes.d).matchAll(/(-?[\d.]+),(-?[\d.]+)/g);
  return Array.from(pairs, ([, x, y]) => [Number(x), Number(y)]);
}

/** Reads a position in px off the last panel's linear "x" or "y" axis, from its tick labels as a person would. */
export function axisReader(svg, axis) {
  const ticks = marksOf(svg, `${axis}-axis tick label`).map((tick) => ({
    pixel: pointsOf(tick)[0][axis === "x" ? 0 : 1],
    value: Number(tick.text.replaceAll("−", "-")),
  }));
  const [first, last] = [ticks[0], ticks.at(-1)];
  return (pixel) => first.value + ((pixel - first.pixel) * (last.value - first.value)) / (last.pixel - first.pixel);
}
