import { InputError } from "../../input-error.ts";
import { complain } from "../terminal.ts";
import { benchmark } from "./command.ts";

try {
  process.exitCode = await benchmark(process.argv.slice(2));
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  complain(error.message);
  process.exitCode = 2;
}
