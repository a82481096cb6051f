import { PlasmError } from "../../../fl/error.ts";
import type { Catalogue } from "../../catalogue.ts";
import { operationName } from "../../curry.ts";
import {
  apply,
  type Expression,
  type ExpressionOf,
  library,
  type Program,
  sequence,
  spine,
} from "../../expression.ts";
import { asExpression, mapChildren, mapProgram } from "../../traverse.ts";
import type { Plan } from "../plan.ts";
import { itemsOf } from "./conditions.ts";
import type { Library } from "./dialect.ts";
import type { Analysis } from "./analysis.ts";
import { NaturalCells } from "./natural-cells.ts";
import { asIndexing, operation, OPERATOR_OF } from "./operators.ts";
import type { Needs } from "./support.ts";

const COMPARISONS: Readonly<Record<string, string>> = { LT: "<", LE: "<=", GT: ">", GE: ">=" };

/** What an operator is on shapes, and the switch in library/ that gives it that meaning. */
const ON_SHAPES: Readonly<Record<string, readonly [string, string]>> = {
  SUM: ["UNION", "ADDS_SHAPES"],
  DIFF: ["DIFFERENCE", "SUBTRACTS_SHAPES"],
  CARET: ["XOR", "XORS_SHAPES"],
  PROD: ["PROD", "MULTIPLIES_SHAPES"],
  POWER: ["PROD", "MULTIPLIES_SHAPES"],
};

/** Rewrites a program in the target's terms, finds what it needs defined, and refuses what cannot be done. */
export function adapt(
  { program }: Plan,
  analysis: Analysis,
  target: Library,
  catalogue: Catalogue,
  canDefine: (name: string) => boolean,
): { program: Program; needs: Needs } {
  const [names, switches] = [new Set<string>(), new Set<string>()];
  const natural = new NaturalCells(asExpression(program), analysis, catalogue);

  function refuse({ name, origin }: ExpressionOf<"library">, reason: string): never {
    const message = `it cannot be exported to ${target.title}: ${reason}`;
    throw new PlasmError(message, { ...origin, operation: operationName(catalogue.find(name)!) });
  }

  function named(name: string, args: readonly Expression[]): Expression {
    if (!target.sound.has(name) && !target.partlySound[name]?.(args, analysis)) names.add(name);
    return library(name);
  }

  function arithmetic(name: string, args: readonly Expression[], call: Expression): Expression | undefined {
    const operands = itemsOf(args[0]);
    if (args.length === 1 && analysis.isFloat(call)) return operation(OPERATOR_OF[name], operands.map(visit));
    if (!(name in ON_SHAPES)) return undefined;
    const [own, shapeSwitch] = ON_SHAPES[name];
    const isSure = args.length === 1 && operands.length > 1 && analysis.isShape(call);
    if (isSure && own !== "PROD") return apply(named(own, args), sequence(operands.map(visit)));
    // The targets multiply two shapes at a time.
    const product =
      isSure && !target.partlySound.PROD([sequence(operands.slice(0, 2))], analysis)
        ? named("PRODUCT", [])
        : undefined;
    if (!product && analysis.hasShapes && operands.every((operand) => analysis.mayBeShape(operand)))
      switches.add(shapeSwitch);
    return isSure
      ? operands.map(visit).reduce((a, b) => apply(product ?? library("PROD"), sequence([a, b])))
      : undefined;
  }

  function libraryCall(
    head: ExpressionOf<"library">,
    args: readonly Expression[],
    call: Expression,
  ): Expression {
    const { name } = head;
    if (name === "VIEW")
      return args.length > 0 ? apply(visit(args[0]), ...args.slice(1).map(visit)) : library("ID");
    if (name in COMPARISONS && args.length === 2)
      return operation(COMPARISONS[name], args.toReversed().map(visit));
    const pair = name === "EQ" && args.length === 1 ? itemsOf(args[0]) : [];
    if (pair.length === 2 && pair.every((item) => analysis.isFloat(item)))
      return operation("==", pair.map(visit));
    const written = name in OPERATOR_OF ? arithmetic(name, args, call) : undefined;
    if (written) return written;
    const reason = target.lacks[name] ?? natural.objection(name, args);
    if (reason) refuse(head, reason);
    if (!canDefine(name))
      refuse(head, `${target.title} has nothing like it, and the node has no definition in PLaSM`);
    const pieces = natural.operandOf(name, args);
    const given = (pieces ? args.slice(0, -1) : args).map(visit);
    if (pieces?.kind === "apply" && pieces.callee.kind === "library") {
      switches.add("NATURAL");
      given.push(apply(named(pieces.callee.name, []), visit(pieces.argument)));
    }
    return asIndexing(head, given) ?? apply(named(name, args), ...given);
  }

  /** Julia makes one type of a list's items if it can, so that [true, 2] would be [1, 2]. */
  function mayBeCoerced(items: readonly Expression[]): boolean {
    const holdsNoTruth = (item: Expression): boolean =>
      item.kind === "sequence"
        ? item.items.every(holdsNoTruth)
        : !analysis.may("boolean", item) && !analysis.may("sequence", item);
    const resists = (item: Expression): boolean =>
      (["number", "boolean", "sequence"] as const).every((kind) => !analysis.may(kind, item));
    return (
      analysis.hasTruths &&
      items.length > 1 &&
      !items.some(resists) &&
      !items.every(holdsNoTruth) &&
      !items.every((item) => analysis.is("boolean", item))
    );
  }

  function visit(expression: Expression): Expression {
    const { head, args } = spine(expression);
    if (head.kind === "library") return libraryCall(head, args, expression);
    if (expression.kind === "sequence" && mayBeCoerced(expression.items))
      return operation("[mixed]", expression.items.map(visit));
    return mapChildren(expression, visit);
  }

  const adapted = mapProgram(program, (scope) => {
    // The body of the whole program lists its statements, and is no list of the target's.
    return mapChildren(scope, (part) =>
      scope.kind === "let" && part === scope.body ? mapChildren(part, visit) : visit(part),
    );
  });
  return { program: adapted, needs: { names, switches, program } };
}
