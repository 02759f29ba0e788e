/** One transmission. The harvest slot that opens every block is not listed. */
export interface Turn {
  /** Who transmits. */
  readonly node: number;
  /** Whose data: another node's when this is a forwarding slot. */
  readonly source: number;
  /** The relay that decodes this turn and forwards it in the next, or `DIRECT`. */
  readonly listener: number;
  /**
   * Whether the listener's ρ is to be optimised. The turn's energy y is then followed by a variable p ≤ y, the part
   * received at ρ = 0; the rest is received at ρmax. What is decoded and what is harvested are both linear in ρ, so
   * this is the same as receiving all of it at ρ = ρmax · (1 − p/y), and the program stays convex.
   */
  readonly split: boolean;
}

/** The shape of a block: who sends when, without any numbers. */
export interface Block {
  readonly nodes: number;
  readonly turns: readonly Turn[];
}

export const DIRECT = -1;

/** The block in which nodes send in `order`, each followed at once by its relay, if it has one. */
export function blockOf(order: readonly number[], relays: readonly number[], optimiseRho: boolean): Block {
  const turns: Turn[] = [];
  for (const node of order) {
    const listener = relays[node];
    turns.push({ node, source: node, listener, split: optimiseRho && listener !== DIRECT });
    if (listener !== DIRECT) turns.push({ node: listener, source: node, listener: DIRECT, split: false });
  }
  return { nodes: order.length, turns };
}
