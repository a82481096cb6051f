// The Point Cloud Library's format, as text, binary or compressed.
import { AXES, type Chunk, CHUNK_POINTS, withoutInvalid } from "../../../cloud/chunk.ts";
import { Cloud, type Query } from "../../../cloud/cloud.ts";
import { PlasmError } from "../../../fl/error.ts";
import { lazy } from "../../../fl/lazy.ts";
import { checkLimit } from "../../../fl/limits.ts";
import { plural } from "../../../fl/show.ts";
import { withStandardNames } from "../records/attribute-names.ts";
import { type ByteSource, checkHolds, readPart, viewOf } from "../../io/bytes.ts";
import { lineError, linesOf, offsetAfter } from "../../text/lines.ts";
import {
  attributesOf,
  chunkOf,
  decodeField,
  type Field,
  scanRecords,
  type StoredType,
} from "../records/decode.ts";
import { chunksOfRows, cutShort, numbersOf } from "../records/text-rows.ts";

/** A number of a point, within a declared field that may hold several. */
interface Part extends Field {
  /** Where its declared field starts in a record, and how many bytes that takes. */
  readonly group: { readonly at: number; readonly size: number };
  /** Its place among the numbers of a line of text. */
  readonly word: number;
  /** A byte of a colour that is packed in one integer, or in the bits of one float. */
  readonly channel?: { readonly byte: number; readonly isFloat: boolean };
}

interface Header {
  readonly parts: readonly Part[];
  readonly stride: number;
  readonly words: number;
  readonly count: number;
  readonly data: string;
  readonly lines: number;
}

const KINDS: Partial<Record<string, string>> = { F: "float", I: "int", U: "uint" };
const MOST_WORDS = 100_000;

function readHeader(source: ByteSource): Header {
  const entries = new Map<string, string[]>();
  for (const { number, text } of linesOf(source)) {
    const [keyword, ...words] = text.trim().split(/\s+/);
    entries.set(keyword.toUpperCase().replace("COLUMNS", "FIELDS"), words);
    if (/^[-\d]/.test(keyword)) break;
    if (!entries.has("DATA")) continue;
    return {
      ...partsOf(entries),
      count: countOf(entries),
      data: words.join(" ").toLowerCase(),
      lines: number,
    };
  }
  throw new PlasmError("the header is cut off: it has no DATA line");
}

function countOf(entries: ReadonlyMap<string, string[]>): number {
  const [points, width, height] = ["POINTS", "WIDTH", "HEIGHT"].map((key) => entries.get(key)?.[0]);
  const count = points ? Number(points) : Number(width) * Number(height ?? 1);
  if (points && count < Number(width) * Number(height)) {
    throw new PlasmError(
      `the header is wrong: WIDTH ${width} by HEIGHT ${height} is more than POINTS ${points}`,
    );
  }
  if (Number.isInteger(count) && count >= 0) return count;
  throw new PlasmError("the header gives no number of POINTS");
}

function partsOf(entries: ReadonlyMap<string, string[]>): Pick<Header, "parts" | "stride" | "words"> {
  const parts: Part[] = [];
  let [at, word] = [0, 0];
  for (const [index, name] of (entries.get("FIELDS") ?? []).entries()) {
    const entry = (key: string, usual: string): string =>
      entries.has(key) ? entries.get(key)![index] : usual;
    const [kind, size, items] = [entry("TYPE", "F"), Number(entry("SIZE", "4")), Number(entry("COUNT", "1"))];
    const stored = `${KINDS[kind?.toUpperCase()]}${8 * size}` as StoredType;
    if (
      !/^(u?int(8|16)|(u?int|float)(32|64))$/.test(stored) ||
      !Number.isInteger(items) ||
      items < 0 ||
      word + items > MOST_WORDS
    ) {
      throw new PlasmError(`the header gives the field ${name} no valid TYPE, SIZE and COUNT`);
    }
    const group = { at, size: size * items };
    if (/^rgba?$/i.test(name) && size === 4 && items === 1) {
      for (const [place, color] of ["red", "green", "blue", "alpha"].slice(0, name.length).entries()) {
        const byte = (6 - place) % 4;
        parts.push({
          name: color,
          stored: "uint8",
          at: at + byte,
          group,
          word,
          channel: { byte, isFloat: kind === "F" },
        });
      }
    } else if (name !== "_") {
      for (let item = 0; item < items; item++) {
        parts.push({
          name: items === 1 ? name : `${name}${item + 1}`,
          stored,
          at: at + item * size,
          group,
          word: word + item,
        });
      }
    }
    at += group.size;
    word += items;
  }
  return { parts: withStandardNames(parts), stride: at, words: word };
}

export function readPcd(source: ByteSource): Cloud {
  const header = readHeader(source);
  const { parts, data, count, stride } = header;
  const names = parts.map(({ name }) => name);
  if (!AXES.every((axis) => names.includes(axis))) throw new PlasmError("expected the fields x, y and z");
  const attributes = attributesOf(parts);
  if (count === 0 && data === "binary_compressed") return Cloud.of([], { attributes });
  if (data === "ascii") {
    return new Cloud(
      { attributes },
      { scan: (query) => chunksOfRows(textRows(source, header), names, attributes, query.attributes) },
    );
  }
  if (data !== "binary" && data !== "binary_compressed") {
    throw new PlasmError(`expected DATA ascii, binary or binary_compressed, but got "${data}"`);
  }
  const start = offsetAfter(source, /DATA[ \t]+\w+/);
  if (data === "binary") checkCount(source, start, header);
  const raw =
    data === "binary"
      ? (wanted?: readonly string[]) => scanRecords(source, start, count, { fields: parts, stride }, wanted)
      : compressedScan(source, start, header);
  function* scan(query: Query): Iterable<Chunk> {
    for (const chunk of raw(query.attributes)) yield withoutInvalid(chunk);
  }
  return new Cloud({ attributes }, { scan });
}

/** PCL may pad a file with zeros. Anything else after the points is more of them. */
function checkCount(source: ByteSource, start: number, { count, stride }: Header): void {
  checkHolds(source, start, count * stride, plural(count, "point"));
  const room = Math.floor((source.size - start) / stride);
  const rest = source.read(start + count * stride, Math.min(room - count, 16) * stride);
  if (rest.some((byte) => byte !== 0)) throw cutShort(count, room);
}

function* textRows(source: ByteSource, { parts, words, count, lines }: Header): Iterable<number[]> {
  const bits = new DataView(new ArrayBuffer(4));
  let found = 0;
  for (const line of linesOf(source, lines)) {
    if (line.text.trimStart().startsWith("#")) continue;
    const numbers = numbersOf(line);
    if (numbers.length !== words)
      throw lineError(
        line,
        `expected ${plural(words, "number")}; the file is cut off or its header is wrong`,
      );
    found++;
    yield parts.map(({ word, channel }) => {
      const value = numbers[word];
      if (!channel) return value;
      // Even where the type is F, newer writers print the colour's bits as a whole number.
      if (channel.isFloat && !(Number.isInteger(value) && value >= 0 && value < 2 ** 32))
        bits.setFloat32(0, value, true);
      else bits.setUint32(0, value, true);
      return bits.getUint8(channel.byte);
    });
  }
  if (found !== count) throw cutShort(count, found);
}

const damaged = (): PlasmError => new PlasmError("the compressed points are damaged");

/** The data is one LZF block, which holds all the values of a field before those of the next. */
function compressedScan(
  source: ByteSource,
  start: number,
  { parts, count, stride }: Header,
): (wanted?: readonly string[]) => Iterable<Chunk> {
  const what = "its compressed points";
  const sizes = viewOf(readPart(source, start, 8, what));
  const [packedSize, size] = [sizes.getUint32(0, true), sizes.getUint32(4, true)];
  checkHolds(source, start + 8, packedSize, what);
  if (size !== count * stride) throw cutShort(count, Math.floor(size / stride));
  // Three bytes can stand for 264 at most.
  if (size > 88 * packedSize) throw damaged();
  checkLimit("decompressed", Math.max(size, packedSize));
  const unpacked = lazy(() => viewOf(expandLzf(source.read(start + 8, packedSize), size)));
  return function* (wanted) {
    for (let first = 0; first < count; first += CHUNK_POINTS) {
      const length = Math.min(CHUNK_POINTS, count - first);
      yield chunkOf(parts, length, wanted, (field) => {
        const { group } = field as Part;
        const at = group.at * count + first * group.size + field.at - group.at;
        return decodeField(unpacked(), length, { ...field, at }, { stride: group.size });
      });
    }
  };
}

function expandLzf(input: Uint8Array, size: number): Uint8Array {
  const output = new Uint8Array(size);
  let [from, to] = [0, 0];
  while (from < input.length && to < size) {
    const control = input[from++];
    if (control < 32) {
      for (let left = control + 1; left > 0; left--) output[to++] = input[from++];
      continue;
    }
    let left = (control >> 5) + 2 + (control >= 224 ? input[from++] : 0);
    const distance = ((control & 31) << 8) + input[from++] + 1;
    if (distance > to) throw damaged();
    for (; left > 0; left--, to++) output[to] = output[to - distance];
  }
  if (from !== input.length || to !== size) throw damaged();
  return output;
}
