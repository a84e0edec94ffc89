import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{src,naive,properties,paper-examples,docs}/**/*.test.ts"],
    globalSetup: ["properties/harness/setup.ts", "scripts/kernels.js"],
    reporters: ["default", "./properties/harness/reporter.ts"],
    maxWorkers: "100%",
    testTimeout: 120_000,
  },
});
