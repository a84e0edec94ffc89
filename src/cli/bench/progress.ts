import { SingleBar } from "cli-progress";

/** A bar on standard error: redrawn on a terminal, and a line a minute in a log. */
export function progressBar(total: number): { advance(): void; stop(): void } {
  const bar = new SingleBar({
    format: "[{bar}] {value}/{total} solves, {duration_formatted} so far, {eta_formatted} to go",
    barsize: 30,
    etaBuffer: 1000,
    clearOnComplete: true,
    linewrap: true, // Leaves the terminal's modes alone, as a killed run could not restore them.
    noTTYOutput: true,
    notTTYSchedule: 60_000,
  });
  let done = 0;
  let isShown = false;
  const show = (): void => {
    isShown = true;
    bar.start(total, done);
  };
  const delay = setTimeout(show, process.stderr.isTTY ? 0 : 60_000);
  return {
    advance() {
      done++;
      if (isShown) bar.update(done);
    },
    stop() {
      clearTimeout(delay);
      if (isShown) bar.stop();
    },
  };
}
