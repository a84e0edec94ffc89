import fc from "fast-check";
import { expect, test } from "vitest";
import { toModel } from "../../problem/problem.ts";
import { completeOptions } from "../../solver/options.ts";
import { Run } from "../../solver/run.ts";
import { engineOf } from "../../solver/solve.ts";
import { selectRho } from "./convexify.ts";
import { placeStart } from "./iterate.ts";
import { MeritAlong } from "./merit.ts";
import { solveSubproblem } from "./path-following.ts";
import { createState } from "./state.ts";

const real = (min: number, max: number) =>
  fc.integer({ min: 10 * min, max: 10 * max }).map((k) => k / 10);
const cases = fc.record({
  curvature: real(-3, 3),
  lambda: real(-5, 5),
  y: real(-5, 5),
  tau: fc.constantFrom(0.1, 1e-3, 1e-6),
  radius: fc.record({ x: fc.constantFrom(0.01, 0.5, 20), y: fc.constantFrom(0.1, 50) }),
});
type Case = typeof cases extends fc.Arbitrary<infer T> ? T : never;

/** min κu² + v on u + 2v = 3 and 0 ≤ u ≤ 2, at (1, 0), with (TRQP) and (MALM) written out. */
function setUp({ curvature, lambda, y, tau, radius }: Case) {
  const variables = { u: { start: 1, lower: 0, upper: 2 }, v: {} };
  const model = toModel({
    variables,
    minimize: `${curvature}*u^2 + v`,
    subjectTo: ["u + 2*v == 3"],
  });
  const settings = completeOptions({ method: "penalty-barrier" });
  const run = new Run(model, settings, engineOf(settings));
  run.step();
  const state = createState(run.liveContext());
  placeStart(state);
  const [omega, dHat] = [0.01, 0.11];
  Object.assign(state, { tau, omega, dHat, radius });
  [state.lambda[0], state.y[0]] = [lambda, y];
  state.form.hessian(state.hessian, state.at.z, state.lambda);
  selectRho(state);
  const merit = ([du, v, dy]: ArrayLike<number> & Iterable<number>) => {
    const u = 1 + du;
    const c = u + 2 * v - 3;
    const squares = (c + omega * lambda) ** 2 + (c + omega * lambda + dHat * (y + dy)) ** 2;
    const smooth = curvature * u * u + v - lambda * c + (state.rhoE * (u * u + v * v)) / 2;
    return smooth + squares / (2 * dHat) - tau * Math.log(u * (2 - u));
  };
  const trqp = (d: Float64Array) =>
    merit(d) + ((state.rho - state.rhoE) * (d[0] ** 2 + d[1] ** 2)) / 2;
  return { state, merit, trqp };
}

test("the inner solver minimises (TRQP) over the trust region", () => {
  const others = fc.array(fc.tuple(real(-1, 1), real(-1, 1), real(-1, 1)), { minLength: 20 });
  const property = fc.property(cases, others, (instance, points) => {
    const { state, trqp } = setUp(instance);
    const { v } = solveSubproblem(state);
    const radii = [Math.min(0.999, instance.radius.x), instance.radius.x, instance.radius.y];
    expect(Math.max(Math.abs(v[0]), Math.abs(v[1]))).toBeLessThanOrEqual(
      instance.radius.x * (1 + 1e-12),
    );
    expect(Math.abs(v[2])).toBeLessThanOrEqual(instance.radius.y * (1 + 1e-12));
    // The duality gap of the six walls, each at no more than 2χτ.
    const gap = 12e-3 * instance.tau;
    for (const point of points) {
      for (const share of [1, 1e-2, 1e-4]) {
        const other = v.map((entry, j) => entry + share * (point[j] * radii[j] - entry));
        expect(trqp(v)).toBeLessThan(trqp(other) + gap);
      }
    }
  });
  fc.assert(property, { seed: 2018, numRuns: 60 });
});

test("η is the quotient of the decreases of (MALM) and (TRQP)", () => {
  const property = fc.property(cases, (instance) => {
    const { state, merit, trqp } = setUp(instance);
    const { v } = solveSubproblem(state);
    const along = new MeritAlong(state, v.subarray(0, 2), v.subarray(2));
    const [origin, half] = [0, 0.5].map((alpha) => v.map((entry) => alpha * entry));
    expect(along.tryStep(0.5)).toBe(true);
    expect(along.actualDecrease(0.5)).toBeCloseTo(merit(origin) - merit(half), 9);
    expect(along.eta(0.5)).toBeCloseTo(
      (merit(origin) - merit(half)) / (trqp(origin) - trqp(half)),
      6,
    );
    const best = along.actualDecrease(along.bestAlphaY());
    for (const alphaY of [0, 0.3, 0.7, 1])
      expect(along.actualDecrease(alphaY)).toBeLessThan(best + 1e-9);
  });
  fc.assert(property, { seed: 2018, numRuns: 40 });
});
