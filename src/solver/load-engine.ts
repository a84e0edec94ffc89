import { onePhase } from "../one-phase/one-phase.ts";
import { type AnyMethod, type Engine, float64 } from "./engine.ts";
import type { Settings } from "./options.ts";

const loaders: Record<Settings["method"], () => Promise<AnyMethod>> = {
  "one-phase": async () => onePhase,
  naive: async () => (await import("../../naive/naive.ts")).naive,
  barrier: async () => (await import("../baselines/gould/gould.ts")).barrier,
  "primal-dual": async () => (await import("../baselines/gould/gould.ts")).primalDual,
  "penalty-barrier": async () =>
    (await import("../baselines/penalty-barrier/penalty-barrier.ts")).penaltyBarrier,
};

/** The engine that the settings ask for, with nothing else loaded. */
export async function loadEngine(settings: Settings): Promise<Engine> {
  const load = loaders[settings.method];
  const arithmetic =
    settings.digits > 0 ? (await import("../precision/decimal-arithmetic.ts")).decimal : float64;
  return { method: await load(), arithmetic };
}
