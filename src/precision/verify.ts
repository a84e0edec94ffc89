import { InputError, suggestion } from "../input-error.ts";
import { commonOptions } from "../method/common-options.ts";
import { type Problem, toModel } from "../problem/problem.ts";
import { expected } from "../problem/validate.ts";
import { DecimalModel } from "./decimal-model.ts";
import { type Answer, numberIn, ReadAnswer } from "./verify-answer.ts";
import { bounding, check, type Check, checkNone, type Findings, largest } from "./verify-checks.ts";
import { verifyInfeasible } from "./verify-infeasible.ts";
import { verifyOptimal } from "./verify-optimal.ts";
import { ExactPoint, type Item, size } from "./verify-point.ts";
import { verifyUnbounded } from "./verify-unbounded.ts";

/** The tolerances to hold an answer to. Each defaults to the solver's, whatever the answer says. */
export interface VerifyOptions {
  /** ε_opt. */
  readonly tolerance?: number;
  /** ε_inf. */
  readonly infeasibilityTolerance?: number;
  /** ε_unbd. */
  readonly unboundednessTolerance?: number;
  /** The least digits to work in, 20 to 1000. By default 40, or 10 more than the answer has. */
  readonly digits?: number;
}

/** What `verify` finds. It is plain data, and `verify --json` prints it. */
export interface Verification {
  readonly formatVersion: 1;
  /** Whether every check holds. */
  readonly verified: boolean;
  /** The answer's status. */
  readonly status: string;
  /** What the answer proves, or why it is rejected. */
  readonly statement: string;
  /** For a claim: the tolerance asked for, or the certificate's if that is tighter. */
  readonly tolerance?: number;
  /** For a claim: the least tolerance at which its conditions hold; ∞ if there is none. */
  readonly verifiedTolerance?: number;
  /** For `infeasible`: no feasible point is nearer to x in the 1-norm, if the rows are convex. */
  readonly radius?: number;
  /** The true objective at x. */
  readonly objective: number;
  /** The true largest violation of a constraint or a bound at x. */
  readonly violation: number;
  /** The digits that were used. */
  readonly digits: number;
  readonly checks: readonly Check[];
}

const rules = {
  optimal: { option: "tolerance", verify: verifyOptimal },
  infeasible: { option: "infeasibilityTolerance", verify: verifyInfeasible },
  unbounded: { option: "unboundednessTolerance", verify: verifyUnbounded },
} as const;

/**
 * Rechecks a result, or another solver's answer, in decimal arithmetic and without the solver, and
 * says what it proves. A false claim gives `verified: false`.
 *
 * @throws {@link InputError} if the answer does not have the problem's shape, or the problem has callbacks.
 * @example
 * ```ts
 * const problem = { variables: { x: {} }, minimize: "x", subjectTo: ["x^2 <= 1", "x >= 2"] };
 * const { verified, radius, statement } = verify(problem, solve(problem));
 * ```
 */
export function verify(
  problem: Problem,
  answer: Answer,
  options: VerifyOptions = {},
): Verification {
  checkOptions(options);
  const model = toModel(problem);
  const read = new ReadAnswer(answer, model);
  const digits = Math.min(1000, Math.max(options.digits ?? 40, read.digits + 10));
  const functions = new DecimalModel(model, digits);
  const point = new ExactPoint(model, functions, read.decimals("x", functions.D) ?? []);
  const violation = largest(point.items, (item) => item.violation).value;
  const { checks: ofClaim, statement, advice, ...measures } = checkClaim(point, read, options);
  const tolerance = toleranceOf(options, "tolerance");
  const checks = [...ofClaim, ...checkReport(point, read, violation, tolerance)];
  const failed = checks.find(({ holds }) => !holds);
  return {
    formatVersion: 1,
    verified: !failed,
    status: read.status,
    statement: failed ? `${describe(failed)}${advice}` : statement,
    ...measures,
    objective: point.objective.toNumber(),
    violation,
    digits,
    checks,
  };
}

type ClaimReport = Pick<
  Verification,
  "checks" | "statement" | "tolerance" | "verifiedTolerance" | "radius"
> & { readonly advice: string };

function toleranceOf(options: VerifyOptions, name: Exclude<keyof VerifyOptions, "digits">): number {
  return options[name] ?? commonOptions[name].paper;
}

function checkClaim(point: ExactPoint, answer: ReadAnswer, options: VerifyOptions): ClaimReport {
  if (!Object.hasOwn(rules, answer.status)) {
    const statement = `The status ${answer.status} claims nothing, and the result describes its point truly.`;
    return { checks: [], statement, advice: "" };
  }
  const { option, verify: rule } = rules[answer.status as keyof typeof rules];
  const asked = toleranceOf(options, option);
  const stated = answer.certificate ? numberIn(answer.certificate, "tolerance") : asked;
  const tolerance = stated > 0 && stated < asked ? stated : asked;
  const found: Findings = rule(point, answer, tolerance, toleranceOf(options, "tolerance"));
  const ofTolerance = check("the certificate's tolerance", stated > 0 ? stated : NaN, asked);
  const checks = [
    ...found.conditions,
    ...(answer.certificate ? [ofTolerance] : []),
    ...found.figures,
  ];
  const verifiedTolerance = found.verifiedTolerance >= 0 ? found.verifiedTolerance : Infinity;
  const holdsAt =
    verifiedTolerance < 1
      ? ` The claim's conditions hold at ${option} = ${bounding(verifiedTolerance)}.`
      : " The claim's conditions hold at no tolerance.";
  const remedy = stated > asked ? ` To accept a looser claim, set ${option} to ${stated}.` : "";
  const { statement, radius } = found;
  const advice = holdsAt + remedy;
  return { checks, statement, advice, tolerance, verifiedTolerance, ...(radius && { radius }) };
}

/** Whether what the answer says of its point is true, up to the rounding of its own arithmetic. */
function checkReport(
  point: ExactPoint,
  answer: ReadAnswer,
  violation: number,
  tolerance: number,
): Check[] {
  const { fields, digits, status } = answer;
  const compare = (name: string, value: number, inFloat64: () => number): Check[] => {
    const stated = numberIn(fields, name);
    // A solve that ends before it has evaluated a point has no figures.
    const isExcused = Number.isNaN(stated) && status !== "optimal" && status !== "unbounded";
    if (fields[name] === undefined || isExcused) return [];
    const error = Math.abs(stated - value);
    let limit = 1e-12 * Math.abs(value);
    if (error > limit) {
      const rounding = inFloat64();
      // Short digits excuse more, but never more than the tolerance.
      const inDigits = digits > 0 ? rounding * 10 ** (17 - digits) : 0;
      limit += Math.max(rounding, Math.min(inDigits, tolerance * (1 + Math.abs(value))));
    }
    return [check(`error in the stated ${name}`, error, limit)];
  };
  const roundingOf = ({ kind, index, value }: Item): number =>
    kind === "bound" ? 2 * Number.EPSILON * size(value) : point.roundingOf(index);
  return [
    ...(digits > 0
      ? [checkNone("numbers that differ from their digits", answer.disagreements())]
      : []),
    ...compare("objective", point.objective.toNumber(), () =>
      point.roundingOf(point.constraints.length),
    ),
    ...compare("violation", violation, () => largest(point.items, roundingOf).value),
  ];
}

function describe({ name, value, limit, where }: Check): string {
  const place = where ? `, at ${where}` : "";
  const shown = (number: number): string => String(Number(number.toPrecision(3)));
  const fault = Number.isNaN(value) ? "is undefined" : `is ${shown(value)}, above ${shown(limit)}`;
  return `The check “${name}” fails${place}: its value ${fault}.`;
}

function checkOptions(options: VerifyOptions): void {
  const known = [...Object.values(rules).map(({ option }) => option), "digits"];
  for (const [name, value] of Object.entries(options)) {
    if (!known.includes(name)) {
      throw new InputError(
        `verify has no option ${JSON.stringify(name)}.${suggestion(name, known)}`,
      );
    }
    if (value === undefined) continue;
    if (name === "digits" && !(Number.isInteger(value) && value >= 20 && value <= 1000)) {
      throw expected("The option digits", "a whole number in [20, 1000]", value);
    }
    if (name !== "digits" && !(typeof value === "number" && value > 0 && value < 1)) {
      throw expected(`The option ${name}`, "a number in (0, 1)", value);
    }
  }
}
