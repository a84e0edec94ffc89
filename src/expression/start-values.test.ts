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

test.skipIf(!folder)(
  "values and derivatives at the start agree with the AMPL Solver Library's",
  { timeout: 300_000 },
  () => {
    const lines = readFileSync(join(folder, "start-values.jsonl"), "utf8").trim().split("\n");
    const disagreements = lines.flatMap((line) => {
      const reference = JSON.parse(line);
      return Object.entries(measure(reference.name))
        .filter(
          ([key, ours]) =>
            !(Math.abs(ours - reference[key]) <= 1e-8 * (1 + Math.abs(reference[key]))),
        )
        .map(([key, ours]) => `${reference.name} ${key}: ${ours}, not ${reference[key]}`);
    });
    expect(lines.length).toBeGreaterThan(0);
    expect(disagreements).toEqual([]);
  },
);
