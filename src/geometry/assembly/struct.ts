import { PlasmError } from "../../fl/error.ts";
import { mention } from "../../fl/show.ts";
import type { Fn } from "../../fl/value.ts";
import { Hpc } from "../hpc/hpc.ts";
import { gather } from "../hpc/walk.ts";
import { type Affine, compose } from "../maths/affine.ts";

/** Assembles shapes. Each function acts on all that follows it. */
export function struct(items: readonly (Hpc | Fn)[]): Hpc {
  // Folding from the right nests one group for each function. These groups are remembered, and flattened at the end.
  const tails = new Set<Hpc>();
  let following: Hpc[] = [];
  for (let at = items.length - 1; at >= 0; at--) {
    const item = items[at];
    if (item instanceof Hpc) following.push(item);
    else if (following.length > 0) {
      const tail = Hpc.group(following.reverse());
      const result = item(tail);
      if (!(result instanceof Hpc)) {
        throw new PlasmError(
          `expected item ${at + 1} to turn a shape into a shape, but it gave ${mention(result)}`,
        );
      }
      tails.add(tail);
      following = [result];
    }
  }
  return flattenedTails(Hpc.group(following.reverse()), tails);
}

/** One flat group of placed parts, down to the first function that did more than place its tail. */
function flattenedTails(whole: Hpc, tails: ReadonlySet<Hpc>): Hpc {
  const parts: Hpc[] = [];
  let map: Affine | undefined;
  for (let level: Hpc | undefined = whole; level;) {
    const own: readonly Hpc[] = level.parts;
    const form = own.at(-1)?.form;
    const next = form?.kind === "placed" && tails.has(form.part) ? form : undefined;
    for (const part of next ? own.slice(0, -1) : own) parts.push(map ? part.placed(map) : part);
    if (next) map = map ? compose(map, next.map) : next.map;
    level = next?.part;
  }
  return gather(parts, whole.rn);
}
