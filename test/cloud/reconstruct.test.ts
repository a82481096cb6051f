import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { BETTI, CUBOID, FITPLANES, RANDOMCLOUD, SCANTOSOLID, T } from "../../nodes/library.ts";
import { seeded } from "../../src/geometry/maths/random.ts";
import { FlowNetwork } from "../../src/cloud/reconstruct/min-cut.ts";
import { settle } from "../../src/fl/pending.ts";
import { collectWarnings } from "../../src/fl/warnings.ts";
import { loadCloud } from "../../src/formats/load/clouds.ts";
import { diskHost } from "../../src/formats/io/disk-host.ts";
import { setFileHost } from "../../src/formats/io/file-host.ts";
import { difference, intersection, union } from "../../src/geometry/booleans/boolean.ts";
import { measure } from "../../src/geometry/hpc/measure.ts";
import { soundLar } from "../geometry/booleans/checks.ts";
import { valueOf } from "../nodes/plasm.ts";
import { describeShared, sharedPath } from "../shared.ts";
import { cloudOf, PLANS, polygon, scanOf } from "./rooms.ts";

const SURVEY = [512_345.6, 4_812_345.7, 231];
const heightOver = ([a, b, c, d], [x, y, z]) => a * x + b * y + c * z + d;
const block = (corner, sizes) => T([1, 2, 3])(corner)(CUBOID(sizes));

/** Checks that the solid is a prism over the plan: its volume, and one face for each wall. */
function expectRoom(plan, options, tolerance = 0.03) {
  const { cloud, volume } = scanOf(plan, { count: 12_000, shift: SURVEY, ...options });
  const solid = SCANTOSOLID(tolerance)(cloud);
  expect(Math.abs(measure(solid) / volume - 1)).toBeLessThan(0.005);
  expect(soundLar(solid, 1e-6).counts).toEqual([2 * plan.length, 3 * plan.length, plan.length + 2, 1]);
}

describe("FITPLANES", () => {
  it("finds each side of a turned room at survey coordinates once, the largest first", () => {
    const { cloud, place } = scanOf(PLANS.box, { turn: [0.3, 0.2, 1], shift: SURVEY });
    const planes = FITPLANES(0.03)(cloud);
    const corners = PLANS.box.flatMap(([x, y]) => [0, 2.8].map((z) => [x, y, z]));
    const sides = planes.map((plane) => {
      expect(Math.hypot(...plane.slice(0, 3))).toBeCloseTo(1, 12);
      const on = corners.filter((corner) => Math.abs(heightOver(plane, place(corner))) < 0.004);
      const axis = [0, 1, 2].find(
        (each) => on.length === 4 && on.every((corner) => corner[each] === on[0][each]),
      );
      return `${"xyz"[axis]}=${on[0][axis]}`;
    });
    expect(sides.map(([axis]) => axis).join("")).toBe("zzyyxx");
    expect(new Set(sides).size).toBe(6);
    expect(FITPLANES(0.03)(cloudOf(pointsOf(cloud)))).toEqual(planes);
  });

  it("is exact on points in a grid", () => {
    const points = Array.from({ length: 400 }, (_, n) => [n % 20, Math.floor(n / 20), 7 - 0.75 * (n % 20)]);
    expect(FITPLANES(0.01)(cloudOf(points))).toEqual([[0.6, 0, 0.8, -5.6].map((x) => expect.closeTo(x, 10))]);
  });

  it("finds none in nothing, a line, one place or a fog", () => {
    const random = seeded(3);
    const makers = [
      () => [1, 2, 3],
      (_, n) => [n, 2 * n, 3],
      () => [5 * random(), 5 * random(), 3 * random()],
    ];
    expect(FITPLANES(0.05)(cloudOf([]))).toEqual([]);
    for (const make of makers)
      expect(FITPLANES(0.05)(cloudOf(Array.from({ length: 3000 }, make)))).toEqual([]);
  });
});

function pointsOf(cloud) {
  const { x, y, z } = cloud.collect();
  return Array.from(x, (_, at) => [x[at], y[at], z[at]]);
}

describe("SCANTOSOLID", () => {
  it.each(Object.keys(PLANS))("rebuilds a turned %s room from noise and clutter", (name) => {
    const seed = Object.keys(PLANS).indexOf(name);
    expectRoom(PLANS[name], { seed, turn: [0, 0, seed] }, [0.02, 0.03, 0.05][seed % 3]);
  });

  it.each([
    ["a sloping ceiling", { slope: 0.25 }],
    ["a room on its side", { turn: [Math.PI / 2, 0, 0] }],
    ["any turn", { turn: [2, 1, 4] }],
    ["furniture", { furniture: "seen" }],
    ["furniture that hides the walls and floor", { furniture: "hiding", count: 20_000 }],
    ["holes in the scan", { shadows: 8 }],
    ["points that thin out with distance", { uneven: true }],
    ["no noise", { noise: 0, clutter: 0, shift: [0, 0, 0] }],
    ["a third of clutter", { clutter: 0.33 }],
  ])("copes with %s", (_, options) => expectRoom(PLANS.L, options));

  it("finds a step in a wall, and the end of a thin partition, from a few points", () => {
    expectRoom(PLANS.jog, { count: 4000, seed: 2 });
    expectRoom(polygon("0,0 7,0 7,6 4,6 4,2 3.85,2 3.85,6 0,6"), { count: 30_000 });
  });

  it("is not misled by many points far away", () => {
    const { cloud, volume } = scanOf(PLANS.L, { count: 8000, clutter: 0 });
    const random = seeded(1);
    const strays = Array.from({ length: 800 }, () => [0, 1, 2].map(() => 400 * random() - 200));
    expect(measure(SCANTOSOLID(0.03)(cloudOf([...pointsOf(cloud), ...strays])))).toBeCloseTo(volume, 0);
  });

  it.each([0.002, 0.01, 0.15])("copes with a tolerance of %d on 1 cm of noise", (tolerance) =>
    expectRoom(PLANS.T, { turn: [0, 0, 0.4] }, tolerance),
  );

  it.each([
    ["a pillar", difference([CUBOID([6, 5, 3]), block([2, 2, 0], [0.6, 0.6, 3])]), 88.92, [1, 1]],
    ["a beam", difference([CUBOID([6, 5, 3]), block([2, 0, 2.5], [0.5, 5, 1])]), 88.75, [1, 0]],
    ["a raised floor", difference([CUBOID([6, 5, 3]), CUBOID([2, 5, 0.6])]), 84, [1, 0]],
    ["the wall between two rooms", union([CUBOID([4, 4, 3]), block([4.3, 0, 0], [3, 4, 3])]), 84, [2, 0]],
  ])("leaves out %s", (_, shape, volume, betti) => {
    const solid = SCANTOSOLID(0.03)(RANDOMCLOUD([15_000, 0.01, 1])(shape));
    expect(Math.abs(measure(solid) / volume - 1)).toBeLessThan(0.003);
    expect(BETTI(solid).slice(0, 2)).toEqual(betti);
  });

  it("follows a gable and a round wall", async () => {
    const volumeOf = (shape) => valueOf(`MEASURE:(SCANTOSOLID:0.03:(RANDOMCLOUD:<15000,0.01,1>:(${shape})))`);
    expect(await volumeOf("JOIN:<CUBOID:<6,4,2>, POLYLINE:<<0,2,4>,<6,2,4>>>")).toBeCloseTo(72, 0);
    expect((await volumeOf("CYLINDER:<3,3>:96")) / (27 * Math.PI)).toBeCloseTo(1, 1.5);
  });

  it("gives a solid that Booleans take", () => {
    const solid = SCANTOSOLID(0.03)(scanOf(PLANS.U, { count: 8000, shift: SURVEY }).cloud);
    const slab = block([SURVEY[0] - 1, SURVEY[1] + 4, SURVEY[2] + 1], [11, 2, 1]);
    const [cut, rest] = [intersection, difference].map((operation) => operation([solid, slab]));
    expect(measure(cut)).toBeCloseTo(12, 1);
    expect(measure(cut) + measure(rest)).toBeCloseTo(measure(solid), 6);
    expect(soundLar(cut, 1e-6).counts).toEqual([16, 24, 12, 2]);
  });

  it("says so when a cloud encloses nothing", () => {
    const without = (test, more = {}) =>
      scanOf(PLANS.box, { count: 6000, clutter: 0, without: test, ...more }).cloud;
    const clouds = [
      cloudOf([]),
      without(([, , z]) => z > 0),
      without(([, , z]) => z > 2.7),
      without(([, , z]) => z > 2.7, { furniture: "seen" }),
    ];
    for (const cloud of clouds) expect(() => SCANTOSOLID(0.03)(cloud)).toThrow(/encloses no space/);
    expect(() => SCANTOSOLID(0)(clouds[0])).toThrow(/a distance above 0/);
  });

  it("warns of a wing that it leaves out, and of nothing in a whole room", () => {
    const wing = polygon("0,0 6,0 6,4 2,4 2,6 0,6");
    const warnings = new Set();
    const volumeOf = (without) =>
      measure(
        collectWarnings(warnings, () => SCANTOSOLID(0.03)(scanOf(wing, { count: 8000, without }).cloud)),
      );
    expect([volumeOf(), warnings.size]).toEqual([expect.closeTo(28 * 2.8, 0), 0]);
    expect(volumeOf(([, y]) => y > 5.9)).toBeCloseTo(24 * 2.8, 0);
    expect([...warnings].join()).toMatch(/% of the scanned surfaces, around <[01]\.\d, [45]\.\d, /);
  });

  it("cuts a network as cheaply as trying every cut", () => {
    const node = fc.nat(6);
    const property = fc.property(fc.array(fc.tuple(node, node, fc.nat(9)), { size: "medium" }), (links) => {
      const network = new FlowNetwork(7);
      for (const link of links) network.link(...link);
      const costOf = (side) => links.reduce((sum, [a, b, cost]) => sum + (side[a] === side[b] ? 0 : cost), 0);
      const cuts = Array.from({ length: 32 }, (_, bits) => [
        1,
        0,
        ...[0, 1, 2, 3, 4].map((at) => (bits >> at) & 1),
      ]);
      expect(costOf(network.cut(0, 1))).toBe(Math.min(...cuts.map(costOf)));
    });
    fc.assert(property, { seed: 1 });
  });
});

describeShared("a real scan of an office", () => {
  it("gives one storey on fitted planes, and no wall at the scanner", async () => {
    setFileHost(diskHost());
    const cloud = await settle(() => loadCloud(sharedPath("samples/clouds/room_scan1.pcd")));
    const planes = FITPLANES(0.05)(cloud);
    const levels = planes.slice(0, 2).map(([, , c, d]) => -d / c);
    expect(levels).toEqual([expect.closeTo(1.67, 1), expect.closeTo(-1.27, 1)]);
    expect(planes.slice(0, 10).filter(([, , , d]) => Math.abs(d) < 0.4)).toEqual([]);

    const solid = SCANTOSOLID(0.05)(cloud);
    const lar = soundLar(solid);
    expect(BETTI(solid).slice(0, 3)).toEqual([1, 0, 0]);
    for (let face = 0; face < lar.counts[2]; face++) {
      const corners = Array.from(lar.verticesOf(2, face), (vertex) => lar.points.subarray(3 * vertex));
      expect(
        planes.some((plane) => corners.every((corner) => Math.abs(heightOver(plane, corner)) < 1e-6)),
      ).toBe(true);
    }
    // In a plot of the points, the room is about 10.6 by 4.6, with neighbours seen through its doors.
    expect(measure(solid) / (10.6 * 4.6 * 2.94)).toBeCloseTo(1, 1);
    expect(measure(intersection([solid, block([-1, -1, -1], [2, 2, 2])]))).toBeCloseTo(8, 6);
  });
});
