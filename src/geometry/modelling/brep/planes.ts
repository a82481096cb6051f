// Where planes meet.
import { cross, dot, length, plusScaled, scaled, type Vector } from "../../maths/vector.ts";

/** The x with normals[i]·x = heights[i], for three independent normals. */
function solve([a, b, c]: readonly Vector[], [p, q, r]: readonly number[]): Vector {
  const sum = plusScaled(plusScaled(scaled(cross(b, c), p), cross(c, a), q), cross(a, b), r);
  return scaled(sum, 1 / dot(a, cross(b, c)));
}

/** The shortest x with a·x = p and b·x = q, for unit normals. If they are parallel, it is halfway between the planes. */
export function meetOfTwo(a: Vector, p: number, b: Vector, q: number): Vector {
  const axis = cross(a, b);
  return length(axis) < 1e-7 ? scaled(a, (p + q * Math.sign(dot(a, b))) / 2) : solve([a, b, axis], [p, q, 0]);
}

/** The x with normals[i]·x = heights[i] in the sense of least squares, and the shortest such if the normals are coplanar. */
export function meetOfPlanes(normals: readonly Vector[], heights: readonly number[]): Vector {
  const [first] = normals;
  const farthest = (from: (normal: Vector) => number): number =>
    normals.reduce((best, normal, at) => (from(normal) > from(normals[best]) ? at : best), 0);
  const second = farthest((normal) => length(cross(first, normal)));
  const axis = cross(first, normals[second]);
  const third = farthest((normal) => Math.abs(dot(axis, normal)));
  if (Math.abs(dot(axis, normals[third])) <= 1e-7 * length(axis) + 1e-14)
    return meetOfTwo(first, heights[0], normals[second], heights[second]);
  // In the basis that is dual to three of the normals, the normal equations are well conditioned.
  const basis = [first, normals[second], normals[third]];
  const duals = [solve(basis, [1, 0, 0]), solve(basis, [0, 1, 0]), solve(basis, [0, 0, 1])];
  const rows = normals.map((normal): Vector => [
    dot(normal, duals[0]),
    dot(normal, duals[1]),
    dot(normal, duals[2]),
  ]);
  const weighted = (weight: (row: Vector, at: number) => number): Vector =>
    rows.reduce<Vector>((sum, row, at) => plusScaled(sum, row, weight(row, at)), [0, 0, 0]);
  const gram = [0, 1, 2].map((k) => weighted((row) => row[k]));
  return solve(
    basis,
    solve(
      gram,
      weighted((_, at) => heights[at]),
    ),
  );
}

/** How far the worst of some planes is from a point. */
export function residualOf(point: Vector, normals: readonly Vector[], heights: readonly number[]): number {
  return normals.reduce((most, normal, at) => Math.max(most, Math.abs(dot(normal, point) - heights[at])), 0);
}
