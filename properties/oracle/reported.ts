// What a result says, as a point of the user's own problem.
import type { InfeasibilityCertificate } from "../../src/certificates/outcomes-infeasible.ts";
import type { Trace } from "../harness/trace.ts";
import { type Vector, zeros } from "./dense.ts";
import { type Point, pointOf } from "./point.ts";

/** The result's x with its duals. */
export function reportedPoint(run: Trace): Point {
  const duals = [...run.result.duals, ...run.result.boundDuals];
  return withMultipliers(
    run,
    run.specimen.rows.map(({ source, sign }) => Math.max(0, -sign * duals[source])),
  );
}

/** The result's x with the certificate's weights. */
export function farkasPoint(run: Trace, certificate: InfeasibilityCertificate): Point {
  const { rows, constraints } = run.specimen;
  const y = rows.map(({ source, sign }) => {
    const row = certificate.rows.find(
      ({ kind, index, side }) =>
        source === index + (kind === "bound" ? constraints.length : 0) &&
        sign === (side === "lower" ? -1 : 1),
    );
    return row?.weight ?? 0;
  });
  return withMultipliers(run, y);
}

/** A result has no s or μ, so these are 1. */
function withMultipliers({ specimen, settings, result }: Trace, y: Vector): Point {
  return pointOf(specimen, settings, zeros(y.length), { x: result.x, s: y.map(() => 1), y, mu: 1 });
}
