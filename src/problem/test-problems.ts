import { compile } from "../expression/compile.ts";
import type { CallbackProblem } from "./callbacks.ts";
import { type Problem, toModel } from "./problem.ts";

const variables = Object.fromEntries(
  [1, 5, 5, 1].map((start, j) => ["abcd"[j], { start, lower: 1, upper: 5 }]),
);

/** Problem 71 of Hock and Schittkowski, as formulas. */
export const hs071Formulas = {
  variables,
  minimize: "a*d*(a + b + c) + c",
  subjectTo: { product: "a*b*c*d >= 25", sphere: "a^2 + b^2 + c^2 + d^2 == 40" },
};

/** The same with callbacks. */
export const hs071 = {
  variables,
  minimize: ([a, b, c, d]) => a * d * (a + b + c) + c,
  gradient: ([a, b, c, d]) => [d * (2 * a + b + c), a * d, a * d + 1, a * (a + b + c)],
  subjectTo: { product: { lower: 25 }, sphere: { lower: 40, upper: 40 } },
  constraints: ([a, b, c, d]) => [a * b * c * d, a * a + b * b + c * c + d * d],
  jacobian: ([a, b, c, d]) => [
    [b * c * d, a * c * d, a * b * d, a * b * c],
    [2 * a, 2 * b, 2 * c, 2 * d],
  ],
  hessian: ([a, b, c, d], w, [y, z]) => [
    [2 * w * d + 2 * z],
    [w * d + y * c * d, 2 * z],
    [w * d + y * b * d, y * a * d, 2 * z],
    [w * (2 * a + b + c) + y * b * c, w * a + y * a * c, w * a + y * a * b, 2 * z],
  ],
} satisfies CallbackProblem;

/** c(x), and then f(x). */
export function valuesAt(problem: Problem, x: number[]): number[] {
  const { body, constraints } = toModel(problem);
  const functions = body.kind === "callbacks" ? body.functions : compile(body);
  const c = new Float64Array(constraints.lower.length);
  const f = functions.values(Float64Array.from(x), c);
  return [...c, f];
}
