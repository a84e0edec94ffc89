import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { writeNl } from "../../formats/nl-writer.ts";
import { readSol, type Sol } from "../../formats/sol-reader.ts";
import { InputError } from "../../input-error.ts";
import type { Answer } from "../../precision/verify-answer.ts";
import type { Model } from "../../problem/model.ts";
import { isClaim, type Measures, type RowStatus } from "../../report/sweep/row.ts";
import { type Exit, runProgram } from "./program.ts";
import { type Task, timeLimitOf } from "./task.ts";

type Attempt = { measures: Measures; answer?: Answer };

/** Calls a solver as a modelling tool does: `PROGRAM stub.nl -AMPL arguments…`, which writes stub.sol. */
export async function solveByPeer(
  model: Model,
  executable: string,
  task: Task,
  begin: () => void,
): Promise<Attempt> {
  const folder = mkdtempSync(join(tmpdir(), "one-phase-peer-"));
  const remove = (): void => rmSync(folder, { recursive: true, force: true });
  process.on("exit", remove);
  try {
    const [nl, sol] = [join(folder, "stub.nl"), join(folder, "stub.sol")];
    writeFileSync(nl, writeNl(model));
    begin();
    const args = [nl, "-AMPL", ...(task.arguments ?? [])];
    const exit = await runProgram(executable, args, timeLimitOf(task));
    const { measures, answer } = interpret(exit, sol, model);
    return { measures: { ...measures, ...readLog(exit.log), seconds: exit.seconds }, answer };
  } finally {
    process.off("exit", remove);
    remove();
  }
}

function interpret({ isLate, ending, log }: Exit, path: string, model: Model): Attempt {
  const without = (status: RowStatus, message: string): Attempt => ({
    measures: { status, message },
  });
  if (isLate) return without("time-limit", "The peer was killed at the time limit.");
  if (!existsSync(path)) {
    const lastLine = log.trim().split("\n").at(-1)?.slice(0, 200) ?? "";
    return without("crashed", `The peer wrote no .sol file (${ending}). ${lastLine}`.trim());
  }
  try {
    return answerOf(readSol(readFileSync(path, "utf8")), model);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return without("crashed", `The peer's .sol file is wrong: ${error.message}.`);
  }
}

function answerOf(sol: Sol, model: Model): Attempt {
  const { x, duals } = sol;
  const [n, m] = [model.start.length, model.constraints.lower.length];
  if (![0, n].includes(x.length) || ![0, m].includes(duals.length)) {
    throw new InputError(`it has ${x.length} values and ${duals.length} duals, not ${n} and ${m}`);
  }
  const status = statusOf(sol);
  const message = sol.message.replace(/\s+/g, " ").slice(0, 500);
  const measures = { status, message, ...(isClaim(status) && { verifiedTolerance: null }) };
  if (x.length < n) return { measures };
  const claimed = isClaim(status) ? status : "interrupted"; // Which claims nothing.
  return { measures, answer: { status: claimed, x, duals: duals.length > 0 ? duals : undefined } };
}

/** A doubtful answer, or one with no code, counts as `optimal`, and the verifier decides. */
function statusOf({ outcome, code, message }: Sol): RowStatus {
  if (outcome === "infeasible" || outcome === "unbounded") return outcome;
  if (outcome === "optimal" || outcome === "doubtful" || code === undefined) return "optimal";
  if (outcome !== "limit") return "numerical-failure";
  if (/time/i.test(message)) return "time-limit";
  return /iteration/i.test(message) ? "iteration-limit" : "limit";
}

/** What a log in IPOPT's form says. */
function readLog(log: string): Pick<Measures, "iterations" | "peerVersion"> {
  const count = /^Number of Iterations\.*:\s*(\d+)/m.exec(log)?.[1];
  const peerVersion = /\bversion v?(\d+(?:\.\d+)+)/i.exec(log)?.[1];
  return { iterations: count === undefined ? undefined : Number(count), peerVersion };
}
