import type { Step } from "../method/method.ts";
import type { Run } from "../solver/run.ts";

/** The first decision on which a free extended run and the float64 run differ. */
export interface FirstChange {
  /** The number of the step, as in the rows. It is one past the last row if float64 had ended. */
  readonly step: number;
  /** The float64 run's outer iteration there. */
  readonly iteration: number;
  /** A field of the step, or `status` if the runs end differently. */
  readonly decision: "status" | keyof Step;
  /** What each run decided. A run that has not ended has the status `running`. */
  readonly float64: string | number | boolean;
  readonly extended: string | number | boolean;
}

/** Step sizes move with every rounding. One that moves by more than this share has changed. */
const noticeable = 0.01;

/** In the order in which a step makes them. */
const decisions = [
  "inner",
  "delta",
  "kind",
  "eta",
  "accepted",
  "alphaP",
  "alphaD",
  "note",
] as const;

/** Takes the extended run's next step, and compares it with the one that float64 has just taken. */
export function nextChange(
  float64: Step | string,
  extended: Run,
): Pick<FirstChange, "decision" | "float64" | "extended"> | undefined {
  const other = extended.step() ? extended.record() : extended.result().status;
  if (typeof float64 === "string" || typeof other === "string") {
    const [first, second] = [float64, other].map((run) =>
      typeof run === "string" ? run : "running",
    );
    // A limit of time is no decision of the method.
    const isCutShort = [first, second].some((s) => s === "time-limit" || s === "interrupted");
    if (first === second || isCutShort) return undefined;
    return { decision: "status", float64: first, extended: second };
  }
  for (const decision of decisions) {
    const [first, second] = [float64[decision] ?? "", other[decision] ?? ""];
    const differs =
      typeof first === "number" && typeof second === "number"
        ? Math.abs(first - second) > noticeable * Math.max(first, second)
        : first !== second;
    if (differs) return { decision, float64: first, extended: second };
  }
  return undefined;
}
