import { escapeMarkup } from "./text.ts";

type Attributes = Record<string, string | number | undefined>;

/** `content` is markup already. */
export function tag(name: string, attributes: Attributes, content = ""): string {
  const pairs = Object.entries(attributes).filter(([, value]) => value !== undefined);
  const opening = name + pairs.map(([key, value]) => ` ${key}="${escapeMarkup(String(value))}"`).join("");
  return content ? `<${opening}>${content}</${name}>` : `<${opening}/>`;
}

const TEXT_NODE = 3;
const GEOMETRY = /^(d|transform|width|height|c?[xy][12]?)$/;

/**
 * What is inside an element, as XML. Written here because `innerHTML` is not XML and differs between hosts.
 * Style sheets are left out, so that a chart needs no exception from a page's content security policy.
 */
export function markupOf(parent: Node): string {
  const parts = Array.from(parent.childNodes, (node) => {
    if (node.nodeType === TEXT_NODE) return escapeMarkup(node.textContent ?? "");
    const { localName, attributes } = node as Element;
    if (localName === "style") return "";
    const pairs = Array.from(attributes, ({ name, value }) => [name, GEOMETRY.test(name) ? coarsen(value) : value]);
    return tag(localName, Object.fromEntries(pairs.sort()), markupOf(node));
  });
  return parts.join("");
}

/** A hundredth of a pixel is fine enough. */
function coarsen(geometry: string): string {
  return geometry.replace(/\d+\.\d{3,}(e-\d+)?/g, (number) => String(Math.round(Number(number) * 100) / 100));
}
