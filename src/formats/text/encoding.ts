/** The encoding that a file's first bytes mark: by a byte-order mark, or by the zero bytes of UTF-16. */
export function markedEncoding(bytes: Uint8Array): "utf-8" | "utf-16le" | "utf-16be" | undefined {
  const [a, b, c] = bytes;
  if (a === 0xef && b === 0xbb && c === 0xbf) return "utf-8";
  if ((a === 0xff && b === 0xfe) || (a > 0 && b === 0)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && b > 0)) return "utf-16be";
  return undefined;
}

/** A text file as people save it: UTF-8 or UTF-16, with or without a mark, or else Windows-1252. `warn` hears of that guess. */
export function decodeText(bytes: Uint8Array, warn?: (message: string) => void): string {
  const marked = markedEncoding(bytes);
  if (marked) return new TextDecoder(marked).decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    warn?.("It is not UTF-8, so it was read as Windows-1252. If letters look wrong, save it as UTF-8.");
    // Streaming avoids a shortcut in some versions of Node, which reads 0x80 to 0x9f as Latin-1.
    const western = new TextDecoder("windows-1252").decode(bytes, { stream: true });
    // One stray byte must not garble every accent of a file that is otherwise UTF-8.
    const lenient = new TextDecoder().decode(bytes);
    const countOf = (pattern: RegExp): number => lenient.length - lenient.replace(pattern, "").length;
    if (countOf(/[\u0080-\ufffc]/g) <= countOf(/\ufffd/g)) return western;
    const decoder = new TextDecoder();
    return western.replace(/[\u0080-\uffff]+/g, (run, at: number) => {
      const decoded = decoder.decode(bytes.subarray(at, at + run.length));
      return decoded.includes("\ufffd") ? run : decoded;
    });
  }
}

/** How often a mark occurs. It tells what parsing a text would take, at almost no cost. */
export function tally(text: string, mark: string): number {
  let count = 0;
  for (let at = text.indexOf(mark); at >= 0; at = text.indexOf(mark, at + 1)) count++;
  return count;
}
