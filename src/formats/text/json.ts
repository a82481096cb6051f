import { type ParseErrorCode, printParseErrorCode, visit } from "jsonc-parser";
import { messageOf, PlasmError } from "../../fl/error.ts";
import { checkLimit, LIMITS, withinStack } from "../../fl/limits.ts";

/** `JSON.parse`, with an error that gives the line, the column and the cause. `subject` is what the error calls the text. */
export function parseJson(marked: string, subject: string): unknown {
  const text = marked.replace(/^\ufeff/, "");
  checkJsonDepth(text);
  try {
    return JSON.parse(text);
  } catch {
    // The message of JSON.parse differs between runtimes, and often has no position.
    const onError = (code: ParseErrorCode, offset: number, _: number, line: number, column: number): void => {
      const fault = printParseErrorCode(code)
        .replace(/\B[A-Z]/g, " $&")
        .toLowerCase();
      const whole = text.trimEnd();
      const isCutOff = (!whole.endsWith("}") || offset >= whole.length) && /expected$|end of/.test(fault);
      const cause = isCutOff ? "it is cut off" : fault;
      throw new PlasmError(`line ${line + 1}, column ${column + 1}: ${subject} is not valid JSON: ${cause}`);
    };
    withinStack(() => visit(text, { onError }, { disallowComments: true }));
    throw new PlasmError(`${subject} is not valid JSON`);
  }
}

const [QUOTE, BACKSLASH, OPEN_LIST, CLOSE_LIST, OPEN_TABLE, CLOSE_TABLE] = Array.from('"\\[]{}', (each) =>
  each.charCodeAt(0),
);

/** Refuses JSON that nests too deeply. `JSON.parse` takes any depth, but whatever walks its result would overflow the stack. */
export function checkJsonDepth(text: string): void {
  const most = LIMITS.json.value;
  let [depth, deepest, place] = [0, 0, -1];
  for (let at = 0, isInString = false; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) isInString = !isInString;
    else if (isInString) at += code === BACKSLASH ? 1 : 0;
    else if (code === CLOSE_LIST || code === CLOSE_TABLE) depth--;
    else if (code === OPEN_LIST || code === OPEN_TABLE) {
      deepest = Math.max(deepest, ++depth);
      if (depth > most && place < 0) place = at;
    }
  }
  if (place < 0) return;
  try {
    checkLimit("json", deepest);
  } catch (error) {
    const lines = text.slice(0, place).split("\n");
    throw new PlasmError(`line ${lines.length}, column ${lines.at(-1)!.length + 1}: ${messageOf(error)}`);
  }
}
