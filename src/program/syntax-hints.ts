import type { Token } from "./tokens.ts";

const CLASSIC_FORMS = new Set(["CLASS", "FEATURE", "CONTROL", "DEFAULT"]);

const isMark = (token: Token | undefined, ...texts: string[]): boolean =>
  token !== undefined && token.kind !== "string" && texts.includes(token.text);

/** What a fault of syntax may be a habit of another language for. `item` is what was read since the last `;`. */
export function syntaxHint(item: readonly Token[], found: Token): string | undefined {
  const [first, second] = item;
  const last = item.at(-1);
  const classic = [...item, found].find(
    ({ kind, text }) => kind === "name" && CLASSIC_FORMS.has(text.toUpperCase()),
  );
  if (classic) return `The classic ${classic.text.toUpperCase()} form is not part of this language`;
  if (isMark(first, "#") && !isMark(second, ":")) return "A comment goes between percent signs";
  if (isMark(found, "=") && first?.kind === "name")
    return "A definition starts with DEF, and a EQ b compares";
  if (isMark(found, "=")) return "To compare, write a EQ b";
  const isOperand = ["number", "string"].includes(found.kind) || isMark(found, "<");
  const applying = last?.kind === "name" && isOperand ? `To apply ${last.text}, put a colon after it` : "";
  if (isMark(found, "<") && last?.to !== found.from)
    return `${applying && `${applying}. `}For "a is less than b", write LT:b:a`;
  return applying || undefined;
}
