import type { InfeasibilityCertificate } from "../../src/certificates/outcomes-infeasible.ts";
import type { Trace } from "../harness/trace.ts";
import { zeros } from "./dense.ts";
import { type Point, pointOf } from "./point.ts";

/** The result's x on the user's own problem, with the certificate's weights as its y. */
export function farkasPoint(
  { specimen, settings, result }: Trace,
  certificate: InfeasibilityCertificate,
): Point {
  const y = specimen.rows.map(({ source, sign }) => {
    const row = certificate.rows.find(
      ({ kind, index, side }) =>
        source === index + (kind === "bound" ? specimen.constraints.length : 0) &&
        sign === (side === "lower" ? -1 : 1),
    );
    return row?.weight ?? 0;
  });
  return pointOf(specimen, settings, zeros(y.length), { x: result.x, s: y.map(() => 1), y, mu: 1 });
}
