import { checkLimit } from "../../fl/limits.ts";
import { orthogonalize } from "../affine.ts";
import type { Cell } from "../complex.ts";
import { facesAtVertices, includesAll } from "../faces.ts";
import { meanPoint, upTo } from "../points.ts";
import { type Span, spanOf } from "./span.ts";

/** The half-space plane[0] + plane[1…]·x ≤ 0, with a unit normal, and the points so far that lie on it. */
interface Facet {
  readonly plane: readonly number[];
  readonly points: number[];
  /** Of the point being added. */
  height: number;
}

/** The facets of the hull of points that span their space, by the double description method. */
export function polytopeFacets(local: Float64Array, { dim, pivots, tolerance }: Span): Cell[] {
  const inside = meanPoint(local, dim, pivots);
  const incidence = upTo(local.length / dim).map(() => new Set<Facet>());

  function create(plane: readonly number[], points: number[]): Facet {
    const facet = { plane, points, height: 0 };
    for (const point of points) incidence[point].add(facet);
    return facet;
  }

  let facets = pivots.map((_, at) => {
    const points = pivots.toSpliced(at, 1);
    return create(planeThrough(local, dim, points, inside), points);
  });
  let steps = 0;
  for (const point of outermostFirst(local, dim)) {
    for (const facet of facets) {
      let height = facet.plane[0];
      for (let axis = 0; axis < dim; axis++) height += facet.plane[axis + 1] * local[point * dim + axis];
      facet.height = height;
    }
    const seen = facets.filter(({ height }) => height > tolerance);
    if (seen.length === 0) continue;
    steps += facets.length;
    for (const facet of seen) for (const member of facet.points) steps += incidence[member].size;
    checkLimit("hull", steps);
    const raised = seen.flatMap((facet) =>
      ridgesOf(facet, incidence, dim)
        .filter(([other]) => other.height < -tolerance)
        .map(([other, ridge]) => ({ plane: turnedPlane(facet, other), points: [...ridge, point] })),
    );
    for (const facet of seen) for (const member of facet.points) incidence[member].delete(facet);
    facets = facets.filter(({ height }) => height <= tolerance);
    for (const facet of facets) {
      if (facet.height < -tolerance) continue;
      facet.points.push(point);
      incidence[point].add(facet);
    }
    for (const { plane, points } of raised) facets.push(create(plane, points));
  }
  return cornersOnly(
    facets.map(({ points }) => points),
    dim,
  );
}

/** The plane [c0, c1, …] through a facet, with a unit normal c that points away from `inside`. */
export function planeThrough(
  points: Float64Array,
  rn: number,
  facet: Cell,
  inside: readonly number[],
): number[] {
  const origin = points.subarray(facet[0] * rn, (facet[0] + 1) * rn);
  const { axes } = spanOf(points, rn, facet);
  const vectors = new Float64Array([...axes, ...origin.map((value, axis) => value - inside[axis])]);
  // Once is not enough where the facet is much wider than the cell is thick.
  orthogonalize(vectors, rn);
  orthogonalize(vectors, rn);
  const normal = vectors.subarray(axes.length);
  return [-normal.reduce((sum, value, axis) => sum + value * origin[axis], 0), ...normal];
}

/** Far points first: most of the rest then fall inside, and cost nothing. */
function outermostFirst(local: Float64Array, dim: number): number[] {
  const all = upTo(local.length / dim);
  const centre = meanPoint(local, dim, all);
  // Rounding keeps points at one distance in their given order, which is kinder than a shuffle.
  const reach = all.map((point) =>
    Math.fround(Math.hypot(...centre.map((value, axis) => local[point * dim + axis] - value))),
  );
  return all.sort((a, b) => reach[b] - reach[a]);
}

/** Each neighbour of a facet, with the points that they share. A ridge is a shared set that lies in no other. */
function ridgesOf(facet: Facet, incidence: readonly Set<Facet>[], dim: number): [Facet, number[]][] {
  const shared = new Map<Facet, number[]>();
  for (const point of facet.points) {
    for (const other of incidence[point]) {
      const points = shared.get(other);
      if (points) points.push(point);
      else if (other !== facet) shared.set(other, [point]);
    }
  }
  const large = [...shared].filter(([, points]) => points.length >= dim - 1);
  return large.filter(
    ([, points]) => !large.some(([, more]) => more.length > points.length && includesAll(more, points)),
  );
}

/** The plane through the ridge of two facets and the new point, which lies above one and below the other. */
function turnedPlane(seen: Facet, unseen: Facet): number[] {
  const plane = seen.plane.map((value, at) => seen.height * unseen.plane[at] - unseen.height * value);
  const length = Math.hypot(...plane.slice(1));
  return plane.map((value) => value / length);
}

/** A point is a corner unless another lies on every facet that it does. */
function cornersOnly(facets: readonly Cell[], dim: number): Cell[] {
  const incidence = facesAtVertices(facets);
  const corners = new Set<number>();
  for (const [point, own] of incidence) {
    const hides = (other: number): boolean =>
      incidence.get(other)!.length > own.length && includesAll(incidence.get(other)!, own);
    if (own.length >= dim && !facets[own[0]].some(hides)) corners.add(point);
  }
  return facets.map((facet) => facet.filter((point) => corners.has(point)));
}
