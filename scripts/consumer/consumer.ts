// A user's program, which scripts/check-package.js compiles and runs against the installed package.
import { InputError, type Options, report, type Result, solve } from "one-phase-ipm";

const problem = {
  variables: { x: { start: 3 }, y: { start: 3 } },
  minimize: "(x - 2)^2 + (y - 1)^2",
  subjectTo: ["y >= x^2", "x + y <= 2"],
};
const options: Options = { preset: "paper", beta1: 0.005 };
const result: Result = solve(problem, options);

/** The compiler must refuse each marked line, or it reports the mark. */
export function mistakes(): unknown[] {
  return [
    // @ts-expect-error A misspelt option.
    solve(problem, { tolerence: 1e-8 }),
    // @ts-expect-error A misspelt value.
    solve(problem, { preset: "papers" }),
    // @ts-expect-error A value of the wrong type.
    solve(problem, { beta1: "0.1" }),
    // @ts-expect-error A certificate, before the status shows that there is one.
    result.certificate,
  ];
}

function isRefused(): boolean {
  try {
    mistakes();
  } catch (error) {
    return error instanceof InputError;
  }
  return false;
}

const html = await report([{ problem, options }]);
console.log(result.status, result.objective.toFixed(3), isRefused(), html.includes("<svg"));
