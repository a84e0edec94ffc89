// Table 1 of Haeser, Hinder and Ye: which linear programs have a strict relative interior?
import { type Row, succeeds } from "../../src/report/sweep/row.ts";
import type { Experiment } from "./experiment.ts";
import { margin } from "./variants.ts";

/** The table as printed, to set beside the results. It decides nothing. */
const printed = {
  yes: `25fv47 afiro blend d6cube fit1d fit1p fit2p grow15 grow22 grow7 israel kb2 lotfi qap12 qap15
  qap8 scagr25 scagr7 scsd1 scsd6 scsd8 sctap1 sctap2 sctap3 share1b share2b stocfor1 stocfor2
  truss`.split(/\s+/),
  no: `80bau3b adlittle agg agg2 agg3 bandm beaconfd bnl1 bnl2 boeing1 boeing2 bore3d brandy capri
  cycle czprob d2q06c degen2 degen3 dfl001 e226 etamacro fffff800 finnis forplan ganges
  gfrdpnc greenbea greenbeb maros modszk1 nesm perold pilot pilot4 pilotja pilotnov pilotwe
  recipe sc105 sc205 sc50a sc50b scfxm1 scfxm2 scfxm3 scorpion scrs8 seba shell ship04l
  ship04s ship08l ship08s ship12l ship12s sierra stair standata standgub standmps vtpbase
  wood1p woodw`.split(/\s+/),
};

export const interior: Experiment = {
  title: "Haeser, Hinder and Ye, Table 1: problems with a strict relative interior",
  selection: "linear programs of any size",
  selects: () => true,
  contenders: () => [
    { label: "tightened", variant: "tightened", options: { preset: "practical", tolerance: 1e-9 } },
  ],
  present([{ rows }], tolerance) {
    const found = rows.map((row) => [row.problem, verdict(row, tolerance), asPrinted(row.problem)]);
    const count = (here: string, there: string): number =>
      found.filter((line) => line[1] === here && line[2] === there).length;
    const tally = {
      columns: ["strict interior", "printed: yes", "printed: no", "not printed"],
      rows: ["yes", "no", "undecided"].map((here) => [
        here,
        ...["yes", "no", ""].map((there) => count(here, there)),
      ]),
      caption: `Is the problem feasible with its inequalities and bounds tightened by ${margin}?`,
    };
    const columns = ["problem", "strict interior", "printed"];
    return { tables: [{ columns, rows: found, caption: "Table 1." }, tally], figures: {} };
  },
};

/** "yes" needs a point whose violation is small beside the margin, and "no" a verified certificate. */
function verdict(row: Row, tolerance: number): string {
  if (row.status === "infeasible" && succeeds(row, tolerance)) return "no";
  return (row.violation ?? Infinity) <= margin / 1000 ? "yes" : "undecided";
}

function asPrinted(problem: string): string {
  const name = problem.toLowerCase().replace(/[^a-z0-9]/g, "");
  return Object.entries(printed).find(([, names]) => names.includes(name))?.[0] ?? "";
}
