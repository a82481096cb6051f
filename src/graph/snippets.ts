// The parts of a program that stay text in a graph: inline constants, and small arithmetic.
import type { Catalogue } from "../program/catalogue.ts";
import { type Expression, isLibrary, literalValue } from "../program/expression.ts";
import { ARITHMETIC, type Inference } from "../program/infer.ts";
import { numbered } from "../program/print/names.ts";
import { PsmExpressions } from "../program/print/psm-expression.ts";
import { psmName } from "../program/print/psm-name.ts";
import { libraryMeaning } from "../program/resolve.ts";
import { fold } from "../program/tokens.ts";
import { libraryNamesIn, partsOf, variablesIn } from "../program/traverse.ts";
import type { Inline } from "./inline.ts";

const LONGEST_INLINE = 28;
const LONGEST_FORMULA = 60;

export interface Snippet {
  readonly code: string;
  /** The port for each variable, in the order of first use. */
  readonly ports: ReadonlyMap<string, string>;
}

export class Snippets {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly inference: Inference,
    private readonly labelOf: (id: string) => string,
  ) {}

  /** Any expression as text. A port that will be `open` needs a name that the library lacks. `names` has those of ports that exist already. */
  write(expression: Expression, open: readonly string[] = [], names?: ReadonlyMap<string, string>): Snippet {
    const ports = new Map<string, string>();
    const called = libraryNamesIn(expression);
    for (const id of new Set(variablesIn(expression))) {
      const isTaken = (name: string): boolean =>
        [...ports.values()].some((each) => fold(each) === fold(name)) ||
        called.has(fold(name)) ||
        (libraryMeaning(name, this.catalogue) !== undefined &&
          (/\d$/.test(name) || (open.includes(id) && name.length > 1)));
      ports.set(id, numbered(psmName(names?.get(id) ?? this.labelOf(id)), isTaken));
    }
    return {
      code: new PsmExpressions(
        this.catalogue,
        (id) => ports.get(id)!,
        () => false,
      ).text(expression),
      ports,
    };
  }

  /** A value or a short constant such as `PI / 2`, `S1` or `<1, MAX, MIN>`, fit for a port's field. */
  inline(expression: Expression): Inline | undefined {
    const value = literalValue(expression);
    if (value !== undefined) return { value };
    const isSelector = (part: Expression): boolean =>
      part.kind === "apply" && isLibrary(part.callee, "SEL") && part.argument.kind === "literal";
    const isConstant = (part: Expression): boolean =>
      part.kind === "sequence"
        ? part.items.every(
            (item) => isConstant(item) || ["MIN", "MED", "MAX"].some((name) => isLibrary(item, name)),
          )
        : isSelector(part) || (this.isArithmetic(part) && variablesIn(part).length === 0);
    if (!isConstant(expression)) return undefined;
    const { code } = this.write(expression);
    return code.length <= LONGEST_INLINE ? { code } : undefined;
  }

  /** Small arithmetic on numbers, or a vector of that, with at least one operator. */
  formula(expression: Expression, open: readonly string[] = []): Snippet | undefined {
    const parts = expression.kind === "sequence" ? expression.items : [expression];
    if (!parts.every((part) => this.isArithmetic(part))) return undefined;
    const hasOperator = partsOf(expression).some(
      (part) => part.kind === "library" && ARITHMETIC.has(part.name),
    );
    const snippet =
      hasOperator || (open.length > 0 && expression.kind === "sequence")
        ? this.write(expression, open)
        : undefined;
    return snippet && snippet.code.length <= LONGEST_FORMULA ? snippet : undefined;
  }

  private isArithmetic(expression: Expression): boolean {
    if (expression.kind !== "apply") {
      return (
        ["literal", "variable", "library"].includes(expression.kind) &&
        this.inference.of(expression).kinds.includes("number")
      );
    }
    const { callee, argument } = expression;
    const definition = callee.kind === "library" ? this.catalogue.find(callee.name) : undefined;
    if (definition?.group !== "numbers" || !definition.output.kinds.includes("number")) return false;
    if (argument.kind === "sequence") return argument.items.every((item) => this.isArithmetic(item));
    return !ARITHMETIC.has(definition.name) && this.isArithmetic(argument);
  }
}
