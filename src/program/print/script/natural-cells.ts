// In both targets a cell is convex, so a Boolean or an arrangement comes in pieces. A node that counts or lists cells
// must see its natural cells instead, and can be given them wherever the export can tell how its shape was made.
import type { Catalogue } from "../../catalogue.ts";
import {
  apply,
  type Expression,
  library,
  literalValue,
  operandsOf,
  sequence,
  spine,
} from "../../expression.ts";
import { simplify } from "../../simplify.ts";
import { libraryNamesIn, rewrite } from "../../traverse.ts";
import { arithmeticOperands, type Analysis } from "./analysis.ts";

const callOf = (expression: Expression): { name: string; args: Expression[] } => {
  const { head, args } = spine(expression);
  return { name: head.kind === "library" ? head.name : "", args };
};

/** Writes `[COUNTS, f]:p` as `<COUNTS:p, f:p>`, which shows what the node about cells is applied to. */
export function exposeOperands(whole: Expression, catalogue: Catalogue): Expression {
  return rewrite(simplify(whole), (part) => {
    if (part.kind !== "apply") return part;
    const functions = operandsOf(part.callee, "CONS");
    const isAboutCells =
      functions &&
      [...libraryNamesIn(part.callee)].some((name) => catalogue.hasTrait(name, "countsCells", "showsCells"));
    return isAboutCells ? sequence(functions.map((f) => apply(f, part.argument))) : part;
  });
}

export class NaturalCells {
  constructor(
    private readonly whole: Expression,
    private readonly analysis: Analysis,
    private readonly catalogue: Catalogue,
  ) {}

  /** The shape that a call of a node about cells works on, as lists of pieces, if it is known to need that. */
  operandOf(name: string, args: readonly Expression[]): Expression | undefined {
    if (!this.catalogue.hasTrait(name, "countsCells", "showsCells")) return undefined;
    const shape = this.shapeIn(name, args);
    const source = shape && callOf(this.origin(shape));
    if (!shape || !source) return undefined;
    if (this.catalogue.hasTrait(source.name, "arrangement") && source.args.length === 1)
      return apply(library("ARRANGEMENT"), source.args[0]);
    return this.catalogue.hasTrait(source.name, "booleanOperation")
      ? apply(library("FUSED"), shape)
      : undefined;
  }

  /** Why a call would give another value in the target, if it might. */
  objection(name: string, args: readonly Expression[]): string | undefined {
    if (!this.catalogue.hasTrait(name, "countsCells")) return undefined;
    if (name === "SUBCOMPLEX" && !this.numbersAgree(args)) {
      return "its cells are picked by number, and the target numbers the cells of this shape in another order";
    }
    if (this.operandOf(name, args) || !this.mayBeInPieces(this.shapeIn(name, args))) return undefined;
    return "its shape may have concave cells, which the target holds only as convex pieces. Apply it directly to a Boolean or an arrangement";
  }

  private shapeIn(name: string, args: readonly Expression[]): Expression | undefined {
    return args.length === this.catalogue.find(name)!.inputs.length ? args.at(-1) : undefined;
  }

  private origin(shape: Expression): Expression {
    const value = this.analysis.resolve(shape);
    const { name, args } = callOf(value);
    return this.catalogue.hasTrait(name, "identity") && args.length === 1 ? this.origin(args[0]) : value;
  }

  private mayBeInPieces(shape: Expression | undefined): boolean {
    const { analysis } = this;
    const own = shape && analysis.ingredients(shape);
    const parts =
      own?.some((part) => analysis.isFunctionParameter(part)) === false
        ? own
        : analysis.ingredients(this.whole);
    const ofNumbers = new Set(
      parts
        .filter((part) => arithmeticOperands(part) && !analysis.mayBeShape(part))
        .map((part) => spine(part).head),
    );
    return parts.some(
      (part) =>
        part.kind === "library" &&
        !ofNumbers.has(part) &&
        this.catalogue.hasTrait(part.name, "booleanOperation", "arrangement", "concaveCells"),
    );
  }

  /** Numbers that the program found in the shape are right in any order. The boxes of a grid are in the same one. */
  private numbersAgree([order, numbers, shape]: readonly Expression[]): boolean {
    if (!shape) return false;
    if (
      this.analysis
        .ingredients(numbers)
        .some((part) => part.kind === "library" && this.catalogue.hasTrait(part.name, "countsCells"))
    )
      return true;
    const { name, args } = callOf(this.origin(shape));
    const counts = args.length === 1 ? this.analysis.resolve(args[0]) : undefined;
    return (
      name === "CUBOIDGRID" && counts?.kind === "sequence" && counts.items.length === literalValue(order)
    );
  }
}
