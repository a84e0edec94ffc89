import { SingleBar } from "cli-progress";

/** A bar on standard error: redrawn on a terminal, and a line a minute in a log. */
export function progressBar(total: number): { advance(): void; stop(): void } {
  const bar = new SingleBar({
    format: "[{bar}] {value}/{total} solves{left}",
    barsize: 30,
    clearOnComplete: true,
    linewrap: true, // Leaves the terminal's modes alone, as a killed run could not restore them.
    noTTYOutput: true,
    notTTYSchedule: 60_000,
  });
  const began = Date.now();
  let done = 0;
  const estimate = (): { left: string } => {
    const seconds = ((Date.now() - began) / 1000 / done) * (total - done);
    return { left: done > 0 ? `, about ${clockTime(seconds)} to go` : "" };
  };
  let isShown = false;
  const show = (): void => {
    isShown = true;
    bar.start(total, done, estimate());
  };
  const delay = setTimeout(show, process.stderr.isTTY ? 0 : 60_000);
  return {
    advance() {
      done++;
      if (isShown) bar.update(done, estimate());
    },
    stop() {
      clearTimeout(delay);
      if (isShown) bar.stop();
    },
  };
}

/** As in 1:02:03. */
function clockTime(seconds: number): string {
  const parts = [seconds / 3600, (seconds / 60) % 60, seconds % 60].map(Math.floor);
  return parts.map((part, k) => String(part).padStart(k > 0 ? 2 : 1, "0")).join(":");
}
