import fc from "fast-check";
import { describe, expect, it } from "vitest";
import * as P from "../../nodes/library.ts";
import { newChunk } from "../../src/cloud/chunk.ts";
import { Cloud, walk } from "../../src/cloud/cloud.ts";
import { tilesOf } from "../../src/cloud/level-of-detail.ts";
import { kdTreeOf } from "../../src/cloud/neighbours.ts";
import { measure } from "../../src/geometry/hpc/measure.ts";
import { cloudWith } from "./fixtures.ts";

const { CLOUD, CLOUDPOINTS, CLOUDVALUES, CUBE, CUBOID, RANDOMCLOUD, STRUCT, T, R, S } = P;
const SURVEY = [500_000, 4_600_000, 300];
const seeded = { seed: 5, numRuns: 40 };
const range = (n) => Array.from({ length: n }, (_, i) => i);
const quantization = (a, b, c) =>
  range(a).flatMap((x) => range(b).flatMap((y) => range(c).map((z) => [x, y, z])));
const gap = (p, q) => Math.hypot(...p.map((value, k) => value - q[k]));
const coordinate = fc.integer({ min: -40, max: 40 }).map((n) => n / 8);
const point = fc.tuple(coordinate, coordinate, coordinate);
const points = fc.array(point, { minLength: 1, maxLength: 150, size: "max" });

describe("selecting", () => {
  const block = CLOUD(quantization(10, 10, 10));

  it("crops to a box, its faces included", () => {
    expect(
      P.CROPBOX([
        [1, 2, 3],
        [4, 4, 4],
      ])(block).count,
    ).toBe(4 * 3 * 2);
    expect(
      P.CROPBOX([
        [1, 2],
        [4, 4],
      ])(block).count,
    ).toBe(4 * 3 * 10);
    expect(
      P.CROPBOX([
        [5, 5, 5],
        [4, 4, 4],
      ])(block).count,
    ).toBe(0);
    expect(
      P.CROPFRACTION([
        [0, 0, 0.5],
        [1, 1, 1],
      ])(block).count,
    ).toBe(500);
  });

  it("slices along an oblique plane whose normal is not a unit", () => {
    expect(P.CLOUDSLICE([[2, -2, 0, 0], 1])(block).count).toBe(100);
    expect(P.CLOUDSLICE([[2, -2, 0, 0], 1.5])(block).count).toBe(280);
  });

  it("crops to overlapping solids, with rays that pass through their edges and corners", () => {
    const solid = STRUCT([CUBOID([4, 2, 2]), CUBOID([2, 4, 2]), T(3)(2), CUBE(2)]);
    const inside = ([x, y, z]) =>
      (z <= 2 && Math.min(x, y) <= 2 && Math.max(x, y) <= 4) || (x <= 2 && y <= 2 && z <= 4);
    expect(CLOUDPOINTS(P.CROPSOLID(solid)(block))).toEqual(quantization(10, 10, 10).filter(inside));
    expect(P.CROPOUTSIDE(solid)(block).count).toBe(1000 - quantization(10, 10, 10).filter(inside).length);
  });

  it("crops to a mirrored solid, and to a footprint at any height", () => {
    expect(P.CROPSOLID(T(1)(5.5)(S(1)(-1)(CUBOID([2, 1.5, 1.5]))))(block).count).toBe(2 * 2 * 2);
    const turned = T([1, 2])([4, 1.5])(R([1, 2])(Math.PI / 4)(CUBOID([2.5 * Math.SQRT2, 2.5 * Math.SQRT2])));
    expect(P.CROPSOLID(turned)(block).count).toBe(13 * 10);
    expect(P.CROPSOLID(CUBOID([3, 3]))(block).count).toBe(160);
    expect(() => P.CROPSOLID(P.QUOTE([1]))(block)).toThrow(/expected a solid/);
  });

  it("filters by an attribute in any letter case, and names those there are", () => {
    const cloud = cloudWith(quantization(4, 1, 1), { intensity: ["float32", [0.1, 0.2, 0.3, 0.4]] });
    expect(CLOUDVALUES("x")(P.CLOUDFILTER(["Intensity", 0.2, 0.3])(cloud))).toEqual([1, 2]);
    expect(P.CLOUDFILTER(["X", 1, 9])(cloud).count).toBe(3);
    expect(() => P.CLOUDFILTER(["class", 2, 2])(cloud)).toThrow(
      /no attribute 'class'; it has x, y, z, intensity/,
    );
  });

  it("thins to the point nearest each voxel's centre", () => {
    const thinned = CLOUDPOINTS(P.VOXELTHIN(4)(CLOUD(quantization(8, 8, 8))));
    expect(thinned).toEqual(quantization(2, 2, 2).map((p) => p.map((i) => 4 * i + 2)));
    fc.assert(
      fc.property(points, (list) => {
        const voxels = new Set(list.map((p) => p.map((value) => Math.floor(value / 2) + 0).join()));
        expect(P.VOXELTHIN(2)(CLOUD(list)).count).toBe(voxels.size);
      }),
      seeded,
    );
  });

  it("thins at random to nested subsets of about the right size", () => {
    const cloud = CLOUD(quantization(30, 30, 30));
    const [few, more] = [0.1, 0.5].map((share) => P.RANDOMTHIN([share, 7])(cloud));
    expect(Math.abs(few.count - 2700)).toBeLessThan(4 * Math.sqrt(27_000 * 0.09));
    expect(P.RANDOMTHIN([0.1, 7])(more).count).toBe(few.count);
    expect([0, 1].map((share) => P.RANDOMTHIN([share, 7])(cloud).count)).toEqual([0, 27_000]);
  });

  it("removes stray points and no others", () => {
    const cloud = CLOUD([...quantization(20, 20, 1), [5, 5, 30], [-40, 0, 0]]);
    expect(CLOUDPOINTS(P.REMOVEOUTLIERS([6, 2])(cloud))).toEqual(quantization(20, 20, 1));
  });
});

describe("transforming and merging", () => {
  it("moves points as the same transform moves a shape, to the last digit at survey coordinates", () => {
    const move = P.COMP([T([1, 2, 3])(SURVEY), R([1, 2])(Math.PI / 2)]);
    expect(CLOUDPOINTS(P.TRANSFORMCLOUD(move)(CLOUD([[0.001, 2, 3]])))).toEqual([
      [499_998, 4_600_000.001, 303],
    ]);
    expect(CLOUDPOINTS(T(1)(2)(P.R([1, 2])(Math.PI / 2)(S(1)(3)(CLOUD([[1, 0, 4]])))))).toEqual([[2, 3, 4]]);
    expect(() => P.TRANSFORMCLOUD(P.MIRROR(1))(CLOUD([]))).toThrow(/expected T, S, R/);
  });

  it("keeps normals at right angles to the surface under stretching and mirroring", () => {
    const unit = ["float64", [Math.SQRT1_2]];
    const cloud = cloudWith([[0, 0, 0]], { nx: unit, ny: unit, nz: ["float64", [0]] });
    const moved = P.TRANSFORMCLOUD(S(1)(-2))(cloud);
    expect(CLOUDVALUES("nx")(moved)[0]).toBeCloseTo(-1 / Math.sqrt(5), 12);
    expect(CLOUDVALUES("ny")(moved)[0]).toBeCloseTo(2 / Math.sqrt(5), 12);
  });

  it("looks past a long run of uncoloured points for the depth of the colours", () => {
    const attributes = ["red", "green", "blue"].map((name) => ({ name, type: "uint16" }));
    const [black, bright] = [newChunk(100_000, attributes), newChunk(1, attributes)];
    bright.columns.get("red")[0] = 40_000;
    expect(Cloud.of([...Array(11).fill(black), bright], { attributes }).traits.colorScale()).toBe(65_535);
  });

  it("merges 8-bit colours with 16-bit ones, and fills what a cloud lacks with 0", () => {
    const colored = (type, value) => ({ red: [type, [value]], green: [type, [0]], blue: [type, [0]] });
    const first = cloudWith([[0, 0, 0]], { ...colored("uint8", 255), intensity: ["uint16", [9]] });
    const merged = P.MERGECLOUDS([first, cloudWith([[1, 0, 0]], colored("uint16", 40_000))]);
    expect(CLOUDVALUES("red")(merged)).toEqual([65_535, 40_000]);
    expect(CLOUDVALUES("intensity")(merged)).toEqual([9, 0]);
    expect(P.MERGECLOUDS([]).count).toBe(0);
  });
});

describe("neighbours", () => {
  it("finds the same nearest points as a search of all", () => {
    fc.assert(
      fc.property(points, point, (list, query) => {
        const tree = kdTreeOf(CLOUD(list).collect());
        tree.nearest(...query, 5);
        const nearest = list.map((p) => gap(p, query)).sort((a, b) => a - b);
        expect(Array.from(tree.found, (i) => gap(list[i], query).toFixed(9))).toEqual(
          nearest.slice(0, 5).map((distance) => distance.toFixed(9)),
        );
      }),
      seeded,
    );
  });

  it("gives a tilted plane its normal at survey coordinates", () => {
    const tilted = quantization(12, 12, 1).map(([x, y]) => [x + SURVEY[0], y + SURVEY[1], 0.5 * x - y]);
    const cloud = P.CLOUDNORMALS(8)(CLOUD(tilted));
    for (const [name, value] of Object.entries({ nx: -1 / 3, ny: 2 / 3, nz: 2 / 3, curvature: 0 })) {
      for (const found of CLOUDVALUES(name)(cloud)) expect(found).toBeCloseTo(value, 6);
    }
  });

  it("finds the clusters that a flood fill does", () => {
    fc.assert(
      fc.property(points, (list) => {
        const sizes = [];
        for (let rest = list; rest.length > 0;) {
          const group = [rest[0]];
          rest = rest.slice(1);
          for (const member of group) {
            group.push(...rest.filter((p) => gap(p, member) <= 1.55));
            rest = rest.filter((p) => gap(p, member) > 1.55);
          }
          sizes.push(group.length);
        }
        const found = P.CLUSTERS([1.55, 2])(CLOUD(list)).map(({ count }) => count);
        expect(found).toEqual(sizes.filter((size) => size >= 2).sort((a, b) => b - a));
      }),
      seeded,
    );
  });

  it("keeps dense sheets apart that are only just out of reach", () => {
    const sheet = RANDOMCLOUD([20_000, 0, 1])(CUBOID([1, 1]));
    const both = P.MERGECLOUDS([sheet, P.TRANSFORMCLOUD(T(3)(0.51))(sheet)]);
    expect([0.5, 0.52].map((step) => P.CLUSTERS([step, 1])(both).length)).toEqual([2, 1]);
  });

  it("gives the signed distance to a box", () => {
    fc.assert(
      fc.property(points, (list) => {
        const found = CLOUDVALUES("distance")(
          P.CLOUDDISTANCE(T([1, 2, 3])([-3, -3, -3])(CUBE(6)))(CLOUD(list)),
        );
        list.forEach((p, i) => {
          const beyond = p.map((value) => Math.abs(value) - 3);
          const distance =
            Math.hypot(...beyond.map((d) => Math.max(d, 0))) + Math.min(Math.max(...beyond), 0);
          expect(found[i]).toBeCloseTo(distance, 12);
        });
      }),
      seeded,
    );
  });

  it("does not take the face between two touching parts for surface", () => {
    const pair = STRUCT([CUBE(2), T(1)(2), CUBE(2)]);
    expect(CLOUDVALUES("distance")(P.CLOUDDISTANCE(pair)(CLOUD([[2, 1, 0.5]])))).toEqual([-0.5]);
  });

  it("gives the distance to a segment", () => {
    const cloud = CLOUD([
      [1, 3, 4],
      [5, 4, 0],
    ]);
    expect(CLOUDVALUES("distance")(P.CLOUDDISTANCE(P.QUOTE([2]))(cloud))).toEqual([5, 5]);
  });
});

describe("made-up scans", () => {
  it("spreads points by area, with the noise that was asked for", () => {
    const top = P.CLOUDFILTER(["z", 1, 1])(RANDOMCLOUD([52_000, 0, 3])(CUBOID([5, 3.5, 1])));
    expect(Math.abs(top.count - 17_500)).toBeLessThan(450);
    const heights = CLOUDVALUES("z")(RANDOMCLOUD([20_000, 0.01, 3])(CUBOID([1, 1])));
    expect(Math.sqrt(heights.reduce((sum, z) => sum + z * z, 0) / 20_000) / 0.01).toBeCloseTo(1, 1);
  });

  it("becomes a shape of vertices", () => {
    expect(P.CLOUDTOHPC(CLOUD(quantization(2, 3, 4)))).toMatchObject({ dim: 0, rn: 3, cellCount: 24 });
  });
});

describe("levels of detail", () => {
  const cloud = P.TRANSFORMCLOUD(T([1, 2, 3])(SURVEY))(RANDOMCLOUD([150_000, 0.01, 1])(CUBOID([20, 10, 3])));

  it("puts each point in one tile, within its box, also after a crop", () => {
    for (const each of [
      cloud,
      P.CROPFRACTION([
        [0, 0, 0],
        [0.3, 1, 1],
      ])(cloud),
    ]) {
      const tiles = [...walk(tilesOf(each), () => true)];
      expect(tiles.length).toBeGreaterThan(2);
      expect(tiles.reduce((sum, tile) => sum + tile.read().count, 0)).toBe(each.count);
      for (const tile of tiles) {
        expect(P.CROPBOX([tile.box.min, tile.box.max])(Cloud.of([tile.read()])).count).toBe(
          tile.read().count,
        );
      }
    }
  });

  it("gives fewer points for a wider spacing, and all for none", () => {
    expect(P.CLOUDDETAIL(5)(cloud).count).toBe(tilesOf(cloud)[0].count);
    expect(P.CLOUDDETAIL(0)(cloud).count).toBe(150_000);
  });
});

describe("grids", () => {
  const slope = quantization(40, 20, 1).map(([x, y]) => [x - 19.5, y + 0.5, 0.75 * x]);
  const grid = P.CLOUDGRID([2, 2, "y"])(CLOUD(slope));

  it("holds each cell's count, heights and mean, across blocks and negative coordinates", () => {
    expect(P.GRIDSIZE(grid)).toEqual([20, 10]);
    const layer = (name) => P.GRIDVALUES([name, 0])(grid);
    expect(layer("count").flat()).toEqual(range(200).map(() => 4));
    const cell = ["lowest", "height", "highest", "mean"].map((name) => layer(name)[3][7]);
    [4.5, 4.875, 5.25, 15].forEach((value, k) => expect(cell[k]).toBeCloseTo(value, 12));
  });

  it("slices by ranges of cells", () => {
    const part = P.GRIDSLICE([
      [9, 2],
      [12, 99],
    ])(grid);
    expect(P.GRIDSIZE(part)).toEqual([4, 9]);
    expect(P.GRIDVALUES(["lowest", 0])(part).map((row) => row[0])).toEqual([12, 13.5, 15, 16.5]);
    expect(part.count).toBe(36);
    expect(
      P.GRIDSIZE(
        P.GRIDSLICE([
          [30, 1],
          [40, 1],
        ])(grid),
      ),
    ).toEqual([0, 0]);
  });

  it("gives a terrain with the area of the slope, and a hole for an empty cell", () => {
    expect(measure(P.TERRAIN("height")(grid))).toBeCloseTo(38 * 18 * 1.25, 9);
    const holed = CLOUD(quantization(5, 5, 1).filter(([x, y]) => x !== 2 || y !== 2));
    expect(measure(P.TERRAIN("height")(P.CLOUDGRID([1, 2])(holed)))).toBeCloseTo(16 - 2, 12);
  });

  it("gives voxels that share their corners", () => {
    const shell = quantization(3, 3, 3).filter((p) => p.join() !== "1,1,1");
    const solid = P.VOXELS(1)(P.CLOUDGRID([0.5, 3])(CLOUD(shell.map((p) => p.map((i) => i / 2 + 0.1)))));
    expect(measure(solid)).toBeCloseTo(26 / 8, 12);
    expect(solid.form.complex.points.length / 3).toBe(64);
    expect(P.VOXELS(5)(grid).isEmpty).toBe(true);
  });
});
