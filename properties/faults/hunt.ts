// This runs inside a copy of the source, in a process of its own.
import { checkClaim, presetsOf, type Verdict } from "../harness/check.ts";
import type { Entry } from "../harness/claim.ts";
import { readEnvironment } from "../harness/environment.ts";

/** The verdicts of the claims that are violated. Floors, controls and crashes are no evidence. */
export function hunt(entries: readonly Entry[], passedOver: string[], all: boolean): Verdict[] {
  const environment = readEnvironment();
  const found: Verdict[] = [];
  for (const entry of entries) {
    if ("fails" in entry || passedOver.includes(entry.name)) continue;
    for (const preset of presetsOf(entry, environment)) {
      const verdict = checkClaim(entry, preset, environment, false);
      if (verdict.status !== "FAILS") continue;
      found.push(verdict);
      if (!all) return found;
      break;
    }
  }
  return found;
}
