// A typed comma may be a decimal mark, a thousands separator, or the end of an item: `1,500` is any of the three.
import { Question } from "./question.ts";

/** Digits with commas between them and no space. */
const RUN = /(?<![\p{L}\d._,)°])\d*(?:,\d+)+(?:\.\d+)?(?![\d.]|,\S)/gu;
/** Within PLaSM's own brackets, calls and quotes, a comma means what it does in PLaSM. */
const PLASM = /[<[⟨'‘]|[\p{L})]\(/u;

function asDecimal(run: string): string | undefined {
  return /^\d*,\d+$/.test(run) ? run.replace(",", ".") : undefined;
}

function asThousands(run: string): string | undefined {
  return /^(?!0,)\d+(?:,\d{3})+(?:\.\d+)?$/.test(run) ? run.replaceAll(",", "") : undefined;
}

/**
 * Each thing that `text` could mean, written so that it has only that meaning. With `listsToo`, `6,4` is `6.4` or `6, 4`.
 * A lone `0,5` is always one half.
 */
export function commaReadings(text: string, listsToo = false): string[] {
  if (PLASM.test(text)) return [text];
  const readings = [
    text.replace(RUN, (run) => asThousands(run) ?? asDecimal(run) ?? run),
    text.replace(RUN, (run) => asDecimal(run) ?? asThousands(run) ?? run),
  ];
  const isFraction = /^[^,]*?(?<![\p{L}\d._)°])0?,\d*[1-9][^,]*$/u.test(text);
  const list = text.replace(RUN, (run) => run.replaceAll(",", ", "));
  // `1,2,3` can only be a list, and must not come twice.
  const numbers = readings.filter((reading) => reading.search(RUN) < 0);
  const isList = numbers.length === 0 || (listsToo && !isFraction && !text.includes(";"));
  return [...new Set(isList ? [...numbers, listsToo ? list : text] : numbers)];
}

/** The only reading, or a question. */
export function chooseReading(typed: string, readings: readonly string[]): string {
  if (readings.length === 1) return readings[0];
  const shortest = (text: string): string =>
    text.replace(/(?<![\p{L}\d._])\d*\.?\d+/gu, (n) => String(Number(n)));
  // `1, 200` would look too much like what was typed.
  const answers = readings.map((text) => ({
    title: shortest(text).replace(/^([^,]+), ([^,]+)$/, "$1 and $2"),
    text,
  }));
  throw new Question(`Which do you mean by ${typed}?`, answers);
}

/** Rewrites the commas of one number: `0,5` as `0.5`, and `1,000,000` as `1000000`. It asks about `7,500`. */
export function withDecimalPoint(text: string): string {
  return chooseReading(text, commaReadings(text));
}
