import { Graph } from "../expression/graph.ts";
import { quoted } from "../expression/parse-tokens.ts";
import { InputError } from "../input-error.ts";
import { Expression, fitsIn, type Formula, nodeIn, Relation } from "./formula.ts";
import { FormulaRows } from "./formula-rows.ts";
import type { Model } from "./model.ts";
import { Names } from "./names.ts";
import { expected, IntervalList, type VariableSettings } from "./validate.ts";

/** A variable of a {@link ProblemBuilder}, for use in formulas. */
export interface Variable extends Formula {
  /** Its place in the result's `x`. */
  readonly index: number;
}

class VariableExpression extends Expression implements Variable {
  get index(): number {
    return this.graph.value[this.node];
  }
}

/** Reads a builder's model, without that being part of its public interface. */
export let builtModel: (builder: ProblemBuilder) => Model;

/**
 * A problem made in loops, which `solve` accepts as it is.
 *
 * @example
 * ```ts
 * const problem = new ProblemBuilder();
 * const x = problem.variables("x", 1000, { lower: 0 });
 * problem.minimize(sum(x.map((xi, i) => formula`(${xi} - sin(${i}))^2`)));
 * problem.constraints("smooth", 999, (i) => formula`-0.1 <= ${x[i + 1]} - ${x[i]} <= 0.1`);
 * const result = solve(problem);
 * ```
 */
export class ProblemBuilder {
  readonly #graph = new Graph();
  readonly #variables = new IntervalList("variables");
  readonly #variableNames = new Names("variable");
  readonly #rows = new FormulaRows(this.#graph);
  readonly #constraintNames = new Names("constraint");
  #sense: Model["sense"] = "minimize";
  #objective = -1;

  /** Adds one variable. */
  variable(name: string, settings: VariableSettings = {}): Variable {
    this.#variableNames.checkFree(name);
    this.#variables.add(settings, `Variable ${quoted(name)}`);
    this.#variableNames.add(name);
    return new VariableExpression(this.#graph, this.#graph.variable(this.#variables.size - 1));
  }

  /** Adds the variables `name[0] … name[count − 1]`, with the same settings or each with its own. */
  variables(
    name: string,
    count: number,
    settings: VariableSettings | ((i: number) => VariableSettings) = {},
  ): Variable[] {
    return this.#variableNames.family(name, count, (member, i) =>
      this.variable(member, typeof settings === "function" ? settings(i) : settings),
    );
  }

  /** Adds one constraint, and returns its place in the result's `duals`. */
  constraint(name: string, relation: Formula): number {
    this.#constraintNames.checkFree(name);
    const place = `Constraint ${quoted(name)}`;
    if (!(relation instanceof Relation)) {
      throw expected(place, "a formula`…` with <=, >= or == outside all parentheses", relation);
    }
    this.#checkOwn(relation, place);
    let { statement } = relation;
    if (relation.graph !== this.#graph) {
      const sides = statement.sides.map(({ node }) => ({
        first: this.#graph.size,
        node: nodeIn(this.#graph, new Expression(relation.graph, node)),
      }));
      statement = { ...statement, sides };
    }
    this.#rows.add(statement, { text: relation.text, place });
    this.#constraintNames.add(name);
    return this.#rows.size - 1;
  }

  /** Adds the constraints `name[0] … name[count − 1]`, and returns their places in `duals`. */
  constraints(name: string, count: number, relation: (i: number) => Formula): number[] {
    if (typeof relation !== "function") {
      throw expected("The last argument of constraints()", "a function of the index", relation);
    }
    return this.#constraintNames.family(name, count, (member, i) =>
      this.constraint(member, relation(i)),
    );
  }

  /** Sets the objective, in place of any earlier one. */
  minimize(objective: Formula): void {
    this.#setObjective("minimize", objective);
  }

  /** Sets the objective, in place of any earlier one. */
  maximize(objective: Formula): void {
    this.#setObjective("maximize", objective);
  }

  #setObjective(sense: Model["sense"], objective: Formula): void {
    if (!(objective instanceof Expression)) {
      throw expected("The objective", "a formula`…`, a sum() or a variable", objective);
    }
    if (objective instanceof Relation) {
      throw new InputError("The objective must be a value, not a constraint.");
    }
    this.#checkOwn(objective, "The objective");
    this.#sense = sense;
    this.#objective = nodeIn(this.#graph, objective);
  }

  #checkOwn(value: Expression, place: string): void {
    if (!fitsIn(this.#graph, value)) {
      throw new InputError(`${place} uses the variables of another problem.`);
    }
  }

  static {
    builtModel = (builder) => {
      const start = builder.#variables.starts();
      if (builder.#objective < 0 && builder.#rows.size === 0) {
        throw new InputError("The problem has neither an objective nor a constraint.");
      }
      return {
        sense: builder.#sense,
        variables: { ...builder.#variables.bounds(), names: builder.#variableNames.list() },
        constraints: { ...builder.#rows.bounds(), names: builder.#constraintNames.list() },
        start,
        body: builder.#rows.body(builder.#objective, start.length),
      };
    };
  }
}
