import type { Worker } from "node:worker_threads";

/** The entries of the array that the threads share. */
const [listening, heard, released] = [0, 1, 2];

/**
 * Runs on a second thread. Node hands Ctrl-C to a script that was started with `breakOnSigint`,
 * whichever thread that is on, by ending it with an error. Two such scripts are nested, because npm
 * passes on a signal that the terminal has sent already; the third signal ends the process.
 */
const listener = `
  const { workerData: state } = require("node:worker_threads");
  function listen(action) {
    try {
      require("node:vm").runInNewContext("action()", { action }, { breakOnSigint: true });
    } catch {
      Atomics.store(state, ${heard}, 1);
    }
  }
  function wait() {
    Atomics.store(state, ${listening}, 1);
    Atomics.notify(state, ${listening});
    Atomics.wait(state, ${released}, 0);
  }
  listen(() => {
    listen(wait);
    wait();
  });`;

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
    process.on("SIGINT", this.onSignal);
  }

  get requested(): boolean {
    const state = this.thread?.state;
    return this.signalled || (state !== undefined && Atomics.load(state, heard) === 1);
  }

  /** Starts the second thread, and waits the few milliseconds until it listens. */
  listenInBackground(): void {
    if (this.thread || this.signalled) return;
    const { Worker } = process.getBuiltinModule("node:worker_threads");
    const state = new Int32Array(new SharedArrayBuffer(12));
    const worker = new Worker(listener, { eval: true, workerData: state, execArgv: [] });
    worker.on("error", () => undefined); // Without the thread, Ctrl-C waits for the step's end.
    this.thread = { worker, state };
    Atomics.wait(state, listening, 0, 1000);
  }

  /** Lets the handler of a waiting signal run. */
  async pause(): Promise<void> {
    await new Promise(setImmediate);
  }

  /** From here on Ctrl-C ends the process as usual, unless it repeats one that was heard. */
  async close(): Promise<void> {
    if (this.thread) {
      const { worker, state } = this.thread;
      Atomics.store(state, released, 1);
      Atomics.notify(state, released);
      await worker.terminate();
    }
    await this.pause();
    if (!this.signalled) process.off("SIGINT", this.onSignal);
  }
}
