import { type Place, PlasmError } from "../fl/error.ts";
import { syntaxHint } from "./syntax-hints.ts";
import { type Token, tokenize } from "./tokens.ts";

/** The parser's position in a text. Comments run beside the other tokens, to be claimed by their place. */
export class TokenStream {
  private readonly tokens: Token[];
  private readonly comments: Token[];
  private position = 0;
  private claimed = 0;

  constructor(source: string, file?: string) {
    const all = tokenize(source, file);
    this.tokens = all.filter((token) => token.kind !== "comment");
    this.comments = all.filter((token) => token.kind === "comment");
  }

  get next(): Token {
    return this.tokens[this.position];
  }

  get previous(): Token {
    return this.tokens[this.position - 1];
  }

  /** Whether nothing, not even a space, parts the next token from the one before. */
  get touches(): boolean {
    return this.previous.to === this.next.from;
  }

  advance(): Token {
    return this.tokens[this.position++];
  }

  /** Whether the next token is this keyword, symbol or punctuation. */
  at(text: string): boolean {
    return this.next.text === text && ["keyword", "symbol", "punctuation"].includes(this.next.kind);
  }

  accept(text: string): boolean {
    if (!this.at(text)) return false;
    this.position++;
    return true;
  }

  expect(text: string, wanted = text): void {
    if (!this.accept(text)) this.fail(wanted);
  }

  /** From the start of `first` to the end of the last token read. */
  since({ line, column, from, file }: Place): Place {
    return { line, column, from, to: this.previous?.to ?? from, ...(file && { file }) };
  }

  /** Claims the comments before the next token, for as long as they pass the test. */
  claimComments(test: (comment: Token) => boolean = () => true): Token[] {
    const start = this.claimed;
    for (; this.claimed < this.comments.length; this.claimed++) {
      const comment = this.comments[this.claimed];
      if (comment.from >= this.next.from || !test(comment)) break;
    }
    return this.comments.slice(start, this.claimed);
  }

  fail(wanted: string): never {
    const { next } = this;
    if (next.kind === "invalid") throw new PlasmError(next.text, { place: next });
    const read = this.tokens.slice(0, this.position);
    const itemStart = read.findLastIndex(({ kind, text }) => kind === "punctuation" && text === ";");
    const hint = syntaxHint(read.slice(itemStart + 1), next);
    const found =
      next.kind === "end" ? "the text ends" : `found ${next.kind === "string" ? "a text" : next.text}`;
    throw new PlasmError(`expected ${wanted}, but ${found}${hint ? `. ${hint}` : ""}`, { place: next });
  }
}
