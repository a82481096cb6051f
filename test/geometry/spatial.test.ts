import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { BoxQuery } from "../../src/geometry/spatial/box-query.ts";
import { Bvh } from "../../src/geometry/spatial/bvh.ts";
import { KdTree } from "../../src/geometry/spatial/kd-tree.ts";

const seeded = { seed: 13, numRuns: 60 };
// Few distinct coordinates, so that many points are equal or lie on a splitting plane.
const coordinate = fc.oneof(
  fc.integer({ min: 0, max: 2 }),
  fc.integer({ min: -4000, max: 4000 }).map((n) => n / 1000),
);
const point = fc.tuple(coordinate, coordinate, coordinate);
const points = fc.array(point, { minLength: 2, maxLength: 200, size: "max" });
const square = (a, b) => a.reduce((sum, x, axis) => sum + (x - b[axis]) ** 2, 0);

describe("the k-d tree", () => {
  it("finds the nearest points that a scan finds", () => {
    fc.assert(
      fc.property(points, point, (list, query) => {
        const tree = new KdTree(new Float64Array(list.flat()));
        tree.nearest(...query, 7);
        const scanned = list.map((each) => square(each, query)).sort((a, b) => a - b);
        expect(Array.from(tree.found, (at) => square(list[at], query))).toEqual(scanned.slice(0, 7));
      }),
      seeded,
    );
  });

  it("misses no point near a segment", () => {
    fc.assert(
      fc.property(points, (list) => {
        const [a, b] = list;
        const source = new Float64Array(list.flat());
        const found = new Int32Array(list.length);
        const count = new KdTree(source.slice()).nearSegment(source, 0, 1, 0.5, found);
        const isNear = (p) => {
          const along =
            p.reduce((sum, x, axis) => sum + (x - a[axis]) * (b[axis] - a[axis]), 0) / square(a, b) || 0;
          const t = Math.min(1, Math.max(0, along));
          return (
            square(
              p,
              a.map((x, axis) => x + t * (b[axis] - x)),
            ) <= 0.25
          );
        };
        const near = [...list.keys()].filter((at) => at > 1 && isNear(list[at]));
        expect([...found.subarray(0, count)]).toEqual(expect.arrayContaining(near));
      }),
      seeded,
    );
  });

  it("takes a hundred thousand copies of one point, beside one a rounding away", () => {
    const copies = new Float64Array(300_000).fill(1);
    copies[3 * 777] += Number.EPSILON;
    const tree = new KdTree(copies);
    for (let query = 0; query < 100_000; query++) tree.nearest(1, 1, 1, 3);
    expect([...tree.squares]).toEqual([0, 0, 0]);
    tree.nearest(1 + Number.EPSILON, 1, 1, 1);
    expect([...tree.found]).toEqual([777]);
  });
});

describe("the BVH", () => {
  const boxesAt = (list) => new Float64Array(list.flatMap((p) => [...p, ...p.map((x) => x + 1)]));
  const overlap = (p, q) => p.every((x, axis) => x <= q[axis] + 1 && q[axis] <= x + 1);

  it("finds the boxes, the pairs and the nearest item that a scan finds", () => {
    fc.assert(
      fc.property(points, point, (list, query) => {
        const bvh = new Bvh(boxesAt(list));
        bvh.expectSearches(Infinity);
        const found = bvh.search(new BoxQuery().aroundBox(boxesAt([query]), 0, 0));
        expect(found.sort((a, b) => a - b)).toEqual(
          [...list.keys()].filter((at) => overlap(list[at], query)),
        );
        let pairs = 0;
        bvh.visitPairs(() => pairs++);
        expect(pairs).toBe(list.flatMap((p, at) => list.slice(0, at).filter((q) => overlap(p, q))).length);
        const nearest = bvh.nearest(...query, (item, ...place) => square(list[item], place));
        expect(nearest).toBeCloseTo(Math.min(...list.map((p) => square(p, query))), 12);
      }),
      seeded,
    );
  });
});
