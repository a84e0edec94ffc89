// Measures one solve in a process of its own: child.js PROBLEM SIZE OPTIONS_AS_JSON
import { measure } from "./measure.ts";
import type { Family } from "./problems.ts";

const [problem, size, options] = process.argv.slice(2);
console.log(JSON.stringify(measure(problem as Family, Number(size), JSON.parse(options))));
