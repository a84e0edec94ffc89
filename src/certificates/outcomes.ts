import type { Arithmetic, Point } from "../arithmetic/arithmetic.ts";
import { certifyInfeasible, type InfeasibilityCertificate } from "./outcomes-infeasible.ts";
import {
  certifyOptimal,
  isEachStationary,
  isSharp,
  type OptimalityCertificate,
} from "./outcomes-optimal.ts";
import { certifyUnbounded, type UnboundednessCertificate } from "./outcomes-unbounded.ts";

/** A claim with its certificate. */
export type Claim =
  | { readonly status: "optimal"; readonly certificate: OptimalityCertificate }
  | { readonly status: "infeasible"; readonly certificate: InfeasibilityCertificate }
  | { readonly status: "unbounded"; readonly certificate: UnboundednessCertificate };

export interface Tolerances {
  readonly tolerance: number;
  readonly infeasibilityTolerance: number;
  readonly unboundednessTolerance: number;
}

/**
 * The project's rules for the three claims, which every method answers to whatever its own tests
 * say. They read x, y and the functions at a point, and neither s nor μ.
 */
export class Outcomes<V> {
  /** Set once the iterates have diverged, after which `optimal` must hold in each variable's own σ. */
  doubtsOptimal = false;
  private readonly arithmetic: Arithmetic<V>;
  private readonly tolerances: Tolerances;
  private readonly gradient: V;
  private readonly net: V;

  constructor(arithmetic: Arithmetic<V>, tolerances: Tolerances) {
    const { n, bodies } = arithmetic.form;
    this.arithmetic = arithmetic;
    this.tolerances = tolerances;
    this.gradient = arithmetic.vector(n);
    this.net = arithmetic.vector(bodies + n);
  }

  /** The claim, if the point bears it out and, for `optimal`, the objective is accurate too. */
  certify(status: Claim["status"], point: Point<V>): Claim | undefined {
    const claim = this.admit(status, point);
    return claim?.status === "optimal" && !isSharp(claim.certificate) ? undefined : claim;
  }

  /** The claim, if the point, which must be evaluated and differentiated, bears it out. */
  admit(status: Claim["status"], point: Point<V>): Claim | undefined {
    const { arithmetic, gradient } = this;
    const { tolerance, infeasibilityTolerance, unboundednessTolerance } = this.tolerances;
    if (status === "unbounded") {
      const certificate = certifyUnbounded(arithmetic, point, unboundednessTolerance, tolerance);
      return certificate && { status, certificate };
    }
    arithmetic.transposeProduct(gradient, point, point.y);
    arithmetic.netMultipliers(this.net, point.y);
    const net = arithmetic.numbers(this.net);
    if (status === "infeasible") {
      const certificate = certifyInfeasible(
        arithmetic,
        point,
        gradient,
        net,
        infeasibilityTolerance,
      );
      return certificate && { status, certificate };
    }
    arithmetic.combine(gradient, 1, gradient, 1, point.gradientF);
    const certificate = certifyOptimal(arithmetic, point, gradient, net, tolerance);
    if (!certificate) return undefined;
    const isRefuted =
      this.doubtsOptimal && !isEachStationary(arithmetic, point, gradient, tolerance);
    return isRefuted ? undefined : { status, certificate };
  }
}
