import {
  type Definition,
  type Expression,
  type ExpressionOf,
  isLibrary,
  literalValue,
  variable,
} from "../../expression.ts";
import { applied, array, called } from "../brackets.ts";
import {
  atLevel,
  chain,
  type Doc,
  group,
  hardline,
  indent,
  line,
  linesOf,
  type Paragraph,
  type Printed,
  softline,
} from "../layout.ts";
import { type Dialect, LEVEL, type Script } from "./dialect.ts";
import { type Comprehension, comprehensionOf } from "./hoist.ts";
import { isOperator } from "./operators.ts";

const INFIX_LEVELS: Readonly<Record<string, number>> = {
  "+": LEVEL.sum,
  "-": LEVEL.sum,
  "*": LEVEL.product,
  "/": LEVEL.product,
  and: LEVEL.and,
  or: LEVEL.or,
};

/** The lower-case functions that exports define, by their names in a program. They take several arguments as such. */
export type Helpers = ReadonlyMap<string, { readonly spelling: string; readonly arity: number }>;

export function commented(comment: string | undefined, doc: Doc = ""): Doc {
  // Julia refuses marks of writing direction that do not pair up, and its tools take #= to open a block.
  const lines = comment
    ? linesOf(comment.replace(/[\p{Bidi_Control}\p{Cs}]/gu, "").replaceAll("#=", "# ="))
    : [];
  return [lines.map((text) => [`# ${text}`.trimEnd(), hardline]), doc];
}

/** Prints definitions and expressions that `adapt` and `hoist` have prepared. */
export class ScriptBody {
  constructor(
    private readonly dialect: Dialect,
    private readonly helpers: Helpers,
    private readonly names: ReadonlyMap<string, string>,
    private readonly lazy: ReadonlySet<string> = new Set(),
  ) {}

  definition({ id, value, comment }: Definition): Paragraph {
    const name = this.names.get(id)!;
    if (value.kind === "function")
      return { doc: commented(comment, this.function(name, value, true)), apart: true };
    const printed = this.print(value);
    const right = this.lazy.has(id)
      ? called("lazy", [this.dialect.lambda(undefined, printed.doc)])
      : this.dialect.alone(printed);
    return { doc: commented(comment, [name, " = ", right]), apart: Boolean(comment) };
  }

  function(name: string, { parameters, body }: ExpressionOf<"function">, takesList: boolean): Doc {
    const { dialect } = this;
    const lines = parameters.flatMap(({ id, check }): Paragraph[] =>
      check
        ? [
            {
              doc: [
                dialect.words.assert,
                " ",
                this.print({ kind: "apply", callee: check, argument: variable(id) }).doc,
              ],
            },
          ]
        : [],
    );
    let last = body.kind === "let" ? body.body : body;
    for (const local of body.kind === "let" ? body.definitions : []) lines.push(this.definition(local));
    for (; last.kind === "choice"; last = last.no)
      lines.push({ doc: dialect.returnIf(this.print(last.test), this.print(last.yes)) });
    const names = parameters.map(({ id }) => this.names.get(id)!);
    return dialect.define(name, names, takesList && names.length > 1, lines, this.print(last));
  }

  print(expression: Expression): Printed {
    const tight = (doc: Doc): Printed => ({ doc, level: LEVEL.call });
    switch (expression.kind) {
      case "literal":
        return this.literal(expression.value);
      case "variable":
        return tight(this.names.get(expression.id)! + (this.lazy.has(expression.id) ? "()" : ""));
      case "library":
        return tight(this.helpers.get(expression.name)?.spelling ?? expression.name);
      case "sequence":
        return tight(this.list("[", expression.items));
      case "choice": {
        const { test, yes, no } = expression;
        return {
          doc: this.dialect.choice(this.print(test), this.print(yes), this.print(no)),
          level: LEVEL.choice,
        };
      }
      case "function": {
        const parameter = this.names.get(expression.parameters[0].id);
        return { doc: this.dialect.lambda(parameter, this.print(expression.body).doc), level: LEVEL.lambda };
      }
      case "apply": {
        const { callee, argument } = expression;
        if (callee.kind === "library" && isOperator(callee.name) && argument.kind === "sequence")
          return this.operator(callee.name, argument.items);
        const comprehension = comprehensionOf(expression);
        return tight(comprehension ? this.comprehension(comprehension) : this.call(expression));
      }
      case "let":
        throw new Error("A plan has local definitions only in functions");
    }
  }

  private literal(value: number | string | boolean): Printed {
    if (typeof value === "string") return { doc: this.dialect.text(value), level: LEVEL.call };
    if (typeof value === "boolean") return { doc: this.dialect.words[`${value}`], level: LEVEL.call };
    // The product of two large integers would overflow in Julia.
    const isLarge = Math.abs(value) >= 2 ** 31 && /^-?\d+$/.test(String(value));
    return { doc: isLarge ? `${value}.0` : String(value), level: value < 0 ? LEVEL.sign : LEVEL.call };
  }

  private list(open: string, items: readonly Expression[]): Doc {
    return array(items, (item) => this.print(item).doc, open);
  }

  private call({ callee, argument }: ExpressionOf<"apply">): Doc {
    const shorthand = isLibrary(callee, "SEL") ? `S${literalValue(argument)}` : "";
    if (argument.kind === "literal" && /^S(10|[1-9])$/.test(shorthand)) return shorthand;
    const f = atLevel(this.print(callee), LEVEL.call);
    if (callee.kind === "library" && (this.helpers.get(callee.name)?.arity ?? 1) > 1) {
      if (argument.kind !== "sequence") throw new Error(`${callee.name} takes its arguments written out`);
      return called(
        f,
        argument.items.map((item) => this.print(item).doc),
      );
    }
    const x = this.print(argument).doc;
    const hugs = !["apply", "choice", "function"].includes(argument.kind) || comprehensionOf(argument);
    return applied(f, x, Boolean(hugs));
  }

  private comprehension({ each, items, filters }: Comprehension): Doc {
    const patternOf = ({ parameters }: Comprehension["each"]): string =>
      this.dialect.pattern(parameters.map(({ id }) => this.names.get(id)!));
    const pattern = patternOf(each);
    // Where a filter under a map names its item alike, the two are one comprehension.
    const inner = filters ? undefined : comprehensionOf(items);
    const filter = filters
      ? { each, items }
      : inner?.filters && patternOf(inner.each) === pattern
        ? inner
        : undefined;
    const loop = ["for ", pattern, " in ", atLevel(this.print(filter?.items ?? items), LEVEL.or)];
    const test = filter ? [line, "if ", atLevel(this.print(filter.each.body), LEVEL.or)] : "";
    return group([
      "[",
      indent([softline, filters ? pattern : this.print(each.body).doc, line, loop, test]),
      softline,
      "]",
    ]);
  }

  private operator(operator: string, items: readonly Expression[]): Printed {
    const { dialect } = this;
    if (operator === "[mixed]") return { doc: this.list(dialect.mixedList, items), level: LEVEL.call };
    const operands = items.map((item) => this.print(item));
    const [a, b] = operands;
    const [first, second] = items.map((item) => (item.kind === "literal" ? item.value : undefined));
    if (operator === "[index]")
      return {
        doc: [atLevel(a, LEVEL.call), `[${Number(second) - 1 + dialect.firstIndex}]`],
        level: LEVEL.call,
      };
    if (operator === "not") return dialect.not(a);
    if (operator === "**") return dialect.power(a, b, second === 2 || second === 3);
    if (operator === "*" && first === -1 && items.length === 2)
      return { doc: ["-", atLevel(b, LEVEL.power)], level: LEVEL.sign };
    const level = INFIX_LEVELS[operator] ?? LEVEL.comparison;
    // Comparisons do not group to the left: a == b == c would be a chain.
    const docs = operands.map((each, index) =>
      atLevel(each, index === 0 && level !== LEVEL.comparison ? level : level + 1),
    );
    return {
      doc: chain(operator === "and" || operator === "or" ? dialect.words[operator] : operator, docs),
      level,
    };
  }
}

/** The keyword parameters of `design`, one on a line where they have notes. */
export function parameterList(open: string, parameters: Script["parameters"]): Doc {
  if (parameters.length === 0) return "()";
  const lines = parameters.map(({ name, value, comment, range }) => [
    hardline,
    commented(comment, [name, "=", value, ",", range ? `  # ${range}` : ""]),
  ]);
  return [open, indent(lines), hardline, ")"];
}
