/** One option. Validation, its type, `--help` and the manual's table all come from this. */
export type Declaration = NumberDeclaration | SwitchDeclaration | ChoiceDeclaration;

interface Described<T> {
  /** The value in the `paper` preset. */
  readonly paper: T;
  /** The value in the `practical` preset, where it differs. */
  readonly practical?: T;
  /** The paper's symbol. */
  readonly symbol?: string;
  /** Where the paper uses it, such as "(18a)" or "§4.1". */
  readonly equation?: string;
  readonly description: string;
}

export interface NumberDeclaration extends Described<number> {
  /** An interval as mathematics writes it, such as "(0, 1)" or "[1, ∞]". */
  readonly range: string;
  readonly integer?: true;
}

export type SwitchDeclaration = Described<boolean>;

export interface ChoiceDeclaration extends Described<string> {
  readonly choices: readonly string[];
}

export type Declarations = Readonly<Record<string, Declaration>>;

/** The values of a table of declarations. */
export type Values<Table> = {
  readonly [Name in keyof Table]: Table[Name] extends { choices: readonly (infer Choice)[] }
    ? Choice
    : Table[Name] extends { range: string }
      ? number
      : boolean;
};
