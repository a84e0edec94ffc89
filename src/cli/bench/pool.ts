import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import workerpool from "workerpool";
import { isClaim, type Measures } from "../../report/sweep/row.ts";
import { type Stage, type Task, timeLimitOf } from "./task.ts";

/** The time limit is for the solve alone, so reading and verifying get at least these seconds. */
const leastPatience = 120;
const longestTimer = 2 ** 31 - 1;

/** Runs solves in processes that last from one to the next, and replaces any that dies or hangs. */
export class Pool {
  private readonly pool: ReturnType<typeof workerpool.pool>;
  private readonly busy = new Set<number>();
  private isClosed = false;

  constructor(size: number) {
    const isBuilt = typeof __dirname !== "undefined";
    const script = isBuilt
      ? join(__dirname, "bench.worker.cjs")
      : join(dirname(process.argv[1]), "bench/bench.worker.ts");
    this.pool = workerpool.pool(script, {
      maxWorkers: size,
      workerType: "process", // A thread that runs out of memory can take the whole sweep with it.
      forkOpts: { serialization: "advanced", execArgv: isBuilt ? [] : process.execArgv },
    });
  }

  /** Undefined if the pool was closed meanwhile. It throws only if no worker can start. */
  async solve(task: Task, attempts = 2): Promise<Measures | undefined> {
    let stage: Stage | undefined;
    let watchdog: NodeJS.Timeout | undefined;
    let isHung = false;
    const on = (next: Stage): void => {
      stage = next;
      this.busy.add(next.pid);
      clearTimeout(watchdog);
      const expire = (): void => {
        isHung = true;
        signal(next.pid, "SIGKILL");
      };
      watchdog = setTimeout(expire, Math.min(longestTimer, 1000 * patience(task, next))).unref();
    };
    try {
      return await Promise.resolve(this.pool.exec("solve", [task], { on })).finally(() => {
        clearTimeout(watchdog);
        if (stage) this.busy.delete(stage.pid);
      });
    } catch (error) {
      // A signal for the whole job can reach a worker first, and that is no fault of the solve.
      await sleep(250);
      if (this.isClosed) return undefined;
      if (stage) return postMortem(stage, isHung ? patience(task, stage) : undefined, error);
      if (attempts > 1) return this.solve(task, attempts - 1);
      throw error;
    }
  }

  /** Ends the workers, and any solves that they are busy with. */
  async close(): Promise<void> {
    this.isClosed = true;
    for (const pid of this.busy) signal(pid, "SIGTERM");
    await this.pool.terminate(true).catch(() => undefined);
  }
}

/** The seconds after which a stage counts as hung. */
function patience(task: Task, { name }: Stage): number {
  const ofSolve = 1.5 * timeLimitOf(task) + 3;
  return name === "solving" ? ofSolve : Math.max(leastPatience, ofSolve);
}

function postMortem(stage: Stage, hungFor: number | undefined, error: unknown): Measures {
  const { name, measures } = stage;
  const text = error instanceof Error ? error.message : String(error);
  const [, code, signalName] = /exitCode: `(\w+)`\s+signalCode: `(\w+)`/.exec(text) ?? [];
  const death = signalName === "null" ? `exit status ${code}` : signalName;
  const message = hungFor
    ? `The worker was still ${name} after ${hungFor} seconds, and was killed.`
    : `The worker broke down while ${name}: ${death ?? text}.`;
  const status = measures?.status ?? (hungFor ? "hung" : "crashed");
  return { ...measures, status, message, ...(isClaim(status) && { verifiedTolerance: null }) };
}

function signal(pid: number, name: NodeJS.Signals): void {
  try {
    process.kill(pid, name);
  } catch {
    // It has ended already.
  }
}
