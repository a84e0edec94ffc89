import { spawn } from "node:child_process";

/** How a program ended. */
export interface Exit {
  /** Its signal or its exit status, in words. */
  readonly ending: string;
  /** It was killed at the time limit. */
  readonly isLate: boolean;
  /** The start and the end of what it printed. */
  readonly log: string;
  readonly seconds: number;
}

const keptOfLog = 1 << 16;
const stopSignals = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Runs a program in a process group of its own, so that a wrapper's children end with it. */
export async function runProgram(
  executable: string,
  args: readonly string[],
  timeLimit: number,
): Promise<Exit> {
  const began = performance.now();
  const detached = process.platform !== "win32";
  const child = spawn(executable, args, { detached, stdio: ["ignore", "pipe", "pipe"] });
  const kill = (): void => {
    try {
      if (child.pid) process.kill(detached ? -child.pid : child.pid, "SIGKILL");
    } catch {
      // The group has ended already.
    }
  };
  const leave = (): never => process.exit(1);
  process.on("exit", kill);
  for (const name of stopSignals) process.on(name, leave);

  let log = "";
  const note = (text: string): void => {
    log += text;
    if (log.length > 4 * keptOfLog) log = `${log.slice(0, keptOfLog)}\n${log.slice(-keptOfLog)}`;
  };
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding("utf8").on("data", note);
  let isLate = false;
  const expire = (): void => {
    isLate = true;
    kill();
  };
  const timer = setTimeout(expire, Math.min(2 ** 31 - 1, 1000 * timeLimit));
  child.on("exit", kill); // What it has left running would keep the pipes open.
  const ending = await new Promise<string>((resolve) => {
    child.on("error", (error) => resolve(error.message));
    child.on("close", (code, signal) => resolve(signal ?? `exit status ${code}`));
  });

  clearTimeout(timer);
  process.off("exit", kill);
  for (const name of stopSignals) process.off(name, leave);
  return { ending, isLate, log, seconds: (performance.now() - began) / 1000 };
}
