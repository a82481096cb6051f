// Convex hull in four or more dimensions, by the double description method.
// Invariant: each facet lists the points so far that lie on it, so ridges are found by comparing lists.
// Cost: for each point, a pass over all the facets; these can number n^⌊d/2⌋.
import { checkLimit } from "../../fl/limits.ts";
import { type Indices, meanPoint, upTo } from "../maths/points.ts";
import type { Span } from "../maths/span.ts";
import { facesAtVertices, isSubsequence } from "./face-lattice.ts";
import { exactPlanes, floatPlanes, type PlaneArithmetic } from "./facet-planes.ts";

interface Facet<T> {
  readonly plane: readonly T[];
  /** The points so far that lie on it. */
  readonly points: number[];
  /** The side of it on which the point being added lies. */
  side: number;
}

/**
 * The facets of the hull of points that span their space. Where a point is neither clearly on a facet nor
 * clearly off it, rounded decisions could contradict each other, so the hull is made again in whole numbers.
 */
export function polytopeFacets(local: Float64Array, span: Span): Indices[] {
  const order = outermostFirst(local, span.dim);
  const facets =
    doubleDescription(floatPlanes(local, span), order, span) ??
    doubleDescription(exactPlanes(local, span), order, span)!;
  return cornersOnly(facets, span.dim);
}

function doubleDescription<T>(
  planes: PlaneArithmetic<T>,
  order: Indices,
  { dim, pivots }: Span,
): Indices[] | undefined {
  const incidence = order.map(() => new Set<Facet<T>>());

  function create(plane: readonly T[], points: number[]): Facet<T> {
    const facet = { plane, points, side: 0 };
    for (const point of points) incidence[point].add(facet);
    return facet;
  }

  let facets = planes.ofSimplex.map((plane, at) => create(plane, pivots.toSpliced(at, 1)));
  let steps = 0;
  for (const point of order) {
    for (const facet of facets) {
      facet.side = planes.side(facet.plane, point);
      if (Number.isNaN(facet.side)) return undefined;
    }
    const visible = facets.filter(({ side }) => side > 0);
    if (visible.length === 0) continue;
    steps += facets.length;
    for (const facet of visible) for (const member of facet.points) steps += incidence[member].size;
    checkLimit("polytope", steps);
    const created = visible.flatMap((facet) =>
      ridgesOf(facet, incidence, dim)
        .filter(([other]) => other.side < 0)
        .map(([other, ridge]) => ({
          plane: planes.pivoted(facet.plane, other.plane, point),
          points: [...ridge, point],
        })),
    );
    for (const facet of visible) for (const member of facet.points) incidence[member].delete(facet);
    facets = facets.filter(({ side }) => side <= 0);
    for (const facet of facets) {
      if (facet.side < 0) continue;
      facet.points.push(point);
      incidence[point].add(facet);
    }
    for (const { plane, points } of created) facets.push(create(plane, points));
  }
  return facets.map(({ points }) => points);
}

/** Far points first: most of the rest then fall inside, and cost nothing. */
function outermostFirst(local: Float64Array, dim: number): number[] {
  const all = upTo(local.length / dim);
  const centre = meanPoint(local, dim, all);
  // Rounding to float32 keeps equidistant points in their given order, which makes fewer temporary facets than a random
  // one.
  const reach = all.map((point) =>
    Math.fround(Math.hypot(...centre.map((value, axis) => local[point * dim + axis] - value))),
  );
  return all.sort((a, b) => reach[b] - reach[a]);
}

/** Each neighbour of a facet, with the points that they share. A ridge is a shared set that lies in no other. */
function ridgesOf<T>(
  facet: Facet<T>,
  incidence: readonly Set<Facet<T>>[],
  dim: number,
): [Facet<T>, number[]][] {
  const shared = new Map<Facet<T>, number[]>();
  for (const point of facet.points) {
    for (const other of incidence[point]) {
      const points = shared.get(other);
      if (points) points.push(point);
      else if (other !== facet) shared.set(other, [point]);
    }
  }
  const large = [...shared].filter(([, points]) => points.length >= dim - 1);
  return large.filter(
    ([, points]) => !large.some(([, more]) => more.length > points.length && isSubsequence(points, more)),
  );
}

/** A point is a corner unless another lies on every facet that it does. */
function cornersOnly(facets: readonly Indices[], dim: number): Indices[] {
  const incidence = facesAtVertices(facets);
  const corners = new Set<number>();
  for (const [point, own] of incidence) {
    const hides = (other: number): boolean =>
      incidence.get(other)!.length > own.length && isSubsequence(own, incidence.get(other)!);
    if (own.length >= dim && !facets[own[0]].some(hides)) corners.add(point);
  }
  return facets.map((facet) => facet.filter((point) => corners.has(point)));
}
