import type { StepKind } from "../../method/method.ts";
import { chart, type Series } from "../chart.ts";
import type { Block } from "../page.ts";
import { extent } from "../svg/axis.ts";
import { counted } from "../verdict.ts";
import { iterationAxis } from "./iterate-charts.ts";
import { positions, type Trace } from "./trace.ts";

const colors: Readonly<Record<Exclude<StepKind, "start">, number>> = {
  aggressive: 1,
  stabilization: 0,
  curvature: 2,
  newton: 6,
};

const quantities = [
  { name: "alphaP", symbol: "α_P", title: "Primal step size" },
  { name: "alphaD", symbol: "α_D", title: "Dual step size" },
  { name: "delta", symbol: "δ", title: "Shift of the factorisation" },
] as const;

/** δ and the step sizes of one run, by kind of step. */
export function stepCharts({ records }: Trace): Block[] {
  const at = positions(records);
  const all = records.map((record, k) => ({ ...record, at: at[k] }));
  const steps = all.filter(({ kind }) => kind !== "start");
  if (steps.length === 0) return [{ text: "The solve ended without a step." }];
  const restarts = all.slice(1).filter(({ kind }) => kind === "start");
  const rules = restarts.map(({ at }, k) => ({ x: at, label: k === 0 ? "restart" : undefined }));
  const x = { ...iterationAxis, domain: [0, Math.max(1, at[at.length - 1])] as const };

  return quantities.map(({ name, symbol, title }) => {
    const shown = steps.filter((step) => step[name] > 0);
    if (shown.length === 0) return { text: `${symbol} was 0 in every step.` };
    const series = Object.entries(colors).flatMap(([kind, color]) =>
      [true, false].flatMap((accepted): Series | [] => {
        const own = shown.filter((step) => step.kind === kind && step.accepted === accepted);
        const points = own.map((step) => [step.at, step[name]] as const);
        const label = accepted ? kind : `${kind}, failed`;
        return own.length > 0 ? { label, points, style: "dots", color, dashed: !accepted } : [];
      }),
    );
    const zeros = steps.filter((step) => !(step[name] > 0));
    const noun = zeros.some(({ accepted }) => accepted) ? "step" : "failed step";
    const missing = `Not shown: ${counted(zeros.length, noun)} with ${symbol} = 0.`;
    const y = {
      label: symbol,
      log: true,
      domain: name === "delta" ? undefined : sizeRange(shown.map((step) => step[name])),
    };
    return {
      svg: chart({ title, x, y, series, rules, height: 240 }),
      caption: zeros.length > 0 ? missing : undefined,
    };
  });
}

/** Step sizes are read against the full step, so their axis always holds it. */
function sizeRange(sizes: readonly number[]): [number, number] {
  return extent([0.1, 1, ...sizes.filter(Number.isFinite)]);
}
