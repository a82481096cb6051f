// Distances, nearest points and rays, as programs see them. A solid counts with all that is within it.
import { PlasmError } from "../../../fl/error.ts";
import { checkLimit } from "../../../fl/limits.ts";
import { requireSpace } from "../../curves/chains.ts";
import { unitOf } from "../faces.ts";
import { Hpc } from "../../hpc/hpc.ts";
import { translationBy } from "../../maths/affine-maps.ts";
import { type Point, upTo } from "../../maths/points.ts";
import { plusScaled, type Vector, vectorOf } from "../../maths/vector.ts";
import { quote } from "../../primitives/boxes.ts";
import { boundary } from "../../topology/boundary.ts";
import { product } from "../../transforms/product.ts";
import { ShapeIndex } from "./shape-index.ts";
import { squaredDistance, type Triangle } from "./triangles.ts";

function indexOfSomething(shape: Hpc): ShapeIndex {
  if (shape.isEmpty) throw new PlasmError("the shape is empty, so it has no nearest point");
  return ShapeIndex.of(shape);
}

const nearestPoint = (index: ShapeIndex, point: Vector): Vector =>
  index.encloses(point) ? point : index.nearestOnFacets(point)!;

const withCoordinates = (point: Vector, rn: number): number[] => point.slice(0, rn).map((x) => x + 0);

export function closestPoint(shape: Hpc, point: Point): number[] {
  return withCoordinates(
    nearestPoint(indexOfSomething(shape), vectorOf(point)),
    Math.max(point.length, shape.rn),
  );
}

function hasCornerIn(triangles: Iterable<Triangle>, solid: ShapeIndex): boolean {
  for (const [corner] of triangles) if (solid.encloses(corner)) return true;
  return false;
}

function squareBetweenShapes(a: ShapeIndex, b: ShapeIndex): number {
  const [small, large] = a.facetCount <= b.facetCount ? [a, b] : [b, a];
  checkLimit("cells", small.facetCount);
  // Going back and forth between nearest points gives a bound that rules out most pairs.
  let [[[from]], best] = [small.triangles(), Infinity];
  for (let turn = 0; turn < 4; turn++) {
    const to = large.nearestOnFacets(from)!;
    from = small.nearestOnFacets(to)!;
    best = squaredDistance(from, to);
  }
  for (const triangle of small.triangles()) {
    if (best === 0) return 0;
    best = large.squareToTriangle(triangle, best);
  }
  // Boundaries that do not meet may still be nested.
  const isNested =
    hasCornerIn(small.triangles(), large) || hasCornerIn(large.trianglesNear(small.extremes, 0), small);
  return isNested ? 0 : best;
}

/** The least distance between two points or shapes. A point has zeros for the coordinates that it lacks. */
export function distanceBetween(a: Hpc | Point, b: Hpc | Point): number {
  if (!(a instanceof Hpc)) {
    if (b instanceof Hpc) return distanceBetween(b, a);
    return Math.hypot(...upTo(Math.max(a.length, b.length)).map((axis) => (a[axis] ?? 0) - (b[axis] ?? 0)));
  }
  const index = indexOfSomething(a);
  if (!(b instanceof Hpc)) requireSpace(b.length, "a point");
  const square =
    b instanceof Hpc
      ? squareBetweenShapes(index, indexOfSomething(b))
      : squaredDistance(vectorOf(b), nearestPoint(index, vectorOf(b)));
  return Math.sqrt(square) <= index.tolerance / 64 ? 0 : Math.sqrt(square);
}

const walls = new WeakMap<Hpc, Hpc>();

/** The curves or the outline of a shape of the plane, drawn out along z to each side. */
export function wallsOf(shape: Hpc): Hpc {
  if (shape.dim < 1) return Hpc.empty(3);
  if (!walls.has(shape)) {
    const edges = (shape.dim === 2 ? boundary(shape) : shape).placed(translationBy([0, 0]));
    // Walls far taller than the shape would coarsen its tolerance.
    const height = 1e9 * ShapeIndex.of(shape).tolerance;
    walls.set(shape, product(edges, quote([height])).placed(translationBy([0, 0, -height / 2])));
  }
  return walls.get(shape)!;
}

/** `<point, normal, distance>` of the first face on a ray, or nothing. In the plane, the faces are a shape's edges. */
export function rayHit(shape: Hpc, origin: Point, direction: Point): (number[] | number)[] {
  const [from, along] = [vectorOf(origin), unitOf(vectorOf(direction))];
  const isInPlane = shape.rn <= 2 && from[2] === 0 && along[2] === 0;
  if (!shape.isEmpty && shape.dim < (isInPlane ? 1 : 2))
    throw new PlasmError(
      `expected faces for the ray to meet, but got ${shape.dim === 0 ? "points" : "curves"}`,
    );
  const index = ShapeIndex.of(isInPlane ? wallsOf(shape) : shape);
  const hit = index.firstHit(from, along, -index.tolerance);
  if (!hit) return [];
  const distance = Math.max(0, hit.distance);
  const rn = Math.max(origin.length, direction.length, shape.rn);
  return [withCoordinates(plusScaled(from, along, distance), rn), withCoordinates(hit.normal, rn), distance];
}
