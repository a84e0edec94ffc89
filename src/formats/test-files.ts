import { compile } from "../expression/compile.ts";
import type { Model } from "../problem/model.ts";

/** What a model says, with its functions evaluated at x, as plain data that tests can compare. */
export function contentOf(model: Model, x: readonly number[]): Record<string, unknown> {
  const { sense, variables, constraints, start, body } = model;
  const c = new Float64Array(constraints.lower.length);
  const functions = body.kind === "formulas" ? compile(body) : body.functions;
  const f = functions.values(Float64Array.from(x), c);
  return {
    sense,
    start: [...start],
    variables: Array.from(variables.lower, (lower, j) => [lower, variables.upper[j]]),
    constraints: Array.from(constraints.lower, (lower, i) => [lower, constraints.upper[i]]),
    f: f + 0, // −0 becomes 0.
    c: Array.from(c, (value) => value + 0),
  };
}

/** An item of an .nl file: a letter, an integer, or in brackets a real. */
type Item = string | number | [number];

const nlHeader = `3 1 1 0
 3 2 1 1 0
 1 1
 0 0
 2 2 2
 0 0 ARITHMETIC 1
 0 0 0 0 0
 5 3
 0 0
 1 0 0 0 0
`;

/** With v = 2x + y²: maximise v − 1.5z with 1 ≤ xv ≤ 40 and x + 2y − z ≤ 7.25. */
// prettier-ignore
const nlLines: Item[][] = [
  ["V", 3, 1, 0], [0, [2]], ["o", 5], ["v", 1], ["n", [2]],
  ["C", 0], ["o", 2], ["v", 0], ["v", 3],
  ["C", 1], ["n", [0]],
  ["O", 0, 1], ["v", 3],
  ["d", 1], [1, [0.5]],
  ["x", 2], [0, [1.5]], [2, [-0.001]],
  ["r"], ["0", [1], [40]], ["1", [7.25]],
  ["b"], ["2", [0]], ["3"], ["4", [2]],
  ["k", 2], [2], [4],
  ["J", 0, 2], [0, [0]], [1, [0]],
  ["J", 1, 3], [0, [1]], [1, [2]], [2, [-1]],
  ["G", 0, 3], [0, [0]], [1, [0]], [2, [-1.5]],
];

export const nlText = `g${nlHeader.replace("ARITHMETIC", "0")}${nlLines
  .map((items) => `${items.join(" ").replace(/^([A-Za-z]) /, "$1")}\n`)
  .join("")}`;

/** The same problem in the binary form. */
export function nlBinary(littleEndian: boolean): Uint8Array {
  const header = `b${nlHeader.replace("ARITHMETIC", littleEndian ? "1" : "2")}`;
  const bytes = [...new TextEncoder().encode(header)];
  for (const item of nlLines.flat()) {
    const view = new DataView(new ArrayBuffer(typeof item === "object" ? 8 : 4));
    if (typeof item === "number") view.setInt32(0, item, littleEndian);
    if (typeof item === "object") view.setFloat64(0, item[0], littleEndian);
    bytes.push(...(typeof item === "string" ? [item.charCodeAt(0)] : new Uint8Array(view.buffer)));
  }
  return Uint8Array.from(bytes);
}

export const mpsText = `* A comment
NAME          SAMPLE
OBJSENSE
    MAX
ROWS
 N  COST
 L  LIMIT
 G  DEMAND
 E  BALANCE
COLUMNS
    X         COST      1.5E+00        LIMIT     1.0
    X         DEMAND    2.0
    Y         COST      -2.0           BALANCE   1.0
    Z         LIMIT     3.0            BALANCE   -1.0
RHS
    RHS       COST      -10.0          LIMIT     4.0
    RHS       DEMAND    1.0            BALANCE   2.5E-01
RANGES
    RNG       LIMIT     2.5
BOUNDS
 UP BND       X         4.0
 MI BND       Y
QUADOBJ
    X         X         -2.0
    X         Y         0.5
ENDATA
`;

export const jsonText = `{
  "variables": {
    "x": { "start": 2.5e-1, "lower": 0 },
    "y": { "start": 1, "upper": 5 },
    "z": {}
  },
  "minimize": "(x - 2)^2 + exp(y) + 1.5e-2*z^2",
  "subjectTo": { "disc": "x^2 + y^2 <= 4", "curve": "x*y == 1", "band": "0 <= x - z <= 3" }
}
`;
