import type { Model } from "../problem/model.ts";
import type { Result, Status } from "../solver/result.ts";
import type { NlHeader } from "./nl-header.ts";

/** AMPL's `solve_result_num`. Codes from 100 to 199 are avoided, as tools read them as optimal. */
export const solveCodes: Readonly<Record<Status, number>> = {
  optimal: 0,
  infeasible: 200,
  unbounded: 300,
  "iteration-limit": 400,
  "time-limit": 401,
  interrupted: 402,
  "numerical-failure": 500,
};

/** The text .sol file that answers an .nl file, text or binary, with the given header. */
export function writeSol(
  { options, boundTolerance }: Pick<NlHeader, "options" | "boundTolerance">,
  sense: Model["sense"],
  { status, x, duals, boundDuals }: Pick<Result, "status" | "x" | "duals" | "boundDuals">,
  message: string,
): string {
  const tolerance = boundTolerance === undefined ? [] : [boundTolerance];
  const counts = [duals.length, duals.length, x.length, x.length];
  const preamble = ["Options", options.length + 2 * tolerance.length, ...options, ...counts];
  // Raising a lower bound can only worsen the objective, which tells the two bounds apart.
  const worse = sense === "minimize" ? 1 : -1;
  const lines = [
    message.trim().replace(/\s*\n\s*/g, "\n"), // An empty line ends the message.
    "",
    options.length > 0 ? [...preamble, ...tolerance] : [],
    duals.map(finite),
    x.map(finite),
    `objno 0 ${solveCodes[status]}`,
    suffix(
      "ipopt_zL_out",
      boundDuals.map((z) => (worse * z > 0 ? z : 0)),
    ),
    suffix(
      "ipopt_zU_out",
      boundDuals.map((z) => (worse * z < 0 ? z : 0)),
    ),
  ];
  return `${lines.flat().join("\n")}\n`;
}

const realOnVariables = 4;

/** Zeros are listed too, since Pyomo has no value for an entry that is left out. */
function suffix(name: string, values: readonly number[]): string[] {
  const opening = `suffix ${realOnVariables} ${values.length} ${name.length + 1} 0 0`;
  return [opening, name, ...values.map((value, j) => `${j} ${finite(value)}`)];
}

/** After a failure a value may be undefined, and a tool that cannot read it loses the code too. */
function finite(value: number): number {
  return Number.isFinite(value) ? value : 0;
}
