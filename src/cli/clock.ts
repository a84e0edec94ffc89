/**
 * The build puts this in place of `performance.now`, whose first use makes Node load a dozen
 * modules. Both count milliseconds from the start of the process, on the same clock.
 */
function now(): number {
  return 1000 * process.uptime();
}

export { now as "performance.now" };
