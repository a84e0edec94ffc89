// The command, run from source: npx tsx src/cli/one-phase.ts solve FILE
import { main } from "./main.ts";

process.exitCode = await main(process.argv.slice(2));
