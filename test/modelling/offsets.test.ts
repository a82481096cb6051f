import fc from "fast-check";
import { describe as group, expect, it } from "vitest";
import { flatten } from "../../src/geometry/hpc/walk.ts";
import {
  BETTI,
  BOUNDARY,
  describe,
  DISTANCE,
  evaluate,
  FACESTOWARD,
  MEASURE,
  MINKOWSKISUM,
  OFFSETSOLID,
  PRISM,
  S,
  SHELL,
} from "../../src/index.ts";
import { convexSolids, notchedSolids, steiner, trianglesOf, withFacesMoved } from "./random-polyhedra.ts";
import { between, regions, runs } from "./random-shapes.ts";
import { faultsOf, solids, SOUND, wasm, withWarnings } from "./random-solids.ts";

const PARTS = `
  DEF box = CUBOID:<6,4,2>; DEF top = FACESTOWARD:<0,0,1>; DEF at = T:<1,2,3>;
  DEF open (t)(s) = SHELL:t:(top:s):s; DEF rod (r,h) = CYLINDER:<r,h>:24;`;
const shape = (code) => evaluate(PARTS + code);
const value = async (code) => describe(await shape(code));
const signed = (low, high) =>
  fc.tuple(between(low, high), fc.constantFrom(1, -1)).map(([size, sign]) => size * sign);
const sectionOf = ({ outer, holes }) => new wasm.CrossSection([outer, ...holes]);
const mitredArea = (region, distance) => sectionOf(region).offset(distance, "Miter", 1000).area();

/** The distances from a solid's boundary to the corners and middles of some of another's triangles. */
function distancesFrom(solid, result) {
  const [skin, triangles] = [BOUNDARY(solid), trianglesOf(result)];
  return triangles
    .filter((_, at) => at % Math.ceil(triangles.length / 400) === 0)
    .flatMap(([a, b, c]) => [a, a.map((x, k) => (x + b[k] + c[k]) / 3)])
    .map((point) => DISTANCE([point, skin]));
}

function expectAtDistance(solid, result, distance) {
  const shares = distancesFrom(solid, result).map((each) => each / Math.abs(distance));
  expect(Math.min(...shares)).toBeGreaterThan(0.998);
  expect(Math.max(...shares)).toBeLessThan(1.002);
}

group("OFFSETSOLID", () => {
  it("has its boundary at the distance asked, on concave prisms anywhere", () => {
    fc.assert(
      fc.property(solids, signed(0.05, 0.6), ({ solid, unit }, distance) => {
        const result = OFFSETSOLID([distance * unit, "round"])(solid);
        expect(faultsOf(result)).toEqual(SOUND);
        expectAtDistance(solid, result, distance * unit);
      }),
      { ...runs(6), endOnFailure: true },
    );
  });

  it("has its boundary at the distance asked, where faces meet at any angle", () => {
    fc.assert(
      fc.property(notchedSolids, signed(0.05, 0.6), ({ solid }, distance) => {
        const result = OFFSETSOLID([distance, "round"])(solid);
        expect(faultsOf(result)).toEqual(SOUND);
        expectAtDistance(solid, result, distance);
      }),
      { ...runs(8), endOnFailure: true },
    );
  });

  it("obeys Steiner's formula", () => {
    fc.assert(
      fc.property(convexSolids, between(0.1, 5), ({ solid, peer }, distance) => {
        const volume = MEASURE(OFFSETSOLID([distance, "round"])(solid));
        expect(volume).toBeLessThan(steiner(peer(), distance) + 1e-4);
        expect(volume).toBeGreaterThan(steiner(peer(), 0.998 * distance));
      }),
      runs(6),
    );
  });

  it("mitres as manifold-3d does a prism's outline, and a convex solid's planes", () => {
    fc.assert(
      fc.property(solids, signed(0.05, 0.6), ({ solid, region, unit }, distance) => {
        const result = OFFSETSOLID([distance * unit, "mitre"])(solid);
        expect(MEASURE(result) / unit ** 3).toBeCloseTo(mitredArea(region, distance) * (2 + 2 * distance), 3);
        expect(faultsOf(result)).toEqual(SOUND);
      }),
      runs(15),
    );
    fc.assert(
      fc.property(convexSolids, signed(0.05, 0.8), ({ solid }, distance) => {
        expect(MEASURE(OFFSETSOLID([distance, "mitre"])(solid))).toBeCloseTo(
          withFacesMoved(solid, distance).volume(),
          4,
        );
      }),
      runs(8),
    );
  });

  it("moves a bevel less than a round join, and a mitre more", () => {
    fc.assert(
      fc.property(notchedSolids, signed(0.05, 0.6), ({ solid }, distance) => {
        const results = ["bevel", "round", "mitre"].map(
          (join) => withWarnings(() => OFFSETSOLID([distance, join])(solid)).result,
        );
        const [bevel, round, mitre] = results.map((result) => Math.sign(distance) * MEASURE(result));
        expect([faultsOf(results[0]), faultsOf(results[2])]).toEqual([SOUND, SOUND]);
        expect(bevel).toBeLessThanOrEqual(round + 1e-6);
        expect(round).toBeLessThanOrEqual(mitre + 1e-6);
        expect(Math.min(...distancesFrom(solid, results[2]))).toBeGreaterThan(0.998 * Math.abs(distance));
      }),
      runs(8),
    );
  });

  it("merges, splits and loses pieces", async () => {
    const bell = "CUBE:2 + T:1:4:(CUBE:2) + at:<1,0.8,0.8>:(CUBOID:<4,0.4,0.4>)";
    expect(await value(`[VOLUME, BETTI]:(OFFSETSOLID:<-0.5,'mitre'>:(${bell}))`)).toEqual([
      expect.closeTo(2, 9),
      [2, 0, 0, 0],
    ]);
    expect(await value("[VOLUME, BETTI]:(OFFSETSOLID:<1,'mitre'>:(STRUCT:<CUBE:1, T:1:2, CUBE:1>))")).toEqual(
      [expect.closeTo(45, 9), [1, 0, 0, 0]],
    );
    expect(await value("BETTI:(OFFSETSOLID:<0.8,'round'>:(box - at:<3,2,-1>:(rod:<0.5,4>)))")).toEqual([
      1, 0, 0, 0,
    ]);
    const thin = await shape("CUBE:3 - CUBE:2");
    const { result, heard } = withWarnings(() => OFFSETSOLID([-0.6, "mitre"])(thin));
    expect([result.isEmpty, heard]).toEqual([true, [expect.stringMatching(/nowhere thicker than 1.2/)]]);
  });

  it("refuses an absurd distance, and changes nothing at 0", async () => {
    await expect(shape("OFFSETSOLID:<1E12,'round'>:box")).rejects.toThrow(/limit/);
    expect(await value("AA:VOLUME:<OFFSETSOLID:<0,'round'>:box, SHELL:0:<>:box>")).toEqual([48, 48]);
  });
});

group("SHELL", () => {
  it("leaves walls of the thickness asked, open where asked", () => {
    fc.assert(
      fc.property(
        solids,
        between(0.05, 0.5),
        fc.boolean(),
        ({ solid, region, frame, unit }, thickness, isOpen) => {
          const result = SHELL(thickness * unit)(isOpen ? FACESTOWARD(frame.z)(solid) : [])(solid);
          const hollow = mitredArea(region, -thickness) * (2 - (isOpen ? 1 : 2) * thickness);
          expect(MEASURE(result) / unit ** 3).toBeCloseTo(2 * region.area - hollow, 3);
          expect(faultsOf(result)).toEqual(SOUND);
        },
      ),
      runs(15),
    );
  });

  it("follows sloping walls to the opening", async () => {
    const frustum = (a, b, h) => (h * (a * a + a * b + b * b)) / 3;
    const inset = 2 * 0.2 * Math.hypot(1, 1 / 3);
    const cup = "JOIN:<at:<-1,-1,0>:(CUBOID:<2,2>), at:<-2,-2,3>:(CUBOID:<4,4>)>";
    expect(await value(`VOLUME:(open:0.2:(${cup}))`)).toBeCloseTo(
      frustum(2, 4, 3) - frustum(2 + 0.4 / 3 - inset, 4 - inset, 2.8),
      9,
    );
  });

  it("opens a box that is rounded all over, with walls thinner or thicker than its radius", async () => {
    for (const thickness of [0.2, 0.5, 0.7]) {
      const result = await shape(`open:${thickness}:(FILLETEDGES:<0.5,6>:box:box)`);
      expect([faultsOf(result), BETTI(result)]).toEqual([SOUND, [1, 0, 0, 0]]);
    }
  });

  it("leaves one cavity in a concave solid whose rounding is tighter than the walls", async () => {
    const result = await shape("DEF s = CUBE:3 - CUBE:2; SHELL:0.3:<>:(FILLETEDGES:<0.2,6>:s:s)");
    expect(BETTI(result)).toEqual([1, 0, 1, 0]);
  });

  it("leaves a pin full that is too thin to hollow, and says so if all of the solid is", async () => {
    const pinned = "box + at:<3,2,1>:(CUBOID:<0.4,0.4,3>)";
    expect(await value(`BETTI:(SHELL:0.5:<>:(${pinned}))`)).toEqual([1, 0, 1, 0]);
    const box = await shape("box");
    expect(withWarnings(() => MEASURE(SHELL(1)([])(box)))).toEqual({
      result: 48,
      heard: [expect.stringMatching(/no hollow/)],
    });
  });
});

group("MINKOWSKISUM", () => {
  it("agrees with manifold-3d in space", () => {
    fc.assert(
      fc.property(notchedSolids, convexSolids, ({ solid, peer }, tool) => {
        const result = MINKOWSKISUM([solid, S([1, 2, 3])([0.2, 0.2, 0.2])(tool.solid)]);
        expect(MEASURE(result) / peer().minkowskiSum(tool.peer().scale(0.2)).volume()).toBeCloseTo(1, 6);
        expect(faultsOf(result)).toEqual(SOUND);
      }),
      runs(8),
    );
  });

  it("sums two concave regions as it does their prisms, in either order", () => {
    fc.assert(
      fc.property(regions, regions, between(0.05, 0.5), (a, b, scale) => {
        const small = S([1, 2])([scale, scale])(b.shape);
        const area = MEASURE(MINKOWSKISUM([a.shape, small]));
        const [peerA, peerB] = [sectionOf(a), sectionOf(b).scale(scale)].map((section) =>
          section.toPolygons(),
        );
        const triangles = (loops) =>
          wasm.triangulate(loops).map((corners) => corners.map((at) => loops.flat()[at]));
        const hulls = triangles(peerA).flatMap((p) =>
          triangles(peerB).map((q) =>
            wasm.CrossSection.hull(p.flatMap(([x, y]) => q.map(([u, v]) => [x + u, y + v]))),
          ),
        );
        expect(area).toBeCloseTo(wasm.CrossSection.union(hulls).area(), 4);
        expect(MEASURE(MINKOWSKISUM([PRISM(1)(small), PRISM(2)(a.shape)]))).toBeCloseTo(3 * area, 6);
      }),
      runs(4),
    );
  });

  it("sweeps a shape along a curve, and adds dimensions", async () => {
    const path = "POLYLINE:<<0,0,0>,<3,0,0>,<3,3,0>>";
    expect(await value(`VOLUME:(MINKOWSKISUM:<${path}, CUBE:1>)`)).toBeCloseTo(7, 9);
    expect(await value("VOLUME:(MINKOWSKISUM:<SQUARE:2, POLYLINE:<<0,0,0>,<1,1,3>>>)")).toBeCloseTo(12, 9);
    expect(await value("VOLUME:(MINKOWSKISUM:<T:1:1E7:(CUBE:3 - CUBE:2), T:2:-1E7:(CUBE:1)>)")).toBeCloseTo(
      56,
      6,
    );
  });

  it("keeps the colours of the first shape, as do offsets and shells", async () => {
    const pair = "(STRUCT:<COLOR:RED:box, T:1:9, COLOR:BLUE:box>)";
    const colours = async (code) => flatten(await shape(code)).map(({ properties }) => [...properties]);
    for (const code of [
      `MINKOWSKISUM:<${pair}, COLOR:GREEN:(CUBE:1)>`,
      `OFFSETSOLID:<0.5,'bevel'>:${pair}`,
      `open:0.2:${pair}`,
    ])
      expect(await colours(code)).toEqual(await colours(pair));
  });

  it("keeps building kinds, as do offsets and chamfers", async () => {
    const walls = "(T:1:3:(MKWALLS:<0.3,0.1,2.8,'brick','plasterboard'>:(SQUARE:4)))";
    const kinds = async (code) =>
      flatten(await shape(code)).map(({ properties }) => Object.fromEntries(properties));
    const before = await kinds(walls);
    expect(before[0].kind).toBe("wall");
    for (const code of [
      `MINKOWSKISUM:<${walls}, CUBE:0.1>`,
      `OFFSETSOLID:<0.02,'mitre'>:${walls}`,
      `CHAMFEREDGES:0.05:(top:${walls}):${walls}`,
    ])
      expect(await kinds(code)).toEqual(before);
  });
});
