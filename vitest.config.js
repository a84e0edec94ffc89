import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{src,naive,properties,paper-examples,docs}/**/*.test.ts"],
    globalSetup: ["scripts/kernels.js"],
    testTimeout: 120_000,
  },
});
