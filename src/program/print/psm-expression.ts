import { quote } from "../../fl/show.ts";
import type { Catalogue } from "../catalogue.ts";
import { type Expression, type ExpressionOf, literalValue, operandsOf } from "../expression.ts";
import { CHAINING, fold, KEYWORDS, LEVELS, SYMBOLS } from "../tokens.ts";
import { atLevel, chain, type Doc, list, type Printed, render } from "./layout.ts";
import type { NamingRules } from "./names.ts";
import { psmName } from "./psm-name.ts";

const INFIX = 0;
export const APPLICATION = LEVELS.length + 1;
const ATOM = APPLICATION + 1;

const SYMBOL_OF = new Map(Object.entries(SYMBOLS).map(([symbol, name]) => [name, symbol]));
/** These read better as words, and take their symbol only where the word is hidden. */
const WORDS_FIRST = new Set(["INTERSECTION", "DIFFERENCE", "BOUNDARY", "EXTRUDEDINTERSECTION", "FROMTO"]);

/** The ways to write a library name, best first. */
function spellings(name: string, catalogue: Catalogue): string[] {
  const words = [name, ...(catalogue.find(name)?.aliases ?? [])];
  const symbol = SYMBOL_OF.get(name);
  return symbol === undefined ? words : WORDS_FIRST.has(name) ? [...words, symbol] : [symbol];
}

/** A name may hide a library name, unless it is the last way left to write one that the scope calls. */
export function psmNaming(catalogue: Catalogue): NamingRules {
  return {
    spell: psmName,
    key: fold,
    isReserved(name, library, isBound) {
      if (KEYWORDS.has(fold(name)) || ["TRUE", "FALSE", "LOADLIB"].includes(fold(name))) return true;
      const hidden = catalogue.find(fold(name))?.name;
      if (hidden === undefined || !library.has(hidden)) return false;
      return spellings(hidden, catalogue).every((each) => each === fold(name) || isBound(each));
    },
  };
}

/** Prints the expressions of one scope, once `lower` has removed what text cannot write. */
export class PsmExpressions {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly nameOf: (id: string) => string,
    /** Whether a name of the user's hides this library name here. */
    private readonly isHidden: (name: string) => boolean,
  ) {}

  text(expression: Expression): string {
    return render(this.print(expression).doc, 2, Infinity);
  }

  print(expression: Expression): Printed {
    switch (expression.kind) {
      case "literal": {
        const { value } = expression;
        return atom(typeof value === "string" ? quote(value) : String(value).toUpperCase());
      }
      case "variable":
        return atom(this.nameOf(expression.id));
      case "library":
        return atom(spellings(expression.name, this.catalogue).find((each) => !this.isHidden(each))!);
      case "sequence":
        return atom(this.items("<", expression.items, ">"));
      case "apply":
        return this.shorthand(expression) ?? this.operator(expression) ?? this.application(expression);
      default:
        throw new Error(`A ${expression.kind} must be lowered before it is printed as text`);
    }
  }

  private items(open: string, items: readonly Expression[], close: string): Doc {
    const isShort = (item: Expression): boolean => item.kind === "literal" && typeof item.value === "number";
    const docs = items.map((item) => this.print(item).doc);
    if (items.length <= 4 && items.every(isShort)) return `${open}${docs.join(",")}${close}`;
    return list(open, docs, close, { fill: items.every((item) => literalValue(item) !== undefined) });
  }

  private application({ callee, argument }: ExpressionOf<"apply">): Printed {
    const { doc, level } = this.print(argument);
    const operand = level < ATOM ? list("(", [doc], ")") : doc;
    return { doc: [atLevel(this.print(callee), APPLICATION), ":", operand], level: APPLICATION };
  }

  private shorthand(expression: ExpressionOf<"apply">): Printed | undefined {
    const functions = operandsOf(expression, "CONS");
    if (functions?.length) return atom(this.items("[", functions, "]"));
    const { callee, argument } = expression;
    if (callee.kind !== "library" || argument.kind !== "literal") return undefined;
    const { value } = argument;
    if (typeof value !== "number" || !Number.isSafeInteger(value) || value < 0) return undefined;
    if (callee.name === "SKELETON") return atom(`@${value}`);
    return callee.name === "SEL" && value > 0 && !this.isHidden(`S${value}`) ? atom(`S${value}`) : undefined;
  }

  private operator({ callee, argument }: ExpressionOf<"apply">): Printed | undefined {
    const symbol = callee.kind === "library" ? SYMBOL_OF.get(callee.name) : undefined;
    if (symbol === undefined || argument.kind !== "sequence") return undefined;
    const { items } = argument;
    const level = symbol === ".." ? INFIX : LEVELS.findIndex((symbols) => symbols.includes(symbol)) + 1;
    if ((level === INFIX && symbol !== "..") || items.length < 2) return undefined;
    if (items.length > 2 && !CHAINING.has(symbol)) return undefined;
    if (symbol === "*" && isNegation(items)) return atom(["-", atLevel(this.print(items[1]), ATOM)]);

    // To the left of a chain, the same operator needs brackets to stay a call of its own.
    const [first] = items;
    const isSame = first.kind === "apply" && operandsOf(first, SYMBOLS[symbol]) !== undefined;
    const isSigned = LEVELS[2].includes(symbol) && isNegative(first);
    const firstLevel = isSigned ? ATOM + 1 : isSame ? level + 1 : level;
    const operands = items.map((item, index) =>
      atLevel(this.print(item), index === 0 ? firstLevel : level + 1),
    );
    const isTight = symbol === ".." && items.every(({ kind }) => kind === "literal" || kind === "variable");
    return { doc: isTight ? [operands[0], "..", operands[1]] : chain(symbol, operands), level };
  }
}

function atom(doc: Doc): Printed {
  return { doc, level: ATOM };
}

/** Whether these factors can be written `-x`. */
export function isNegation(factors: readonly Expression[] = []): boolean {
  const [sign, operand] = factors;
  return factors.length === 2 && sign.kind === "literal" && sign.value === -1 && operand.kind === "variable";
}

function isNegative(expression: Expression): boolean {
  if (expression.kind === "literal") return typeof expression.value === "number" && expression.value < 0;
  return isNegation(operandsOf(expression, "PROD"));
}
