import { Hpc } from "../hpc/hpc.ts";
import { inheritance, NO_PROPERTIES } from "../hpc/properties.ts";
import { isPure } from "./chain-complex.ts";
import type { Lar } from "./lar.ts";
import { pureParts } from "./subcomplex.ts";

/** A Lar as a shape. Cells that bound nothing become a leaf for each dimension, and all keep their numbers. */
export function shapeOf(lar: Lar): Hpc {
  return isPure(lar) ? Hpc.leaf(lar) : Hpc.mixed(lar, pureParts(lar));
}

/** A Lar that was made from a shape, with the properties that hold for the whole of that shape. */
export function shapeLike(source: Hpc, lar: Lar): Hpc {
  const inherit = inheritance();
  let properties = NO_PROPERTIES;
  for (let node = source; node.parts.length === 1; node = node.parts[0]) {
    if (node.form.kind === "tagged") properties = inherit(properties, node.form.properties);
  }
  return shapeOf(lar).tagged(properties);
}
