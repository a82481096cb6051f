import type { Kind } from "../../../fl/value.ts";
import type { Catalogue } from "../../catalogue.ts";
import type { NodeDefinition } from "../../define-node.ts";
import { type Definition, type Expression, isLibrary, operandsOf, spine } from "../../expression.ts";
import { ARITHMETIC, type Inference } from "../../infer.ts";
import { reachable } from "../../topological-order.ts";
import { asExpression, childrenOf, libraryNamesIn, partsOf } from "../../traverse.ts";
import type { Plan } from "../plan.ts";

/** Static analysis of a program, which decides whether an export may call the target's own version of a name. */
export class Analysis {
  /** Whether a size or a count is written as 0, or a slider may make it so. */
  readonly mayHaveZeroSize: boolean;
  /** Whether an empty shape may arise, that way or another. */
  readonly mayBeEmpty: boolean;
  readonly hasShapes: boolean;
  /** Whether a truth value may arise, other than in the check of a parameter. */
  readonly hasTruths: boolean;
  private readonly inference: Inference;
  private readonly definitions = new Map<string, Definition>();
  private readonly integers = new Set<string>();
  private readonly shapes = new Set<string>();

  constructor(
    { program, inference }: Plan,
    private readonly catalogue: Catalogue,
  ) {
    this.inference = inference;
    const whole = asExpression(program);
    const parts = partsOf(whole);
    // A plan lists each definition after those that it uses, so none of this recurses through names.
    for (const definition of parts.flatMap((part) => (part.kind === "let" ? part.definitions : []))) {
      const { id, value, role } = definition;
      this.definitions.set(id, definition);
      const range = role?.kind === "parameter" ? role.range : undefined;
      const staysWhole = !range || (Number.isInteger(range.min) && Number.isInteger(range.step));
      if (staysWhole && this.isInteger(value)) this.integers.add(id);
      if (this.isShape(value)) this.shapes.add(id);
    }
    const sizes = reachable<Expression>([whole.body], (part) => [
      ...sizingPartsOf(part, catalogue),
      ...this.valueOf(part),
    ]);
    const sizeIds = new Set([...sizes].map((part) => (part.kind === "variable" ? part.id : "")));
    const reachesZero = ({ id, role }: Definition): boolean =>
      role?.kind === "parameter" &&
      role.range !== undefined &&
      role.range.min * role.range.max <= 0 &&
      sizeIds.has(id);
    this.mayHaveZeroSize =
      program.definitions.some(reachesZero) || parts.some((part) => this.isWrittenEmpty(part));
    const withShape = parts.filter((part) => operandsOf(part, "STRUCT")?.some((item) => this.isShape(item)));
    const filled = new Set(withShape.map((part) => spine(part).head));
    const mayGiveNothing = (part: Expression): boolean =>
      part.kind === "library" && catalogue.hasTrait(part.name, "mayBeEmpty") && !filled.has(part);
    this.mayBeEmpty = this.mayHaveZeroSize || parts.some(mayGiveNothing);
    this.hasShapes = [...libraryNamesIn(whole)].some(
      (name) => catalogue.find(name)?.output.kinds.join() === "shape",
    );
    const checks = new Set(
      parts.flatMap((part) => (part.kind === "function" ? part.parameters.map(({ check }) => check) : [])),
    );
    const givesTruth = (part: Expression): boolean =>
      part.kind === "library"
        ? isPredicate(catalogue.find(part.name))
        : part.kind === "literal" && typeof part.value === "boolean";
    this.hasTruths = parts.some((part) => !checks.has(part) && givesTruth(part));
  }

  is(kind: Kind, expression?: Expression): boolean {
    return expression !== undefined && this.inference.of(expression).kinds.every((each) => each === kind);
  }

  may(kind: Kind, expression: Expression): boolean {
    return this.inference.of(expression).kinds.includes(kind);
  }

  isFloat(expression?: Expression): boolean {
    return expression !== undefined && this.inference.of(expression).isFloat === true;
  }

  /** An integer in the target too, or lists of them. There, 4 / 2 is a float, and no count or index. */
  isInteger(expression?: Expression): boolean {
    if (expression?.kind === "literal")
      return Number.isInteger(expression.value) && Math.abs(Number(expression.value)) < 2 ** 31;
    if (expression?.kind === "variable") return this.integers.has(expression.id);
    if (expression?.kind === "sequence") return expression.items.every((item) => this.isInteger(item));
    if (expression?.kind !== "apply") return false;
    const isExact =
      ["SUM", "DIFF", "PROD"].some((name) => isLibrary(expression.callee, name)) && this.isFloat(expression);
    return isLibrary(expression.callee, "LEN") || (isExact && this.isInteger(expression.argument));
  }

  isShape(expression: Expression): boolean {
    if (expression.kind === "variable" && this.shapes.has(expression.id)) return true;
    const operands = arithmeticOperands(expression) ?? operandsOf(expression, "INTERSECTION");
    return operands?.length ? operands.every((each) => this.isShape(each)) : this.is("shape", expression);
  }

  /** Whether it may be a shape, or a function that is known to give one. */
  mayBeShape(expression: Expression): boolean {
    const { kinds, result } = this.inference.of(expression);
    if (result) return result.kinds.join() === "shape";
    const operands = arithmeticOperands(expression);
    return this.hasShapes && (operands?.every((each) => this.mayBeShape(each)) ?? kinds.includes("shape"));
  }

  /** What a name stands for, through any number of names. */
  resolve(expression: Expression): Expression {
    return [...reachable([expression], (part) => this.valueOf(part))].at(-1)!;
  }

  /** All the parts that go into a value. A parameter of a function stands for whatever it is given. */
  ingredients(expression: Expression): Expression[] {
    return [...reachable([expression], (part) => [...childrenOf(part), ...this.valueOf(part)])];
  }

  isFunctionParameter(expression: Expression): boolean {
    return expression.kind === "variable" && !this.definitions.has(expression.id);
  }

  private isWrittenEmpty(call: Expression): boolean {
    const { head, args } = spine(call);
    if (head.kind !== "library" || !this.catalogue.hasTrait(head.name, "emptyAtZeroSize")) return false;
    const isNoSize = (part: Expression): boolean => {
      const value = this.resolve(part);
      if (value.kind !== "sequence") return value.kind === "literal" && Number(value.value) <= 0;
      // Among the lengths of a QUOTE, a negative one is a gap.
      return head.name === "QUOTE" || value.items.length === 0
        ? value.items.every(isNoSize)
        : value.items.some(isNoSize);
    };
    return args.some(isNoSize);
  }

  private valueOf(expression: Expression): Expression[] {
    const definition = expression.kind === "variable" ? this.definitions.get(expression.id) : undefined;
    return definition ? [definition.value] : [];
  }
}

function isPredicate(definition: NodeDefinition | undefined): boolean {
  return definition?.group === "predicates" || definition?.output.kinds.join() === "boolean";
}

export function arithmeticOperands(expression: Expression): readonly Expression[] | undefined {
  const { head, args } = spine(expression);
  const isArithmetic = head.kind === "library" && ARITHMETIC.has(head.name) && args.length === 1;
  return isArithmetic && args[0].kind === "sequence" ? args[0].items : undefined;
}

/** The parts that may decide whether a shape is empty: not how far it is moved or turned, nor its colour. */
function sizingPartsOf(expression: Expression, catalogue: Catalogue): readonly Expression[] {
  const { head, args } = spine(expression);
  if (head.kind === "library" && catalogue.hasTrait(head.name, "keepsCells"))
    return args.slice(catalogue.find(head.name)!.inputs.length - 1);
  return expression.kind === "let" ? [expression.body] : childrenOf(expression);
}
