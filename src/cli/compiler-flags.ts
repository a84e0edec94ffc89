let areSet = false;

/**
 * Tunes V8 for more than a moment's work. A solve is many short loops, so it gains from their being
 * compiled early and one at a time, rather than late and inlined into their callers. One small solve
 * would not repay the extra compiling.
 */
export async function compileEagerly(): Promise<void> {
  if (areSet) return;
  areSet = true;
  const { setFlagsFromString } = await import("node:v8");
  setFlagsFromString("--always-sparkplug");
  setFlagsFromString("--no-lazy-feedback-allocation");
  setFlagsFromString("--no-turbo-inlining");
}
