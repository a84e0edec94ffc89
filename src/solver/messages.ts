import type { InfeasibilityCertificate } from "../certificates/outcomes-infeasible.ts";
import { isSharp } from "../certificates/outcomes-optimal.ts";
import type { Outcome } from "./result.ts";

/** What an outcome means, in a sentence. A numerical failure brings its own reason. */
export function messageOf(outcome: Outcome): string {
  switch (outcome.status) {
    case "optimal":
      return isSharp(outcome.certificate)
        ? "The point meets the first-order conditions for a local optimum."
        : "The point meets the first-order conditions within the tolerance, but its objective depends on the small violation that is left: the exact problem may have no multipliers, or no optimum.";
    case "infeasible":
      return `No feasible point is near this one: ${conflict(outcome.certificate)}.`;
    case "unbounded":
      return "The objective improves without apparent limit as the iterates diverge.";
    case "iteration-limit":
      return "The iteration limit was reached.";
    case "time-limit":
      return "The time limit was reached.";
    case "interrupted":
      return "The solve was interrupted.";
    case "numerical-failure":
      return "The method could not go on.";
  }
}

function conflict({ rows }: InfeasibilityCertificate): string {
  const carrying = rows.filter((row) => row.weight >= 1e-4 * rows[0].weight);
  const names = carrying
    .slice(0, 3)
    .map((row) => (row.kind === "bound" ? `the ${row.side} bound of ${row.name}` : row.name));
  if (carrying.length > 3) names.push(`${carrying.length - 3} more`);
  const distinct = [...new Set(names)];
  const last = distinct.pop();
  if (distinct.length === 0) return `${last} cannot be met`;
  return `${distinct.join(", ")} and ${last} cannot be met together`;
}
