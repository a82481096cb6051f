import fc from "fast-check";
import { describe as group, expect, it } from "vitest";
import { ShapeIndex } from "../../src/geometry/modelling/queries/shape-index.ts";
import * as P from "../../src/index.ts";
import { near, valueOf } from "../nodes/plasm.ts";
import { directions, runs, vectors } from "./random-shapes.ts";
import { gap, solids, wasm, withWarnings } from "./random-solids.ts";

group("DISTANCE and CLOSESTPOINT", () => {
  it("agree with manifold-3d's least gap between a concave solid and a box", () => {
    fc.assert(
      fc.property(solids, vectors(7), ({ solid, peer, put, unit }, corner) => {
        const box = put(P.T([1, 2, 3])(corner)(P.CUBOID([1, 2, 0.5])));
        const wanted = peer().minGap(wasm.Manifold.cube([1, 2, 0.5]).translate(corner), 100);
        expect(P.DISTANCE([solid, box]) / unit).toBeCloseTo(wanted, 6);
        expect(P.DISTANCE([box, solid]) / unit).toBeCloseTo(wanted, 6);
      }),
      runs(40),
    );
  });

  it("give a point of the shape at the distance that manifold-3d finds", () => {
    fc.assert(
      fc.property(solids, vectors(6), ({ solid, peer, at, unit }, point) => {
        const wanted = peer().minGap(wasm.Manifold.cube(1e-6, true).translate(point), 100);
        const nearest = P.CLOSESTPOINT(solid)(at(point));
        expect(gap(nearest, at(point)) / unit).toBeCloseTo(wanted, 5);
        expect(P.DISTANCE([nearest, solid]) / unit).toBeCloseTo(0, 8);
      }),
      runs(40),
    );
  });

  it.each([
    ["DISTANCE:<CUBE:5, T:<1,2,3>:<2,2,2>:(CUBE:1)>", 0],
    ["DISTANCE:<CUBE:9, T:<1,2,3>:<4,4,4>:(SPHERE:1:<8,8>)>", 0],
    ["DISTANCE:<BOUNDARY:(CUBE:5), T:<1,2,3>:<2,2,2>:(CUBE:1)>", 2],
    ["DISTANCE:<SQUARE:5, T:<1,2>:<2,2>:(SQUARE:1)>", 0],
    ["DISTANCE:<POLYLINE:<<-1,0,0>,<1,0,0>>, POLYLINE:<<0,-1,3>,<0,1,3>>>", 3],
    ["DISTANCE:<<0,0,0,0>, <1,1,1,1>>", 2],
    ["DISTANCE:<<9,0.5,4>, S:1:6:(R:<1,2>:0:(CUBE:1))>", Math.hypot(3, 3)],
    ["CLOSESTPOINT:(RECTANGLE:<4,2>):<0.5,0.8>", [0.5, 1]],
    ["CLOSESTPOINT:<<0,0>,<4,0>>:<3,1>", [4, 0]],
  ])("%s", async (code, wanted) => expect(await valueOf(code)).toEqual(near(wanted)));

  it("refuse the empty shape", async () => {
    await expect(valueOf("DISTANCE:<<0,0>, CUBE:0>")).rejects.toThrow("the shape is empty");
    await expect(valueOf("DISTANCE:<<3,4>, <>>")).rejects.toThrow("the shape is empty");
  });
});

group("RAYHIT", () => {
  it("agrees with manifold-3d's ray cast, and with the any-hit form", () => {
    fc.assert(
      fc.property(solids, vectors(3), directions, ({ solid, peer, at, unit, frame }, from, toward) => {
        const [origin, along] = [from.map((x, k) => x + 1e-3 / (k + 3)), P.UNITVECT(toward)];
        const [wanted] = peer().rayCast(
          origin,
          origin.map((x, k) => x + 50 * along[k]),
        );
        const direction = frame.movedTo([0, 0, 0]).toWorld(along);
        const hit = P.RAYHIT(solid)([at(origin), direction]);
        expect(ShapeIndex.of(solid).anyHit(at(origin), direction)).toBe(wanted !== undefined);
        if (!wanted) return void expect(hit).toEqual([]);
        expect(hit[2] / unit).toBeCloseTo(gap(wanted.position, origin), 5);
        expect(gap(hit[0], at(wanted.position)) / unit).toBeCloseTo(0, 5);
        expect(P.INNERPROD([hit[1], direction])).toBeCloseTo(
          -Math.abs(P.INNERPROD([wanted.normal, along])),
          5,
        );
      }),
      runs(60),
    );
  });

  it.each([
    ["RAYHIT:(CUBE:1):<<1,1,3>,<0,0,-1>>", [[1, 1, 1], [0, 0, 1], 2]],
    ["RAYHIT:(CUBE:2):<<1,1,1>,<0,0,1>>", [[1, 1, 2], [0, 0, -1], 1]],
    ["RAYHIT:(S:<1,2,3>:<-2,3,4>:(CUBE:1)):<<-5,1,1>,<1,0,0>>", [[-2, 1, 1], [-1, 0, 0], 3]],
    ["RAYHIT:(SQUARE:2):<<-3,1>,<2,0>>", [[0, 1], [-1, 0], 3]],
    ["RAYHIT:(RECTANGLE:<4,2>):<<0,0>,<0,1>>", [[0, 1], [0, -1], 1]],
    ["RAYHIT:(SQUARE:2):<<1,1,5>,<0,0,-1>>", [[1, 1, 0], [0, 0, 1], 5]],
    [
      "RAYHIT:(ARRAYGRID:<<100,100>,<2,2>>:(CUBE:1)):<<101.5,50.5,0.5>,<1,0,0>>",
      [[102, 50.5, 0.5], [-1, 0, 0], 0.5],
    ],
    ["RAYHIT:(CUBE:0):<<0,0,0>,<1,0,0>>", []],
  ])("%s", async (code, wanted) => expect(await valueOf(code)).toEqual(near(wanted)));
});

group("INSIDEOF and OUTSIDEOF", () => {
  it("cut a sheet as manifold-3d slices the solid", () => {
    fc.assert(
      fc.property(solids, fc.constantFrom(0, 0.7, 2), ({ solid, put, peer, unit }, height) => {
        const sheet = put(P.T([1, 2, 3])([-1, -6, height])(P.POWER([P.INTERVALS(7)(3), P.INTERVALS(12)(4)])));
        const wanted = peer()
          .slice(1)
          .intersect(wasm.CrossSection.square([7, 12]).translate([-1, -6]))
          .area();
        expect(P.MEASURE(P.INSIDEOF(solid)(sheet)) / unit ** 2).toBeCloseTo(wanted, 5);
        expect(P.MEASURE(P.OUTSIDEOF(solid)(sheet)) / unit ** 2).toBeCloseTo(84 - wanted, 5);
      }),
      runs(20),
    );
  });

  it("cut a line alike by a region in space and by its prism, as its points say", () => {
    fc.assert(
      fc.property(solids, vectors(6), vectors(6), ({ solid, region, put, at, unit }, [x0, y0], [x1, y1]) => {
        fc.pre(gap([x0, y0], [x1, y1]) > 0.1);
        const line = P.POLYLINE([at([x0, y0, 0]), at([x1, y1, 0])]);
        const [inside, outside] = [P.INSIDEOF, P.OUTSIDEOF].map(
          (part) => P.MEASURE(part(solid)(line)) / unit,
        );
        expect(inside + outside).toBeCloseTo(gap([x0, y0], [x1, y1]), 6);
        expect(P.MEASURE(P.INSIDEOF(put(region.shape))(line)) / unit).toBeCloseTo(inside, 6);
        const share = P.INSIDEOF(solid)(P.DIVIDECURVE(200)(line)).length / 201;
        expect(Math.abs(share - inside / (inside + outside))).toBeLessThan(0.03);
      }),
      runs(25),
    );
  });

  it.each([
    [
      "INSIDEOF:(SQUARE:2):<<1,1>,<3,1>,<2,2>>",
      [
        [1, 1],
        [2, 2],
      ],
    ],
    ["OUTSIDEOF:(RECTANGLE:<2,2>):<<0,0>,<3,1>>", [[3, 1]]],
    [
      "PATHS:(INSIDEOF:(SQUARE:2):(POLYLINE:<<5,1>,<1,1>,<1,9>>))",
      [
        [
          [2, 1],
          [1, 1],
          [1, 2],
        ],
      ],
    ],
    ["MEASURE:(OUTSIDEOF:(T:<1,2>:<1,1>:(SQUARE:1)):(SQUARE:3))", 8],
    ["MEASURE:(INSIDEOF:(CUBE:2):(T:1:1:(CUBE:2)))", 4],
    ["MEASURE:(OUTSIDEOF:(CUBE:0):(SQUARE:3))", 9],
    ["BETTI:(OUTSIDEOF:(T:<1,2,3>:<0.5,0.5,-1>:(CUBE:2)):(INTERVALS:3:3 * INTERVALS:3:3))", [1, 1, 0]],
  ])("%s", async (code, wanted) => expect(await valueOf(code)).toEqual(near(wanted)));

  it("say when nothing is in the region's plane", () => {
    expect(withWarnings(() => P.INSIDEOF(P.SQUARE(2))([[1, 1, 1]])).heard).toEqual([
      expect.stringContaining("plane"),
    ]);
  });
});
