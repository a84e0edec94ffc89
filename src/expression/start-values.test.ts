import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { readNl } from "../formats/nl.ts";
import { compile } from "./compile.ts";

const folder = process.env.ONE_PHASE_PROBLEMS ?? "";

function norm(vector: Float64Array) {
  return Math.sqrt(vector.reduce((sum, entry) => sum + entry * entry, 0));
}

/** f, the norms of ∇f, c and ∇c, and that of the Hessian of f + Σcᵢ, at a problem's own start. */
function measure(name: string) {
  const { body, start } = readNl(gunzipSync(readFileSync(join(folder, "nl", `${name}.nl.gz`))));
  if (body.kind !== "formulas") throw new Error("An .nl file holds formulas.");
  const functions = compile(body);
  const { jacobianPattern, hessianPattern } = functions;
  const c = new Float64Array(jacobianPattern.rows);
  const gradient = new Float64Array(start.length);
  const jacobian = new Float64Array(jacobianPattern.column.length);
  const hessian = new Float64Array(hessianPattern.column.length);
  const f = functions.values(start, c);
  functions.gradients(start, gradient, jacobian);
  functions.hessian(start, 1, new Float64Array(c.length).fill(1), hessian);
  for (let i = 0; i < start.length; i++) {
    for (let p = hessianPattern.start[i]; p < hessianPattern.start[i + 1]; p++) {
      if (hessianPattern.column[p] !== i) hessian[p] *= Math.SQRT2;
    }
  }
  return {
    f,
    gradient: norm(gradient),
    c: norm(c),
    jacobian: norm(jacobian),
    hessian: norm(hessian),
  };
}

/** Where the library's figure cannot be matched: an independent value, and its relative accuracy. */
const exceptions: Record<string, [value: number, tolerance: number]> = {
  // The library's derivatives contradict its own values. These are from central differences.
  "hs085 gradient": [0.0448046355333, 1e-8],
  "hs085 jacobian": [16861.677089, 1e-8],
  // The start is within 10⁻⁵ of singularities whose terms cancel. These are the values in 80 digits,
  // which move by up to 2.4·10⁻⁶ when the file's numbers are merely rounded to float64.
  "dallass hessian": [8782.8812, 2.5e-6],
  "dallasm hessian": [6905.6485, 2.5e-6],
};

test.skipIf(!folder)(
  "values and derivatives at the start agree with the AMPL Solver Library's",
  { timeout: 300_000 },
  () => {
    const lines = readFileSync(join(folder, "start-values.jsonl"), "utf8").trim().split("\n");
    const disagreements = lines.flatMap((line) => {
      const reference = JSON.parse(line);
      return Object.entries(measure(reference.name)).flatMap(([key, ours]) => {
        const label = `${reference.name} ${key}`;
        const [value, tolerance] = exceptions[label] ?? [reference[key], 1e-8];
        const agrees = Math.abs(ours - value) <= tolerance * (1 + Math.abs(value));
        return agrees ? [] : [`${label}: ${ours}, not ${value}`];
      });
    });
    expect(lines.length).toBeGreaterThan(0);
    expect(disagreements).toEqual([]);
  },
);
