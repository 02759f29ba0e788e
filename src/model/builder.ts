import { NONE, type Program } from "../../assembly/program.ts";
import { PARAMETERS } from "../../assembly/record.ts";
import type { Objective } from "../types.ts";
import { type Block, DIRECT } from "./block.ts";
import { CAPACITY, DECODED, FORGONE, GAIN, HARVEST, KEPT, nodeSize, STORED, TRANSFER, WEIGHT } from "./parameters.ts";
import { ProgramWriter } from "./program-writer.ts";
import { BATTERY_SHARES, EPIGRAPH_SHARES, energyShares, timeShares, UNSPLIT_SHARES } from "./starting-shares.ts";

/** A program, and where its blocks lie in a record. A block's variables open with its turns' times, then their energies. */
export interface Model {
  readonly program: Program;
  /** The length of one instance's record. */
  readonly recordSize: number;
  /** Offsets into a record. */
  readonly blockParameters: readonly number[];
  readonly blockVariables: readonly number[];
}

/** Builds the program that maximises the total of the blocks' values, in nats. Batteries link each block to the next. */
export function buildModel(blocks: readonly Block[], objective: Objective): Model {
  const writer = new ProgramWriter();
  const written: BlockWriter[] = [];
  let parameterCount = 0;
  let batteries = NONE;
  for (const block of blocks) {
    const isLast = written.length === blocks.length - 1;
    const next = new BlockWriter(writer, block, parameterCount, batteries);
    next.writeTurns(blocks.length > 1);
    if (objective === "sum") next.writeRelayedThroughputs();
    else next.writeCommonThroughput();
    if (!isLast) batteries = next.writeBatteries();
    written.push(next);
    parameterCount += block.nodes * nodeSize(block.nodes);
  }
  writer.objective();
  for (const block of written) block.writeValue(objective);
  const program = writer.finish();
  return {
    program,
    recordSize: PARAMETERS + parameterCount + program.shares.length,
    blockParameters: written.map((block) => PARAMETERS + block.firstParameter),
    blockVariables: written.map((block) => PARAMETERS + parameterCount + block.times),
  };
}

class BlockWriter {
  /** The first turn's time. The harvest slot takes what the turns leave. */
  times = 0;
  private readonly energies: number[] = [];
  /** Epigraph variables: the common throughput alone, or one for each relayed node in turn. */
  private readonly throughputs: number[] = [];

  constructor(
    private readonly writer: ProgramWriter,
    private readonly block: Block,
    readonly firstParameter: number,
    /** The first node's battery as the previous block left it, or NONE in the first block. */
    private readonly batteries: number,
  ) {}

  /** The times fit the block, and no turn spends more than its sender holds when it starts. */
  writeTurns(hasBattery: boolean): void {
    const { writer, block } = this;
    this.times = writer.stage(timeShares(block));
    writer.cap();
    writer.constant();
    for (let k = 0; k < block.turns.length; k++) {
      this.energies.push(writer.stage(energyShares(block, k, hasBattery)));
      this.capByHolding(block.turns[k].node, k);
      if (!block.turns[k].split) continue;
      writer.stage(UNSPLIT_SHARES);
      writer.cap();
      writer.add(this.energies[k]);
    }
  }

  writeRelayedThroughputs(): void {
    this.block.turns.forEach((turn, k) => {
      if (turn.listener === DIRECT) return;
      this.throughputs.push(this.writer.stage(EPIGRAPH_SHARES, true));
      this.capByThroughput(k);
    });
  }

  writeCommonThroughput(): void {
    this.throughputs.push(this.writer.stage(EPIGRAPH_SHARES, true));
    this.block.turns.forEach((turn, k) => {
      if (turn.node === turn.source) this.capByThroughput(k);
    });
  }

  /** What each node carries into the next block. Returns the first node's variable. */
  writeBatteries(): number {
    const { writer, block } = this;
    let last = NONE;
    for (let node = 0; node < block.nodes; node++) {
      last = writer.stage(BATTERY_SHARES, true);
      this.capByHolding(node, block.turns.length);
      writer.cap();
      writer.constant(this.parameter(node, CAPACITY));
    }
    return last - block.nodes + 1;
  }

  writeValue(objective: Objective): void {
    if (objective === "common") {
      this.writer.add(this.throughputs[0]);
      return;
    }
    let relayed = 0;
    this.block.turns.forEach((turn, k) => {
      const weight = this.parameter(turn.node, WEIGHT);
      if (turn.listener !== DIRECT) this.writer.add(this.throughputs[relayed++], weight);
      else if (turn.node === turn.source) this.rateToDestination(k, weight);
    });
  }

  /** A cap of what `node` holds when turn `now` starts: stored, plus harvested so far, less spent so far. */
  private capByHolding(node: number, now: number): void {
    const { writer } = this;
    const { turns } = this.block;
    writer.cap();
    if (this.batteries === NONE) writer.constant(this.parameter(node, STORED));
    else writer.add(this.batteries + node);
    const harvest = this.parameter(node, HARVEST);
    writer.constant(harvest);
    for (let k = now; k < turns.length; k++) writer.subtract(this.times + k, harvest);
    for (let k = 0; k < now; k++) {
      const turn = turns[k];
      const energy = this.energies[k];
      if (turn.node === node) writer.subtract(energy);
      else if (turn.listener !== node) writer.add(energy, this.parameter(turn.node, TRANSFER + node));
      else {
        writer.add(energy, this.parameter(turn.node, KEPT));
        if (turn.split) writer.subtract(energy + 1, this.parameter(turn.node, KEPT));
      }
    }
  }

  /** Caps of what the destination hears of turn k and its forwarding, and of what the relay decodes. */
  private capByThroughput(k: number): void {
    const { writer } = this;
    const { node, listener, split } = this.block.turns[k];
    writer.cap();
    this.rateToDestination(k, NONE);
    if (listener === DIRECT) return;
    this.rateToDestination(k + 1, NONE);
    writer.cap();
    const unsplitGain = split ? this.parameter(node, FORGONE) : NONE;
    writer.rate(NONE, this.times + k, this.energies[k], this.parameter(node, DECODED), unsplitGain);
  }

  private rateToDestination(k: number, weight: number): void {
    const gain = this.parameter(this.block.turns[k].node, GAIN);
    this.writer.rate(weight, this.times + k, this.energies[k], gain, NONE);
  }

  private parameter(node: number, field: number): number {
    return this.firstParameter + node * nodeSize(this.block.nodes) + field;
  }
}
