import { abs, dot, type Vector, zeros } from "./dense.ts";

type Derivatives = readonly [number, number, number, number];

/** Functions of one variable: the formula around a bracketed argument, and derivatives 0 to 3. */
const shapes = {
  line: { text: (t) => t, at: (t) => [t, 1, 0, 0] },
  square: { text: (t) => `${t}^2`, at: (t) => [t * t, 2 * t, 2, 0] },
  cube: { text: (t) => `${t}^3`, at: (t) => [t ** 3, 3 * t * t, 6 * t, 6] },
  quartic: { text: (t) => `${t}^4`, at: (t) => [t ** 4, 4 * t ** 3, 12 * t * t, 24 * t] },
  exp: { text: (t) => call("exp", t), at: (t) => fourTimes(Math.exp(t)) },
  hyperbola: { text: (t) => `sqrt(1 + ${t}^2)`, at: (t) => hyperbola(t, Math.hypot(1, t)) },
  abs: { text: (t) => call("abs", t), at: (t) => [Math.abs(t), Math.sign(t), 0, 0] },
  sin: { text: (t) => call("sin", t), at: (t) => wave(Math.sin(t), Math.cos(t)) },
  cos: { text: (t) => call("cos", t), at: (t) => wave(Math.cos(t), -Math.sin(t)) },
} satisfies Record<string, { text(t: string): string; at(t: number): Derivatives }>;

const call = (name: string, t: string): string => (t[0] === "(" ? name + t : `${name}(${t})`);
const fourTimes = (v: number): Derivatives => [v, v, v, v];
const wave = (v: number, slope: number): Derivatives => [v, slope, -v, -slope];
const hyperbola = (t: number, h: number): Derivatives => [h, t / h, h ** -3, -3 * t * h ** -5];

export type Shape = keyof typeof shapes;

/** weight · shape(slopeᵀx + offset), times the variable `times` if there is one. */
export interface Term {
  readonly weight: number;
  readonly shape: Shape;
  readonly slope: Vector;
  readonly offset: number;
  readonly times?: number;
}

/** linearᵀx + Σ terms. It is differentiated here, by code that shares nothing with the solver. */
export interface Smooth {
  readonly linear: Vector;
  readonly terms: readonly Term[];
}

/** A value with its derivatives. */
export interface Jet {
  value: number;
  readonly gradient: number[];
  readonly hessian: number[][];
}

/** `size` adds up what `exact` adds up, but in absolute value and with the arguments' rounding. */
export interface SizedJet {
  readonly exact: Jet;
  readonly size: Jet;
}

/** factor · (the function − bound) at x. */
export function jetOf({ linear, terms }: Smooth, x: Vector, factor = 1, bound = 0): SizedJet {
  const affine = (slope: Vector, value: number): Jet => ({
    value,
    gradient: [...slope],
    hessian: x.map(() => zeros(x.length)),
  });
  const slope = linear.map((entry) => factor * entry);
  const exact = affine(slope, factor * (dot(linear, x) - bound));
  const size = affine(abs(slope), dot(abs(slope), abs(x)) + Math.abs(factor * bound));
  for (const term of terms) {
    const g = shapes[term.shape].at(dot(term.slope, x) + term.offset);
    const reach = dot(abs(term.slope), abs(x)) + Math.abs(term.offset);
    const blurred = [0, 1, 2].map((k) => Math.abs(g[k]) + reach * Math.abs(g[k + 1]));
    // By the chain rule the second derivative of h = √(1 + t²) is 1/h − t²/h³, which cancels.
    if (term.shape === "hyperbola") blurred[2] += 2 / g[0];
    addTerm(exact, factor * term.weight, g, term.slope, x, term.times);
    addTerm(size, Math.abs(factor * term.weight), blurred, abs(term.slope), abs(x), term.times);
  }
  return { exact, size };
}

function addTerm(jet: Jet, weight: number, g: Vector, u: Vector, x: Vector, times?: number): void {
  const other = times === undefined ? weight : weight * x[times];
  jet.value += other * g[0];
  for (let j = 0; j < u.length; j++) {
    jet.gradient[j] += other * g[1] * u[j];
    for (let k = 0; k < u.length; k++) jet.hessian[j][k] += other * g[2] * u[j] * u[k];
    if (times === undefined) continue;
    jet.hessian[j][times] += weight * g[1] * u[j];
    jet.hessian[times][j] += weight * g[1] * u[j];
  }
  if (times !== undefined) jet.gradient[times] += weight * g[0];
}

export const variableName = (j: number): string => `x${j + 1}`;

/** The formula that the solver is given. */
export function formulaOf({ linear, terms }: Smooth): string {
  const parts = terms.map(({ weight, shape, slope, offset, times }): Part => {
    const inner = joined([...linearParts(slope), [offset, ""]]);
    const text = shapes[shape].text(/^\w+$/.test(inner) ? inner : `(${inner})`);
    return [weight, times === undefined ? text : `${text}*${variableName(times)}`];
  });
  const text = joined([...parts, ...linearParts(linear)]);
  return text === "0" ? `0*${variableName(0)}` : text;
}

type Part = readonly [coefficient: number, text: string];

function linearParts(slope: Vector): Part[] {
  return slope.map((entry, j) => [entry, variableName(j)]);
}

function joined(parts: readonly Part[]): string {
  const signed = parts
    .filter(([coefficient]) => coefficient !== 0)
    .map(([coefficient, text]) => {
      const size = Math.abs(coefficient);
      const product = text === "" ? String(size) : size === 1 ? text : `${size}*${text}`;
      return `${coefficient < 0 ? "-" : "+"} ${product}`;
    });
  return signed.join(" ").replace(/^\+ /, "").replace(/^- /, "-") || "0";
}
