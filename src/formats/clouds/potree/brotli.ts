// A node of Potree 2.0 in the BROTLI encoding: one attribute after another, with position and colour as Morton codes.
// The package exports only a decoder whose output has no bound, so this uses its inner modules, at a pinned version.
// @ts-expect-error They have no types.
import { BrotliDecompress } from "../../../../node_modules/brotli/dec/decode.js";
// @ts-expect-error As above.
import { BrotliInput, BrotliOutput } from "../../../../node_modules/brotli/dec/streams.js";
import { PlasmError } from "../../../fl/error.ts";
import { viewOf } from "../../io/bytes.ts";

/** The node as plain records. */
export function expandNode(
  compressed: Uint8Array,
  count: number,
  attributes: readonly { name: string; size: number }[],
): Uint8Array {
  const storedSizes = attributes.map(({ name, size }) =>
    /^position/i.test(name) && size === 12 ? 16 : name === "rgb" && size === 6 ? 8 : size,
  );
  const bytes = expanded(compressed, count * storedSizes.reduce((sum, size) => sum + size));
  if (!bytes) throw new PlasmError("octree.bin: the compressed points are damaged");
  const stride = attributes.reduce((sum, { size }) => sum + size, 0);
  const records = new Uint8Array(count * stride);
  const view = viewOf(records);
  let [from, start] = [0, 0];
  for (const [index, { size }] of attributes.entries()) {
    const stored = storedSizes[index];
    for (let at = start; at < records.length; at += stride, from += stored) {
      if (stored === size) for (let byte = 0; byte < size; byte++) records[at + byte] = bytes[from + byte];
      for (let axis = 0; stored !== size && axis < 3; axis++) {
        const high = everyThirdBit(bytes, from, axis);
        if (stored === 8) view.setUint16(at + 2 * axis, high, true);
        else view.setUint32(at + 4 * axis, (high << 16) | everyThirdBit(bytes, from + 8, axis), true);
      }
    }
    start += size;
  }
  return records;
}

/** Undefined unless the stream holds exactly `size` bytes. */
function expanded(compressed: Uint8Array, size: number): Uint8Array | undefined {
  let buffer: Uint8Array = new Uint8Array();
  // The decoder asks for a longer buffer before each block, and a block of 16 MB can take a dozen bytes.
  const output = Object.defineProperty(new BrotliOutput(), "buffer", {
    get: () => buffer,
    set(longer: Uint8Array) {
      if (longer.length > size) throw new RangeError();
      buffer = longer;
    },
  });
  try {
    BrotliDecompress(new BrotliInput(compressed), output);
  } catch {
    return undefined;
  }
  if (output.pos > buffer.length)
    throw new Error("The brotli package no longer decodes into `output.buffer`");
  return output.pos === size ? buffer : undefined;
}

function everyThirdBit(bytes: Uint8Array, at: number, first: number): number {
  let value = 0;
  for (let bit = 0, place = first; bit < 16; bit++, place += 3)
    value |= ((bytes[at + (place >> 3)] >> (place & 7)) & 1) << bit;
  return value;
}
