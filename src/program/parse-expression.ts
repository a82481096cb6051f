import { blamed, type Place, PlasmError } from "../fl/error.ts";
import { checkLimit } from "../fl/limits.ts";
import { apply, type Expression, library, literal, sequence, variable } from "./expression.ts";
import type { TokenStream } from "./token-stream.ts";
import { CHAINING, INFIX_SYMBOLS, LEVELS, SYMBOLS, type Token } from "./tokens.ts";

export interface Warning {
  readonly message: string;
  readonly place: Place;
}

const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "<": ">", "[": "]" };

/** Reads expressions. Every name comes out as a variable whose id is its spelling, until it is resolved. */
export class ExpressionParser {
  private depth = 0;

  constructor(
    private readonly tokens: TokenStream,
    private readonly warnings: Warning[] = [],
  ) {}

  expression(): Expression {
    const { tokens } = this;
    let left = this.level(0);
    while (this.atInfixFunction()) {
      const first = tokens.next;
      const callee = this.application(false);
      const place = tokens.since(first);
      if (!this.atOperand()) {
        tokens.fail(
          `an operand after ${first.text}, which stands as an infix function (is a : , or ; missing?)`,
        );
      }
      left = placed(apply(callee, sequence([left, this.level(0)])), place);
    }
    return left;
  }

  /** `operandDue` is false for an infix function, whose name starts no call. */
  application(operandDue = true): Expression {
    const first = this.tokens.next;
    let result = this.atom(operandDue);
    while (this.tokens.accept(":")) result = placed(apply(result, this.atom()), this.tokens.since(first));
    return result;
  }

  private atInfixFunction(): boolean {
    const { kind, text } = this.tokens.next;
    return kind === "name" || (kind === "symbol" && INFIX_SYMBOLS.has(text)) || this.atAny(["(", "["]);
  }

  private atOperand(): boolean {
    return (
      ["name", "number", "string", "symbol"].includes(this.tokens.next.kind) || this.atAny(["(", "<", "["])
    );
  }

  private atAny(texts: readonly string[]): boolean {
    return texts.some((text) => this.tokens.at(text));
  }

  private level(index: number): Expression {
    const { tokens } = this;
    if (index === LEVELS.length) return this.application();
    const first = tokens.next;
    let left = this.level(index + 1);
    while (this.atAny(LEVELS[index])) {
      const operator = tokens.advance();
      if (first.kind === "symbol" && first.text === "-" && ["**", "^"].includes(operator.text)) {
        const message = "the sign binds tighter than the power: -x ** 2 is (-x) ** 2";
        this.warnings.push({ message, place: first });
      }
      const operands = [left, this.level(index + 1)];
      while (CHAINING.has(operator.text) && tokens.accept(operator.text))
        operands.push(this.level(index + 1));
      left = placed(apply(symbol(operator), sequence(operands)), operator);
    }
    return left;
  }

  private atom(operandDue = true): Expression {
    const { tokens } = this;
    if (!this.atOperand()) tokens.fail("a value");
    const token = tokens.advance();
    switch (token.kind) {
      case "number":
        if (Number.isFinite(Number(token.text))) return literal(Number(token.text));
        throw new PlasmError(`${token.text} is too large for a number`, { place: token });
      case "string":
        return literal(token.text);
      case "name":
        return this.calls(token, operandDue);
      case "symbol":
        return token.text === "-" && this.atSigned() ? this.negated(token) : symbol(token);
      default:
        return this.bracketed(token);
    }
  }

  private calls(name: Token, operandDue: boolean): Expression {
    const { tokens } = this;
    let result = placed(variable(name.text), name);
    while (operandDue && tokens.at("(") && tokens.touches) {
      const items = this.items(tokens.advance(), true);
      result = placed(apply(result, items.length === 1 ? items[0] : sequence(items)), tokens.since(name));
    }
    return result;
  }

  private atSigned(): boolean {
    const { next, touches } = this.tokens;
    return touches && (next.kind === "number" || next.kind === "name" || this.atAny(["(", "<", "["]));
  }

  private negated(sign: Token): Expression {
    const isNumber = this.tokens.next.kind === "number";
    const operand = this.atom();
    if (isNumber && operand.kind === "literal") return literal(0 - Number(operand.value));
    return placed(apply(library("PROD"), sequence([literal(-1), operand])), sign);
  }

  private bracketed(opener: Token): Expression {
    if (opener.text === "<" && this.tokens.accept(">")) return sequence([]);
    const items = this.items(opener, opener.text !== "(");
    if (opener.text === "(") return items[0];
    if (opener.text === "<") return sequence(items);
    return placed(apply(library("CONS"), sequence(items)), this.tokens.since(opener));
  }

  private items(opener: Token, several: boolean): Expression[] {
    try {
      checkLimit("nesting", ++this.depth);
    } catch (error) {
      throw blamed(error, { place: opener });
    }
    const items = [this.expression()];
    while (several && this.tokens.accept(",")) items.push(this.expression());
    const closer = CLOSERS[opener.text];
    const closes = `${closer} to close the ${opener.text} of line ${opener.line}, column ${opener.column}`;
    this.tokens.expect(closer, several ? `a comma, or ${closes}` : closes);
    this.depth--;
    return items;
  }
}

/** Changes the expression, which must be newly made. */
function placed(expression: Expression, place: Place): Expression {
  return Object.assign(expression, { origin: { place } });
}

function symbol(token: Token): Expression {
  if (token.text in SYMBOLS) return placed(library(SYMBOLS[token.text]), token);
  return placed(apply(library("SKELETON"), literal(Number(token.text.slice(1)))), token);
}
