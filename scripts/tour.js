// What `npm start` shows: the built command on a few of the examples.
import { spawnSync } from "node:child_process";

const stops = [
  ["The largest open box that 12 m² of cardboard makes.", "examples/box.json"],
  [
    "A line that misses a disc, and the certificate of that.",
    "examples/disc-and-line.json --quiet",
  ],
  ["The nearest point of a convex set, by Algorithm 1.", "examples/nearest-point.json --quiet"],
  ["The same by Algorithm 4.", "examples/nearest-point.json --quiet --method naive"],
];

for (const [title, args] of stops) {
  console.log(`\n# ${title}\n$ npx one-phase solve ${args}\n`);
  const command = ["dist/cli/one-phase.cjs", "solve", ...args.split(" ")];
  const { status } = spawnSync(process.execPath, command, { stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}
console.log("\nTo solve your own problem: npx one-phase solve FILE. See docs/files.md.");
