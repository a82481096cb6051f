import { inverse } from "../maths/affine-inverse.ts";
import { checkLimit } from "../../fl/limits.ts";
import { changeElements, hasKind } from "./elements.ts";
import { Hpc, type Properties } from "./hpc.ts";
import { ascend, gather, occurrences, withParts } from "./walk.ts";

/**
 * Applies an operation so that colours and building kinds survive it. Parts with the same properties go through
 * `change` together, and each element of a building by itself. `change` works in the whole shape's coordinates.
 */
export function changeByProperties(shape: Hpc, change: (parts: Hpc) => Hpc): Hpc {
  const { isTagged, isBuilding } = ascend<{ isTagged: boolean; isBuilding: boolean }>(
    shape,
    (node, parts) => ({
      isTagged: node.form.kind === "tagged" || parts.some((part) => part.isTagged),
      isBuilding: hasKind(node) || parts.some((part) => part.isBuilding),
    }),
  );
  if (!isTagged) return change(shape);
  if (isBuilding) {
    return changeElements(shape, ({ part, map }) => {
      const changed = changeByProperties((part.parts[0] ?? part).placed(map), change).placed(inverse(map));
      return hasKind(part) ? withParts(part, [changed]) : changed;
    });
  }
  checkLimit("cells", shape.leafCount);
  const alike = new Map<Properties, Hpc[]>();
  for (const { part, map, properties } of occurrences(shape)) {
    if (!alike.has(properties)) alike.set(properties, []);
    alike.get(properties)!.push(part.placed(map));
  }
  const results = Array.from(alike, ([properties, parts]) =>
    change(gather(parts, shape.rn)).tagged(properties),
  );
  return results.length === 0 ? change(Hpc.empty(shape.rn)) : gather(results, 0);
}
