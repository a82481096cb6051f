// A scan's records: each field is a stream of packed bits of its own, and packets carry a piece of each.
import { CHUNK_POINTS, type ColumnType } from "../../../cloud/chunk.ts";
import { PlasmError } from "../../../fl/error.ts";
import { checkLimit } from "../../../fl/limits.ts";
import { plural } from "../../../fl/show.ts";
import { checkHolds, joinBytes, readPart, uint64, viewOf } from "../../io/bytes.ts";
import type { Pages } from "./pages.ts";
import type { Element } from "../../text/xml.ts";

export interface Stream {
  readonly name: string;
  /** Its place in a packet. */
  readonly index: number;
  readonly type: ColumnType;
  readonly bits: number;
  /** How an integer is stored: less `least`, and standing for itself times `scale` plus `offset`. */
  readonly integer?: { readonly least: bigint; readonly scale: number; readonly offset: number };
}

/** The numeric fields of a record. Texts have streams too, which are passed over. */
export function streamsOf(prototype: Element): Stream[] {
  const leaves: Element[] = [];
  for (const open = [prototype]; open.length > 0;) {
    const element = open.pop()!;
    for (const each of element.children.toReversed()) open.push(each);
    if (!/Structure|Vector/.test(element.attributes.type ?? "")) leaves.push(element);
  }
  return leaves.flatMap((leaf, index) => (leaf.attributes.type === "String" ? [] : [streamOf(leaf, index)]));
}

function streamOf({ name, attributes }: Element, index: number): Stream {
  const { type, precision, minimum = `${-(2n ** 63n)}`, maximum = `${2n ** 63n - 1n}` } = attributes;
  if (type === "Float") {
    return precision === "single"
      ? { name, index, type: "float32", bits: 32 }
      : { name, index, type: "float64", bits: 64 };
  }
  const [scale, offset] = [Number(attributes.scale ?? 1), Number(attributes.offset ?? 0)];
  const isWhole = (text: string): boolean => /^\s*[-+]?\d{1,19}\s*$/.test(text);
  if (!isWhole(minimum) || !isWhole(maximum) || !Number.isFinite(scale + offset)) {
    throw new PlasmError(`its XML is damaged: the field ${name} has no valid range`);
  }
  const [least, most] = [BigInt(minimum), BigInt(maximum)];
  const isSmall = type === "Integer" && least >= 0 && most < 2 ** 32;
  return {
    name,
    index,
    type: !isSmall ? "float64" : most < 256 ? "uint8" : most < 65_536 ? "uint16" : "uint32",
    bits: most > least ? (most - least).toString(2).length : 0,
    integer: { least, scale, offset },
  };
}

/** The bytes of one stream that have come and are not yet decoded. */
class Queue {
  #pieces: Uint8Array[] = [];
  #bitsHeld = 0;
  #firstBit = 0;

  constructor(readonly stream: Stream) {}

  holds(count: number): boolean {
    return this.#bitsHeld >= count * this.stream.bits;
  }

  push(piece: Uint8Array): void {
    this.#pieces.push(piece);
    this.#bitsHeld += 8 * piece.length;
  }

  take(count: number): Float64Array {
    const { bits } = this.stream;
    // The last value's word may reach past the end.
    const bytes = joinBytes([...this.#pieces, new Uint8Array(4)]);
    const values = unpack(viewOf(bytes), this.#firstBit, count, this.stream);
    const end = this.#firstBit + count * bits;
    this.#pieces = [bytes.subarray(end >>> 3, -4)];
    this.#firstBit = end & 7;
    this.#bitsHeld -= count * bits;
    return values;
  }
}

function unpack(view: DataView, start: number, count: number, { bits, integer }: Stream): Float64Array {
  const values = new Float64Array(count);
  if (!integer) {
    if (bits === 32) for (let i = 0; i < count; i++) values[i] = view.getFloat32(4 * i, true);
    else for (let i = 0; i < count; i++) values[i] = view.getFloat64(8 * i, true);
    return values;
  }
  const { scale, offset } = integer;
  const least = Number(integer.least);
  const part = (at: number, width: number): number =>
    (view.getUint32(at >>> 3, true) >>> (at & 7)) & ((1 << width) - 1);
  for (let i = 0, at = start; i < count; i++, at += bits) {
    const low = part(at, Math.min(bits, 24));
    const middle = bits > 24 ? part(at + 24, Math.min(bits - 24, 24)) : 0;
    const rest = middle * 2 ** 24 + low;
    const whole =
      bits > 48
        ? Number((BigInt(part(at + 48, bits - 48)) << 48n) + BigInt(rest) + integer.least)
        : rest + least;
    values[i] = whole * scale + offset;
  }
  return values;
}

/** A real scan, which is streamed at any size, unpacks to less than this many times its bytes. */
const USUAL_EXPANSION = 16;

export interface Section {
  readonly count: number;
  /** How many records are decoded at a time. */
  readonly step: number;
  readonly packetsAt: number;
  readonly end: number;
}

function miscounted(count: number, truth: "fewer" | "more"): PlasmError {
  return new PlasmError(`a scan claims ${plural(count, "point")}, but the file holds ${truth}`);
}

export function sectionOf(pages: Pages, { attributes }: Element, streams: readonly Stream[]): Section {
  const [count, at] = [Number(attributes.recordCount), pages.locate(Number(attributes.fileOffset))];
  const step = Math.min(CHUNK_POINTS, Math.ceil(2 ** 21 / streams.length));
  if (!Number.isInteger(count) || count < 0)
    throw new PlasmError("its XML is damaged: a scan has no valid recordCount");
  if (count === 0 && !(at > 0)) return { count, step, packetsAt: 0, end: 0 };
  const header = Number.isSafeInteger(at) && at > 0 ? viewOf(readPart(pages, at, 32, "a scan")) : undefined;
  if (header?.getUint8(0) !== 1)
    throw new PlasmError("the file is damaged: a scan is not where its XML section says");
  const length = uint64(header, 8);
  checkHolds(pages, at, length, "a scan");
  if (count * (streams.reduce((sum, { bits }) => sum + bits, 0) || 1) > 8 * length)
    throw miscounted(count, "fewer");
  // A field whose range is one value takes no room in the file.
  const size = 8 * count * streams.length;
  if (size > USUAL_EXPANSION * length) checkLimit("decompressed", size);
  return { count, step, packetsAt: pages.locate(uint64(header, 16)), end: at + length };
}

/** The values of the given streams, in that order, for many records at a time. */
export function* readSection(
  pages: Pages,
  section: Section,
  streams: readonly Stream[],
): Iterable<Float64Array[]> {
  const queues = streams.map((stream) => new Queue(stream));
  let at = section.packetsAt;
  /** False at the end of the section. */
  function takePacket(): boolean {
    if (at + 4 > section.end) return false;
    const packet = pages.read(at, viewOf(pages.read(at, 4)).getUint16(2, true) + 1);
    at += packet.length;
    // The other kinds of packet are indexes and padding.
    if (packet[0] === 1) demultiplex(packet, queues);
    return true;
  }
  for (let left = section.count; left > 0; left -= section.step) {
    const count = Math.min(left, section.step);
    while (!queues.every((queue) => queue.holds(count)))
      if (!takePacket()) throw miscounted(section.count, "fewer");
    yield queues.map((queue) => queue.take(count));
  }
  const widest = queues.reduce((a, b) => (b.stream.bits > a.stream.bits ? b : a));
  const { bits, integer } = widest.stream;
  // A stream of integers is padded to a word of up to 64 bits, in which a few points could hide.
  const spare = integer ? Math.ceil(64 / bits) : 1;
  while (bits > 0 && at > 0 && !widest.holds(spare) && takePacket());
  if (bits > 0 && widest.holds(spare)) throw miscounted(section.count, "more");
}

function demultiplex(packet: Uint8Array, queues: readonly Queue[]): void {
  const view = viewOf(packet);
  const count = packet.length < 6 ? 0 : view.getUint16(4, true);
  const starts = [6 + 2 * count];
  for (let k = 0; k < count && starts[k] <= packet.length; k++)
    starts.push(starts[k] + view.getUint16(6 + 2 * k, true));
  if (starts.at(-1)! > packet.length)
    throw new PlasmError("the file is damaged: a packet of points is too short");
  for (const queue of queues) {
    const { index } = queue.stream;
    if (index < count) queue.push(packet.subarray(starts[index], starts[index + 1]));
  }
}
