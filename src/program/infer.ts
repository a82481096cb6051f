import { type Kind, kindOf, KINDS } from "../fl/value.ts";
import type { Catalogue } from "./catalogue.ts";
import type { Definition, Expression, Parameter, Program } from "./expression.ts";
import { components } from "./topological-order.ts";
import { asExpression, childrenOf, clauseOf, libraryNamesIn, variablesIn } from "./traverse.ts";
import { type } from "./types.ts";

/** What is sure of a value without running the program. */
export interface InferredType {
  readonly kinds: readonly Kind[];
  /** It is a float64, and never an exact integer: the operators of another language apply. */
  readonly isFloat?: true;
  /** It is a function by its very form, and this is known of its result. */
  readonly result?: InferredType;
}

export const ARITHMETIC = new Set(["SUM", "DIFF", "PROD", "DIV", "POWER", "CARET"]);

const ANYTHING: InferredType = { kinds: KINDS };
const FLOAT: InferredType = { kinds: ["number"], isFloat: true };
const giving = (result: InferredType): InferredType => ({ kinds: ["function"], result });

/** What is known of each part of one program. */
export class Inference {
  private readonly parts = new Map<Expression, InferredType>();
  private readonly binders = new Map<string, InferredType>();
  /** Whether an exact integer can arise, and so pass a test for numbers. */
  private readonly hasExact: boolean;
  /** Without a cloud to take, a transform gives a shape. */
  private readonly hasClouds: boolean;

  constructor(
    program: Program,
    private readonly catalogue: Catalogue,
  ) {
    const whole = asExpression(program);
    this.hasExact = [...libraryNamesIn(whole)].some((name) => catalogue.hasTrait(name, "exactIntegers"));
    this.hasClouds = [...libraryNamesIn(whole)].some(
      (name) => catalogue.find(name)?.output.kinds[0] === "cloud",
    );
    this.visit(whole);
  }

  of(expression: Expression): InferredType {
    return this.parts.get(expression) ?? ANYTHING;
  }

  /** What is known of a definition or parameter. */
  ofBinder(id: string): InferredType {
    return this.binders.get(id) ?? ANYTHING;
  }

  private visit(expression: Expression): InferredType {
    if (expression.kind === "let") this.define(expression.definitions);
    if (expression.kind === "function") {
      for (const parameter of expression.parameters) this.binders.set(parameter.id, this.checked(parameter));
    }
    const children = expression.kind === "let" ? [expression.body] : childrenOf(expression);
    for (const child of children) this.visit(child);
    const known = this.derive(expression);
    this.parts.set(expression, known);
    return known;
  }

  private define(definitions: readonly Definition[]): void {
    for (const { members, cyclic } of definitionComponents(definitions)) {
      // Of a definition in a cycle, only the number of its brackets is taken as known.
      for (const { id, value } of cyclic ? members : []) {
        this.binders.set(id, clauseOf(value).brackets.reduce(giving, ANYTHING));
      }
      for (const { id, value } of members) {
        const known = this.visit(value);
        if (!cyclic) this.binders.set(id, known);
      }
    }
  }

  private checked({ check }: Parameter): InferredType {
    const kind = check?.kind === "library" ? this.catalogue.find(check.name)?.guards : undefined;
    if (kind === "number" && !this.hasExact) return FLOAT;
    return kind ? { kinds: [kind] } : ANYTHING;
  }

  private derive(expression: Expression): InferredType {
    switch (expression.kind) {
      case "literal":
        return typeof expression.value === "number" ? FLOAT : { kinds: [kindOf(expression.value)] };
      case "variable":
        return this.ofBinder(expression.id);
      case "library":
        return this.library(expression.name);
      case "sequence":
        return { kinds: ["sequence"] };
      case "function":
        return giving(this.of(expression.body));
      case "let":
        return this.of(expression.body);
      case "choice": {
        const [yes, no] = [this.of(expression.yes), this.of(expression.no)];
        return yes.isFloat && no.isFloat ? FLOAT : { kinds: [...new Set([...yes.kinds, ...no.kinds])] };
      }
      case "apply":
        return (
          this.arithmetic(expression.callee, expression.argument) ??
          this.of(expression.callee).result ??
          ANYTHING
        );
    }
  }

  private library(name: string): InferredType {
    const definition = this.catalogue.find(name);
    if (!definition) return ANYTHING;
    const declared = definition.output.kinds;
    const kinds = !this.hasClouds && declared.join() === "shape,cloud" ? declared.slice(0, 1) : declared;
    const only = kinds.length === 1 ? kinds[0] : undefined;
    const isFloat = only === "number" && definition.output !== type.exact;
    return definition.inputs.reduce(
      giving,
      isFloat ? FLOAT : only === "function" ? giving(ANYTHING) : { kinds },
    );
  }

  private arithmetic(callee: Expression, argument: Expression): InferredType | undefined {
    if (callee.kind !== "library" || !ARITHMETIC.has(callee.name) || argument.kind !== "sequence")
      return undefined;
    const operands = argument.items.map((item) => this.of(item));
    const isWritable = ["POWER", "CARET"].includes(callee.name)
      ? operands.length === 2
      : operands.length >= 2;
    if (isWritable && operands.every(({ isFloat }) => isFloat)) return FLOAT;
    const isNeverNumeric = ({ kinds }: InferredType): boolean =>
      kinds.every((kind) => ["shape", "function"].includes(kind));
    return operands.some(isNeverNumeric) ? { kinds: ["shape", "function"] } : undefined;
  }
}

/** Definitions of one scope in groups, each after those that it uses. */
export function definitionComponents<D extends Definition>(
  definitions: readonly D[],
): ReturnType<typeof components<D>> {
  const byId = new Map(definitions.map((definition) => [definition.id, definition]));
  return components(definitions, ({ value }) => variablesIn(value).flatMap((id) => byId.get(id) ?? []));
}
