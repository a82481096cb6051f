import type { Place } from "../fl/error.ts";

type TokenKind =
  | "name"
  | "keyword"
  | "number"
  | "string"
  | "comment"
  | "symbol"
  | "punctuation"
  /** Text that is no token. Its `text` says why. */
  | "invalid"
  | "end";

export interface Token extends Place {
  readonly kind: TokenKind;
  /** In its plain form: a keyword in capitals, a symbol in ASCII, a string or comment without its marks. */
  readonly text: string;
  /** The line on which it ends. */
  readonly lastLine: number;
}

/** The library function that each symbol stands for. */
export const SYMBOLS: Readonly<Record<string, string>> = {
  "+": "SUM",
  "-": "DIFF",
  "*": "PROD",
  "/": "DIV",
  "**": "POWER",
  "^": "CARET",
  "~": "COMP",
  "..": "FROMTO",
  "#": "N",
  "##": "NN",
  "&": "INTERSECTION",
  "&&": "EXTRUDEDINTERSECTION",
  "\\": "DIFFERENCE",
  "@": "BOUNDARY",
};

/** The operators of each level of the grammar, loosest first. Infix functions are looser still. */
export const LEVELS: readonly (readonly string[])[] = [["+", "-"], ["*", "/"], ["**", "^"], ["~"]];

/** A run of one of these is one call: `a + b + c` is `+:<a,b,c>`. */
export const CHAINING = new Set(["+", "-", "*", "/", "~"]);

export const INFIX_SYMBOLS = new Set(["..", "&", "\\"]);
export const KEYWORDS = new Set(["DEF", "WHERE", "END"]);

const TYPOGRAPHIC_SYMBOLS: Readonly<Record<string, string>> = { "∼": "~", "−": "-", "⟨": "<", "⟩": ">" };

const PATTERNS: readonly [TokenKind | "space", RegExp][] = [
  ["space", /[\s\u200b]+/y],
  ["punctuation", /::|[:;,=()<>[\]⟨⟩]/y],
  ["number", /(?:\d+(?:\.(?!\.)\d*)?|\.\d+)(?:e[-+−]?\d+)?/iy],
  ["invalid", /\/[/*](?=\s*\p{L})/uy],
  ["symbol", /\*\*|\.\.|##|&&|@\d*|[-+*/^~#&\\∼−]/y],
  ["comment", /%[^%]*%/y],
  ["string", /'[^']*(?:''[^']*)*'|[‘’][^'’]*(?:['’]{2}[^'’]*)*['’]/y],
  ["name", /[\p{L}_?!][\p{L}\p{M}\p{Nd}_?!]*/uy],
];

/** The form in which names are compared: case never matters. */
export function fold(name: string): string {
  return name.normalize().toUpperCase();
}

/** Splits a text into tokens, comments included. It never fails, so an editor can colour half a program. */
export function tokenize(source: string, file?: string): Token[] {
  const tokens: Token[] = [];
  let [from, line, lineStart] = [0, 1, 0];
  /** Passes over the text of a token, and keeps it unless it is space. */
  function take(kind: TokenKind | "space", raw: string): void {
    const [first, column, to] = [line, from - lineStart + 1, from + raw.length];
    if (raw.includes("\n") || raw.includes("\r")) {
      for (const end of raw.matchAll(/\r\n?|\n/g))
        [line, lineStart] = [line + 1, from + end.index + end[0].length];
    }
    if (kind !== "space") {
      const isKeyword = kind === "name" && KEYWORDS.has(raw.toUpperCase());
      const text = isKeyword ? raw.toUpperCase() : plain(kind, raw);
      const token = {
        line: first,
        column,
        from,
        to,
        kind: isKeyword ? ("keyword" as const) : kind,
        text,
        lastLine: line,
      };
      tokens.push(file ? Object.assign(token, { file }) : token);
    }
    from = to;
  }
  while (from < source.length) take(...match(source, from));
  take("end", "");
  return tokens;
}

function match(source: string, from: number): [TokenKind | "space", string] {
  for (const [kind, pattern] of PATTERNS) {
    pattern.lastIndex = from;
    if (pattern.test(source)) return [kind, source.slice(from, pattern.lastIndex)];
  }
  const character = String.fromCodePoint(source.codePointAt(from)!);
  return ["invalid", "%'‘’".includes(character) ? source.slice(from) : character];
}

function plain(kind: TokenKind, raw: string): string {
  switch (kind) {
    case "string":
    case "comment": {
      const inner = raw.slice(1, -1).replace(/\r\n?/g, "\n");
      return kind === "comment" ? inner : inner.replace(raw[0] === "'" ? /''/g : /['’]{2}/g, "'");
    }
    case "number":
      return raw.replace("−", "-");
    case "invalid":
      return whyInvalid(raw);
    default:
      return TYPOGRAPHIC_SYMBOLS[raw[0]] ?? raw;
  }
}

function whyInvalid(raw: string): string {
  if (raw[0] === "%") return "this comment never ends: a comment runs from one % to the next";
  if ("'‘’".includes(raw[0])) return "this text has no closing quote";
  if (raw[0] === "/") return "a comment goes between percent signs";
  if ('"“”'.includes(raw)) return "text goes in single quotes, as in 'this'";
  const code = `U+${raw.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0")}`;
  return `the character ${/\p{C}/u.test(raw) ? code : raw} has no meaning in PLaSM`;
}
