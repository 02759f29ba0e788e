/**
 * Bytes as printable text. A byte is one of 86 characters, after up to two carries. Base64 spreads bytes over the
 * characters in three different ways, which hides their repetition from gzip and costs a download a fifth more.
 */
const BASE = 86;
const ZERO = "(".charCodeAt(0);
const CARRY = "%";
/** Added to each byte, so that the commonest opcodes, from 0xf0 round to 0x45, need no carry. */
const SHIFT = 16;

export function toText(bytes: Uint8Array): string {
  const values = Array.from(bytes, (byte) => (byte + SHIFT) % 256);
  return values.map((value) => CARRY.repeat(value / BASE) + String.fromCharCode(ZERO + (value % BASE))).join("");
}

export function fromText(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length);
  let length = 0;
  for (let k = 0; k < text.length; k++) {
    const code = text.charCodeAt(k);
    // The array wraps sums round to a byte.
    if (code < ZERO) bytes[length] += BASE;
    else bytes[length++] += code - ZERO - SHIFT;
  }
  return bytes.subarray(0, length);
}
