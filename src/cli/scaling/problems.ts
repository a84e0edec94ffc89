import { ProblemBuilder } from "../../problem/builder.ts";
import { formula, sum } from "../../problem/formula.ts";

/** Steers a Van der Pol oscillator to rest with a bounded force, by Euler steps. */
function chain(size: number): ProblemBuilder {
  const steps = Math.ceil((size - 2) / 3);
  const h = 5 / steps;
  const problem = new ProblemBuilder();
  const p = problem.variables("position", steps + 1, (t) => (t ? {} : { lower: 1, upper: 1 }));
  const v = problem.variables("velocity", steps + 1, (t) => (t ? {} : { lower: 0, upper: 0 }));
  const u = problem.variables("force", steps, { lower: -0.75, upper: 0.75 });
  problem.minimize(sum(u.map((ut, t) => formula`${h} * (${p[t]}^2 + ${v[t]}^2 + ${ut}^2)`)));
  problem.constraints("move", steps, (t) => formula`${p[t + 1]} == ${p[t]} + ${h} * ${v[t]}`);
  problem.constraints("accelerate", steps, (t) => {
    const acceleration = formula`(1 - ${p[t]}^2) * ${v[t]} - ${p[t]} + ${u[t]}`;
    return formula`${v[t + 1]} == ${v[t]} + ${h} * ${acceleration}`;
  });
  return problem;
}

/** Heats the unit square, where −Δy + y³ = u, towards a profile with a bounded source u. */
function grid(size: number): ProblemBuilder {
  const side = Math.round(Math.sqrt(size / 2));
  const h = 1 / (side + 1);
  const cells = side * side;
  const problem = new ProblemBuilder();
  const y = problem.variables("temperature", cells);
  const u = problem.variables("source", cells, { lower: 0, upper: 15 });
  const place = (k: number): [number, number] => [Math.floor(k / side), k % side];
  const at = (i: number, j: number): (typeof y)[number] | number =>
    Math.min(i, j) < 0 || Math.max(i, j) >= side ? 0 : y[i * side + j];
  const costs = y.map((yk, k) => {
    const [i, j] = place(k);
    const wanted = Math.sin(Math.PI * h * (i + 1)) * Math.sin(Math.PI * h * (j + 1));
    return formula`${h * h} * ((${yk} - ${wanted})^2 + 0.001 * ${u[k]}^2)`;
  });
  problem.minimize(sum(costs));
  problem.constraints("heat", cells, (k) => {
    const [i, j] = place(k);
    const around = sum([at(i - 1, j), at(i + 1, j), at(i, j - 1), at(i, j + 1)]);
    return formula`4 * ${y[k]} - ${around} + ${h * h} * (${y[k]}^3 - ${u[k]}) == 0`;
  });
  return problem;
}

/** Shares one budget among all the variables, so ℳ would be full. */
function denseRow(size: number): ProblemBuilder {
  const problem = new ProblemBuilder();
  const x = problem.variables("share", size, { lower: 0, start: 0.5 });
  problem.maximize(sum(x.map((xi, i) => formula`${2 + Math.sin(i)} * log(1 + ${xi})`)));
  const spent = sum(x.map((xi, i) => formula`${2 + Math.cos(3 * i)} * ${xi}`));
  problem.constraint("budget", formula`${spent} == ${size}`);
  return problem;
}

/** Fits values under one ceiling that has a price, so AAᵀ would be full. */
function denseColumn(size: number): ProblemBuilder {
  const count = size - 1;
  const problem = new ProblemBuilder();
  const x = problem.variables("value", count);
  const ceiling = problem.variable("ceiling", { start: 1 });
  const misfit = sum(x.map((xi, i) => formula`(${xi} - ${2 * Math.sin(i)})^2`));
  problem.minimize(formula`${misfit} + ${count / 4} * ${ceiling}`);
  problem.constraints("under", count, (i) => formula`${x[i]}^2 <= ${ceiling}`);
  return problem;
}

/** Each makes a problem with about `size` variables. */
export const families = { chain, grid, "dense-row": denseRow, "dense-column": denseColumn };

export type Family = keyof typeof families;

export const SMALLEST_SIZE = 10;
