import { checkLimit } from "../../fl/limits.ts";
import { equal } from "../../fl/compare.ts";
import { show } from "../../fl/show.ts";
import type { Value } from "../../fl/value.ts";
import { warn } from "../../fl/warnings.ts";
import type { Hpc } from "./hpc.ts";
import { KEY } from "./properties.ts";
import { ascend, occurrences } from "./walk.ts";

export function withProperty(shape: Hpc, key: string, value: Value): Hpc {
  return shape.tagged(new Map([[key, value]]));
}

/** The value last set on the shape as a whole. Moving it, or assembling it alone, keeps its properties. */
export function propertyOf(shape: Hpc, key: string): Value | undefined {
  for (let node = shape; node.parts.length === 1; node = node.parts[0]) {
    if (node.form.kind === "tagged" && node.form.properties.has(key)) return node.form.properties.get(key);
  }
  return undefined;
}

/** Each part with a label, in world position and with the properties that it inherits. */
export function labelledParts(shape: Hpc, label: Value): Hpc[] {
  const matches = ({ form }: Hpc): boolean => {
    const own = form.kind === "tagged" ? form.properties.get(KEY.type) : undefined;
    return own !== undefined && equal(own, label);
  };
  const ancestors = new Set<Hpc>();
  const count = ascend<number>(shape, (node, parts) => {
    const found = matches(node) ? 1 : parts.reduce((sum, each) => sum + each, 0);
    if (found > 0) ancestors.add(node);
    return found;
  });
  checkLimit("sequence", count);
  if (count === 0 && !shape.isEmpty) warn(`no part has the label ${show(label)}`);
  return Array.from(
    occurrences(shape, matches, (node) => ancestors.has(node)),
    ({ part, map, properties }) => part.placed(map).tagged(properties),
  );
}
