import type { Arithmetic, ArithmeticSettings } from "../arithmetic/arithmetic.ts";
import { Float64Arithmetic } from "../arithmetic/float64.ts";
import type { Context, Ending, Step } from "../method/method.ts";
import type { StandardForm } from "../problem/standard-form.ts";
import type { Settings } from "./options.ts";

/** A method, written for every arithmetic. */
export type AnyMethod = <V>(context: Context<V, Settings>) => Generator<Step, Ending, void>;

export type ArithmeticFactory = (
  form: StandardForm,
  settings: ArithmeticSettings & { readonly digits: number },
) => Arithmetic<unknown>;

/** The code that a solve runs. It is handed to `Run` so that the command can load only that. */
export interface Engine {
  readonly method: AnyMethod;
  readonly arithmetic: ArithmeticFactory;
}

export const float64: ArithmeticFactory = (form, settings) => new Float64Arithmetic(form, settings);
