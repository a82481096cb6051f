import fc from "fast-check";
import { describe as group, expect, it } from "vitest";
import { flatten } from "../../src/geometry/hpc/walk.ts";
import { outerFacets } from "../../src/geometry/lar/subcomplex.ts";
import { larOf } from "../../src/geometry/lar/convert.ts";
import { identity } from "../../src/geometry/maths/affine.ts";
import { unpack } from "../../src/geometry/maths/points.ts";
import * as P from "../../src/index.ts";
import { near, valueOf } from "../nodes/plasm.ts";
import { between, runs, vectors } from "./random-shapes.ts";
import { faultsOf, gap, solids, SOUND, wasm, withWarnings } from "./random-solids.ts";

const verticesOf = (shape) => flatten(shape).flatMap(({ complex }) => unpack(complex));
const cases = (table) =>
  it.each(table)("%s", async (code, wanted) => expect(await valueOf(code)).toEqual(near(wanted, 8)));
const cube = (half) => [
  [-half, -half, -half],
  [half, half, half],
];

group("REFINE", () => {
  it("keeps the point set, with short edges and cells that meet in whole faces", () => {
    fc.assert(
      fc.property(solids, between(2, 4), ({ solid, region, put, unit }, length) => {
        const notched = P.DIFFERENCE([solid, put(P.T(3)(1)(P.CUBE(9)))]);
        for (const shape of [notched, put(region.shape), P.BOUNDARY(put(region.shape))]) {
          const refined = P.REFINE(length * unit)(shape);
          expect(P.MEASURE(refined) / P.MEASURE(shape)).toBeCloseTo(1, 7);
          const [vertices, edges] = P.UKPOL(P.SKELETON(1)(refined));
          expect(
            edges.filter(([a, b]) => gap(vertices[a - 1], vertices[b - 1]) > (length + 1e-9) * unit),
          ).toEqual([]);
          // A face that met its neighbour only in part would count as outer.
          if (shape.dim > 1)
            expect(
              outerFacets(larOf(refined)).measure(identity(3)) / P.MEASURE(P.BOUNDARY(shape)),
            ).toBeCloseTo(1, 6);
        }
      }),
      runs(4),
    );
  });

  it("cuts a ball whose edges are short already, so that it bends as Pappus says", async () => {
    const ratio = await valueOf(`DEF ball = SOLIDIFY:(SPHERE:1:<12,24>);
      MEASURE:(MAP:[(2+S2)*(COS~S1),(2+S2)*(SIN~S1),S3]:(REFINE:0.3:ball)) / MEASURE:ball`);
    expect(Math.abs(ratio / 2 - 1)).toBeLessThan(0.02);
  });

  cases([
    ["COUNTS:(REFINE:0.5:(CUBE:1))", [27, 54, 36, 8]],
    [
      "<COUNTS:(REFINE:0:(CUBE:1)), COUNTS:(REFINE:1:(CUBE:1))>",
      [
        [8, 12, 6, 1],
        [8, 12, 6, 1],
      ],
    ],
    [
      "PATHS:(REFINE:1:<<2,0>,<0,0>>)",
      [
        [
          [2, 0],
          [1, 0],
          [0, 0],
        ],
      ],
    ],
  ]);
});

group("MAP", () => {
  const bend = ([x, y, z]) => [(10 + y) * Math.cos(x), (10 + y) * Math.sin(x), z];
  const heardOf = (f, shape) => withWarnings(() => P.MAP(f)(shape)).heard;
  const bar = P.DIFFERENCE([P.CUBOID([3, 1, 1]), P.CUBOID([0.1, 1, 0.5])]);

  it("advises a REFINE that is enough, when a shape is too coarse to bend", () => {
    for (const shape of [bar, P.CUBOID([1, 1, 1])]) {
      const [length] = heardOf(bend, shape).map((text) =>
        Number(/too few subdivisions.*REFINE:([\d.]+) /.exec(text)[1]),
      );
      expect(length).toBeLessThan(0.2);
      expect(heardOf(bend, P.REFINE(2 * length)(shape))).toEqual([]);
    }
  });

  it("is silent where edges stay straight, and for a prism made on purpose", () => {
    expect(heardOf(([x, y, z]) => [x + y, y, z * z], bar)).toEqual([]);
    expect(
      heardOf(bend, P.POWER([P.POWER([P.INTERVALS(2 * Math.PI)(3), P.INTERVALS(1)(1)]), P.INTERVALS(1)(1)])),
    ).toEqual([]);
  });
});

group("SUBDIVIDE", () => {
  it("gives a sound solid of the same genus, within the hull", () => {
    fc.assert(
      fc.property(solids, ({ solid, region }) => {
        const smooth = P.SUBDIVIDE(2)(solid);
        expect(faultsOf(smooth)).toEqual(SOUND);
        expect(P.BETTI(smooth).slice(0, 3)).toEqual([1, region.holes.length, 0]);
        expect(P.OUTSIDEOF(P.CONVEXHULL(verticesOf(solid)))(verticesOf(smooth))).toEqual([]);
      }),
      runs(8),
    );
  });

  it("moves a cube's corners, edges and faces by Catmull and Clark's weights", async () => {
    const points = verticesOf(await valueOf("SUBDIVIDE:1:(BOUNDARY:(T:<1,2,3>:<-1,-1,-1>:(CUBE:2)))"));
    const kinds = new Set(
      points.map((point) =>
        point
          .map((x) => Math.abs(x).toFixed(6))
          .sort()
          .join(" "),
      ),
    );
    expect([points.length, [...kinds].sort()]).toEqual([
      26,
      ["0.000000 0.000000 1.000000", "0.000000 0.750000 0.750000", "0.555556 0.555556 0.555556"],
    ]);
  });

  cases([["[MEASURE, COUNTS]:(SUBDIVIDE:2:(SQUARE:2))", [4, [25, 40, 16]]]]);
});

group("SIMPLIFY", () => {
  it("stays within the tolerance both ways, with fewer vertices", () => {
    fc.assert(
      fc.property(solids, fc.constantFrom(0.02, 0.2), ({ solid, region, put, unit }, tolerance) => {
        const smooth = P.SUBDIVIDE(2)(solid);
        const open = P.TRIM(P.CENTROID(smooth))(P.BOUNDARY(smooth));
        const flat = put(P.FILLETCORNERS([0.2, 24])(region.shape));
        for (const shape of [smooth, open, flat, P.BOUNDARY(flat)]) {
          const simple = P.SIMPLIFY(tolerance * unit)(shape);
          expect(verticesOf(simple).length).toBeLessThanOrEqual(
            verticesOf(shape).length * (tolerance > 0.1 && shape !== open ? 0.6 : 1),
          );
          const [a, b] = [shape, simple].map((each) => (each.dim === 3 ? P.BOUNDARY(each) : each));
          for (const [from, to] of [
            [a, b],
            [b, a],
          ]) {
            const gaps = [...verticesOf(from), ...P.SCATTER([100, 1])(from)].map((point) =>
              P.DISTANCE([point, to]),
            );
            expect(Math.max(...gaps) / unit).toBeLessThanOrEqual(tolerance + 1e-9);
          }
          if (shape === smooth) expect(faultsOf(simple)).toEqual(SOUND);
        }
      }),
      runs(4),
    );
  });

  cases([
    ["[MEASURE, COUNTS]:(SIMPLIFY:0.001:(REFINE:0.25:(CUBE:1)))", [1, [8, 12, 6, 1]]],
    [
      "PATHS:(SIMPLIFY:0.1:<<0,0>,<1,0.05>,<2,0>,<2,2>>)",
      [
        [
          [0, 0],
          [2, 0],
          [2, 2],
        ],
      ],
    ],
    ["DEF ball (r) = SOLIDIFY:(SPHERE:r:<16,32>); BETTI:(SIMPLIFY:0.3:(ball:1 - ball:0.95))", [1, 0, 1, 0]],
    ["BETTI:(SIMPLIFY:100:(SPHERE:1:<8,8>))", [1, 0, 1]],
    ["COUNTS:(SIMPLIFY:0:(REFINE:0.5:(SQUARE:1)))", [9, 12, 4]],
  ]);
});

group("ISOSOLID", () => {
  it("is sound, has its vertices on the surface, and agrees with manifold-3d", () => {
    fc.assert(
      fc.property(
        fc.array(vectors(1), { minLength: 1, maxLength: 4 }),
        fc.constantFrom(0, 1e5),
        (centres, far) => {
          const field = (point) => Math.min(...centres.map((centre) => gap(point, centre))) - 0.8;
          const moved = (point) => field(point.map((x) => x - far));
          const solid = P.ISOSOLID([cube(1.3).map((corner) => corner.map((x) => x + far)), 0.13])(moved);
          const peer = wasm.Manifold.levelSet(
            (point) => -field(point),
            { min: cube(2)[0], max: cube(2)[1] },
            0.13,
          );
          expect(P.MEASURE(solid) / peer.intersect(wasm.Manifold.cube(2.6, true)).volume()).toBeCloseTo(
            1,
            1.5,
          );
          expect(faultsOf(solid)).toEqual(SOUND);
          const inner = verticesOf(solid).filter((point) => point.every((x) => Math.abs(x - far) < 1.299));
          expect(Math.max(...inner.map((point) => Math.abs(moved(point))))).toBeLessThan(1e-6);
        },
      ),
      runs(5),
    );
  });

  it("is closed and holds no place twice for noise, where every case of a cube occurs", () => {
    const noise = ([x, y, z]) => Math.sin(917 * x + 1371 * y * y + 2113 * z * (x + 3));
    const solid = P.ISOSOLID([cube(1), 0.2])(noise);
    // Where a zero falls on a sample, its faces may touch each other.
    expect(faultsOf(solid).open).toBe(0);
    expect(P.MEASURE(P.SOLIDIFY(P.BOUNDARY(solid)))).toBeCloseTo(P.MEASURE(solid), 9);
  });

  cases([
    ["[MEASURE, COUNTS]:(ISOSOLID:<<<0,0,0>,<1,2,3>>,0.3>:(K:-1))", [6, [8, 12, 6, 1]]],
    [
      "DEF f (p) = BIGGEST:(AA:ABS:p) - 1; [MEASURE, COUNTS]:(ISOSOLID:<<<-2,-2,-2>,<2,2,2>>,0.5>:f)",
      [8, [8, 12, 6, 1]],
    ],
    ["DEF f (x,y,z) = x + y + z - 1; MEASURE:(ISOSOLID:<<<0,0,0>,<1,1,1>>,0.25>:f)", 1 / 6],
    ["MEASURE:(ISOSOLID:<<<0,0,0>,<1,1,1>>,0>:S1)", 0],
  ]);

  it("says where the field gives no number, and when nothing is inside", () => {
    expect(() => P.ISOSOLID([cube(1), 1])((point) => point)).toThrow("a number at <-1, -1, -1>");
    expect(() => P.ISOSOLID([cube(1), 1])(() => NaN)).toThrow("a number at <-1, -1, -1>");
    expect(withWarnings(() => P.ISOSOLID([cube(1), 1])(() => 1)).heard).toEqual([
      expect.stringContaining("empty"),
    ]);
  });
});
