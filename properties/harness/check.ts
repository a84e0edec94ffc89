import fc from "fast-check";
import {
  changedOptions,
  completeOptions,
  type Preset,
  type Settings,
} from "../../src/solver/options.ts";
import { sum } from "../oracle/dense.ts";
import { Assertions, Violation } from "./assertions.ts";
import type { Claim, Counterexample, Instance, Subject } from "./claim.ts";
import type { Environment } from "./environment.ts";

/** What became of one claim under one preset: a line of the table. */
export interface Verdict {
  readonly name: string;
  readonly source: string;
  readonly preset?: Preset;
  readonly status:
    | "holds"
    | "FAILS"
    | "TOO FEW CASES"
    | "CONTROL PASSES"
    | "BROKE DOWN"
    | "not applicable"
    | "false as printed";
  /** The instances that met the hypotheses. */
  readonly cases: number;
  /** The inequalities that were checked. */
  readonly checks: number;
  readonly margin?: number;
  /** A few words for the table. */
  readonly note?: string;
  /** The full account, if the test must fail. */
  readonly failure?: string;
}

/** What some of a claim's instances showed. It is plain data, which a worker can send. */
export interface Evidence extends Pick<
  Assertions,
  "count" | "margin" | "measurements" | "tallies"
> {
  readonly cases: number;
  readonly fault?: Pick<Verdict, "status" | "note" | "failure">;
}

/** The runs from `from` to just before `to`. Their instances do not depend on how runs are divided. */
export interface Batch {
  readonly from: number;
  readonly to: number;
}

/** Milliseconds, after which a failing problem is printed as far as it has been shrunk. */
const shrinkingTime = 10_000;

export function presetsOf(claim: Claim, { presets }: Environment): readonly Preset[] {
  return claim.once ? presets.slice(0, 1) : presets;
}

/** Checks a claim on generated instances, and shrinks the first that violates it. */
export function checkClaim(
  claim: Claim,
  preset: Preset,
  environment: Environment,
  shrink = true,
): Verdict {
  const evidence = examine(claim, preset, environment, { from: 0, to: environment.runs }, shrink);
  return verdictOf(claim, preset, environment, [evidence]);
}

/** Tries the instances of one batch, up to the first that violates the claim. */
export function examine(
  claim: Claim,
  preset: Preset,
  environment: Environment,
  batch: Batch,
  shrink = true,
): Evidence {
  const settings = settingsOf(claim, preset, environment);
  const that = new Assertions();
  const [first, end] = [batch.from, batch.to].map((runs) => instancesIn(claim, runs));
  if (first === end || unmetNeeds(claim, settings).length > 0) return { ...that, cases: 0 };

  let cases = 0;
  let deadline = Infinity;
  const property = fc.property(claim.instances, (instance) => {
    if (performance.now() > deadline) return;
    const before = that.count;
    try {
      for (const subject of claim.hypotheses(instance, settings)) conclude(claim, subject, that);
    } catch (error) {
      deadline = Math.min(deadline, performance.now() + shrinkingTime);
      throw error;
    }
    if (that.count > before) cases++;
  });
  const { seed } = environment;
  const path = String(first);
  const outcome = fc.check(property, { seed, path, numRuns: end - first, endOnFailure: !shrink });
  if (!outcome.failed) return { ...that, cases };
  const error = outcome.errorInstance;
  const status = error instanceof Violation ? "FAILS" : "BROKE DOWN";
  const cause = error instanceof Violation ? error.message : String((error as Error).stack);
  const failure = `${claim.name} (${claim.source})\n${cause}\n${howToRepeat(outcome.counterexample![0], settings, environment)}`;
  return { ...that, cases, fault: { status, note: cause.split("\n")[0], failure } };
}

/** The line of the table, from the evidence of every batch. */
export function verdictOf(
  claim: Claim,
  preset: Preset,
  environment: Environment,
  evidence: readonly Evidence[],
): Verdict {
  const { name, source } = claim;
  const line = { name, source, preset: claim.once ? undefined : preset, cases: 0, checks: 0 };
  const unmet = unmetNeeds(claim, settingsOf(claim, preset, environment));
  if (unmet.length > 0) {
    return { ...line, status: "not applicable", note: `needs ${unmet.join(" and ")}` };
  }
  const fault = evidence.find(({ fault }) => fault)?.fault;
  if (fault) return { ...line, ...fault };

  const cases = sum(evidence.map(({ cases }) => cases));
  const checks = sum(evidence.map(({ count }) => count));
  const counted = { ...line, cases, checks, ...summary(evidence) };
  const instances = instancesIn(claim, environment.runs);
  const floor = Math.max(1, Math.floor(claim.floor * instances));
  if (cases >= floor) return { ...counted, status: "holds" };
  const failure = `${name}: only ${cases} of ${instances} instances met the hypotheses, and the floor is ${floor}. Seed ${environment.seed}.`;
  return { ...counted, status: "TOO FEW CASES", failure };
}

function settingsOf(claim: Claim, preset: Preset, { options }: Environment): Settings {
  return completeOptions({ preset, ...options, ...claim.options });
}

function instancesIn({ share = 1 }: Claim, runs: number): number {
  return Math.ceil(share * runs);
}

function unmetNeeds({ needs = {} }: Claim, settings: Settings): string[] {
  return Object.keys(needs).filter((need) => !needs[need](settings));
}

/** The verdict against a claim if one of its controls meets the conclusion. */
export function checkControls(claim: Claim): Verdict | undefined {
  const { name, source, controls } = claim;
  const settings = completeOptions({ preset: "paper", ...claim.options });
  const passes = (control: string): boolean => {
    const subjects = controls[control](settings);
    return !isViolated((that) => subjects.forEach((subject) => claim.conclusion(subject, that)));
  };
  const names = Object.keys(controls);
  const note = names.length > 0 ? names.find(passes) : "there is none";
  if (note === undefined) return undefined;
  const failure = `${name}: a control must violate the conclusion, or the check may be unable to fail: ${note}.`;
  return { name, source, status: "CONTROL PASSES", cases: 0, checks: 0, note, failure };
}

export function checkCounterexample(example: Counterexample): Verdict {
  const line = { name: example.name, source: example.source, cases: 1, checks: 0 };
  const that = new Assertions();
  const fault = violationOf(() => example.holds(that));
  if (!fault && isViolated((printed) => example.fails(printed))) {
    return { ...line, checks: that.count + 1, status: "false as printed" };
  }
  const note = fault?.message ?? "the printed statement holds here";
  return { ...line, status: "FAILS", note, failure: `${line.name} is no counterexample: ${note}` };
}

function conclude(claim: Claim, subject: Subject, that: Assertions): void {
  const violation = violationOf(() => claim.conclusion(subject, that));
  if (violation) throw new Violation(`${violation.message}\nat ${subject.where}`);
}

function isViolated(assert: (that: Assertions) => void): boolean {
  return violationOf(() => assert(new Assertions())) !== undefined;
}

function violationOf(assert: () => void): Violation | undefined {
  try {
    assert();
    return undefined;
  } catch (error) {
    if (error instanceof Violation) return error;
    throw error;
  }
}

function summary(evidence: readonly Evidence[]): Pick<Verdict, "margin" | "note"> {
  const namesOf = (part: "measurements" | "tallies"): string[] => [
    ...new Set(evidence.flatMap((each) => [...each[part].keys()])),
  ];
  const medians = namesOf("measurements").map((name) => {
    const values = evidence.flatMap(({ measurements }) => measurements.get(name) ?? []);
    const median = values.sort((u, v) => u - v)[values.length >> 1];
    return `${name} ${Number(median.toPrecision(3))}`;
  });
  const counts = namesOf("tallies").map(
    (name) => `${sum(evidence.map(({ tallies }) => tallies.get(name) ?? 0))} ${name}`,
  );
  const margin = evidence.reduce((least, { margin }) => Math.min(least, margin), Infinity);
  const note = [...medians, ...counts].join(", ") || undefined;
  return { margin: margin < Infinity ? margin : undefined, note };
}

function howToRepeat({ problem }: Instance, settings: Settings, environment: Environment): string {
  const flags = Object.entries(changedOptions(settings)).map(
    ([name, value]) => ` --set ${name}=${value}`,
  );
  return [
    `ONE_PHASE_SEED=${environment.seed} ONE_PHASE_RUNS=${environment.runs} repeats this. The shrunk problem:`,
    JSON.stringify(problem),
    `one-phase solve problem.json --preset ${settings.preset}${flags.join("")}`,
  ].join("\n");
}
