import fc from "fast-check";
import Module from "manifold-3d";
import { describe as group, expect, it } from "vitest";
import { collectWarnings } from "../../src/fl/warnings.ts";
import { flatten } from "../../src/geometry/hpc/walk.ts";
import { adjacencyOf, imbalanceOf } from "../../src/geometry/mesh/adjacency.ts";
import { resolveSurface } from "../../src/geometry/mesh/resolve.ts";
import { measureGroups } from "../../src/geometry/mesh/mesh.ts";
import { ownTolerance } from "../../src/geometry/mesh/solid.ts";
import {
  BETTI,
  EXTRUDEREGION,
  LOFT,
  ORIENT,
  PIPE,
  POLYLINE,
  R,
  REVOLVE,
  S,
  SMOOTHLOFT,
  STRUCT,
  SWEEPALONG,
  T,
  THICKEN,
  VOLUME,
} from "../../src/index.ts";
import { near, valueOf } from "../nodes/plasm.ts";
import { between, directions, frames, lengthOfPath, regions, runs, vectors } from "./random-shapes.ts";

const wasm = await Module();
wasm.setup();
const { Manifold, CrossSection } = wasm;

const units = fc.constantFrom(1, 1, 1000, 0.001);
const scaledBy = (unit, shape) => S([1, 2])([unit, unit])(shape);
const polygonArea = (radius, sides) => (sides / 2) * radius ** 2 * Math.sin((2 * Math.PI) / sides);

/** The volume of a result that came without a warning, is closed, and encloses no point twice. */
function soundVolume(make) {
  const heard = new Set<string>();
  const solid = collectWarnings(heard, make);
  expect([...heard]).toEqual([]);
  expect(solid.dim).toBe(3);
  for (const { complex } of flatten(solid)) {
    const surface = { points: complex.points, triangles: Int32Array.from(complex.outline().triangles) };
    expect(imbalanceOf(adjacencyOf(surface.triangles)).some(Boolean)).toBe(false);
    const once = resolveSurface(surface, ownTolerance(surface.points), "odd").mesh;
    expect(measureGroups(once).volumes[0] / measureGroups(surface).volumes[0]).toBeCloseTo(1, 6);
  }
  return VOLUME(solid);
}

/** ∫x dA, by Green's theorem. */
const momentOf = ({ outer, holes }) =>
  [outer, ...holes]
    .flatMap((loop) => loop.map((point, at) => [...point, ...loop[(at + 1) % loop.length]]))
    .reduce((sum, [x, y, u, v]) => sum + ((x + u) * (x * v - u * y)) / 6, 0);

group("laws, on random concave regions that are turned, moved and scaled", () => {
  it("extrudes and thickens to area times height", () => {
    fc.assert(
      fc.property(
        regions,
        frames,
        between(0.1, 3),
        fc.constantFrom(1, -1),
        ({ shape, area }, frame, height, sign) => {
          const placed = ORIENT(frame)(shape);
          expect(soundVolume(() => EXTRUDEREGION(sign * height)(placed)) / (area * height)).toBeCloseTo(1, 7);
          expect(soundVolume(() => THICKEN(height)(placed)) / (area * height)).toBeCloseTo(1, 7);
        },
      ),
      runs(15),
    );
  });

  it("lofts a region and a scaled copy into a frustum", () => {
    fc.assert(
      fc.property(regions, frames, between(0.2, 2), vectors(2), ({ shape, area }, frame, k, [x, y]) => {
        const sections = [shape, T([1, 2, 3])([x, y, 3])(scaledBy(k, shape))].map((each) =>
          ORIENT(frame)(each),
        );
        for (const make of [LOFT, SMOOTHLOFT(3)])
          expect(soundVolume(() => make(sections)) / (area * (1 + k + k * k))).toBeCloseTo(1, 7);
      }),
      runs(15),
    );
  });

  it("lofts unlike regions into one solid, whichever way they are placed", () => {
    fc.assert(
      fc.property(regions, regions, regions, frames, units, (a, b, c, frame, unit) => {
        const sections = [a, b, c].map(({ outer }, at) =>
          POLYLINE([...outer, outer[0]].map(([x, y]) => [x * unit, y * unit, 4 * at * unit])),
        );
        const moved = unit < 1 ? frame.movedTo([1, 2, 3]) : frame;
        for (const make of [LOFT, SMOOTHLOFT(3)]) {
          const placed = () => make(sections.map((each) => ORIENT(moved)(each)));
          expect(soundVolume(placed) / soundVolume(() => make(sections))).toBeCloseTo(1, 3);
          expect(BETTI(placed())).toEqual([1, 0, 0, 0]);
        }
      }),
      runs(6),
    );
  });

  it("revolves by Pappus's theorem, with any pitch", () => {
    const pitches = fc.constantFrom(0, 0, 11, -12);
    fc.assert(
      fc.property(
        regions,
        between(0.5, 6.2),
        pitches,
        units,
        fc.constantFrom(1, -1),
        (region, angle, pitch, unit, sign) => {
          const profile = scaledBy(unit, T(1)(6)(region.shape));
          const expected = 12 * Math.sin(angle / 12) * (momentOf(region) + 6 * region.area) * unit ** 3;
          // The triangles of a helicoid are off its ruled surface by half a tetrahedron for each side and step.
          const widths = region.outer.map(([x], at) => x - region.outer.at(at - 1)[0]);
          const rise = Math.abs((pitch * angle) / (2 * Math.PI));
          const slack =
            (rise * Math.sin(angle / 12) * widths.reduce((sum, w) => sum + w * w, 0) * unit ** 3) / 12;
          const volume = soundVolume(() => REVOLVE([sign * angle, 12, pitch * unit])(profile));
          expect(Math.abs(volume - expected)).toBeLessThan(slack + 1e-9 * expected);
        },
      ),
      runs(20),
    );
  });

  it("sweeps by Pappus's theorem: the area times the path of the centroid", () => {
    fc.assert(
      fc.property(
        regions,
        frames,
        fc.array(directions, { minLength: 1, maxLength: 5 }),
        (region, frame, turns) => {
          const centred = T([1, 2])([
            -momentOf(region) / region.area,
            -momentOf(turned(region)) / region.area,
          ])(region.shape);
          const rail = [[0, 0, 0]];
          for (const [x, y, z] of turns)
            rail.push([40 + 10 * x, 40 * y, 40 * z].map((d, k) => d + rail.at(-1)[k]));
          const volume = soundVolume(() =>
            SWEEPALONG([0, 1])(rail.map((point) => frame.toWorld(point)))(centred),
          );
          expect(volume / (region.area * lengthOfPath(rail))).toBeCloseTo(1, 7);
        },
      ),
      runs(20),
    );
    function turned({ outer, holes }) {
      const turn = (loop) => loop.map(([x, y]) => [y, -x]);
      return { outer: turn(outer), holes: holes.map(turn) };
    }
  });

  it("twists and tapers to within 0.1% of the true volume", () => {
    fc.assert(
      fc.property(regions, between(-3, 3), between(0, 2), ({ shape, area }, twist, k) => {
        const volume = soundVolume(() =>
          SWEEPALONG([twist, k])([
            [0, 0, 0],
            [0, 9, 12],
          ])(shape),
        );
        expect(Math.abs(volume / (5 * area * (1 + k + k * k)) - 1)).toBeLessThan(0.001);
      }),
      runs(8),
    );
  });

  it("revolves as manifold-3d does, on the axis too", () => {
    fc.assert(
      fc.property(regions, between(0, 6), ({ shape, outer, holes }, shift) => {
        const half = new CrossSection([outer, ...holes], "EvenOdd").translate([shift, 0]);
        const theirs = Manifold.union(
          [half, half.mirror([1, 0])]
            .filter((side) => side.bounds().max[0] > 1e-6)
            .map((side) => side.revolve(16)),
        ).volume();
        expect(soundVolume(() => REVOLVE([2 * Math.PI, 16, 0])(T(1)(shift)(shape))) / theirs).toBeCloseTo(
          1,
          5,
        );
      }),
      runs(10),
    );
  });

  it("fuses pipes that cross as manifold-3d does", () => {
    fc.assert(
      fc.property(fc.array(fc.tuple(vectors(0.3), directions), { minLength: 2, maxLength: 5 }), (bars) => {
        const ends = bars.map(([middle, way], at) =>
          [-1, 1].map((t) => middle.map((x, k) => x + t * way[k] + at / 97)),
        );
        const solids = ends.map(([a, b]) => {
          const [x, y, z] = b.map((value, k) => value - a[k]);
          const [tilt, heading] = [Math.atan2(Math.hypot(x, y), z), Math.atan2(y, x)].map(
            (r) => (r * 180) / Math.PI,
          );
          return Manifold.cylinder(Math.hypot(x, y, z), 0.25, 0.25, 8)
            .rotate([0, tilt, heading])
            .translate(a);
        });
        const volume = soundVolume(() => PIPE([0.25, 8])(STRUCT(ends.map((pair) => POLYLINE(pair)))));
        expect(volume / Manifold.union(solids).volume()).toBeCloseTo(1, 5);
      }),
      runs(12),
    );
  });

  it("pipes a lattice into one solid with a handle for each cycle", async () => {
    const lattice = await valueOf("@1:(SIMPLEXGRID:<2,1,1>)");
    const cycles = BETTI(lattice)[1];
    fc.assert(
      fc.property(frames, fc.integer({ min: 3, max: 9 }), (frame, sides) => {
        const make = () => PIPE([0.04, sides])(ORIENT(frame)(lattice));
        expect(soundVolume(make)).toBeGreaterThan(0);
        expect(BETTI(make())).toEqual([1, cycles, 0, 0]);
      }),
      runs(4),
    );
  });

  it("thickens the boundary of a box into the difference of two boxes", async () => {
    const skin = await valueOf("@2:(CUBOID:<2,3,4>)");
    fc.assert(
      fc.property(frames, between(0.05, 1.5), (frame, t) => {
        const expected = (2 + t) * (3 + t) * (4 + t) - (2 - t) * (3 - t) * (4 - t);
        expect(soundVolume(() => THICKEN(t)(ORIENT(frame)(skin)))).toBeCloseTo(expected, 5);
      }),
      runs(8),
    );
  });

  it("does not twist a loft whose sections start elsewhere or run backward", () => {
    fc.assert(
      fc.property(regions, fc.nat(4), between(-0.2, 0.2), ({ outer }, start, turn) => {
        const ring = (points) => POLYLINE([...points, points[0]]);
        const other = [...outer.slice(start), ...outer.slice(0, start)].reverse();
        const top = (points) => T(3)(2)(R([1, 2])(turn)(ring(points)));
        const prism = VOLUME(EXTRUDEREGION(2)(ring(outer)));
        expect(VOLUME(LOFT([ring(outer), top(other)])) / prism).toBeCloseTo((2 + Math.cos(turn)) / 3, 8);
      }),
      runs(15),
    );
  });
});

const PLATE = "(SQUARE:3 - T:<1,2>:<1,1>:(SQUARE:1))";
const BAR = "<<0,0,0>,<0,0,3>>";
const TUBE = "(MAP:[COS ~ S1, SIN ~ S1, S2]:(INTERVALS:(2*PI):16 * INTERVALS:1:1))";
const MOEBIUS =
  "DEF r (p) = 3 + (S2:p - 0.5) * COS:(S1:p / 2); DEF band = MAP:[r * COS ~ S1, r * SIN ~ S1, (S2 - K:0.5) * SIN ~ (S1 / K:2)]:(INTERVALS:(2*PI):32 * INTERVALS:1:2);";

group("known values", () => {
  it.each([
    ["a pyramid to a point", "VOLUME:(LOFT:<SQUARE:2, <5,5,3>>)", 4],
    ["two pyramids", "VOLUME:(LOFT:<MK:<0,0,-3>, SQUARE:2, <1,1,3>>)", 8],
    ["a loft downward", "VOLUME:(LOFT:<SQUARE:2, T:3:-3:(SQUARE:2)>)", 12],
    [
      "a step in a loft",
      "VOLUME:(LOFT:<RECTANGLE:<4,4>, T:3:1:(RECTANGLE:<4,4>), T:3:1:(RECTANGLE:<2,2>), T:3:2:(RECTANGLE:<2,2>)>)",
      20,
    ],
    [
      "pieces in any order",
      "DEF a = SQUARE:1; DEF b = T:1:3:(SQUARE:2); VOLUME:(LOFT:<STRUCT:<a,b>, T:3:2:(STRUCT:<b,a>)>)",
      10,
    ],
    [
      "a loft round a ring",
      "DEF s (k) = R:<1,2>:(k*PI/2):(R:<2,3>:(PI/2):(T:1:2:(SQUARE:1))); [VOLUME, BETTI]:(LOFT:(AA:s:(0..4)))",
      [10, [1, 1, 0, 0]],
    ],
    [
      "a smooth ring",
      "DEF s (k) = R:<1,2>:(k*PI/2):(R:<2,3>:(PI/2):(T:1:2:(SQUARE:1))); BETTI:(SMOOTHLOFT:4:(AA:s:(0..4)))",
      [1, 1, 0, 0],
    ],
    ["a wedge between sections that share a side", "VOLUME:(LOFT:<SQUARE:2, R:<2,3>:(PI/2):(SQUARE:2)>)", 4],
    [
      "open curves, one reversed",
      "[DIM, MEASURE]:(LOFT:<<<0,0,0>,<4,0,0>>, <<4,0,3>,<1,0,3>,<0,0,3>>>)",
      [2, 12],
    ],
    [
      "a smooth loft through its sections",
      "MEASURE:(SECTION:<0,0,1,-1>:(SMOOTHLOFT:4:<SQUARE:1, T:3:1:(SQUARE:3), T:3:4:(SQUARE:2)>))",
      9,
    ],
    [
      "a sweep's first frame",
      "[SIZE:1, SIZE:2, SIZE:3]:(SWEEPALONG:<0,1>:<<0,0,0>,<5,0,0>>:(RECTANGLE:<2,1>))",
      [5, 2, 1],
    ],
    [
      "a profile that stands at the rail's start",
      "MIN:<1,2,3>:(SWEEPALONG:<0,1>:<<1,1,1>,<5,1,1>>:(SECTION:<1,0,0,-1>:(CUBE:2)))",
      [1, 0, 0],
    ],
    [
      "a quarter twist round a ring",
      "BETTI:(SWEEPALONG:<PI/2,1>:(CIRCUMFERENCE:3:24):(RECTANGLE:<1,1>))",
      [1, 1, 0, 0],
    ],
    [
      "a rail that crosses itself",
      "VOLUME:(SWEEPALONG:<0,1>:<<0,0>,<4,0>,<4,2>,<2,2>,<2,-2>>:(RECTANGLE:<1,1>))",
      11,
    ],
    [
      "a ring too tight for its profile",
      "[VOLUME, BETTI]:(SWEEPALONG:<0,1>:(RECTANGLE:<1,1>):(RECTANGLE:<3,1>))",
      [16, [1, 0, 0, 0]],
    ],
    ["a fat pipe on a small circle", "BETTI:(PIPE:<2,8>:(CIRCUMFERENCE:1:12))", [1, 0, 0, 0]],
    ["an open profile", `[DIM, MEASURE]:(SWEEPALONG:<0,1>:${BAR}:<<0,0>,<1,0>,<1,1>>)`, [2, 6]],
    [
      "a pipe round a skew ring",
      "BETTI:(PIPE:<0.1,5>:<<0,0,0>,<2,0,1>,<3,2,0>,<0,2,2>,<-1,1,0>,<0,0,0>>)",
      [1, 1, 0, 0],
    ],
    ["a pipe that doubles back", "LT:5.2:(MAX:1:(PIPE:<0.1,8>:<<0,0,0>,<5,0,0>,<0,0.01,0>>))", true],
    [
      "a cylinder",
      "[VOLUME, BETTI]:(REVOLVE:<6.283,12,0>:(SQUARE:2))",
      [2 * polygonArea(2, 12), [1, 0, 0, 0]],
    ],
    [
      "a profile in the xz plane",
      "[VOLUME, MAX:3]:(REVOLVE:<2*PI,12,0>:(R:<2,3>:(PI/2):(CUBOID:<2,5>)))",
      [5 * polygonArea(2, 12), 5],
    ],
    [
      "a disc from an open curve",
      "[DIM, MEASURE]:(REVOLVE:<2*PI,12,0>:<<0,1>,<2,1>>)",
      [2, polygonArea(2, 12)],
    ],
    ["turns that touch", "[VOLUME, BETTI]:(REVOLVE:<4*PI,24,1>:(T:1:1:(SQUARE:1)))", [18, [1, 1, 0, 0]]],
    ["a thread that reaches the axis", "VOLUME:(REVOLVE:<4*PI,24,2>:(SQUARE:1))", 6],
    [
      "a wall that meets a floor",
      "VOLUME:(THICKEN:0.2:(STRUCT:<EMBED:1:(Q:<1,1> * Q:1), T:1:1:(R:<1,3>:(PI/2):(SQUARE:1))>))",
      0.58,
    ],
    ["a solid screw", "BETTI:(REVOLVE:<8*PI,64,1>:<<0,0>,<2,0>,<2.6,0.5>,<2,1>,<0,1>,<0,0>>)", [1, 0, 0, 0]],
    ["a Möbius band", `${MOEBIUS} BETTI:(THICKEN:0.1:band)`, [1, 1, 0, 0]],
    ["a tube thicker than it is wide", `BETTI:(THICKEN:3:${TUBE})`, [1, 0, 0, 0]],
    ["a result that is cut again", `VOLUME:(LOFT:<${PLATE}, T:3:2:${PLATE}> - CUBE:1)`, 15],
  ])("%s", async (_, code, expected) => expect(await valueOf(code)).toEqual(near(expected, 8)));

  it.each([
    "EXTRUDEREGION:0:(SQUARE:1)",
    "EXTRUDEREGION:1:(SQUARE:0)",
    "LOFT:<SQUARE:1, SQUARE:0>",
    "LOFT:<SQUARE:1, SQUARE:2>",
    "SMOOTHLOFT:0:<SQUARE:1, T:3:1:(SQUARE:1)>",
    `SWEEPALONG:<0,1>:${BAR}:(RECTANGLE:<0,0>)`,
    "SWEEPALONG:<0,1>:(HELIX:<1,1,0>:8):(SQUARE:1)",
    `PIPE:<0,8>:${BAR}`,
    `PIPE:<1,0>:${BAR}`,
    "PIPE:<1,8>:<>",
    "REVOLVE:<0,8,0>:(SQUARE:1)",
    "REVOLVE:<1,0,0>:(SQUARE:1)",
    "THICKEN:0:(SQUARE:1)",
    "THICKEN:1:(SQUARE:0)",
  ])("%s is empty", async (code) => expect((await valueOf(code)).isEmpty).toBe(true));

  it.each([
    ["EXTRUDEREGION:1", "SQUARE:1"],
    ["THICKEN:1", "SQUARE:1"],
    ["REVOLVE:<1,4,0>", "SQUARE:1"],
    [`SWEEPALONG:<0,1>:${BAR}`, "SQUARE:1"],
    ["PIPE:<0.1,6>", "POLYLINE:<<0,0>,<3,0>>"],
    ["(LOFT ~ [ID, T:3:1])", "SQUARE:1"],
  ])("%s keeps colours and kinds", async (node, shape) => {
    const solid = await valueOf(`${node}:(MKPART:<'railing','Rail','steel'>:(COLOR:RED:(${shape})))`);
    const given = await valueOf(`MKPART:<'railing','Rail','steel'>:(COLOR:RED:(${shape}))`);
    expect(solid.dim).toBe(3);
    expect(flatten(solid).map(({ properties }) => properties)).toEqual([flatten(given)[0].properties]);
  });

  it("closes a sweep round a skew ring without a seam", async () => {
    const rail = [
      [0, 0, 0],
      [9, 0, 4],
      [12, 8, 0],
      [0, 8, 8],
      [-4, 4, 0],
      [0, 0, 0],
    ];
    const profile = await valueOf("RECTANGLE:<0.2,0.4>");
    expect(soundVolume(() => SWEEPALONG([0, 1])(rail)(profile)) / (0.08 * lengthOfPath(rail))).toBeCloseTo(
      1,
      2,
    );
  });

  it("gives the overlap of two colours to the earlier", async () => {
    const solid = await valueOf(
      "EXTRUDEREGION:1:(STRUCT:<COLOR:RED:(SQUARE:2), COLOR:BLUE:(T:1:1:(SQUARE:2))>)",
    );
    expect(solid.parts.map((part) => VOLUME(part))).toEqual(near([4, 2]));
  });

  it.each([
    ["LOFT:<SQUARE:1>", /two sections/],
    [`LOFT:<SQUARE:3, T:3:1:${PLATE}>`, /section 2: expected 0 holes.*has 1/],
    ["LOFT:<SQUARE:1, <<0,0,1>,<1,0,1>,<1,1,1>>>", /section 2: .*open at <0, ?0, ?1>/],
    ["LOFT:<SQUARE:1, CUBE:1>", /section 2: .*a solid/],
    ["LOFT:<SQUARE:1, <0,0,1>, T:3:2:(SQUARE:1)>", /section 2 is a point/],
    ["SWEEPALONG:<0,1>:<<0,0>,<4,0>,<1,0>>:(SQUARE:1)", /doubles back at <4, ?0>/],
    [`SWEEPALONG:<0,1>:${BAR}:(R:<2,3>:1:(SQUARE:1))`, /LAYFLAT/],
    ["EXTRUDEREGION:1:(SPHERE:1:<4,8>)", /THICKEN/],
    ["THICKEN:1:(CUBE:1)", /SHELL/],
    ["REVOLVE:<2*PI,2,0>:(SQUARE:1)", /at least 3 steps/],
    [`PIPE:<1,2>:${BAR}`, /at least 3 sides/],
    [`PIPE:<1,1e9>:${BAR}`, /limit/],
    ["REVOLVE:<1,1e9,0>:(SQUARE:1)", /limit/],
    [`SWEEPALONG:<1e9,1>:${BAR}:(SQUARE:1)`, /limit/],
    ["SMOOTHLOFT:1e9:<SQUARE:1, T:3:1:(SQUARE:1)>", /limit/],
  ])("refuses %s", (code, message) => expect(valueOf(code)).rejects.toThrow(message));
});
