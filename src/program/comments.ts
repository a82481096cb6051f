import type { Token } from "./tokens.ts";

/** Whether a comment's text makes the definition before it a slider, a parameter, an output or inline. */
export function isAnnotation(text: string): boolean {
  return /^\s*(?:(?:output|parameter|inline)\s*$|slider\s+(?:[-−+.\d(]|\S+\s*\.\.))/i.test(text);
}

// A comment cannot hold a percent sign, so the full-width one stands in for it.
const PERCENT = "％";

/** The words of some comments as one text, without the indentation of their lines. */
export function commentText(comments: readonly Token[]): { comment?: string } {
  const lines = comments.flatMap((comment) => comment.text.trim().split("\n"));
  const text = lines.map((line) => line.trim().replaceAll(PERCENT, "%")).join("\n");
  return text.trim() ? { comment: text.trim() } : {};
}

/** The lines of a comment that reads back as `text`, and never as an annotation. */
export function commentLines(text: string): string[] {
  const safe = text.trim().replaceAll("%", PERCENT);
  return `% ${isAnnotation(safe) ? `(${safe})` : safe} %`.split(/\r\n?|\n/).map((line) => line.trim());
}
