// Booleans as programs see them. Solids are fused, but the elements of a building are cut one by one, so that each
// keeps its kind, name, storey and material.
import { checkLimit } from "../../fl/limits.ts";
import { changeElements, hasKind } from "../hpc/elements.ts";
import { Hpc } from "../hpc/hpc.ts";
import { box, measure } from "../hpc/measure.ts";
import { occurrences, withParts } from "../hpc/walk.ts";
import { inverse } from "../maths/affine-inverse.ts";
import { BoxQuery } from "../spatial/box-query.ts";
import { Bvh } from "../spatial/bvh.ts";
import { hasPart, warnOfIgnoredParts } from "./operands.ts";
import * as fused from "./boolean.ts";

function isBuilding(shapes: readonly Hpc[], subjects = shapes): boolean {
  const areSolid = shapes.every(({ dim, rn, isEmpty }) => isEmpty || (dim === 3 && rn === 3));
  return shapes.length > 1 && areSolid && hasPart(subjects, hasKind);
}

function boxOf(shape: Hpc): number[] {
  const { min, max } = box(shape)!;
  return [...min, ...max];
}

/**
 * Returns a function that finds the solid leaves of a tool whose boxes overlap that of a shape. They come without
 * their properties.
 */
function leafFinder(tool: Hpc): (shape: Hpc) => Hpc {
  checkLimit("parts", tool.leafCount);
  const leaves = [...occurrences(tool)].flatMap(({ part, map }) => (part.dim === 3 ? part.placed(map) : []));
  const bvh = new Bvh(Float64Array.from(leaves.flatMap(boxOf)));
  return (shape) =>
    Hpc.group(bvh.search(new BoxQuery().aroundBox(boxOf(shape), 0, 0)).map((at) => leaves[at]));
}

function cut(subject: Hpc, tools: readonly Hpc[], keepsInside: boolean): Hpc {
  const searches = tools.map(leafFinder);
  return changeElements(subject, ({ part, map }) => {
    if (part.isEmpty) return part;
    const near = searches.map((search) => search(part.placed(map)));
    if (keepsInside && near.some(({ isEmpty }) => isEmpty)) return Hpc.empty(3);
    if (part.dim < 3 || near.every(({ isEmpty }) => isEmpty)) return part;
    const operands = [part.parts[0] ?? part, ...near.map((tool) => tool.placed(inverse(map)))];
    const left = keepsInside ? fused.intersection(operands) : fused.difference(operands);
    // An element that loses no volume is returned as it is, so that it stays a shared part or an extrusion.
    if (measure(left) >= measure(part) * (1 - 1e-12)) return part;
    return hasKind(part) ? withParts(part, [left]) : left;
  });
}

/** Where elements overlap, the earlier operand keeps the shared volume and the later one is cut. */
export function union(shapes: readonly Hpc[]): Hpc {
  warnOfIgnoredParts(shapes);
  if (!isBuilding(shapes)) return fused.union(shapes);
  return Hpc.group(shapes.map((shape, at) => cut(shape, shapes.slice(0, at), false)));
}

export function difference(shapes: readonly Hpc[]): Hpc {
  warnOfIgnoredParts(shapes);
  return isBuilding(shapes, shapes.slice(0, 1))
    ? cut(shapes[0], shapes.slice(1), false)
    : fused.difference(shapes);
}

export function intersection(shapes: readonly Hpc[]): Hpc {
  warnOfIgnoredParts(shapes);
  if (!isBuilding(shapes)) return fused.intersection(shapes);
  const subject = shapes.findIndex((shape) => hasPart([shape], hasKind));
  return cut(shapes[subject], shapes.toSpliced(subject, 1), true);
}

export function xor(shapes: readonly Hpc[]): Hpc {
  warnOfIgnoredParts(shapes);
  if (!isBuilding(shapes)) return fused.xor(shapes);
  return shapes.reduce((a, b) => Hpc.group([cut(a, [b], false), cut(b, [a], false)]));
}
