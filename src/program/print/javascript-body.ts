import { type Definition, type Expression, type ExpressionOf, type Parameter } from "../expression.ts";
import { ARITHMETIC } from "../infer.ts";
import { applied, array, called } from "./brackets.ts";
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
  stack,
} from "./layout.ts";
import { isNonZero, type Plan } from "./plan.ts";
import { isNegation } from "./psm-expression.ts";

const [ARROW, CONDITION, SUM, PRODUCT, SIGN, CALL] = [0, 1, 2, 3, 4, 5];

const OPERATORS: Readonly<Record<string, readonly [string, number]>> = {
  SUM: ["+", SUM],
  DIFF: ["-", SUM],
  PROD: ["*", PRODUCT],
  DIV: ["/", PRODUCT],
};

/** What exported code may import beside the nodes. src/index.ts exports each. */
export const SUPPORT = [
  "check",
  "checkNumber",
  "divide",
  "lazy",
  "packNode",
  "power",
  "recursive",
  "settleBeside",
  "truth",
  "unpack",
] as const;

export function commented(comment: string | undefined, doc: Doc): Doc {
  return [comment ? linesOf(comment).map((text) => [`// ${text}`.trimEnd(), hardline]) : [], doc];
}

export function block(paragraphs: readonly Paragraph[]): Doc {
  return ["{", indent([hardline, stack(paragraphs)]), hardline, "}"];
}

/** Prints definitions and expressions as JavaScript or TypeScript, and notes what they import. */
export class JavaScriptBody {
  readonly imports = new Set<string>();

  constructor(
    private readonly plan: Plan,
    private readonly names: ReadonlyMap<string, string>,
    private readonly typed: boolean,
  ) {}

  use(name: string): string {
    this.imports.add(name);
    return name;
  }

  definition({ id, label, value, comment }: Definition): Paragraph {
    // TypeScript cannot infer the type of what refers to itself, nor of an empty array.
    const isCyclic = this.plan.cyclic.has(id);
    const returns = isCyclic ? this.annotation() : "";
    const isEmpty = value.kind === "sequence" && value.items.length === 0;
    const printed = value.kind === "function" ? this.function(value, label, isCyclic) : this.print(value);
    const name = this.names.get(id)!;
    const doc = this.plan.lazy.has(id)
      ? [`const ${name} = `, called(this.use("lazy"), [[`()${returns} => `, printed.doc]]), ";"]
      : [`const ${name}${isEmpty ? this.annotation() : ""} = `, printed.doc, ";"];
    return { doc: commented(comment, doc), apart: Boolean(comment) || value.kind === "function" };
  }

  print(expression: Expression): Printed {
    switch (expression.kind) {
      case "literal": {
        const doc = JSON.stringify(expression.value);
        return { doc, level: doc.startsWith("-") ? SIGN : CALL };
      }
      case "variable":
        return {
          doc: this.names.get(expression.id)! + (this.plan.lazy.has(expression.id) ? "()" : ""),
          level: CALL,
        };
      case "library":
        return { doc: this.use(expression.name), level: CALL };
      case "sequence":
        return { doc: this.array(expression.items), level: CALL };
      case "apply":
        return this.arithmetic(expression) ?? { doc: this.application(expression), level: CALL };
      case "choice":
        return this.choice(expression);
      case "function":
        return this.function(expression, expression.origin?.node?.title ?? "function", false);
      case "let":
        throw new Error("A plan has local definitions only in functions");
    }
  }

  private annotation(): string {
    return this.typed ? `: ${this.use("Value")}` : "";
  }

  private array(items: readonly Expression[]): Doc {
    return array(items, (item) => this.print(item).doc);
  }

  private application({ callee, argument }: ExpressionOf<"apply">): Doc {
    // APPLY reports a value that is no function, where a plain call would crash.
    if (!this.plan.inference.of(callee).result)
      return [this.use("APPLY"), "(", this.array([callee, argument]), ")"];
    const [f, x] = [atLevel(this.print(callee), CALL), this.print(argument).doc];
    return applied(f, x, !["apply", "choice"].includes(argument.kind));
  }

  private arithmetic(expression: ExpressionOf<"apply">): Printed | undefined {
    const { callee, argument } = expression;
    if (callee.kind !== "library" || !ARITHMETIC.has(callee.name) || argument.kind !== "sequence")
      return undefined;
    if (!this.plan.inference.of(expression).isFloat) return undefined;
    const operands = argument.items.map((item) => this.print(item));
    if (callee.name === "PROD" && isNegation(argument.items))
      return { doc: ["-", operands[1].doc], level: SIGN };
    // Dividing by zero is an error in PLaSM, and so is a power with no real value.
    const mayFail = callee.name === "DIV" && !argument.items.slice(1).every((item) => this.isNonZero(item));
    if (mayFail || !(callee.name in OPERATORS)) {
      const docs = operands.map(({ doc }) => doc);
      return { doc: called(this.use(mayFail ? "divide" : "power"), docs), level: CALL };
    }
    const [operator, level] = OPERATORS[callee.name];
    return {
      doc: chain(
        operator,
        operands.map((each, index) => atLevel(each, index === 0 ? level : level + 1)),
      ),
      level,
    };
  }

  private isNonZero(expression: Expression): boolean {
    if (expression.kind !== "variable") return isNonZero(expression);
    const { role, value } = this.plan.program.definitions.find(({ id }) => id === expression.id) ?? {};
    if (role?.kind !== "parameter") return value !== undefined && isNonZero(value);
    return role.range !== undefined && role.range.min * role.range.max > 0;
  }

  private choice({ test, yes, no }: ExpressionOf<"choice">): Printed {
    const isBoolean = this.plan.inference.of(test).kinds.every((kind) => kind === "boolean");
    const printed = this.print(test);
    const condition = isBoolean ? atLevel(printed, SUM) : called(this.use("truth"), [printed.doc]);
    const branches = [
      line,
      "? ",
      atLevel(this.print(yes), SUM),
      line,
      ": ",
      atLevel(this.print(no), CONDITION),
    ];
    return { doc: group([condition, indent(branches)]), level: CONDITION };
  }

  /** Of a curried function that calls itself, only the last bracket does any work. */
  private function(fn: ExpressionOf<"function">, owner: string, isCyclic: boolean): Printed {
    const doc = this.arrow(fn, owner, isCyclic);
    return isCyclic && fn.body.kind !== "function"
      ? { doc: [this.use("recursive"), "(", doc, ")"], level: CALL }
      : { doc, level: ARROW };
  }

  private arrow({ parameters, body }: ExpressionOf<"function">, owner: string, isCyclic: boolean): Doc {
    const returns = isCyclic && body.kind !== "function" ? this.annotation() : "";
    const names = parameters.map(({ id }) => this.names.get(id)!);
    const argument = names.length === 1 ? names[0] : "argument";
    const head = `(${argument}${this.annotation()})${returns} =>`;
    const opening = parameters.flatMap((parameter) => this.check(parameter, owner));
    if (names.length > 1) {
      const unpacked = called(this.use("unpack"), [argument, String(names.length), JSON.stringify(owner)]);
      opening.unshift({ doc: [`const [${names.join(", ")}] = `, unpacked, ";"] });
    }
    const [locals, last] = body.kind === "let" ? [body.definitions, body.body] : [[], body];
    const result = (body.kind === "function" ? this.function(body, owner, isCyclic) : this.print(last)).doc;
    const lines = [...opening, ...locals.map((local) => this.definition(local))];
    if (lines.length > 0) return [head, " ", block([...lines, { doc: ["return ", result, ";"] }])];
    const hugs = last.kind === "function" || last.kind === "sequence";
    return hugs ? [head, " ", result] : group([head, indent([line, result])]);
  }

  private check({ id, label, check }: Parameter, owner: string): Paragraph[] {
    if (!check) return [];
    const args = [this.names.get(id)!, this.print(check).doc, JSON.stringify(`${owner} › ${label}`)];
    return [
      {
        doc: [
          called(this.use(this.plan.inference.ofBinder(id).isFloat ? "checkNumber" : "check"), args),
          ";",
        ],
      },
    ];
  }
}
