import type { Blame } from "../fl/error.ts";
import { isSequence, type Literal } from "../fl/value.ts";

/** Where an expression came from: a place in a text, or a node of a graph. */
export type Origin = Pick<Blame, "place" | "node">;

/** The one form that text, graphs and exports all convert to or from. */
export type Expression = { readonly origin?: Origin } & (
  | { readonly kind: "literal"; readonly value: number | string | boolean }
  /** A definition or parameter, by the `id` of its binder. */
  | { readonly kind: "variable"; readonly id: string }
  /** A library operation or constant, by its main name. */
  | { readonly kind: "library"; readonly name: string }
  | { readonly kind: "apply"; readonly callee: Expression; readonly argument: Expression }
  | { readonly kind: "sequence"; readonly items: readonly Expression[] }
  /** One parameter takes the whole argument; several take a sequence of exactly that length. */
  | { readonly kind: "function"; readonly parameters: readonly Parameter[]; readonly body: Expression }
  /** Definitions see each other, and each is evaluated when first needed. */
  | { readonly kind: "let"; readonly definitions: readonly Definition[]; readonly body: Expression }
  /** Evaluates only the branch taken. */
  | { readonly kind: "choice"; readonly test: Expression; readonly yes: Expression; readonly no: Expression }
);

export type ExpressionOf<Kind extends Expression["kind"]> = Extract<Expression, { kind: Kind }>;

/** Gives a name to a value. Ids are unique in a program, so no rewriting can capture a variable. */
export interface Binder {
  readonly id: string;
  /** What the user called it: any text. Each printer derives a legal, distinct name from it. */
  readonly label: string;
  /** The label is of our making, so it gives way to the user's. */
  readonly generated?: true;
  readonly origin?: Origin;
}

export interface Parameter extends Binder {
  /** A predicate, checked on each call. */
  readonly check?: Expression;
}

export interface SliderRange {
  readonly min: number;
  readonly max: number;
  /** Absent for a slider that is continuous. */
  readonly step?: number;
}

export type Role =
  /** At the top level: an input of the design. Its value is a literal. */
  | { readonly kind: "parameter"; readonly range?: SliderRange }
  /** At the top level: a named result. */
  | { readonly kind: "output" }
  /** Only while text is read or written: a function that has a name because text needs one. */
  | { readonly kind: "inline" };

export interface Definition extends Binder {
  readonly value: Expression;
  readonly role?: Role;
  readonly comment?: string;
}

export interface Program {
  /** The comment that heads the file. */
  readonly comment?: string;
  readonly definitions: readonly Definition[];
  /** Bare expressions before the last. They run first, for what they print or save. */
  readonly statements: readonly Statement[];
  /** Absent in a library of functions, and in an empty graph. */
  readonly result?: Statement;
}

export interface Statement {
  readonly value: Expression;
  readonly comment?: string;
}

export function literal(value: Literal): Expression {
  return isSequence(value) ? sequence(value.map(literal)) : { kind: "literal", value };
}

export function variable(id: string): Expression {
  return { kind: "variable", id };
}

export function library(name: string): Expression {
  return { kind: "library", name };
}

export function sequence(items: readonly Expression[]): Expression {
  return { kind: "sequence", items };
}

/** `callee:a:b…` */
export function apply(callee: Expression, ...args: readonly Expression[]): Expression {
  return args.reduce((inner, argument) => ({ kind: "apply", callee: inner, argument }), callee);
}

/** `f:a:b` as f and [a, b]. */
export function spine(expression: Expression): { head: Expression; args: Expression[] } {
  const args: Expression[] = [];
  let head = expression;
  for (; head.kind === "apply"; head = head.callee) args.push(head.argument);
  return { head, args: args.reverse() };
}

/** The value of an expression that holds only literals and sequences. */
export function literalValue(expression: Expression): Literal | undefined {
  if (expression.kind === "literal") return expression.value;
  if (expression.kind !== "sequence") return undefined;
  const items = expression.items.map(literalValue);
  return items.every((item) => item !== undefined) ? items : undefined;
}

export function isLibrary(expression: Expression, name: string): boolean {
  return expression.kind === "library" && expression.name === name;
}

/** The items of `NAME:<a, b, …>`, if that is what the expression is. */
export function operandsOf(expression: Expression, name: string): readonly Expression[] | undefined {
  if (expression.kind !== "apply" || !isLibrary(expression.callee, name)) return undefined;
  return expression.argument.kind === "sequence" ? expression.argument.items : undefined;
}
