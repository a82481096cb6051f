import fc from "fast-check";
import { describe as group, expect, it } from "vitest";
import { flatten } from "../../src/geometry/hpc/walk.ts";
import * as P from "../../src/index.ts";
import { near, valueOf } from "../nodes/plasm.ts";
import { lengthOfPath, runs } from "./random-shapes.ts";
import { faultsOf, gap, solids, SOUND, total, withWarnings } from "./random-solids.ts";

const measures = (shapes) => shapes.map((shape) => P.MEASURE(shape));
const cases = (table) =>
  it.each(table)("%s", async (code, wanted) => expect(await valueOf(code)).toEqual(near(wanted, 6)));

group("SCATTER", () => {
  it("stays in the shape, and has its centroid for a mean", () => {
    fc.assert(
      fc.property(solids, ({ solid, region, put, unit }) => {
        for (const shape of [solid, put(region.shape), P.BOUNDARY(put(region.shape))]) {
          const points = P.SCATTER([2000, 7])(shape);
          for (const point of points.slice(0, 50))
            expect(P.DISTANCE([point, shape]) / unit).toBeCloseTo(0, 8);
          // A coordinate's deviation is at most 5, so that of the mean is at most 0.11.
          expect(gap(P.MEANPOINT(points), P.CENTROID(shape)) / unit).toBeLessThan(0.35);
        }
      }),
      runs(6),
    );
  });

  cases([
    ["SCATTER:<0,1>:(CUBE:1)", []],
    ["EQ:<SCATTER:<3,1>:(CUBE:1), SCATTER:<3,1>:(CUBE:1)>", true],
    ["EQ:<SCATTER:<3,1>:(CUBE:1), SCATTER:<3,2>:(CUBE:1)>", false],
    ["AA:LEN:(SCATTER:<2,1>:(SQUARE:1))", [2, 2]],
  ]);
});

group("VORONOI", () => {
  it("partitions a region or a solid among the nearest points", () => {
    fc.assert(
      fc.property(solids, fc.integer({ min: 1, max: 25 }), ({ solid, region, put, unit }, count) => {
        for (const [shape, size] of [
          [solid, 2 * region.area * unit ** 3],
          [put(region.shape), region.area * unit ** 2],
        ]) {
          const sites = P.SCATTER([count, count])(shape);
          const cells = P.VORONOI(shape)(sites);
          expect(total(measures(cells)) / size).toBeCloseTo(1, 7);
          for (const point of P.SCATTER([10, 99])(shape)) {
            const gaps = sites.map((site) => gap(site, point));
            expect(P.DISTANCE([point, cells[gaps.indexOf(Math.min(...gaps))]]) / unit).toBeCloseTo(0, 7);
          }
          if (shape === solid) expect(faultsOf(cells[0])).toEqual(SOUND);
        }
      }),
      runs(12),
    );
  });

  it("gives equal cells for a lattice, where many bisectors meet", () => {
    const ticks = [0.5, 1.5, 2.5];
    const cells = P.VORONOI(P.CUBE(3))(P.CART([ticks, ticks, ticks]));
    expect(measures(cells)).toEqual(near(cells.map(() => 1)));
    expect(P.COUNTS(cells[13])).toEqual([8, 12, 6, 1]);
  });

  it("says which cells are empty", () => {
    const { result, heard } = withWarnings(() =>
      P.VORONOI(P.SQUARE(2))([
        [1, 1],
        [1, 1],
        [50, 1],
      ]),
    );
    expect(measures(result)).toEqual(near([4, 0, 0]));
    expect(heard).toEqual([
      expect.stringContaining("point 2 is where point 1"),
      expect.stringContaining("point 3"),
    ]);
  });

  cases([
    ["AA:MEASURE:(VORONOI:(RECTANGLE:<4,2>):<<-1,0>,<2,0>>)", [5, 3]],
    ["AA:MEASURE:(VORONOI:(BOUNDARY:(CUBE:2)):<<1,1,0>,<1,1,1>>)", [8, 16]],
    ["VORONOI:(CUBE:1):<>", []],
  ]);
});

group("DELAUNAY", () => {
  it("covers the hull with triangles whose circles hold no point", () => {
    fc.assert(
      fc.property(fc.integer({ min: 3, max: 30 }), fc.constantFrom(0, 1e6), (count, far) => {
        const points = P.SCATTER([count, count])(P.T([1, 2])([far, far])(P.SQUARE(10)));
        const mesh = P.DELAUNAY(points);
        expect(P.MEASURE(mesh)).toBeCloseTo(P.MEASURE(P.CONVEXHULL(points)), 6);
        const [vertices, cells] = P.UKPOL(mesh);
        for (const cell of cells) {
          const corners = cell.map((at) => vertices[at - 1]);
          const lifted = (from) =>
            corners.map(([x, y]) => [x - from[0], y - from[1], gap([x, y], from) ** 2]);
          const sign = Math.sign(P.DET(lifted(P.MEANPOINT(corners))));
          for (const point of points) expect(sign * P.DET(lifted(point))).toBeLessThan(1e-6);
        }
      }),
      runs(10),
    );
  });

  it("leaves no upright slivers along the rim of a turned grid", () => {
    const ticks = [0, 1, 2, 3, 4, 5];
    const points = P.CART([ticks, ticks]).map(([x, y]) => [
      0.6 * x - 0.8 * y + 1e5,
      0.8 * x + 0.6 * y,
      x % 2,
    ]);
    expect(P.MEASURE(P.DELAUNAY(points))).toBeCloseTo(25 * Math.SQRT2, 6);
  });

  it("takes a cloud, and says what it leaves out", () => {
    const points = [
      [0, 0, 0],
      [1, 0, 0],
      [0, 1, 0],
      [0, 1, 5],
    ];
    const { result, heard } = withWarnings(() => P.DELAUNAY(P.CLOUD(points)));
    expect([P.MEASURE(result), heard]).toEqual([0.5, [expect.stringContaining("<0, 1, 5>")]]);
  });
});

group("grids and panels", () => {
  const vase = ([u, v]) => [(2 + v * v) * Math.cos(3 * u), (2 + v * v) * Math.sin(3 * u), 3 * v];

  it.each(["quad", "triangle", "diamond", "hexagon", "brick"])(
    "%s panels meet with no gap on a curved surface",
    (pattern) => {
      for (const counts of [
        [1, 1],
        [4, 3],
        [5, 2],
      ]) {
        expect(P.BETTI(P.STRUCT(P.PANELS([...counts, pattern])(vase))).slice(0, 3)).toEqual([1, 0, 0]);
        expect(total(measures(P.PANELS([...counts, pattern])(([u, v]) => [8 * u + v, 6 * v])))).toBeCloseTo(
          48,
          9,
        );
      }
    },
  );

  it("have the corners of their pattern", () => {
    const corners = (pattern, surface) =>
      Math.max(...P.PANELS([4, 4, pattern])(surface).map((panel) => P.PATHS(panel)[0].length - 1));
    expect(["quad", "triangle", "diamond", "hexagon"].map((pattern) => corners(pattern, vase))).toEqual([
      4, 3, 4, 6,
    ]);
    expect(corners("brick", ([u, v]) => [u, v, u])).toBe(4);
  });

  it("have a frame at a pole and on the rim", () => {
    const dome = ([u, v]) => [
      Math.cos(6 * u) * Math.cos((v * Math.PI) / 2),
      Math.sin(6 * u) * Math.cos((v * Math.PI) / 2),
      Math.sin((v * Math.PI) / 2),
    ];
    for (const place of [
      [0, 0],
      [1, 0.3],
      [0.4, 1],
    ])
      expect(P.SURFACEFRAME(dome)(place).z).toEqual(near(dome(place), 3));
    expect(() => P.SURFACEFRAME(([u]) => [u, 0, 0])([0.5, 0.5])).toThrow("no normal at <0.5, 0.5>");
  });

  cases([
    ["COUNTS:(HEXGRID:<2,2,2>)", [16, 19, 4]],
    ["<MEASURE:(HEXGRID:<0,2,2>), MEASURE:(HEXGRID:<1,2,0>), PANELS:<0,3,'quad'>:ID>", [0, 0, []]],
    ["AA:(S1 ~ FRAMEAXES):(CELLFRAMES:(SQUARE:2 - SQUARE:1))", [[7 / 6, 7 / 6, 0]]],
  ]);

  it("put a frame on each face of a solid, facing out", () => {
    fc.assert(
      fc.property(solids, ({ solid, at, unit, region }) => {
        const frames = P.CELLFRAMES(P.UNION([solid]));
        const top = at([...P.CENTROID(region.shape), 2]);
        expect(frames.filter(({ origin }) => gap(origin, top) < 1e-6 * unit)).toHaveLength(1);
        const sides = frames.filter(({ origin }) => P.DISTANCE([origin, P.BOUNDARY(solid)]) < 1e-6 * unit);
        expect(P.INSIDEOF(solid)(sides.map((frame) => frame.toWorld([0, 0, 1e-3 * unit])))).toEqual([]);
        expect(P.OUTSIDEOF(solid)(sides.map((frame) => frame.toWorld([0, 0, -1e-3 * unit])))).toEqual([]);
      }),
      runs(10),
    );
  });
});

group("CONTOURS", () => {
  it("of a prism are its outline, at each multiple of the step", () => {
    fc.assert(
      fc.property(solids, ({ solid, region, frame, unit }) => {
        const perimeter = total(
          [region.outer, ...region.holes].map((loop) => lengthOfPath([...loop, loop[0]])),
        );
        const levels = P.CONTOURS([frame.z, 0.45 * unit])(solid);
        expect([4, 5]).toContain(levels.length);
        for (const level of levels) {
          expect(P.MEASURE(level) / unit).toBeCloseTo(perimeter, 6);
          const paths = P.PATHS(level);
          expect(paths.map((path) => gap(path[0], path.at(-1)))).toEqual([0, ...region.holes.map(() => 0)]);
          const steps = P.INNERPROD([paths[0][0], frame.z]) / (0.45 * unit);
          expect(steps).toBeCloseTo(Math.round(steps), 6);
        }
      }),
      runs(15),
    );
  });

  cases([
    ["AA:MEASURE:(CONTOURS:<<0,0,1>,1>:(STRUCT:<CUBE:2, T:1:1:(CUBE:2)>))", [10]],
    ["AA:MEASURE:(CONTOURS:<<0,0,5>,0.1>:(CUBOID:<1,1,0.3>))", [4, 4]],
    ["AA:(COUNTS):(CONTOURS:<<0,0,1>,1>:(CUBE:2))", [[4, 4]]],
    ["AA:MEASURE:(CONTOURS:<<1,0>,1>:(CUBOID:<3,2>))", [2, 2]],
    ["CONTOURS:<<0,0,1>,0>:(CUBE:2)", []],
  ]);
});

group("RELAX", () => {
  it("balances the load at each free vertex of a net", async () => {
    const net = await valueOf("@1:(HEXGRID:<1,5,4>)");
    const anchors = await valueOf("BOUNDARY:(HEXGRID:<1,5,4>)");
    const [vertices, edges] = P.UKPOL(P.RELAX([anchors, [0.1, 0, 0.3]])(net));
    const free = vertices.flatMap(([, , z], at) => (z > 0 ? at + 1 : []));
    expect(free).toHaveLength(P.COUNTS(net)[0] - P.COUNTS(anchors)[0]);
    for (const vertex of free) {
      const pulls = edges
        .filter((edge) => edge.includes(vertex))
        .map(([a, b]) => P.VECTDIFF([vertices[a + b - vertex - 1], vertices[vertex - 1]]));
      expect(P.VECTSUM(pulls)).toEqual(near([-0.1, 0, -0.3], 9));
    }
  });

  it("names a piece that nothing holds, and an anchor that holds nothing", () => {
    const chain = P.POLYLINE([
      [0, 0],
      [1, 0],
      [2, 0],
    ]);
    expect(() => P.RELAX([[[9, 9]], [0, -1]])(chain)).toThrow("<0, 0>, so nothing holds it");
    const { result, heard } = withWarnings(() =>
      P.RELAX([
        [
          [0, 0],
          [2, 0],
          [9, 9],
        ],
        [0, -1],
      ])(chain),
    );
    expect([P.PATHS(result), heard]).toEqual([
      near([
        [
          [0, 0],
          [1, -0.5],
          [2, 0],
        ],
      ]),
      [expect.stringContaining("<9, 9>")],
    ]);
  });

  cases([["DEF g = INTERVALS:2:2 * INTERVALS:2:2; MAX:3:(RELAX:<BOUNDARY:g,<0,0,2>>:g)", 0.5]]);
});

it.each([
  "S1:(VORONOI:p:<<0,1,1>,<9,1,1>>)",
  "S1:(CONTOURS:<<0,0,1>,1>:p)",
  "INSIDEOF:(T:<1,2,3>:<1,1,1>:(CUBE:9)):p",
  "REFINE:1:p",
  "SUBDIVIDE:1:p",
  "SIMPLIFY:0.1:p",
])("%s keeps colours and kinds", async (code) => {
  const shape = await valueOf(`
    DEF part (c) = PROPERTIES:<COLOR:c:(CUBE:2), <<'kind','wall'>>>;
    DEF p = STRUCT:<part:RED, T:1:3:(part:BLUE)>; ${code}`);
  const kinds = new Set(
    flatten(shape).map(({ properties }) => `${properties.get("kind")} ${properties.get("color")}`),
  );
  expect([...kinds]).toEqual(["wall 1,0,0,1", "wall 0,0,1,1"]);
});

it.each([
  "SCATTER:<1E9,1>:(CUBE:1)",
  "HEXGRID:<1,1E5,1E5>",
  "PANELS:<1E5,1E5,'quad'>:ID",
  "CONTOURS:<<0,0,1>,1E-8>:(CUBE:1)",
  "REFINE:1E-4:(CUBE:1)",
  "REFINE:1E-8:(POLYLINE:<<0,0>,<1,0>>)",
  "SUBDIVIDE:20:(CUBE:1)",
  "ISOSOLID:<<<0,0,0>,<1,1,1>>,1E-4>:S1",
])("%s meets a limit before the work", async (code) => {
  await expect(valueOf(code)).rejects.toThrow("limit");
});
