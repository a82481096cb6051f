// What every reader must do with any input: give a sound value, or a user's error that makes sense.
import { PlasmError } from "../../src/fl/error.ts";

const INTERNAL =
  /\b(undefined(?! entity)|(?<!got ')NaN|RangeError|TypeError)\b|\[object|is not (a function(?!, so)|iterable)|Cannot (read|convert|pass)|Invalid (typed )?(array|string)|outside the bounds|out of bounds|Aborted|Maximum call stack/;

/** Not vitest's, since the long run has no test runner. */
export function expect(holds, what) {
  if (!holds) throw new Error(`the value should have ${what}`);
}

/** "read" or "refused". Anything else is thrown. */
export async function verdictOn({ read, file }, input) {
  try {
    await read(input);
    return "read";
  } catch (error) {
    if (!(error instanceof PlasmError)) throw error;
    const { message } = error;
    const [word] = INTERNAL.exec(message) ?? [];
    const isQuoted = [Buffer.isBuffer(input) ? input : Object.values(input)]
      .flat()
      .some((bytes) => bytes.includes(word ?? ""));
    if (word && !isQuoted) throw new Error(`an internal error as a message: ${message}`, { cause: error });
    if (file && !message.includes(file)) throw new Error(`no file is named: ${message}`, { cause: error });
    if (message.length > 2000)
      throw new Error(`too long a message: ${message.slice(0, 200)}`, { cause: error });
    return "refused";
  }
}
