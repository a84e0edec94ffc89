import { builtModel, ProblemBuilder } from "./builder.ts";
import { callbackModel, type CallbackProblem, hasCallbacks } from "./callbacks.ts";
import type { Model } from "./model.ts";
import { plainModel, type PlainProblem } from "./plain.ts";
import { expected, type Fields, isRecord } from "./validate.ts";

/** What `solve` accepts: formulas in an object, a builder, callbacks, or a file that was read. */
export type Problem = PlainProblem | ProblemBuilder | CallbackProblem | Model;

/** Reads and checks a problem, or throws an `InputError` with the place and the cause. */
export function toModel(problem: Problem): Model {
  if (problem instanceof ProblemBuilder) return builtModel(problem);
  const fields: unknown = problem;
  if (!isRecord(fields)) {
    throw expected("The problem", 'an object with "variables", or a ProblemBuilder', fields);
  }
  if (isModel(fields)) return problem as Model;
  return hasCallbacks(fields) ? callbackModel(fields) : plainModel(fields);
}

/** No JSON text gives a typed array, so a file's content cannot pass for a checked model. */
function isModel(fields: Fields): boolean {
  return ArrayBuffer.isView(fields.start) && isRecord(fields.body);
}
