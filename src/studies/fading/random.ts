/** Threefry's key-schedule constant. */
const PARITY = 0x1bd11bda;
/** Threefry-4×32's rotations: two for each round, repeating after eight rounds. */
const ROTATIONS = Uint8Array.of(10, 26, 11, 21, 13, 27, 23, 5, 6, 20, 17, 11, 25, 10, 18, 20);

const rotate = (word: number, bits: number): number => (word << bits) | (word >>> (32 - bits));

/**
 * Random words that depend only on a seed and an index. The counter-based cipher Threefry-4×32-20 (Salmon, Moraes, Dror
 * and Shaw, 2011) turns the two into 128 bits, which start xoshiro128++ (Blackman and Vigna, 2021) for the few words
 * that one draw needs.
 */
export class Random {
  readonly state = new Int32Array(4);
  /** The five words of the extended key, repeated so that no injection has to wrap round. */
  private readonly key: Int32Array;

  /** `seed` is a whole number below 2^53. */
  constructor(seed: number) {
    const [low, high] = [seed | 0, (seed / 2 ** 32) | 0];
    this.key = Int32Array.of(low, high, 0, 0, PARITY ^ low ^ high, low, high, 0, 0);
  }

  /** Goes to the start of the words for `index`, which is below 2^32. */
  seek(index: number): void {
    const { key, state } = this;
    let a = (index + key[0]) | 0;
    let b = key[1];
    let c = key[2];
    let d = key[3];
    for (let injection = 1; injection <= 5; injection++) {
      const first = injection % 2 === 1 ? 0 : 8;
      for (let r = first; r < first + 8; r += 4) {
        a = (a + b) | 0;
        b = rotate(b, ROTATIONS[r]) ^ a;
        c = (c + d) | 0;
        d = rotate(d, ROTATIONS[r + 1]) ^ c;
        a = (a + d) | 0;
        d = rotate(d, ROTATIONS[r + 2]) ^ a;
        c = (c + b) | 0;
        b = rotate(b, ROTATIONS[r + 3]) ^ c;
      }
      a = (a + key[injection]) | 0;
      b = (b + key[injection + 1]) | 0;
      c = (c + key[injection + 2]) | 0;
      d = (d + key[injection + 3] + injection) | 0;
    }
    state[0] = a;
    state[1] = b;
    state[2] = c;
    state[3] = d;
  }

  /** 32 bits, as a signed integer. */
  word(): number {
    const { state } = this;
    const a = state[0];
    const b = state[1];
    const c = state[2] ^ a;
    const d = state[3];
    state[0] = a ^ d ^ b;
    state[1] = b ^ c;
    state[2] = c ^ (b << 9);
    state[3] = rotate(d ^ b, 11);
    return (rotate((a + d) | 0, 7) + a) | 0;
  }

  /** Between 0 and 1, and never either. */
  uniform(): number {
    return ((this.word() >>> 0) + 0.5) / 2 ** 32;
  }
}
