import { InputError } from "../input-error.ts";
import type { Start } from "../method/method.ts";
import type { StandardForm } from "../problem/standard-form.ts";

/** Refuses a start that does not fit the problem. */
export function checkStart(start: Start, { model, m, bodies }: StandardForm): void {
  if (typeof start !== "object" || start === null || "length" in start) {
    throw new InputError("The option start must be an object such as { x: [1, 2] }, or a result.");
  }
  const variables = model.start.length;
  checkVector("x", start.x, variables, "variable", finite);
  checkVector("duals", start.duals, bodies, "constraint", finite);
  checkVector("boundDuals", start.boundDuals, variables, "variable", finite);
  checkVector("y", start.y, m, "row of a(x)", positive);
  if (start.mu !== undefined) checkNumber("mu", start.mu, positive);
  if (typeof start.w === "number") checkNumber("w", start.w, nonnegative);
  else checkVector("w", start.w, m, "row of a(x)", nonnegative);
}

type Kind = readonly [description: string, test: (value: number) => boolean];
const finite: Kind = ["a finite number", () => true];
const positive: Kind = ["a positive number", (value) => value > 0];
const nonnegative: Kind = ["zero or a positive number", (value) => value >= 0];

function checkNumber(name: string, value: number, [description, test]: Kind): void {
  if (Number.isFinite(value) && test(value)) return;
  throw new InputError(`start.${name} must be ${description}, not ${String(value)}.`);
}

function checkVector(
  name: string,
  values: ArrayLike<number> | undefined,
  length: number,
  owner: string,
  kind: Kind,
): void {
  if (values === undefined) return;
  if (values?.length !== length) {
    const found = values?.length === undefined ? "" : `, not ${values.length}`;
    throw new InputError(
      `start.${name} must list ${length} numbers, one for each ${owner}${found}.`,
    );
  }
  for (let k = 0; k < length; k++) {
    if (!Number.isFinite(values[k]) || !kind[1](values[k]))
      checkNumber(`${name}[${k}]`, values[k], kind);
  }
}
