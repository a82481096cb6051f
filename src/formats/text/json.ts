import { type ParseErrorCode, printParseErrorCode, visit } from "jsonc-parser";
import { PlasmError } from "../../fl/error.ts";
import { withinStack } from "../../fl/limits.ts";

/** `JSON.parse`, with an error that gives the line, the column and the cause. `subject` is what the error calls the text. */
export function parseJson(marked: string, subject: string): unknown {
  const text = marked.replace(/^\ufeff/, "");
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
