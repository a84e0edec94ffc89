import type { Reporter, TestModule, Vitest } from "vitest/node";
import type { Verdict } from "./check.ts";
import { claimsTable } from "./table.ts";

declare module "vitest" {
  interface TaskMeta {
    verdict?: Verdict;
  }
}

/** Ends the run with the table of the claims that it checked. */
export default class ClaimsReporter implements Reporter {
  private vitest: Vitest | undefined;

  onInit(vitest: Vitest): void {
    this.vitest = vitest;
  }

  onTestRunEnd(modules: readonly TestModule[]): void {
    const verdicts = modules
      .flatMap((module) => Array.from(module.children.allTests()))
      .flatMap((test) => test.meta().verdict ?? []);
    if (verdicts.length > 0) this.vitest?.logger.log(`${claimsTable(verdicts)}\n`);
  }
}
