// An element is a part that keeps its identity in a whole: the outermost tag with a kind, or else a leaf.
import { checkLimit } from "../../fl/limits.ts";
import { compose, identity } from "../maths/affine.ts";
import type { Hpc } from "./hpc.ts";
import { inheritance, KEY, NO_PROPERTIES } from "./properties.ts";
import { type Occurrence, withParts } from "./walk.ts";

export function hasKind({ form }: Hpc): boolean {
  return form.kind === "tagged" && form.properties.has(KEY.kind);
}

export function isElement(node: Hpc): boolean {
  return node.form.kind === "leaf" || hasKind(node);
}

/**
 * The same assembly with each occurrence of an element replaced, in its own coordinates and in the order of
 * assembly. Subtrees with no change stay shared. Here an occurrence's properties include the element's own.
 */
export function changeElements(shape: Hpc, change: (element: Occurrence) => Hpc, stops = isElement): Hpc {
  checkLimit("cells", shape.leafCount);
  const inherit = inheritance();
  const enter = (part: Hpc, { map, properties }: Omit<Occurrence, "part">): Occurrence & { done: Hpc[] } => ({
    part,
    map: part.form.kind === "placed" ? compose(map, part.form.map) : map,
    properties: part.form.kind === "tagged" ? inherit(properties, part.form.properties) : properties,
    done: [],
  });
  const stack = [enter(shape, { map: identity(shape.rn), properties: NO_PROPERTIES })];
  for (;;) {
    const top = stack.at(-1)!;
    const { part, done } = top;
    const isStop = stops(part);
    if (!isStop && done.length < part.parts.length) {
      stack.push(enter(part.parts[done.length], top));
      continue;
    }
    const isSame = done.every((each, at) => each === part.parts[at]);
    const result = isStop ? change(top) : isSame ? part : withParts(part, done);
    stack.pop();
    if (stack.length === 0) return result;
    stack.at(-1)!.done.push(result);
  }
}
