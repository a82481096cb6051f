import type { Cell } from "../../convex/complex.ts";
import { areaVector, cross, dot, minus, unit, type Vector } from "../../maths/vector.ts";
import { squaredDistance } from "../queries/triangles.ts";

/**
 * A loop as flat convex polygons: itself if it is one. Otherwise four corners make two triangles, and more make a fan
 * about a centre, which is added to the vertices.
 */
export function flatPieces(vertices: Vector[], loop: Cell, tolerance: number, centre: () => Vector): Cell[] {
  if (loop.length === 3) return [loop];
  const corners = loop.map((vertex) => vertices[vertex]);
  const normal = unit(areaVector(corners));
  const turnsLeft = corners.map((corner, at) => {
    const turn = cross(minus(corner, corners.at(at - 1)!), minus(corners[(at + 1) % loop.length], corner));
    return dot(turn, normal) > 0;
  });
  const isFlat = corners.every((corner) => Math.abs(dot(minus(corner, corners[0]), normal)) <= tolerance);
  if (isFlat && turnsLeft.every(Boolean)) return [loop];
  if (loop.length > 4) {
    const apex = vertices.push(centre()) - 1;
    return loop.map((vertex, at) => [vertex, loop[(at + 1) % loop.length], apex]);
  }
  // The diagonal starts at a reflex corner, or else is the shorter.
  const isSecondShorter =
    squaredDistance(corners[1], corners[3]) < (1 - 1e-9) * squaredDistance(corners[0], corners[2]);
  const first = turnsLeft.includes(false) ? turnsLeft.indexOf(false) : Number(isSecondShorter);
  const [a, b, c, d] = loop.map((_, at) => loop[(first + at) % 4]);
  return [
    [a, b, c],
    [a, c, d],
  ];
}
