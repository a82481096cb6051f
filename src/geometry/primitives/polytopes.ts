import { checkLimit } from "../../fl/limits.ts";
import { permutations } from "../../fl/sequences.ts";
import type { Cell } from "../convex/complex.ts";
import { type CellHints, ConvexComplex } from "../convex/convex-complex.ts";
import { hullOfPoints } from "../hpc/from-hulls.ts";
import { Hpc } from "../hpc/hpc.ts";
import { FaceIndex } from "../hull/face-lattice.ts";
import { hull } from "../hull/hull.ts";
import { compose, identity, mapPoints } from "../maths/affine.ts";
import { rotation, scaling, translation } from "../maths/affine-maps.ts";
import { pack, type Point, upTo } from "../maths/points.ts";
import { pointSet } from "./lines.ts";
import { circlePoints, solid } from "./round.ts";

const PHI = (1 + Math.sqrt(5)) / 2;

/** One cell in a space of its own dimension. Every point is a corner, and those of a polygon are in order. */
function polytope(corners: readonly Point[], known?: CellHints): Hpc {
  const { points, rn } = pack(corners);
  return Hpc.leaf(new ConvexComplex(rn, rn, points, [upTo(corners.length)], known));
}

function alongAxes(lengths: readonly number[]): Point[] {
  return lengths.map((length, own) => lengths.map((_, axis) => (axis === own ? length : 0)));
}

function ones(count: number): number[] {
  checkLimit("dimension", count);
  return new Array<number>(count).fill(1);
}

/** The origin and a point on each axis. A number is that many unit edges. With none it is the origin of a line. */
export function simplex(edges: number | readonly number[]): Hpc {
  const lengths = typeof edges === "number" ? ones(edges) : edges;
  checkLimit("dimension", lengths.length);
  if (lengths.length === 0) return pointSet([[0]]);
  if (lengths.includes(0)) return Hpc.empty(lengths.length);
  return polytope([lengths.map(() => 0), ...alongAxes(lengths)]);
}

export function fractalSimplex(dim: number, depth: number): Hpc {
  let shape = simplex(dim);
  checkLimit("cells", (dim + 1) ** depth);
  const axes = upTo(dim);
  const halve = scaling(
    axes,
    axes.map(() => 0.5),
  );
  for (let level = 0; level < depth && dim > 0; level++) {
    const half = shape.placed(halve);
    shape = Hpc.group([half, ...axes.map((axis) => half.placed(translation([axis], [0.5])))]);
  }
  return shape;
}

export function crossPolytope(dim: number): Hpc {
  if (dim === 0) return Hpc.empty();
  const units = ones(dim);
  return polytope([...alongAxes(units), ...alongAxes(units.map(() => -1))], {
    facets() {
      checkLimit("facets", 2 ** dim);
      return upTo(2 ** dim).map((signs) => units.map((_, axis) => axis + dim * ((signs >> axis) & 1)));
    },
    measure: () => units.reduce((volume, _, axis) => (2 * volume) / (axis + 1), 1),
  });
}

export function permutahedron(dim: number): Hpc {
  if (dim === 0) return Hpc.empty();
  const n = dim + 1;
  checkLimit(
    "vertices",
    ones(n).reduce((count, _, at) => count * (at + 1), 1),
  );
  const orders = permutations(upTo(n));
  const turn = upTo(dim).reduce((map, axis) => compose(rotation(axis, dim, Math.PI / 4), map), identity(n));
  const centred = pack(orders).points.map((value) => value - dim / 2);
  const points = mapPoints(turn, centred, n).filter((_, at) => at % n < dim);
  if (dim <= 3) return hullOfPoints({ points, rn: dim });
  const known: CellHints = {
    // A facet is where some of the coordinates are the smallest.
    facets() {
      const bySubset: number[][] = upTo(2 ** n - 2).map(() => []);
      orders.forEach((order, vertex) => {
        for (let least = 0, subset = 0; least < dim; least++)
          bySubset[(subset |= 1 << order.indexOf(least)) - 1].push(vertex);
      });
      return bySubset;
    },
    // Its volume is n^(n − 2)·√n, and its normal before the turn is (1, …, 1) / √n.
    measure: () => n ** (n - 2) * Math.abs(mapPoints(turn, new Float64Array(ones(n)), n)[dim]),
  };
  return Hpc.leaf(new ConvexComplex(dim, dim, points, [upTo(orders.length)], known));
}

function onUnitSphere(point: Point): Point {
  return point.map((value) => value / Math.hypot(...point));
}

/** The point with every choice of signs, on the unit sphere. */
function withSigns(point: Point): Point[] {
  return onUnitSphere(point).reduce<Point[]>(
    (heads, value) =>
      heads.flatMap((head) => (value === 0 ? [0] : [value, -value]).map((last) => [...head, last])),
    [[]],
  );
}

function withSignsAndCycles([x, y, z]: Point): Point[] {
  return [...withSigns([x, y, z]), ...withSigns([z, x, y]), ...withSigns([y, z, x])];
}

export function tetrahedron(): Hpc {
  return polytope([...circlePoints(Math.sqrt(8) / 3, 3).map(([x, y]) => [x, y, -1 / 3]), [0, 0, 1]]);
}

export function hexahedron(): Hpc {
  return polytope(withSigns([1, 1, 1]));
}

export function dodecahedron(): Hpc {
  return polytope([...withSigns([1, 1, 1]), ...withSignsAndCycles([1 / PHI, 0, PHI])]);
}

export function icosahedron(): Hpc {
  return polytope(withSignsAndCycles([1, PHI, 0]));
}

/** The icosahedron, each triangle made four and pushed out to the unit sphere, so many times. */
export function icosphere(halvings: number): Hpc {
  checkLimit("facets", 20 * 4 ** halvings);
  const corners = withSignsAndCycles([1, PHI, 0]);
  let triangles = hull(pack(corners).points, 3).facets;
  for (let level = 0; level < halvings; level++) {
    const edges = new FaceIndex();
    const first = corners.length;
    triangles = triangles.flatMap(([a, b, c]): Cell[] => {
      const [ab, bc, ca] = [first + edges.add([a, b]), first + edges.add([b, c]), first + edges.add([c, a])];
      return [
        [a, ab, ca],
        [b, bc, ab],
        [c, ca, bc],
        [ab, bc, ca],
      ];
    });
    for (const [a, b] of edges.faces)
      corners.push(onUnitSphere(corners[a].map((value, axis) => value + corners[b][axis])));
  }
  return solid(pack(corners).points, triangles);
}
