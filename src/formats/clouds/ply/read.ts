// The vertices of a PLY file, as text or in either byte order.
import { AXES, type Chunk, type ColumnType, withoutInvalid } from "../../../cloud/chunk.ts";
import { Cloud, type Query } from "../../../cloud/cloud.ts";
import { PlasmError } from "../../../fl/error.ts";
import { plural } from "../../../fl/show.ts";
import { withStandardNames } from "../records/attribute-names.ts";
import { type ByteSource, checkHolds, joinBytes, viewOf } from "../../io/bytes.ts";
import { type Line, lineError, linesOf, offsetAfter } from "../../text/lines.ts";
import {
  attributesOf,
  decodeField,
  decodeRecords,
  type Layout,
  packed,
  scanRecords,
  storedSize,
  type StoredType,
} from "../records/decode.ts";
import { chunksOfRows, cutShort, numbersOf } from "../records/text-rows.ts";

export const PLY_TYPES: Record<ColumnType, string> = {
  int8: "char",
  uint8: "uchar",
  int16: "short",
  uint16: "ushort",
  int32: "int",
  uint32: "uint",
  float32: "float",
  float64: "double",
};

interface Property {
  readonly name: string;
  readonly stored: StoredType;
  /** The type of a list's length. */
  readonly list?: StoredType;
}

interface Element {
  readonly name: string;
  readonly count: number;
  readonly properties: Property[];
}

interface Header {
  readonly format: string;
  readonly elements: readonly Element[];
  readonly lines: number;
  readonly crs?: string;
}

function typeOf(word: string | undefined, line: Line): StoredType {
  const name = word?.toLowerCase();
  const found = Object.entries(PLY_TYPES).find((names) => names.includes(name!))?.[0];
  if (found || name === "int64" || name === "uint64") return (found ?? name) as StoredType;
  throw lineError(line, "expected the type of a property");
}

function readHeader(source: ByteSource): Header {
  const elements: Element[] = [];
  let [format, crs] = ["", undefined as string | undefined];
  for (const line of linesOf(source)) {
    const [first, ...words] = line.text.trim().split(/\s+/);
    const keyword = first.toLowerCase();
    if (keyword === "end_header") return { format, elements, lines: line.number, crs };
    if (keyword === "format") format = words[0]?.toLowerCase() ?? "";
    else if (keyword === "comment" && words[0] === "crs") crs = words.slice(1).join(" ");
    else if (keyword === "element") {
      if (!/^\d+$/.test(words[1])) throw lineError(line, "expected the name and count of an element");
      elements.push({ name: words[0].toLowerCase(), count: Number(words[1]), properties: [] });
    } else if (keyword === "property" && elements.length > 0) {
      const list = words[0] === "list" ? typeOf(words.splice(0, 2)[1], line) : undefined;
      elements
        .at(-1)!
        .properties.push({ stored: typeOf(words[0], line), name: words.slice(1).join(" "), list });
    } else if (/^[-\d]/.test(keyword)) break;
  }
  throw new PlasmError("the header is cut off: it has no end_header");
}

export function readPly(source: ByteSource): Cloud {
  const header = readHeader(source);
  const { format, elements, crs } = header;
  if (!/^(ascii|binary_(little|big)_endian)$/.test(format)) {
    throw new PlasmError(
      `expected the format ascii, binary_little_endian or binary_big_endian, but got "${format}"`,
    );
  }
  const vertices = elements.find(({ name }) => name === "vertex");
  const scalars = withStandardNames(vertices?.properties.filter(({ list }) => !list) ?? []);
  if (!vertices || !AXES.every((axis) => scalars.some(({ name }) => name === axis))) {
    throw new PlasmError("expected an element vertex with the properties x, y and z");
  }
  const layout = { ...packed(scalars), bigEndian: format === "binary_big_endian" };
  const attributes = attributesOf(layout.fields);
  if (format !== "ascii")
    return new Cloud({ attributes, crs }, { scan: binaryScan(source, header, vertices, layout) });
  const names = scalars.map(({ name }) => name);
  const scan = (query: Query): Iterable<Chunk> =>
    chunksOfRows(textRows(source, header, vertices), names, attributes, query.attributes);
  return new Cloud({ attributes, crs }, { scan });
}

function* textRows(
  source: ByteSource,
  { elements, lines: skip }: Header,
  vertices: Element,
): Iterable<number[]> {
  const lines = linesOf(source, skip);
  for (const element of elements) {
    const { name, count, properties } = element;
    for (let index = 0; index < count && properties.length > 0; index++) {
      const { value: line } = lines.next();
      if (!line) throw cutShort(count, index, `${name} element`);
      if (element === vertices) yield scalarsOf(line, properties);
    }
  }
  const { value: extra } = lines.next();
  if (extra && /^\s*[-\d]/.test(extra.text))
    throw lineError(extra, "the file holds more than its header claims");
}

function scalarsOf(line: Line, properties: readonly Property[]): number[] {
  const numbers = numbersOf(line);
  const scalars: number[] = [];
  let at = 0;
  for (const { list } of properties) {
    if (list) at += 1 + (numbers[at] ?? 0);
    else scalars.push(numbers[at++]);
  }
  if (at === numbers.length) return scalars;
  throw lineError(
    line,
    `expected a vertex of ${plural(at, "number")}; the file is cut off or its header is wrong`,
  );
}

function hasLists({ properties }: Element): boolean {
  return properties.some(({ list }) => list);
}

function binaryScan(
  source: ByteSource,
  { elements }: Header,
  vertices: Element,
  layout: Layout,
): (query: Query) => Iterable<Chunk> {
  const { bigEndian } = layout;
  // The least that each element can take. Those before the vertices must be measured exactly.
  const leastSize = ({ count, properties }: Element): number =>
    count * properties.reduce((sum, { list, stored }) => sum + storedSize(list ?? stored), 0);
  let start = offsetAfter(source, /end_header/);
  const claimed = elements.map(({ name, count }) => plural(count, `${name} element`)).join(" and ");
  checkHolds(
    source,
    start,
    elements.reduce((sum, element) => sum + leastSize(element), 0),
    claimed,
  );
  for (const element of elements.slice(0, elements.indexOf(vertices))) {
    if (!hasLists(element)) start += leastSize(element);
    else for (const { end } of withoutLists(source, start, element, bigEndian)) start = end;
  }
  checkHolds(source, start, leastSize(vertices), claimed);
  const room = (source.size - start) / layout.stride;
  if (elements.length === 1 && !hasLists(vertices) && Number.isInteger(room) && room > vertices.count) {
    throw new PlasmError(`the header says ${claimed}, but the file holds ${room}`);
  }
  return function* ({ attributes }) {
    if (hasLists(vertices)) {
      for (const { records } of withoutLists(source, start, vertices, bigEndian)) {
        yield withoutInvalid(decodeRecords(records, layout, attributes));
      }
    } else {
      for (const chunk of scanRecords(source, start, vertices.count, layout, attributes))
        yield withoutInvalid(chunk);
    }
  };
}

/** An element's records with their lists taken out, a block at a time, and where each block ended. */
function* withoutLists(
  source: ByteSource,
  start: number,
  { name, count, properties }: Element,
  bigEndian?: boolean,
): Iterable<{ records: Uint8Array; end: number }> {
  for (let left = count, size = 1 << 20; left > 0;) {
    const block = source.read(start, Math.min(size, source.size - start));
    const parts: Uint8Array[] = [];
    let used = 0;
    for (; left > 0; left--) {
      const before = parts.length;
      let at = used;
      for (const { stored, list } of properties) {
        const bytes = block.subarray(at, (at += storedSize(list ?? stored)));
        if (at > block.length) break;
        if (!list) parts.push(bytes);
        else
          at +=
            storedSize(stored) *
            Math.abs(
              decodeField(viewOf(bytes), 1, { name, stored: list, at: 0 }, { stride: 0, bigEndian })[0],
            );
      }
      if (!(at <= block.length)) {
        parts.length = before;
        break;
      }
      used = at;
    }
    if (used === 0 && start + size >= source.size) throw cutShort(count, count - left, `${name} element`);
    if (used === 0) size *= 2;
    yield { records: joinBytes(parts), end: (start += used) };
  }
}
