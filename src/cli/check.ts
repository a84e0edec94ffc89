import { type Breach, InvariantChecker, invariants } from "../certificates/invariants.ts";
import { InputError } from "../input-error.ts";
import type { Run } from "../solver/run.ts";
import type { Addition, Observer } from "./observer.ts";

/** The first breach of one invariant, as `--json` prints it. */
interface Finding extends Omit<Breach, "row"> {
  readonly iteration: number;
  readonly inner: number;
  /** The side of a constraint or bound, in words. */
  readonly place?: string;
}

/** `solve --check`: asserts the paper's invariants at every iterate. */
export function checker(): Observer {
  let checks: InvariantChecker<unknown> | undefined;
  let steps = 0;
  const findings = new Map<string, Finding>();
  return {
    begin({ settings: { method } }) {
      if (method !== "one-phase" && method !== "naive") {
        throw new InputError(
          `--check is for the methods one-phase and naive; ${method} does not keep (7).`,
        );
      }
      [checks, steps] = [undefined, 0];
      findings.clear();
    },
    step(run) {
      const { arithmetic, options, point, w } = run.liveContext();
      checks ??= new InvariantChecker(arithmetic, options);
      steps++;
      for (const breach of checks.check(run.record(), point, w)) {
        if (!findings.has(breach.invariant)) findings.set(breach.invariant, findingOf(breach, run));
      }
    },
    end: () => summary(steps, [...findings.values()]),
  };
}

function findingOf({ row, ...breach }: Breach, run: Run): Finding {
  const { iteration, inner } = run.record();
  if (row === undefined) return { ...breach, iteration, inner };
  const { side, kind, name } = run.liveContext().arithmetic.form.origin(row);
  const place = `the ${side} ${kind === "bound" ? "bound" : "side"} of ${name}`;
  return { ...breach, iteration, inner, place };
}

function summary(steps: number, breaches: readonly Finding[]): Addition {
  const lines = breaches.map(
    ({ invariant, left, right, iteration, inner, place }) =>
      `Check: ${invariant} fails at iteration ${iteration}, step ${inner}${place ? `, for ${place}` : ""}. ` +
      `It asks for ${invariants[invariant]}, and has ${left} against ${right}.`,
  );
  const fine =
    steps > 0
      ? `Check: ${Object.keys(invariants).join(", ")} hold at the start and in all ${steps - 1} steps.`
      : "Check: the solve ended before it had an iterate.";
  return {
    fields: { check: { steps: Math.max(0, steps - 1), breaches } },
    text: lines.join("\n") || fine,
    failed: lines.length > 0,
  };
}
