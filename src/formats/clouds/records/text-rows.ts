// Points that come one at a time, as rows of numbers.
import {
  among,
  type Attribute,
  AXES,
  type Chunk,
  CHUNK_POINTS,
  newChunk,
  withoutInvalid,
} from "../../../cloud/chunk.ts";
import { PlasmError } from "../../../fl/error.ts";
import { plural, quote } from "../../../fl/show.ts";
import { type Line, lineError } from "../../text/lines.ts";

const DECIMAL = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
const NO_NUMBER = /^[-+]?(nan(\(\w*\))?|inf(inity)?|1\.#(qnan|snan|ind|inf)0*)$/i;

/** A decimal number; NaN for the ways in which programs print that or infinity; otherwise undefined. */
export function parseNumber(text: string): number | undefined {
  if (DECIMAL.test(text)) return Number(text);
  return NO_NUMBER.test(text) ? NaN : undefined;
}

/** The numbers of a line, with spaces between. A program in a European locale writes decimal commas. */
export function numbersOf(line: Line): number[] {
  return line.text
    .trim()
    .split(/\s+/)
    .map((word) => {
      const value = parseNumber(word) ?? parseNumber(word.replace(",", "."));
      if (value === undefined)
        throw lineError(line, `expected a number, but found ${quote(word.slice(0, 20))}`);
      return value;
    });
}

export function cutShort(claimed: number, found: number, noun = "point", nouns?: string): PlasmError {
  const cause = found < claimed ? "the file is cut off or its header is wrong" : "the header is wrong";
  return new PlasmError(`${cause}: it claims ${plural(claimed, noun, nouns)}, but holds ${found}`);
}

/** Gathers rows into chunks, and leaves out those with no valid position. `names` says what each item of a row is. */
export function* chunksOfRows(
  rows: Iterable<ArrayLike<number>>,
  names: readonly (string | undefined)[],
  attributes: readonly Attribute[],
  wanted?: readonly string[],
): Iterable<Chunk> {
  const kept = among(attributes, wanted);
  const places = [...AXES, ...kept.map(({ name }) => name)].map((name) => names.indexOf(name));
  const capacity = Math.min(CHUNK_POINTS, Math.ceil(2 ** 21 / places.length));
  const values = places.map(() => new Float64Array(capacity));
  let count = 0;
  function flush(): Chunk {
    const chunk = newChunk(count, kept);
    [chunk.x, chunk.y, chunk.z, ...chunk.columns.values()].forEach((to, k) =>
      to.set(values[k].subarray(0, count)),
    );
    count = 0;
    return withoutInvalid(chunk);
  }
  for (const row of rows) {
    for (let k = 0; k < places.length; k++) values[k][count] = places[k] < 0 ? 0 : row[places[k]];
    if (++count === capacity) yield flush();
  }
  if (count > 0) yield flush();
}
