// A target is {seeds, read, file?, within?}. An input is the bytes of a file, or an object of them for a folder.
import { hash32, seeded } from "../../src/geometry/maths/random.ts";
import { CLOUDS } from "./clouds.ts";
import { DESIGNS } from "./designs.ts";
import { damage, pick } from "./mutations.ts";
import { SHAPES } from "./shapes.ts";

export const TARGETS = { ...CLOUDS, ...SHAPES, ...DESIGNS };

export function inputOf(seed) {
  if (typeof seed === "string" || ArrayBuffer.isView(seed)) return Buffer.from(seed);
  return Object.fromEntries(Object.entries(seed).map(([path, content]) => [path, Buffer.from(content)]));
}

/** The same number always gives the same damage. */
export function damagedInput({ seeds, within = (bytes, change) => change(bytes) }, number) {
  const random = seeded(hash32(number));
  let input = inputOf(pick(random, seeds));
  for (let left = pick(random, [1, 1, 1, 2, 2, 4]); left > 0; left--) {
    if (Buffer.isBuffer(input)) input = within(input, (bytes) => damage(bytes, random));
    else {
      // The first file of a folder describes the rest.
      const [first, ...rest] = Object.keys(input);
      const path = pick(random, [first, pick(random, rest) ?? first]);
      input[path] = damage(input[path], random);
    }
  }
  return input;
}
