import type { Hpc } from "../hpc/hpc.ts";
import { type Affine, mapPoints } from "../maths/affine.ts";
import { flushTolerance, localOrigin, maxAbsCoordinate } from "../maths/tolerance.ts";
import { PolygonSoup } from "../polygons/polygon-soup.ts";
import { extentAt } from "../spatial/aabb.ts";
import { leafInstances } from "./leaf-instances.ts";
import { leafPolygons, type PolygonRange } from "./leaf-polygons.ts";
import { largestStretch } from "../mesh/solid.ts";

/** A body is one cell of an operand, as a range of polygons. Bodies may overlap. */
export interface Body extends PolygonRange {
  readonly operand: number;
  /** Its index in the list of all bodies. */
  readonly number: number;
}

/** The faces of some shapes of 3-space, in coordinates relative to `origin`. */
export interface Bodies {
  readonly soup: PolygonSoup;
  /** In the order of their operands. */
  readonly list: readonly Body[];
  readonly boxes: Float64Array;
  readonly origin: Float64Array;
  /** The extent of the largest body of the smallest operand. */
  readonly size: number;
  readonly tolerance: number;
}

export function bodiesOf(shapes: readonly Hpc[]): Bodies {
  const copies = leafInstances(shapes, 2, leafPolygons, (leaf) => leaf.soup.count);
  const polygons = copies.reduce((sum, { leaf }) => sum + leaf.soup.count, 0);
  const soup = new PolygonSoup(polygons + 256, polygons);
  const list: Body[] = [];
  const origin = copies.length > 0 ? originNear(copies[0].leaf.soup, copies[0].map) : new Float64Array(3);
  const shift = new Float64Array(3);
  let inherited = 0;
  for (const { operand, leaf, map } of copies) {
    inherited = Math.max(inherited, leaf.tolerance * largestStretch(map));
    for (const { first, end, kind } of leaf.ranges) {
      list.push({
        first: soup.count + first,
        end: soup.count + end,
        kind,
        operand,
        number: list.length,
      });
    }
    for (let axis = 0; axis < 3; axis++) shift[axis] = map.shift[axis] - origin[axis];
    soup.addImage(leaf.soup, { n: 3, linear: map.linear, shift });
  }
  return measured(soup, list, origin, inherited);
}

function measured(soup: PolygonSoup, list: readonly Body[], origin: Float64Array, inherited: number): Bodies {
  const boxes = new Float64Array(6 * list.length);
  const sizes = new Map<number, number>();
  list.forEach(({ first, end, operand }, body) => {
    soup.boxInto(boxes, 6 * body, first, end);
    sizes.set(operand, Math.max(sizes.get(operand) ?? 0, extentAt(boxes, 6 * body)));
  });
  const far = maxAbsCoordinate(boxes);
  // A huge operand, such as a box that stands for a half-space, must not coarsen the tolerance of a small one.
  let size = far;
  for (const each of sizes.values()) size = Math.min(size, each);
  const distance = far + Math.hypot(origin[0], origin[1], origin[2]);
  return {
    soup,
    list,
    boxes,
    origin,
    size,
    tolerance: Math.max(inherited, flushTolerance(size, distance)),
  };
}

function originNear(soup: PolygonSoup, map: Affine): Float64Array {
  return localOrigin(mapPoints(map, soup.xyz.subarray(0, 3), 3), soup.extent() * largestStretch(map));
}

/**
 * Returns a function from the faces that a ray crosses to the operands that contain its origin, ascending. It uses
 * the even-odd rule for each body.
 */
export function containingOperands({ soup, list }: Bodies): (crossed: readonly number[]) => number[] {
  const bodyOf = new Int32Array(soup.count);
  for (const { first, end, number, kind } of list) bodyOf.fill(kind === "surface" ? -1 : number, first, end);
  return (crossed) => {
    const around = new Set<number>();
    for (const face of crossed)
      if (!around.delete(bodyOf[face]) && bodyOf[face] >= 0) around.add(bodyOf[face]);
    return [...new Set(Array.from(around, (body) => list[body].operand))].sort((a, b) => a - b);
  };
}
