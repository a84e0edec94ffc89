// Every *.claim.ts file runs from here, in one process, so that claims share their solves.
import { describe, test, type TestContext } from "vitest";
import {
  checkClaim,
  checkControls,
  checkCounterexample,
  presetsOf,
  type Verdict,
} from "./harness/check.ts";
import type { Entry } from "./harness/claim.ts";
import { readEnvironment } from "./harness/environment.ts";
import { inOrder } from "./harness/order.ts";

const environment = readEnvironment();
const files = import.meta.glob<Entry | Entry[]>("./**/*.claim.ts", {
  eager: true,
  import: "default",
});

function deliver({ task, skip }: TestContext, verdict?: Verdict): void {
  task.meta.verdict = verdict;
  if (verdict?.failure) throw Object.assign(new Error(verdict.failure), { stack: "" });
  if (verdict?.status === "not applicable") skip(verdict.note);
}

for (const entry of inOrder(Object.keys(files)).flatMap((path) => files[path])) {
  // The work is synchronous, so a time limit could only fail a finished test.
  describe(`${entry.source}: ${entry.name}`, { timeout: 0 }, () => {
    if ("fails" in entry) {
      test("is false as printed", (context) => deliver(context, checkCounterexample(entry)));
      return;
    }
    for (const preset of presetsOf(entry, environment)) {
      test(entry.once ? "holds" : `holds under ${preset}`, (context) =>
        deliver(context, checkClaim(entry, preset, environment)),
      );
    }
    test("fails for its controls", (context) => deliver(context, checkControls(entry)));
  });
}
