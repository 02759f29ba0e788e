import { clearStatus, showStatus } from "./terminal.ts";

const WIDTH = 24;
/** In ms. Work that ends before the first draw shows no bar. */
const FIRST_DRAW = 400;
const REDRAW = 100;

interface Progress {
  /** `done` of `total`, in any unit. Without a total only the note shows. */
  update(done: number, total?: number, note?: string): void;
  end(): void;
}

/** A bar with the time left, on standard error if that is a terminal. It needs no turn of the event loop. */
export function startProgress(): Progress {
  const start = performance.now();
  let next = start + FIRST_DRAW;
  return {
    update(done, total, note = "") {
      const now = performance.now();
      if (now < next) return;
      next = now + REDRAW;
      showStatus(total && done > 0 ? `${bar(Math.min(done / total, 1), (now - start) / 1000)}  ${note}` : note);
    },
    end: clearStatus,
  };
}

function bar(share: number, elapsed: number): string {
  const cells = "█".repeat(Math.floor(share * WIDTH)).padEnd(WIDTH, "░");
  const seconds = Math.ceil((elapsed * (1 - share)) / share);
  const left = seconds < 100 ? `${seconds} s` : `${Math.round(seconds / 60)} min`;
  return `${cells} ${String(Math.floor(share * 100)).padStart(3)}%  ${left} left`;
}
