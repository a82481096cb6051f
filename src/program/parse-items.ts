import { PlasmError } from "../fl/error.ts";
import { commentText, isAnnotation } from "./comments.ts";
import type { Definition, Expression, Parameter, Statement } from "./expression.ts";
import { ExpressionParser, type Warning } from "./parse-expression.ts";
import { TokenStream } from "./token-stream.ts";
import { fold, type Token } from "./tokens.ts";

/** A definition as it was written: its names are not yet resolved, nor its annotation read. */
export interface WrittenDefinition extends Definition {
  readonly annotation?: Token;
}

export interface WrittenProgram {
  readonly comment?: string;
  readonly items: readonly (WrittenDefinition | Statement)[];
}

/** Reads the definitions and bare expressions of one text, and hands each its comments. */
export function parseItems(source: string, warnings: Warning[], file?: string): WrittenProgram {
  const tokens = new TokenStream(source, file);
  const parser = new ExpressionParser(tokens, warnings);

  /** Reads what ends an item, and claims the comments that belong to it rather than to the next. */
  function finish(separator: string, isLast: () => boolean, wanted: string): Token[] {
    const inside = tokens.claimComments();
    if (!tokens.accept(separator) && !isLast()) tokens.fail(wanted);
    const { lastLine } = tokens.previous;
    const after = tokens.claimComments(
      ({ line, text }) => isLast() || line === lastLine || (line === lastLine + 1 && isAnnotation(text)),
    );
    return [...inside, ...after];
  }

  const finishItem = (): Token[] => finish(";", () => tokens.next.kind === "end", "; or an operator");
  const finishLocal = (): Token[] => finish(",", () => tokens.at("END"), "a comma or END");

  function name(wanted: string): Parameter {
    if (tokens.next.kind !== "name") tokens.fail(wanted);
    const place = tokens.advance();
    return { id: place.text, label: place.text, origin: { place } };
  }

  function bracket(): Parameter[] {
    const parameters: Parameter[] = [];
    do {
      const group: Parameter[] = [];
      do group.push(name("the name of a parameter"));
      while (tokens.accept(","));
      const check = tokens.accept("::") ? { check: parser.application() } : {};
      parameters.push(...group.map((parameter) => ({ ...parameter, ...check })));
    } while (tokens.accept(";"));
    tokens.expect(")", parameters.at(-1)!.check ? "; or )" : "a comma, :: or )");
    const twice = parameters.find(
      (a, index) => parameters.findIndex((b) => fold(a.id) === fold(b.id)) < index,
    );
    if (twice)
      throw new PlasmError(`two parameters are named ${twice.label}; case never matters`, twice.origin);
    return parameters;
  }

  function definition(before: readonly Token[], end: () => Token[]): WrittenDefinition {
    const binder = name("a name to define");
    const brackets: Parameter[][] = [];
    while (tokens.accept("(")) brackets.push(bracket());
    tokens.expect("=");
    let body = parser.expression();
    const inside = tokens.claimComments();
    if (tokens.accept("WHERE")) {
      const definitions: Definition[] = [];
      do definitions.push(definition(tokens.claimComments(), finishLocal));
      while (!tokens.accept("END"));
      body = { kind: "let", definitions, body };
    }
    const value = brackets.reduceRight(
      (inner, parameters): Expression => ({
        kind: "function",
        parameters,
        body: inner,
        origin: binder.origin,
      }),
      body,
    );
    const after = [...inside, ...end()];
    const annotation = after.find((comment) => isAnnotation(comment.text));
    const comments = [...before, ...after.filter((comment) => comment !== annotation)];
    return { ...binder, value, annotation, ...commentText(comments) };
  }

  let headings = 0;
  const heading = commentText(tokens.claimComments(() => headings++ === 0));
  const items: (WrittenDefinition | Statement)[] = [];
  while (tokens.next.kind !== "end") {
    const before = tokens.claimComments();
    if (tokens.accept("DEF")) items.push(definition(before, finishItem));
    else items.push({ value: parser.expression(), ...commentText([...before, ...finishItem()]) });
  }
  return { ...heading, items };
}

/** Reads a text that is one expression and nothing more. */
export function parseLoneExpression(source: string): Expression {
  const tokens = new TokenStream(source);
  const expression = new ExpressionParser(tokens).expression();
  if (tokens.next.kind !== "end") tokens.fail("an operator, or the end");
  return expression;
}
