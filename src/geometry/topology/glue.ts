import { PlasmError } from "../../fl/error.ts";
import type { Hpc } from "../hpc/hpc.ts";
import { ComplexBuilder } from "../lar/builder.ts";
import { identified, larOf } from "../lar/convert.ts";
import { Lar } from "../lar/lar.ts";
import { shapeLike } from "../lar/shape.ts";
import { faceTriangles } from "../lar/triangulate.ts";
import { pointAt, upTo } from "../maths/points.ts";
import { spanOf } from "../maths/span.ts";
import { toleranceFor } from "../maths/tolerance.ts";
import { BoxIndex } from "../spatial/box-index.ts";

/** Each vertex is assigned to the first one within reach that has not itself moved, so none moves farther than that. */
function leadersWithin(lar: Lar, reach: number): Int32Array {
  const { points, rn } = lar;
  const leaders = new Int32Array(lar.count(0)).fill(-1);
  const index = new BoxIndex(lar, leaders.length, (vertex) => [vertex], reach);
  for (let vertex = 0; vertex < leaders.length; vertex++) {
    if (leaders[vertex] >= 0) continue;
    for (const other of index.near([vertex])) {
      const apart = pointAt(points, rn, other).map(
        (coordinate, axis) => coordinate - points[vertex * rn + axis],
      );
      if (leaders[other] < 0 && Math.hypot(...apart) <= reach) leaders[other] = vertex;
    }
  }
  return leaders;
}

/** The same complex, with triangles in place of each face that would not stay flat. */
function withBentFacesTriangulated(lar: Lar, leaders: Int32Array): Lar {
  const { rn, points, boundaries } = lar;
  const spanAfter = (k: number, cell: number): number => {
    const vertices = lar.verticesOf(k, cell);
    const moves = vertices.some((vertex) => leaders[vertex] !== vertex);
    return moves
      ? spanOf(
          points,
          rn,
          Array.from(vertices, (vertex) => leaders[vertex]),
        ).dim
      : k;
  };
  if (lar.counts.some((count, k) => k > 2 && k < rn && upTo(count).some((cell) => spanAfter(k, cell) > k))) {
    throw new PlasmError(
      "this would bend cells of three or more dimensions. Cut the shape into simplices first",
    );
  }
  const builder = new ComplexBuilder();
  const edges = builder.addCells(
    1,
    lar.boundary(1),
    upTo(lar.count(0)).map((vertex) => vertex + 1),
  );
  const { starts, indices, values } = lar.boundary(2);
  const faces = upTo(lar.count(2)).map((face) => {
    if (spanAfter(2, face) <= 2) {
      return [
        builder
          .table(2)
          .cell(
            upTo(starts[face + 1] - starts[face]).map(
              (at) => values[starts[face] + at] * edges[indices[starts[face] + at]],
            ),
          ),
      ];
    }
    const corners = faceTriangles(lar, face);
    return upTo(corners.length / 3).map((at) => builder.polygon(corners.slice(3 * at, 3 * at + 3)));
  });
  builder.addOver(3, boundaries, faces);
  return new Lar(rn, points, builder.boundaries(lar.count(0)));
}

/** Makes one vertex of those within a distance of each other. */
export function glue(tolerance: number, shape: Hpc): Hpc {
  if (shape.isEmpty) return shape;
  const lar = larOf(shape);
  const leaders = leadersWithin(lar, tolerance + toleranceFor(lar.points, lar.rn));
  if (leaders.every((leader, vertex) => leader === vertex)) return shapeLike(shape, lar);
  return shapeLike(shape, identified([withBentFacesTriangulated(lar, leaders)], leaders, false));
}
