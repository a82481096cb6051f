import fc from "fast-check";
import Module from "manifold-3d";
import { describe, expect, it } from "vitest";
import { compose, identity, mapPoints } from "../../src/geometry/maths/affine.ts";
import { hullOfPoints } from "../../src/geometry/hpc/from-hulls.ts";
import { hull } from "../../src/geometry/hull/hull.ts";
import { measure } from "../../src/geometry/hpc/measure.ts";
import { pack, upTo } from "../../src/geometry/maths/points.ts";
import { rotation, scaling, translation } from "../../src/geometry/maths/affine-maps.ts";
import { expectNear, programs, valueOf } from "./shapes.ts";

const determinant = (rows) =>
  rows.length === 0
    ? 1
    : rows[0].reduce(
        (sum, value, at) =>
          sum + (-1) ** at * value * determinant(rows.slice(1).map((row) => row.toSpliced(at, 1))),
        0,
      );

const subsets = (items, size) =>
  size === 0
    ? [[]]
    : items.flatMap((item, at) => subsets(items.slice(at + 1), size - 1).map((rest) => [item, ...rest]));

/** Tries every hyperplane through the points, in whole numbers. */
function facetsByForce(points) {
  const all = upTo(points.length);
  const found = new Map();
  for (const [first, ...rest] of subsets(all, points[0].length)) {
    const from = (at) => points[at].map((value, axis) => value - points[first][axis]);
    const sides = all.map((at) => Math.sign(determinant([...rest, at].map(from))));
    const on = all.filter((at) => sides[at] === 0);
    if (sides.includes(1) !== sides.includes(-1)) found.set(on.join(), on);
  }
  const facets = [...found.values()];
  const isCorner = (at) =>
    all.every(
      (other) => other === at || facets.some((facet) => facet.includes(at) && !facet.includes(other)),
    );
  return facets.map((facet) => facet.filter(isCorner));
}

const sorted = (facets) => facets.map((facet) => facet.toSorted().join()).sort();
const lattice = (dim, most, maxLength) =>
  fc.uniqueArray(fc.array(fc.nat(most), { minLength: dim, maxLength: dim }), {
    minLength: dim + 3,
    maxLength,
    selector: String,
    size: "max",
  });

/** Turned in a larger space or its own, then left, made tiny, or sent to survey coordinates. */
function disguises(dim) {
  return [dim, dim + 1].flatMap((rn) => {
    const axes = upTo(rn);
    const turn = axes.reduce(
      (map, axis) => compose(rotation(axis, (axis + 1) % rn, 0.7 + axis), map),
      identity(rn),
    );
    const tiny = scaling(
      axes,
      axes.map(() => 1e-9),
    );
    return [
      identity(rn),
      turn,
      compose(tiny, turn),
      compose(translation([0, 1], [500000.123, 4649776.456]), turn),
    ];
  });
}

describe("hulls", () => {
  it.each([2, 3, 4, 5])(
    "of lattice points in %iD have the true facets, however the points are placed",
    (dim) => {
      const property = fc.property(lattice(dim, 2, dim < 5 ? 13 : 10), (points) => {
        const wanted = sorted(facetsByForce(points));
        fc.pre(wanted.length > 0);
        for (const map of disguises(dim)) {
          expect(sorted(hull(mapPoints(map, pack(points).points, dim), map.n).facets)).toEqual(wanted);
        }
      });
      fc.assert(property, { seed: dim, numRuns: dim < 4 ? 100 : 20 });
    },
  );

  it("have the volume that Manifold finds", async () => {
    const wasm = await Module();
    wasm.setup();
    const property = fc.property(lattice(3, 9, 400), (points) => {
      const peer = wasm.Manifold.hull(points);
      for (const map of disguises(3).filter((_, at) => at % 4 < 2)) {
        expectNear(
          measure(hullOfPoints({ points: mapPoints(map, pack(points).points, 3), rn: map.n })),
          peer.volume(),
        );
      }
      peer.delete();
    });
    fc.assert(property, { seed: 1, numRuns: 30 });
  });

  it.each([2, 3, 4])("keep the volume of a lattice in %iD that is shaken by about the tolerance", (dim) => {
    for (const noise of [5e-11, 3e-10, 1e-8]) {
      const points = Float64Array.from(
        { length: dim * 3 ** dim },
        (_, at) => (Math.floor(Math.floor(at / dim) / 3 ** (at % dim)) % 3) / 2 + noise * Math.sin(at * at),
      );
      expect(measure(hullOfPoints({ points, rn: dim }))).toBeCloseTo(1, 6);
    }
  });

  it("keep the volume of a prism in 4D at survey coordinates", async () => {
    const far = "T:<1,2>:<500000.123,4649776.456> ~ R:<1,2>:0.7 ~ R:<2,3>:1.1";
    const solid = "BALL:1:<6,12> - T:3:-2:(CYLINDER:<0.4,4>:9)";
    const ratio = await valueOf(`DEF p = ${solid}; (MEASURE ~ EXTRUSION:0:1 ~ ${far}):p / MEASURE:p`);
    expect(ratio).toBeCloseTo(1, 7);
  });

  programs({
    "(CONVEXHULL ~ CART ~ #:6):<0,1,2>": { dim: 6, measure: 64 },
    "JOIN:(STRUCT:<CUBE:1, R:<1,2>:(2*PI/7) ~ R:<1,2>:(12*PI/7), CUBE:1>)": { measure: 1 },
    "(LEN ~ SPLITCELLS ~ @2 ~ JOIN ~ R:<1,3>:1):(BALL:1:<32,64>)": 2048,
    "JOIN:(CUBOID:<1000,1,1E-5>)": { dim: 3, measure: 0.01 },
  });
});
