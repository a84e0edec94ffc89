import { InputError } from "../input-error.ts";
import { onePhase } from "../one-phase/one-phase.ts";
import { type AnyMethod, type Engine, float64 } from "./engine.ts";
import type { Settings } from "./options.ts";

const loaders: Partial<Record<Settings["method"], () => Promise<AnyMethod>>> = {
  "one-phase": async () => onePhase,
  naive: async () => (await import("../../naive/naive.ts")).naive,
  barrier: async () => (await import("../baselines/gould/gould.ts")).barrier,
  "primal-dual": async () => (await import("../baselines/gould/gould.ts")).primalDual,
};

/** The engine that the settings ask for, with nothing else loaded. */
export async function loadEngine(settings: Settings): Promise<Engine> {
  const load = loaders[settings.method];
  if (!load) throw new InputError(`The method ${settings.method} is not available.`);
  const arithmetic =
    settings.digits > 0 ? (await import("../precision/decimal-arithmetic.ts")).decimal : float64;
  return { method: await load(), arithmetic };
}
