import { type JsonObject, readJson } from "../formats/json.ts";
import { quote } from "../formats/quote.ts";
import { InputError } from "../input-error.ts";
import type { Start } from "../method/method.ts";
import type { Intervals, Model } from "../problem/model.ts";
import { readTextFile, shownPath } from "./files.ts";

/** Reads one result that `--json` printed. Only `x` is needed. */
export function readResultFile(path: string): Promise<SavedResult> {
  return readTextFile(path, (text) => {
    if (/\}\s*[\r\n]\{/.test(text.replace(/[ \t]+/g, " "))) {
      throw new InputError("the file holds several results; keep the line of one");
    }
    const fields = readJson(text);
    if (!(fields instanceof Map) || !fields.has("x")) {
      throw new InputError('expected a result that --json printed, or an object with a list "x"');
    }
    if ((fields.get("formatVersion") ?? 1) !== 1) {
      throw new InputError('this release reads only results whose "formatVersion" is 1');
    }
    return new SavedResult(shownPath(path), fields);
  });
}

/** A stored result, to start from. */
export class SavedResult {
  constructor(
    private readonly path: string,
    readonly fields: JsonObject,
  ) {}

  /** The values in the model's order. */
  startFor({ variables, constraints }: Model, file: string): Start {
    const variableOrder = this.order("variableNames", variables);
    if (variableOrder.includes(-1)) {
      const name = variables.names?.[variableOrder.indexOf(-1)] ?? "";
      throw new InputError(`${this.path}: there is no value for ${quote(name)} of ${file}`);
    }
    // Constraints in a list are named by their text, which changes with a bound.
    const byName = this.order("constraintNames", constraints);
    const constraintOrder = byName.includes(-1) ? byName.map((_, i) => i) : byName;
    return {
      x: this.numbers("x", variableOrder, file),
      duals: this.numbers("duals", constraintOrder, file),
      boundDuals: this.numbers("boundDuals", variableOrder, file),
    };
  }

  /** Where the result has each item: by name if both have names, and otherwise by position. */
  private order(key: string, { lower, names }: Intervals): number[] {
    const savedNames = this.fields.get(key);
    if (!names || !Array.isArray(savedNames)) return Array.from(lower, (_, k) => k);
    const places = new Map(savedNames.map((name, k) => [name, k]));
    return names.map((name) => places.get(name) ?? -1);
  }

  private numbers(key: string, order: number[], file: string): number[] | undefined {
    const list = this.fields.get(key);
    if (list === undefined) return undefined;
    if (!Array.isArray(list) || !list.every(Number.isFinite)) {
      throw new InputError(`${this.path}: "${key}" must be a list of finite numbers`);
    }
    if (list.length !== order.length || order.some((k) => k >= list.length)) {
      const cause = `"${key}" has ${list.length} values, but ${file} needs ${order.length}`;
      throw new InputError(`${this.path}: ${cause}`);
    }
    return order.map((k) => list[k] as number);
  }
}
