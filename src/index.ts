export { solve, type Options } from "./solver/solve.ts";
export { InputError } from "./input-error.ts";
export type { Problem } from "./problem/problem.ts";
export type { Start, Step, StepKind } from "./method/method.ts";
export type { Iterate, IterationRecord } from "./solver/record.ts";
export type { Outcome, Result, Solution, Status } from "./solver/result.ts";
export type { Claim } from "./certificates/outcomes.ts";
export type { OptimalityCertificate } from "./certificates/outcomes-optimal.ts";
export type { InfeasibilityCertificate, WeightedRow } from "./certificates/outcomes-infeasible.ts";
export type { UnboundednessCertificate } from "./certificates/outcomes-unbounded.ts";
export type { RowOrigin } from "./problem/standard-form.ts";
export type { PlainProblem } from "./problem/plain.ts";
export type { Bounds, VariableSettings } from "./problem/validate.ts";
export { ProblemBuilder, type Variable } from "./problem/builder.ts";
export { formula, sum, type Formula } from "./problem/formula.ts";
export type { CallbackProblem } from "./problem/callbacks.ts";
export {
  checkDerivatives,
  type DerivativeCheck,
  type DerivativeCheckOptions,
  type WrongDerivative,
} from "./problem/check-derivatives.ts";
export { readProblem } from "./formats/read-problem.ts";
export { report, type ReportedRun } from "./report/report.ts";
export { verify, type Verification, type VerifyOptions } from "./precision/verify.ts";
export type { Answer } from "./precision/verify-answer.ts";
export type { Check } from "./precision/verify-checks.ts";
export { drift } from "./precision/drift.ts";
export type { Drift, DriftRow } from "./precision/drift-run.ts";
export type { FirstChange } from "./precision/first-change.ts";
export type { IterateError, TrueResiduals } from "./precision/replay.ts";
