// Text has no nameless function, no lazy choice and no escape in a string. This file writes each of them
// in plain PLaSM, and reads that form back.
import {
  apply,
  type Definition,
  type Expression,
  isLibrary,
  library,
  literal,
  operandsOf,
  sequence,
  variable,
} from "./expression.ts";
import { clauseOf, fromClause, mapChildren, rewrite, variablesIn } from "./traverse.ts";

// A line feed and a tab stand as they are. The rest would not survive being saved and opened.
const UNWRITABLE = /([^\P{Cc}\n\t])/u;

/** What starts the name of a local function that is nameless outside text. */
const NAMELESS = "_";

/** Names each nameless function in the WHERE of the definition that holds it. */
export function lower(whole: Expression): Expression {
  let count = 0;

  function clause(value: Expression): Expression {
    const { brackets, locals, body } = clauseOf(value);
    const lifted: Definition[] = [];

    function lift(label: string, fn: Expression): Expression {
      const id = `inline#${++count}`;
      lifted.push({ id, label: NAMELESS + label, generated: true, value: clause(fn) });
      return variable(id);
    }

    function branch(label: string, result: Expression): Expression {
      return lift(label, {
        kind: "function",
        parameters: [{ id: `unused#${++count}`, label: "_" }],
        body: result,
      });
    }

    function visit(part: Expression): Expression {
      if (part.kind === "function") return lift((part.origin?.node?.title ?? "step").toLowerCase(), part);
      if (part.kind === "literal" && typeof part.value === "string") return spelledOut(part.value);
      if (part.kind !== "choice") return mapChildren(part, visit);
      const branches = [branch("then", part.yes), branch("else", part.no)];
      return apply(library("IF"), sequence([library("ID"), ...branches]), visit(part.test));
    }

    const own = locals.map((local) => ({ ...local, value: clause(local.value) }));
    const result = visit(body);
    return fromClause({ brackets, locals: [...own, ...lifted], body: result });
  }

  return clause(whole);
}

function spelledOut(text: string): Expression {
  if (!UNWRITABLE.test(text)) return literal(text);
  const pieces = text.split(UNWRITABLE).filter((piece) => piece !== "");
  const spell = (piece: string): Expression =>
    UNWRITABLE.test(piece)
      ? sequence([apply(library("CHAR"), literal(piece.charCodeAt(0)))])
      : apply(library("CHARSEQ"), literal(piece));
  return apply(library("STRING"), apply(library("CAT"), sequence(pieces.map(spell))));
}

/** Undoes `lower`. A function that has a comment, or is used more than once or by itself, stays a definition. */
export function raise(whole: Expression): Expression {
  const uses = new Map<string, number>();
  for (const id of variablesIn(whole)) uses.set(id, (uses.get(id) ?? 0) + 1);

  return rewrite(whole, (part) => {
    if (part.kind !== "let") return asText(part) ?? part;
    const inBody = new Set(variablesIn(part.body));
    const inline = new Map<string, Expression>();
    for (const { id, label, role, comment, value } of part.definitions) {
      const isMarked = role ? role.kind === "inline" : label.startsWith(NAMELESS) && !comment;
      if (isMarked && value.kind === "function" && uses.get(id) === 1 && inBody.has(id))
        inline.set(id, value);
    }
    const locals = part.definitions
      .filter(({ id }) => !inline.has(id))
      .map((each) => (each.role?.kind === "inline" ? { ...each, role: undefined } : each));
    const body = rewrite(
      part.body,
      (each) => (each.kind === "variable" && inline.get(each.id)) || asChoice(each),
    );
    return fromClause({ brackets: [], locals, body });
  });
}

function asChoice(expression: Expression): Expression {
  if (expression.kind !== "apply") return expression;
  const operands = operandsOf(expression.callee, "IF");
  if (operands?.length !== 3 || !isLibrary(operands[0], "ID")) return expression;
  const [yes, no] = operands.slice(1).map((branch) => {
    if (branch.kind !== "function" || branch.parameters.length > 1 || branch.body.kind === "let")
      return undefined;
    const [{ id, check }] = branch.parameters;
    return check || variablesIn(branch.body).includes(id) ? undefined : branch.body;
  });
  return yes && no
    ? { kind: "choice", test: expression.argument, yes, no, origin: expression.origin }
    : expression;
}

/** The string that `spelledOut` wrote, if that is what the expression is. */
function asText(expression: Expression): Expression | undefined {
  if (expression.kind !== "apply" || !isLibrary(expression.callee, "STRING")) return undefined;
  const pieces = operandsOf(expression.argument, "CAT")?.map((piece) => {
    const call = piece.kind === "sequence" && piece.items.length === 1 ? piece.items[0] : piece;
    if (call.kind !== "apply" || call.argument.kind !== "literal") return undefined;
    const { value } = call.argument;
    if (call === piece)
      return isLibrary(call.callee, "CHARSEQ") && typeof value === "string" ? value : undefined;
    const isCode = isLibrary(call.callee, "CHAR") && typeof value === "number" && (value & 0xff) === value;
    return isCode ? String.fromCharCode(value) : undefined;
  });
  const text = pieces?.every((piece) => piece !== undefined) ? pieces.join("") : "";
  return UNWRITABLE.test(text) ? literal(text) : undefined;
}
