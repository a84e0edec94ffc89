import type { Json } from "../formats/json.ts";
import { InputError } from "../input-error.ts";
import { type Verification, verify, type VerifyOptions } from "../precision/verify.ts";
import type { Answer } from "../precision/verify-answer.ts";
import type { Check } from "../precision/verify-checks.ts";
import { scientific } from "../report/table.ts";
import { completeOptions } from "../solver/options.ts";
import type { Arguments, Command } from "./arguments.ts";
import { standardInput, withFile } from "./files.ts";
import { optionFlags, optionsFrom } from "./option-flags.ts";
import { readProblemFile } from "./problem-file.ts";
import { readResultFile } from "./result-file.ts";
import { print, printable } from "./terminal.ts";

export const command: Command = {
  usage: "FILE RESULT.json [flags]",
  flags: {
    json: { description: "Print one line of JSON, and nothing else." },
    set: {
      ...optionFlags.set,
      description: "Set tolerance, infeasibilityTolerance or unboundednessTolerance.",
    },
    options: { ...optionFlags.options, description: "Take the tolerances from a file of options." },
    digits: { value: "N", description: "Work in at least N significant digits; 40 by default." },
  },
  run: verifyFile,
};

async function verifyFile(args: Arguments): Promise<number> {
  if (args.positionals.length !== 2) {
    throw new InputError("Name a problem and its result: one-phase verify FILE RESULT.json.");
  }
  const [file, resultFile] = args.positionals;
  if (file === standardInput && resultFile === standardInput) {
    throw new InputError("Standard input can be read only once.");
  }
  const options = await toleranceOptions(args);
  const model = await readProblemFile(file);
  const answer = plain((await readResultFile(resultFile)).fields) as Answer;
  const verification = await withFile(resultFile, () => verify(model, answer, options));
  print(args.has("json") ? JSON.stringify({ file, ...verification }) : describe(verification));
  return verification.verified ? 0 : 1;
}

/** The solve's own options may be given again. Those that do not bear on a claim are passed over. */
async function toleranceOptions(args: Arguments): Promise<VerifyOptions> {
  const given = await optionsFrom(args);
  const { digits } = completeOptions(given);
  const { tolerance, infeasibilityTolerance, unboundednessTolerance } = given as VerifyOptions;
  const tolerances = { tolerance, infeasibilityTolerance, unboundednessTolerance };
  return digits > 0 ? { ...tolerances, digits: Math.max(digits, 20) } : tolerances;
}

/** Objects in place of Maps, as deep as a result goes: result, certificate, rows, row. */
function plain(json: Json, depth = 4): unknown {
  if (depth === 0) return json;
  if (Array.isArray(json)) return json.map((item) => plain(item, depth - 1));
  if (!(json instanceof Map)) return json;
  return Object.fromEntries([...json].map(([key, value]) => [key, plain(value, depth - 1)]));
}

function describe({ verified, status, statement, checks, digits }: Verification): string {
  const width = Math.max(0, ...checks.map(({ name }) => name.length));
  const line = ({ name, value, limit, holds, where }: Check): string => {
    const [left, right] = [value, limit].map((number) => scientific(number, 2).padStart(8));
    const verdict = holds ? "" : `  FAILS${where ? ` at ${where}` : ""}`;
    return `  ${name.padEnd(width)}  ${left} ${holds ? "≤" : ">"} ${right}${verdict}`;
  };
  const heading = `${verified ? "Verified" : "Rejected"}: ${status}, checked in ${digits} digits.`;
  return printable([heading, ...checks.map(line), statement].join("\n"));
}
