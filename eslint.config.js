import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import ts from "typescript-eslint";

const tests = ["**/*.test.ts", "**/*.bench.ts", "properties/**"];

export default defineConfig(
  { ignores: ["dist", "docs/api", "**/*.generated.ts"] },
  js.configs.recommended,
  ts.configs.strict,
  {
    files: ["**/*.js"],
    languageOptions: { globals: { console: "readonly", process: "readonly", URL: "readonly" } },
  },
  {
    files: ["**/*.ts"],
    ignores: tests,
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  { files: tests, rules: { "@typescript-eslint/no-non-null-assertion": "off" } },
  {
    // The library runs in a browser.
    files: ["src/**", "naive/**"],
    ignores: ["src/cli/**", ...tests],
    rules: {
      "no-restricted-imports": ["error", { patterns: ["node:*", "**/cli/**"] }],
      "no-restricted-globals": ["error", "process", "Buffer", "require"],
    },
  },
);
