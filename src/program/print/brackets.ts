// Calls and lists, as JavaScript, Julia and Python all write them.
import { type Expression, literalValue } from "../expression.ts";
import { type Doc, group, indent, list, softline } from "./layout.ts";

export function called(callee: Doc, args: readonly Doc[]): Doc {
  return [callee, list("(", args, ")", { trailingComma: true })];
}

/** A call of one argument. One that `hugs` stays against the brackets, and breaks by itself. */
export function applied(callee: Doc, argument: Doc, hugs: boolean): Doc {
  return [callee, hugs ? ["(", argument, ")"] : group(["(", indent([softline, argument]), softline, ")"])];
}

/** A point never breaks, and other data fills its lines. */
export function array(items: readonly Expression[], print: (item: Expression) => Doc, open = "["): Doc {
  const docs = items.map(print);
  if (items.length <= 4 && items.every((item) => item.kind === "literal" && typeof item.value === "number"))
    return `${open}${docs.join(", ")}]`;
  const isData = items.every((item) => literalValue(item) !== undefined);
  return list(open, docs, "]", { fill: isData, trailingComma: true });
}
