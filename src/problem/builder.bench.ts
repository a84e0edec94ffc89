// Builds a chain, and prints its cost: npx tsx src/problem/builder.bench.ts [VARIABLES]
import { ProblemBuilder } from "./builder.ts";
import { formula, sum } from "./formula.ts";
import { toModel } from "./problem.ts";

const n = Number(process.argv[2] ?? 1e6);
const before = process.cpuUsage();
const problem = new ProblemBuilder();
const x = problem.variables("x", n, { lower: 0 });
problem.minimize(sum(x.map((xi, i) => formula`(${xi} - ${Math.sin(i)})^2`)));
problem.constraints("smooth", n - 1, (i) => formula`-0.1 <= ${x[i + 1]} - ${x[i]} <= 0.1`);
toModel(problem);

const { user, system } = process.cpuUsage(before);
const megabytes = Math.round(process.resourceUsage().maxRSS / 1024);
console.log(`${n} variables: ${((user + system) / 1e6).toFixed(1)} s of CPU, peak ${megabytes} MB`);
