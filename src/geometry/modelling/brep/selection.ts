// Chooses a solid's faces and edges by geometry, so that a choice survives a change of its sizes.
import { warn } from "../../../fl/warnings.ts";
import { placedAt } from "../../hpc/placed-at.ts";
import { ConvexComplex } from "../../convex/convex-complex.ts";
import { showPoint } from "../../curves/chains.ts";
import type { Hpc } from "../../hpc/hpc.ts";
import { ComplexBuilder } from "../../lar/builder.ts";
import { Lar } from "../../lar/lar.ts";
import { dot, lerp, minus, type Vector } from "../../maths/vector.ts";
import { Bvh } from "../../spatial/bvh.ts";
import { unitOf } from "../faces.ts";
import { ShapeIndex } from "../queries/shape-index.ts";
import { nearestOnTriangle, squaredDistance, type Triangle } from "../queries/triangles.ts";
import { type Face, type HalfEdge, Polyhedron } from "./polyhedron.ts";

const ONE_DEGREE = Math.cos(Math.PI / 180) - 1e-12;

function shapeOfFaces({ points, origin }: Polyhedron, faces: readonly Face[]): Hpc {
  const numbers = new Map<number, number>();
  const vertexOf = ({ vertex }: HalfEdge): number =>
    numbers.get(vertex) ?? numbers.set(vertex, numbers.size).size - 1;
  const builder = new ComplexBuilder();
  const table = (builder.table(1), builder.table(2));
  for (const { sides } of faces)
    table.cell(sides.map((side) => builder.edge(vertexOf(side), vertexOf(side.twin))));
  const used = Float64Array.from([...numbers.keys()].flatMap((vertex) => points[vertex]));
  return placedAt(new Lar(3, used, builder.boundaries(numbers.size)), Float64Array.from(origin));
}

function shapeOfEdges({ mesh, origin }: Polyhedron, edges: readonly HalfEdge[]): Hpc {
  const cells = edges.map((edge) => [edge.vertex, edge.twin.vertex]);
  return placedAt(ConvexComplex.compact(1, 3, mesh.points, cells), Float64Array.from(origin));
}

export function facesToward(shape: Hpc, direction: Vector): Hpc {
  const [solid, toward] = [Polyhedron.of(shape), unitOf(direction)];
  const faces = solid.faces.filter(({ normal }) => dot(normal, toward) >= ONE_DEGREE);
  if (faces.length === 0 && !shape.isEmpty) warn(`no face looks within 1° of ${showPoint(direction)}`);
  return shapeOfFaces(solid, faces);
}

export function edgesAlong(shape: Hpc, direction: Vector): Hpc {
  const [solid, along] = [Polyhedron.of(shape), unitOf(direction)];
  const edges = solid.edges.filter((edge) => Math.abs(dot(edge.direction, along)) >= ONE_DEGREE);
  if (edges.length === 0 && !shape.isEmpty) warn(`no edge runs within 1° of ${showPoint(direction)}`);
  return shapeOfEdges(solid, edges);
}

/** The distinct owners of the pieces that are nearest to some points. */
function nearestOwners<T>(
  solid: Polyhedron,
  pieces: readonly (readonly [Triangle, T])[],
  points: readonly Vector[],
  noun: string,
): T[] {
  if (pieces.length === 0) return [];
  const boxes = pieces.flatMap(([corners]) =>
    [Math.min, Math.max].flatMap((pick) => [0, 1, 2].map((k) => pick(...corners.map((corner) => corner[k])))),
  );
  const bvh = new Bvh(Float64Array.from(boxes));
  const owners = points.map((given) => {
    const point = minus(given, solid.origin);
    const squareTo = (piece: number): number =>
      squaredDistance(point, nearestOnTriangle(pieces[piece][0], point));
    const reach = (Math.sqrt(bvh.nearest(...point, squareTo)) * (1 + 1e-12) + solid.tolerance) ** 2;
    const tied: number[] = [];
    // A bound that never improves visits all that is within it.
    bvh.nearest(...point, (piece) => (squareTo(piece) <= reach && tied.push(piece), reach), reach);
    const near = new Set(tied.sort((a, b) => a - b).map((piece) => pieces[piece][1]));
    if (near.size > 1)
      warn(`${near.size} ${noun} are equally near ${showPoint(given)}, and only one is taken`);
    return pieces[tied[0]][1];
  });
  return [...new Set(owners)];
}

export function facesNear(shape: Hpc, points: readonly Vector[]): Hpc {
  const solid = Polyhedron.of(shape);
  const pieces = solid.faces.flatMap((face) =>
    face.triangles.map((triangle) => [solid.cornersOf(triangle), face] as const),
  );
  return shapeOfFaces(solid, nearestOwners(solid, pieces, points, "faces"));
}

export function edgesNear(shape: Hpc, points: readonly Vector[]): Hpc {
  const solid = Polyhedron.of(shape);
  const pieces = solid.edges.map((edge) => [[edge.from, edge.to, edge.to], edge] as const);
  return shapeOfEdges(solid, nearestOwners(solid, pieces, points, "edges"));
}

/** Whether a point, in a solid's coordinates, lies in a shape. */
function memberOf(solid: Polyhedron, shape: Hpc): (point: Vector) => boolean {
  if (shape.isEmpty) return () => false;
  const index = ShapeIndex.of(shape);
  return (point) => index.holds(solid.inWorld(point), 16 * solid.tolerance);
}

/** Those of some edges that lie in a shape. One that lies there only in part is left out, with a warning. */
export function edgesIn(solid: Polyhedron, edges: readonly HalfEdge[], shape: Hpc): HalfEdge[] {
  const holds = memberOf(solid, shape);
  const partial: HalfEdge[] = [];
  const chosen = edges.filter((edge) => {
    const isIn = (share: number): boolean => holds(lerp(edge.from, edge.to, share));
    const inner = [0.23, 0.47, 0.79].filter(isIn).length;
    if (inner === 3 && isIn(0) && isIn(1)) return true;
    if (inner > 0) partial.push(edge);
    return false;
  });
  if (partial.length > 0) {
    const others = partial.length > 1 ? `, like ${partial.length - 1} more` : "";
    warn(
      `the edge from ${solid.show(partial[0].from)} to ${solid.show(partial[0].to)} is chosen only in part, so it stays as it is${others}`,
    );
  }
  return chosen;
}

export function facesIn(solid: Polyhedron, shape: Hpc): Face[] {
  const holds = memberOf(solid, shape);
  return solid.faces.filter(({ triangles, sides }) => {
    const isIn = (triangle: number): boolean => {
      const [a, b, c] = solid.cornersOf(triangle);
      return holds(lerp(a, lerp(b, c, 0.5), 2 / 3));
    };
    if (!triangles.some(isIn)) return false;
    if (triangles.every(isIn) && sides.every(({ from }) => holds(from))) return true;
    warn(`the face with a corner at ${solid.show(sides[0].from)} is chosen only in part, so it stays closed`);
    return false;
  });
}
