// The lines of a text file of any size, in any of the encodings and line ends that people save.
import { PlasmError } from "../../fl/error.ts";
import { checkLimit } from "../../fl/limits.ts";
import { type ByteSource, readHead } from "../io/bytes.ts";
import { withFileName } from "../io/file-host.ts";
import { markedEncoding } from "./encoding.ts";

const BLOCK = 1 << 18;
const LONGEST_HEADER = 1 << 20;

export interface Line {
  /** From 1. */
  readonly number: number;
  readonly text: string;
}

function encodingOf(source: ByteSource): string {
  const head = readHead(source, BLOCK);
  const marked = markedEncoding(head);
  if (marked) return marked;
  try {
    new TextDecoder("utf-8", { fatal: true }).decode(head, { stream: true });
    return "utf-8";
  } catch {
    return "windows-1252";
  }
}

/** The lines after the first `skip` that hold more than spaces. */
export function* linesOf(source: ByteSource, skip = 0): Generator<Line, void> {
  const decoder = new TextDecoder(encodingOf(source));
  let [rest, number] = ["", 0];
  for (let at = 0; at < source.size; at += BLOCK) {
    const isLast = at + BLOCK >= source.size;
    const block = rest + decoder.decode(source.read(at, Math.min(BLOCK, source.size - at)), { stream: true });
    // A carriage return at the end of a block may be half of a line end. DOS ended files with Ctrl-Z.
    const held = !isLast && block.endsWith("\r") ? "\r" : "";
    const lines = block.slice(0, held || block.endsWith("\x1a") ? -1 : undefined).split(/\r\n|\r|\n/);
    rest = isLast ? "" : lines.pop()! + held;
    withFileName(`line ${number + 1}`, () => checkLimit("line", (lines[0] ?? rest).length));
    for (const text of lines) if (++number > skip && text.trim() !== "") yield { number, text };
  }
}

export function lineError({ number, text }: Line, reason: string): PlasmError {
  const shown = text.trim();
  return new PlasmError(`line ${number}: ${reason}: ${shown.length > 60 ? `${shown.slice(0, 60)}…` : shown}`);
}

/** Where binary data starts, after a header whose last line `last` matches from its start. */
export function offsetAfter(source: ByteSource, last: RegExp): number {
  const head = new TextDecoder("latin1").decode(readHead(source, LONGEST_HEADER));
  const match = new RegExp(`^[ \\t]*${last.source}[ \\t]*(\\r\\n|\\r|\\n)`, "im").exec(head);
  if (!match) throw new PlasmError("the file is cut off after its header");
  // Where lines end in a carriage return alone, a line feed after the last is already data.
  const isData = match[1] === "\r\n" && !head.slice(0, match.index).includes("\n");
  return match.index + match[0].length - (isData ? 1 : 0);
}
