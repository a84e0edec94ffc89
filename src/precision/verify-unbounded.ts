import { numberIn, type ReadAnswer } from "./verify-answer.ts";
import { bounding, check, type Findings, largest, total } from "./verify-checks.ts";
import { type ExactPoint, isFixed, type Item, size } from "./verify-point.ts";

/** The conditions of `UnboundednessCertificate`. */
export function verifyUnbounded(
  point: ExactPoint,
  answer: ReadAnswer,
  tolerance: number,
  feasibilityTolerance: number,
): Findings {
  const descent = Math.max(1, -point.sense * point.objective.toNumber());
  const norm = largest(point.variables, (item) => (isFixed(item) ? 0 : size(item.value))).value;
  const violation = largest(point.items, (item) => item.violation);
  const ratio = Math.max(violation.value, 1) / Math.min(descent, norm);
  const ofTerms = largest(point.items, (item) =>
    item.violation === 0 ? 0 : item.violation / Math.max(1, termsOf(point, item)),
  );
  const feasibility = check("violation over its row's terms", ofTerms, feasibilityTolerance);
  const { certificate } = answer;
  const error = (name: string, value: number): number =>
    Math.abs(numberIn(certificate ?? {}, name) - value);
  return {
    conditions: [check("ratio (23)", ratio, tolerance), feasibility],
    figures: certificate
      ? [
          check("error in the stated ratio", error("ratio", ratio), tolerance),
          check("error in the stated size", error("size", norm), 1e-12 * norm),
        ]
      : [],
    verifiedTolerance: feasibility.holds ? ratio : Infinity,
    statement:
      `At a point with ‖x‖∞ ≥ ${bounding(norm, "down")} and a violation of at most ${bounding(violation.value)}, ` +
      `the objective is ${point.objective.toExponential(1)}. That is evidence of divergence: no single point can prove that the objective has no bound.`,
  };
}

/** Σ |Aᵢⱼxⱼ|. */
function termsOf(point: ExactPoint, { kind, index, value }: Item): number {
  if (kind === "bound") return size(value);
  return total([...point.gradients()[index]], ([j, entry]) => size(entry.times(point.x[j])));
}
