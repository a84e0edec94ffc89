import { defineConfig } from "vitest/config";
import { BaseSequencer } from "vitest/node";

/** The claims take longest by far, so they start first and the rest run beside them. */
class ClaimsFirst extends BaseSequencer {
  async sort(files) {
    const sorted = await super.sort(files);
    const isClaims = ({ moduleId }) => moduleId.endsWith("/claims.test.ts");
    return [...sorted.filter(isClaims), ...sorted.filter((file) => !isClaims(file))];
  }
}

export default defineConfig({
  test: {
    include: ["{src,naive,properties,paper-examples,docs}/**/*.test.ts"],
    globalSetup: ["properties/harness/setup.ts", "scripts/kernels.js"],
    reporters: ["default", "./properties/harness/reporter.ts"],
    sequence: { sequencer: ClaimsFirst },
    // Files share their worker's modules, which saves loading and compiling them again.
    isolate: false,
    maxWorkers: "100%",
    testTimeout: 120_000,
  },
});
