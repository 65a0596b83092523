const BAR_WIDTH = 24;
const REDRAW_MS = 80;
const ERASE_LINE = "\r\x1b[K";

export interface Progress {
  readonly advance: () => void;
  readonly clear: () => void;
}

/** A bar on a terminal, and nothing in a pipe. It is drawn by the work itself, which may not yield. */
export function startProgress(total: number, isWanted: boolean): Progress {
  const { stderr, stdout, env } = process;
  const isShown = isWanted && stderr.isTTY && stdout.isTTY && env.TERM !== "dumb";
  let done = 0;
  let drawnAt = 0;

  function draw(): void {
    if (!isShown || (Date.now() - drawnAt < REDRAW_MS && done < total)) return;
    drawnAt = Date.now();
    const bar = "█".repeat(Math.floor((BAR_WIDTH * done) / (total || 1))).padEnd(BAR_WIDTH, "░");
    const line = `${bar} ${done}/${total} files${done === total ? ", finishing" : ""}`;
    stderr.write(ERASE_LINE + line.slice(0, (stderr.columns || 80) - 1));
  }

  draw();
  return {
    advance() {
      done = Math.min(done + 1, total);
      draw();
    },
    clear() {
      if (isShown) stderr.write(ERASE_LINE);
    },
  };
}
