/** One axis of a chart. */
export interface Axis {
  readonly label: string;
  readonly log?: boolean;
  /** The ends; by default those of the data. */
  readonly domain?: readonly [number, number];
  readonly ticks?: readonly number[];
  /** Keeps the ticks to whole numbers; by default, if the data are. */
  readonly whole?: boolean;
  /** The text of a tick. */
  readonly format?: (value: number) => string;
}

/** An axis with everything decided. */
export type FittedAxis = Required<Axis>;

/** Beyond this, the length of an axis overflows. */
const largest = 1e300;

export function canShow({ log }: Axis, value: number): boolean {
  return Math.abs(value) <= largest && (!log || value >= 1 / largest);
}

/** Gives an axis ends that hold the values, and about `count` ticks. */
export function fitAxis(axis: Axis, values: readonly number[], count: number): FittedAxis {
  const { label, log = false } = axis;
  const shown = values.filter((value) => canShow(axis, value));
  const domain = axis.domain ?? widened(extent(shown), log);
  const { whole = !axis.domain && shown.every(Number.isInteger) } = axis;
  const roomy = (ticks: number[]): boolean => ticks.every((tick) => plain(tick).length <= 6);
  const linear = (wanted: number): number[] => linearTicks(domain, wanted, whole ? 1 : 0);
  const ticks =
    axis.ticks ?? (log ? logTicks(domain, count) : linear(roomy(linear(count)) ? count : 4));
  const hasPowers = log && ticks.some((tick) => tick < 0.01 || tick > 1000);
  return { label, log, domain, ticks, whole, format: axis.format ?? (hasPowers ? power : plain) };
}

/** The least and the greatest value; those of 1 if there is none. */
export function extent(values: readonly number[]): [number, number] {
  if (values.length === 0) return [1, 1];
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

/** Where a value lies on an axis, from 0 to 1. */
export function shareOf({ log, domain: [low, high] }: FittedAxis, value: number): number {
  const scale = log ? Math.log : Number;
  return (scale(value) - scale(low)) / (scale(high) - scale(low));
}

function widened([low, high]: [number, number], log: boolean): [number, number] {
  if (log) return high < 4 * low ? [low / 2, high * 2] : [low, high];
  const size = Math.max(Math.abs(low), Math.abs(high));
  if (high - low > 1e-9 * size) return [low, high];
  const margin = size / 10 || 1;
  return [low - margin, high + margin];
}

function linearTicks([low, high]: readonly number[], count: number, least: number): number[] {
  const rough = Math.max(least, (high - low) / count);
  const unit = 10 ** Math.floor(Math.log10(rough));
  const step = unit * ([1, 2, 5].find((factor) => factor * unit * 1.3 >= rough) ?? 10);
  const first = Math.ceil(low / step - 1e-9);
  const length = Math.floor(high / step + 1e-9) - first + 1;
  return Array.from({ length }, (_, k) => Number(((first + k) * step).toPrecision(12)));
}

function logTicks([low, high]: readonly number[], count: number): number[] {
  const exponents = [Math.log10(low), Math.log10(high)];
  if (exponents[1] - exponents[0] > 2) {
    return linearTicks(exponents, count, 1).map((exponent) => Number(`1e${exponent}`));
  }
  const decades = [0, 1, 2].map((k) => Math.floor(exponents[0]) + k);
  const ticks = decades.flatMap((exponent) => [1, 2, 5].map((d) => Number(`${d}e${exponent}`)));
  return ticks.filter((tick) => low <= tick && tick <= high);
}

/** A number as people write it, with a power of ten if it is very large or small. */
export function plain(value: number): string {
  const size = Math.abs(value);
  return size !== 0 && (size < 1e-3 || size >= 1e6) ? power(value) : `${value}`.replace("-", "−");
}

function power(value: number): string {
  if (!Number.isFinite(value)) return `${value}`.replace("Infinity", "∞");
  const [mantissa, exponent] = value.toExponential().replace("+", "").split("e");
  if (exponent === "0") return mantissa;
  const raised = exponent.replace(/./g, (sign) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(sign)] ?? "⁻");
  return `${mantissa === "1" ? "" : `${mantissa.replace("-", "−")}·`}10${raised}`;
}
