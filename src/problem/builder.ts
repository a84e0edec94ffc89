import { Graph } from "../expression/graph.ts";
import { InputError } from "../input-error.ts";
import { Expression, fitsIn, type Formula, nodeIn, Relation } from "./formula.ts";
import { FormulaRows } from "./formula-rows.ts";
import type { Intervals, Model } from "./model.ts";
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
 * problem.minimize(sum(x.map((xi, i) => formula`(${xi} - ${Math.sin(i)})^2`)));
 * problem.constraints("smooth", 999, (i) => formula`-0.1 <= ${x[i + 1]} - ${x[i]} <= 0.1`);
 * const result = solve(problem);
 * ```
 */
export class ProblemBuilder {
  readonly #graph = new Graph();
  readonly #variables = new IntervalList("variables");
  readonly #variableNames = new Names("Variable");
  readonly #rows = new FormulaRows(this.#graph);
  readonly #constraintNames = new Names("Constraint");
  #sense: Model["sense"] = "minimize";
  #objective = -1;

  /** Adds one variable. */
  variable(name: string, settings: VariableSettings = {}): Variable {
    return this.#variableNames.single(name, (place) => this.#addVariable(settings, place));
  }

  /** Adds the variables `name[0] … name[count − 1]`, with the same settings or each with its own. */
  variables(
    name: string,
    count: number,
    settings: VariableSettings | ((i: number) => VariableSettings) = {},
  ): Variable[] {
    return this.#variableNames.family(name, count, (place, i) =>
      this.#addVariable(typeof settings === "function" ? settings(i) : settings, place),
    );
  }

  /** Adds one constraint, and returns its place in the result's `duals`. */
  constraint(name: string, relation: Formula): number {
    return this.#constraintNames.single(name, (place) => this.#addConstraint(relation, place));
  }

  /** Adds the constraints `name[0] … name[count − 1]`, and returns their places in `duals`. */
  constraints(name: string, count: number, relation: (i: number) => Formula): number[] {
    if (typeof relation !== "function") {
      throw expected("The last argument of constraints()", "a function of the index", relation);
    }
    return this.#constraintNames.family(name, count, (place, i) =>
      this.#addConstraint(relation(i), place),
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

  #addVariable(settings: VariableSettings, place: string): Variable {
    this.#variables.add(settings, place);
    return new VariableExpression(this.#graph, this.#graph.variable(this.#variables.size - 1));
  }

  #addConstraint(relation: Formula, place: string): number {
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
    return this.#rows.size - 1;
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
        variables: named(builder.#variables.bounds(), builder.#variableNames),
        constraints: named(builder.#rows.bounds(), builder.#constraintNames),
        start,
        body: builder.#rows.body(builder.#objective, start.length),
      };
    };
  }
}

function named({ lower, upper }: Intervals, names: Names): Intervals {
  const list = names.lazyList();
  return {
    lower,
    upper,
    get names() {
      return list();
    },
  };
}
