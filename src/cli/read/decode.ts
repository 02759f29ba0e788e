import { isUtf8 } from "node:buffer";
import { BadInput } from "../errors.ts";
import type { Source } from "./source.ts";

/** Decodes the next bytes, or with none whatever it has held back. */
type Decoder = (bytes?: Buffer) => string;

/** First bytes, in hexadecimal. The first match counts. */
const SIGNATURES = [
  { start: /^(504b0304|d0cf11e0)/, refusal: "is a workbook or an archive; save the sheet as CSV" },
  { start: /^1f8b/, refusal: "is compressed; pipe it through gunzip" },
  { start: /^(fffe0000|0000feff)/, refusal: "is in UTF-32; save it as UTF-8" },
  { start: /^(fffe|(?!00)..00(?!00)..00)/, encoding: "utf-16le" },
  { start: /^(feff|00(?!00)..00(?!00))/, encoding: "utf-16be" },
];
const SIGNATURE_SIZE = 4;

/** A source's text, piece by piece. `onLegacy` gets the first characters for which Windows-1252 was assumed. */
export async function* decode(
  source: Source,
  encoding: string | undefined,
  onLegacy: (text: string) => void,
): AsyncGenerator<string> {
  let decoder: Decoder | undefined;
  let start = Buffer.alloc(0);
  const choose = (): Decoder => {
    const hex = start.toString("hex", 0, SIGNATURE_SIZE);
    const signature = SIGNATURES.find((each) => each.start.test(hex));
    if (signature?.refusal) throw new BadInput(`${source.name} ${signature.refusal}`);
    const known = signature?.encoding ?? (hex.startsWith("efbbbf") ? undefined : encoding);
    return known ? decoderOf(known) : utf8OrLegacy(onLegacy);
  };
  for await (const bytes of source.bytes()) {
    if (decoder) {
      yield decoder(bytes);
      continue;
    }
    start = Buffer.concat([start, bytes]);
    if (start.length < SIGNATURE_SIZE) continue;
    decoder = choose();
    yield decoder(start);
  }
  if (!decoder) {
    decoder = choose();
    yield decoder(start);
  }
  yield decoder();
}

/** Always as a stream: some Node versions otherwise take Windows-1252 for Latin-1, and lose its dashes and €. */
function decoderOf(encoding: string): Decoder {
  const decoder = new TextDecoder(encoding);
  return (bytes) => (bytes ? decoder.decode(bytes, { stream: true }) : decoder.decode());
}

/** Each run of bytes outside ASCII is UTF-8 if it can be, and Windows-1252 otherwise, so a mixed file reads too. */
function utf8OrLegacy(onLegacy: (text: string) => void): Decoder {
  const legacy = decoderOf("windows-1252");
  let held: Buffer = Buffer.alloc(0);
  let isFirst = true;
  const decodeRun = (run: string): string => {
    const bytes = Buffer.from(run, "latin1");
    if (isUtf8(bytes)) return bytes.toString();
    const text = legacy(bytes);
    if (isFirst) onLegacy(text);
    isFirst = false;
    return text;
  };
  return (bytes) => {
    const all = bytes ? Buffer.concat([held, bytes]) : held;
    const end = bytes ? endOfWholeCharacters(all) : all.length;
    held = all.subarray(end);
    const whole = all.subarray(0, end);
    return isUtf8(whole) ? whole.toString() : whole.toString("latin1").replace(/[\x80-\xff]+/g, decodeRun);
  };
}

/** Leaves out a last UTF-8 sequence, which the next bytes may continue. Its first byte is 11xxxxxx. */
function endOfWholeCharacters(bytes: Buffer): number {
  for (let at = bytes.length - 1; at >= bytes.length - 3 && bytes[at] >= 0x80; at--) if (bytes[at] >= 0xc0) return at;
  return bytes.length;
}
