import type { Definition, Expression, ExpressionOf, Parameter, Program, Statement } from "./expression.ts";

export function childrenOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case "literal":
    case "variable":
    case "library":
      return [];
    case "apply":
      return [expression.callee, expression.argument];
    case "sequence":
      return expression.items;
    case "function":
      return [...expression.parameters.flatMap((parameter) => parameter.check ?? []), expression.body];
    case "let":
      return [...expression.definitions.map((definition) => definition.value), expression.body];
    case "choice":
      return [expression.test, expression.yes, expression.no];
  }
}

export function mapChildren(expression: Expression, change: (child: Expression) => Expression): Expression {
  switch (expression.kind) {
    case "literal":
    case "variable":
    case "library":
      return expression;
    // These two are most of a program, and a spread of so many shapes of object is slow.
    case "apply": {
      const { callee, argument, origin } = expression;
      return { kind: "apply", callee: change(callee), argument: change(argument), origin };
    }
    case "sequence": {
      const { items, origin } = expression;
      return { kind: "sequence", items: items.map((item) => change(item)), origin };
    }
    case "function": {
      const parameters = expression.parameters.map((each) =>
        each.check ? { ...each, check: change(each.check) } : each,
      );
      return { ...expression, parameters, body: change(expression.body) };
    }
    case "let": {
      const definitions = expression.definitions.map((each) => ({ ...each, value: change(each.value) }));
      return { ...expression, definitions, body: change(expression.body) };
    }
    case "choice":
      return {
        ...expression,
        test: change(expression.test),
        yes: change(expression.yes),
        no: change(expression.no),
      };
  }
}

/** Applies `change` to every part, innermost first. */
export function rewrite(expression: Expression, change: (part: Expression) => Expression): Expression {
  return change(mapChildren(expression, (child) => rewrite(child, change)));
}

/** The expression and all its parts, in the order of reading. */
export function partsOf(expression: Expression, children = childrenOf): Expression[] {
  const parts: Expression[] = [];
  const stack = [expression];
  for (let part = stack.pop(); part; part = stack.pop()) {
    parts.push(part);
    for (const child of children(part).toReversed()) stack.push(child);
  }
  return parts;
}

/** The ids of the variables in an expression, once for each use. */
export function variablesIn(expression: Expression, children = childrenOf): string[] {
  return partsOf(expression, children).flatMap((part) => (part.kind === "variable" ? [part.id] : []));
}

export function libraryNamesIn(expression: Expression): Set<string> {
  return new Set(partsOf(expression).flatMap((part) => (part.kind === "library" ? [part.name] : [])));
}

/** The parts that are evaluated whenever the expression is. */
export function strictChildrenOf(expression: Expression): readonly Expression[] {
  if (expression.kind === "function") return [];
  if (expression.kind === "let") return [expression.body];
  return expression.kind === "choice" ? [expression.test] : childrenOf(expression);
}

/** A definition's value as text writes it: brackets of parameters, then a body, then its WHERE. */
export interface Clause {
  readonly brackets: readonly (readonly Parameter[])[];
  readonly locals: readonly Definition[];
  readonly body: Expression;
}

/** Past `most` brackets, the rest of the function counts as the body. */
export function clauseOf(value: Expression, most = Infinity): Clause {
  const brackets: (readonly Parameter[])[] = [];
  let body = value;
  for (; body.kind === "function" && brackets.length < most; body = body.body) brackets.push(body.parameters);
  return body.kind === "let"
    ? { brackets, locals: body.definitions, body: body.body }
    : { brackets, locals: [], body };
}

export function fromClause({ brackets, locals, body }: Clause): Expression {
  const inner: Expression = locals.length > 0 ? { kind: "let", definitions: locals, body } : body;
  return brackets.reduceRight(
    (result, parameters) => ({ kind: "function", parameters, body: result }),
    inner,
  );
}

function statementsOf({ statements, result }: Program): readonly Statement[] {
  return result ? [...statements, result] : statements;
}

/** The whole program as one expression, for passes that treat every scope alike. Its body lists the statements. */
export function asExpression(program: Program): ExpressionOf<"let"> {
  const items = statementsOf(program).map((statement) => statement.value);
  return { kind: "let", definitions: program.definitions, body: { kind: "sequence", items } };
}

/** Runs a pass over `asExpression(program)`, and gives the program that it leaves. */
export function mapProgram(program: Program, pass: (whole: Expression) => Expression): Program {
  const { locals, body } = clauseOf(pass(asExpression(program)));
  const values = childrenOf(body);
  const statements = statementsOf(program).map((statement, index) => ({
    ...statement,
    value: values[index],
  }));
  return { ...program, definitions: locals, result: program.result && statements.pop(), statements };
}
