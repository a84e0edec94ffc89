import { InputError } from "../../src/input-error.ts";
import { readEnvironment } from "./environment.ts";

/** Stops vitest before any test if the environment asks for the impossible. */
export function setup(): void {
  try {
    readEnvironment();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    console.error(error.message);
    process.exit(2);
  }
}
