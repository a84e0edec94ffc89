import { existsSync, openSync, readSync } from "node:fs";

const THREAD_STATISTICS = "/proc/thread-self/schedstat";

/** A clock of CPU seconds: this thread's on Linux, and the whole process's elsewhere. */
export function cpuClock(): () => number {
  const processSeconds = (): number => {
    const { user, system } = process.cpuUsage();
    return (user + system) / 1e6;
  };
  if (!existsSync(THREAD_STATISTICS)) return processSeconds;
  const file = openSync(THREAD_STATISTICS, "r");
  const buffer = Buffer.alloc(64);
  return () => {
    // This makes the kernel bring the thread's count up to date, which else waits for a tick.
    processSeconds();
    const length = readSync(file, buffer, 0, buffer.length, 0);
    return parseInt(buffer.toString("latin1", 0, length)) / 1e9;
  };
}

/** Charges each moment to one phase: that of the innermost timed call. */
export class Stopwatch<Phase extends string> {
  readonly seconds = new Map<Phase, number>();
  private readonly clock: () => number;
  private phase: Phase | undefined;
  private since = 0;

  constructor(clock: () => number) {
    this.clock = clock;
  }

  time<T>(phase: Phase, work: () => T): T {
    const outer = this.phase;
    this.switchTo(phase);
    try {
      return work();
    } finally {
      this.switchTo(outer);
    }
  }

  /** Times every later call of a method, and returns the function that undoes this. */
  wrap<Name extends string>(
    phase: Phase,
    owner: Record<Name, (...args: never[]) => unknown>,
    name: Name,
  ): () => void {
    const original = owner[name];
    const time = (work: () => unknown): unknown => this.time(phase, work);
    owner[name] = function (this: unknown, ...args) {
      return time(() => original.apply(this, args));
    };
    return () => void (owner[name] = original);
  }

  private switchTo(next: Phase | undefined): void {
    const { phase, seconds } = this;
    const now = this.clock();
    if (phase !== undefined) seconds.set(phase, (seconds.get(phase) ?? 0) + now - this.since);
    this.phase = next;
    this.since = now;
  }
}
