import type { Worker } from "node:worker_threads";

const [starting, listening, heard, released] = [0, 1, 2, 3];

/**
 * Runs on a second thread. Node hands Ctrl-C to a script that was started with `breakOnSigint`,
 * whichever thread that is on, by ending it with an error.
 */
const listener = `
  const { workerData: state } = require("node:worker_threads");
  const wait = () => {
    if (Atomics.compareExchange(state, 0, ${starting}, ${listening}) !== ${starting}) return;
    Atomics.notify(state, 0);
    Atomics.wait(state, 0, ${listening});
  };
  try {
    require("node:vm").runInNewContext("wait()", { wait }, { breakOnSigint: true });
  } catch {
    Atomics.store(state, 0, ${heard});
  }`;

/**
 * Hears Ctrl-C during one solve. Node runs a signal's handler only between tasks, which serves
 * while steps are short. For long ones a second thread listens, and sets a shared flag.
 */
export class Interruption {
  private signalled = false;
  private thread?: { worker: Worker; state: Int32Array };
  private readonly onSignal = (): void => {
    this.signalled = true;
  };

  constructor() {
    process.once("SIGINT", this.onSignal);
  }

  get requested(): boolean {
    const state = this.thread?.state;
    return this.signalled || (state !== undefined && Atomics.load(state, 0) === heard);
  }

  /** Starts the second thread, and waits the few milliseconds until it listens. */
  listenInBackground(): void {
    if (this.thread || this.signalled) return;
    const { Worker } = process.getBuiltinModule("node:worker_threads");
    const state = new Int32Array(new SharedArrayBuffer(4));
    const worker = new Worker(listener, { eval: true, workerData: state, execArgv: [] });
    worker.on("error", () => undefined); // Without the thread, Ctrl-C waits for the step's end.
    this.thread = { worker, state };
    Atomics.wait(state, 0, starting, 1000);
  }

  /** Lets the handler of a waiting signal run. */
  async pause(): Promise<void> {
    await new Promise(setImmediate);
  }

  /** From here on, Ctrl-C ends the process as usual. */
  async close(): Promise<void> {
    if (this.thread) {
      const { worker, state } = this.thread;
      Atomics.compareExchange(state, 0, starting, released);
      Atomics.compareExchange(state, 0, listening, released);
      Atomics.notify(state, 0);
      await worker.terminate();
    }
    await this.pause();
    process.off("SIGINT", this.onSignal);
  }
}
