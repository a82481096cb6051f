import { Hpc } from "../hpc/hpc.ts";
import { inheritance, NO_PROPERTIES } from "../hpc/properties.ts";
import type { Lar } from "./lar.ts";
import { isPure, pureParts } from "./subcomplex.ts";

/** The Lar that a shape was made from. */
export const sources = new WeakMap<Hpc, Lar>();

/** A Lar as a shape. Cells that bound nothing become a leaf for each dimension, and all keep their numbers. */
export function shapeOf(lar: Lar): Hpc {
  const shape = isPure(lar) ? Hpc.leaf(lar) : Hpc.group(pureParts(lar).map((part) => Hpc.leaf(part)));
  sources.set(shape, lar);
  return shape;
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
