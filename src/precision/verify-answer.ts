import type { Decimal } from "decimal.js";
import { InputError } from "../input-error.ts";
import type { Model } from "../problem/model.ts";
import { expected, type Fields, isRecord } from "../problem/validate.ts";

/** What `verify` checks: a result of `solve`, or as much of one as another solver gives. */
export interface Answer {
  /** One of a result's statuses. */
  readonly status: string;
  /** Every variable, in the problem's order. */
  readonly x: ArrayLike<number>;
  /** In a result's signs. Zero if left out. */
  readonly duals?: ArrayLike<number>;
  /** In a result's signs. If left out, they are inferred from what `duals` leave of the gradient. */
  readonly boundDuals?: ArrayLike<number>;
  /** Checked against x if it is given. */
  readonly objective?: number;
  /** Checked against x if it is given. */
  readonly violation?: number;
  /** Checked if it is given. Without one, the duals of an `infeasible` answer are its weights. */
  readonly certificate?: object;
  /** These three take the place of their float64 lists, which must agree with them. */
  readonly xDigits?: readonly string[];
  readonly dualDigits?: readonly string[];
  readonly boundDualDigits?: readonly string[];
}

const claims = ["optimal", "infeasible", "unbounded"];
const statuses = [...claims, "iteration-limit", "time-limit", "interrupted", "numerical-failure"];
const lists = { x: "xDigits", duals: "dualDigits", boundDuals: "boundDualDigits" } as const;
const decimalText = /^(?:-?(?:\d{1,1100}(?:\.\d{1,1100})?(?:e[+-]?\d{1,5})?|Infinity)|NaN)$/i;

/** An answer whose form has been checked. Nothing is yet known of its truth. */
export class ReadAnswer {
  readonly fields: Fields;
  readonly status: string;
  readonly certificate: Fields | undefined;
  /** The most significant digits in one of its decimal strings; 0 without them. */
  readonly digits: number = 0;

  constructor(answer: unknown, { start, constraints }: Model) {
    if (!isRecord(answer)) throw expected("The result", 'an object with "status" and "x"', answer);
    const { status, certificate, formatVersion = 1 } = answer;
    if (formatVersion !== 1) throw expected("The result's formatVersion", "1", formatVersion);
    if (typeof status !== "string" || !statuses.includes(status)) {
      throw expected("The result's status", `one of ${statuses.join(", ")}`, status);
    }
    if (certificate !== undefined && !isRecord(certificate)) {
      throw expected("The result's certificate", "an object", certificate);
    }
    this.fields = answer;
    this.status = status;
    this.certificate = certificate;
    for (const [name, digitsName] of Object.entries(lists)) {
      const length = name === "duals" ? constraints.lower.length : start.length;
      if (name === "x" || answer[name] !== undefined || answer[digitsName] !== undefined) {
        checkList(name, answer[name], length, "a number", isNumber);
      }
      if (answer[digitsName] === undefined) continue;
      checkList(digitsName, answer[digitsName], length, "a decimal in a string", isDecimalText);
      for (const text of answer[digitsName] as string[]) {
        this.digits = Math.max(this.digits, text.replace(/^[-0.]+|\.|e.*/gi, "").length, 1);
      }
    }
  }

  /** A list with all the digits that the answer gives. */
  decimals(name: keyof typeof lists, D: Decimal.Constructor): Decimal[] | undefined {
    const list = (this.fields[lists[name]] ?? this.fields[name]) as List | undefined;
    return list && Array.from(list, (entry) => new D(entry ?? NaN).toSignificantDigits());
  }

  /** The entries that are not their decimal strings, rounded. */
  disagreements(): string[] {
    return Object.entries(lists).flatMap(([name, digitsName]) => {
      const [numbers, texts = []] = [
        this.fields[name] as List,
        this.fields[digitsName] as string[],
      ];
      const differs = (text: string, k: number): boolean =>
        Number.isFinite(Number(text)) ? Number(text) !== numbers[k] : Number.isFinite(numbers[k]);
      return texts.flatMap((text, k) => (differs(text, k) ? [`${name}[${k}]`] : []));
    });
  }
}

/** JSON has null for a number that is not finite. */
type List = ArrayLike<number | string | null>;

/** The field if it is a number, and otherwise NaN, which fails every check. */
export function numberIn(fields: Fields, name: string): number {
  const value = fields[name];
  return typeof value === "number" ? value : NaN;
}

function isNumber(value: unknown): boolean {
  return typeof value === "number" || value === null;
}

function isDecimalText(value: unknown): boolean {
  return typeof value === "string" && decimalText.test(value);
}

function checkList(
  name: string,
  list: unknown,
  length: number,
  kind: string,
  test: (entry: unknown) => boolean,
): void {
  if (!Array.isArray(list) && !(list instanceof Float64Array)) {
    throw expected(`The result's ${name}`, "a list", list);
  }
  if (list.length !== length) {
    throw new InputError(
      `The result's ${name} has ${list.length} entries, but the problem needs ${length}.`,
    );
  }
  const k = list.findIndex((entry: unknown) => !test(entry));
  if (k >= 0) throw expected(`The result's ${name}[${k}]`, kind, list[k]);
}
