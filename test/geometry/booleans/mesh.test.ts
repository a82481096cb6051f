import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { CUBOID, R, T } from "../../../nodes/library.ts";
import { difference, union } from "../../../src/geometry/booleans/boolean.ts";
import { Hpc } from "../../../src/geometry/hpc/hpc.ts";
import { flatten } from "../../../src/geometry/hpc/walk.ts";
import { joinedTriangles, reversed } from "../../../src/geometry/mesh/mesh.ts";
import { MeshIndex } from "../../../src/geometry/mesh/mesh-index.ts";
import { stitched } from "../../../src/geometry/mesh/seams.ts";
import { solidInside } from "../../../src/geometry/mesh/solid.ts";
import { Triangulator } from "../../../src/geometry/mesh/triangulation.ts";
import { evaluate } from "../../../src/index.ts";
import { soundLar } from "./checks.ts";
import { Voxels } from "./voxels.ts";

const whole = (min, max) => fc.noBias(fc.integer({ min, max }));
const triple = (min, max) => fc.tuple(whole(min, max), whole(min, max), whole(min, max));

describe("the triangles of a face", () => {
  const loops = fc.array(fc.array(whole(0, 35), { minLength: 3, maxLength: 9 }), {
    minLength: 1,
    maxLength: 4,
  });
  const lattice = Float64Array.from(
    { length: 108 },
    (_, at) => [(at / 3) % 6, Math.floor(at / 18), 0][at % 3],
  );

  function triangulated(points, edges) {
    const triangulator = new Triangulator(points);
    for (const [from, to] of edges) triangulator.addEdge(from, to, 1);
    triangulator.run(Float64Array.of(0, 0, 1), 0);
    const { corners, windings, count } = triangulator;
    return Array.from({ length: count }, (_, at) => [...corners.slice(3 * at, 3 * at + 3), windings[at]]);
  }
  const edgesOf = (loop) =>
    loop.map((from, at) => [from, loop[(at + 1) % loop.length]]).filter(([a, b]) => a !== b);

  it("have its outline as their boundary, even where that crosses and touches itself", () => {
    const property = fc.property(loops, (given) => {
      const net = new Map();
      const add = ([from, to], times) => {
        const key = `${Math.min(from, to)} ${Math.max(from, to)}`;
        net.set(key, (net.get(key) ?? 0) + Math.sign(to - from) * times);
      };
      const edges = given.flatMap(edgesOf);
      for (const edge of edges) add(edge, 1);
      for (const [a, b, c, times] of triangulated(lattice, edges))
        for (const edge of edgesOf([a, b, c])) add(edge, -times);
      expect([...net.values()].filter(Boolean)).toEqual([]);
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });

  it("of a square with a square hole are eight, none of them turned over", () => {
    const found = triangulated(lattice, [...edgesOf([0, 5, 35, 30]), ...edgesOf([7, 19, 21, 9])]);
    const areas = found.map(([a, b, c, times]) => {
      const [[x0, y0], [x1, y1], [x2, y2]] = [a, b, c].map((vertex) => lattice.subarray(3 * vertex));
      return (times * ((x1 - x0) * (y2 - y0) - (y1 - y0) * (x2 - x0))) / 2;
    });
    expect(areas.filter((area) => area > 0)).toHaveLength(8);
    expect(areas.reduce((sum, area) => sum + area)).toBe(21);
  });
});

describe("one surface made of boxes that touch and overlap", () => {
  const boxes = fc.array(fc.tuple(triple(0, 3), triple(1, 4), fc.boolean()), { minLength: 2, maxLength: 5 });

  it.each([
    ["positive", (winding) => winding > 0],
    ["nonzero", (winding) => winding !== 0],
    ["odd", (winding) => winding % 2 !== 0],
  ])("resolves to the voxels whose winding number is %s", (fill, holds) => {
    const property = fc.property(boxes, whole(0, 20), (list, angle) => {
      const shells = list.map(([from, sizes, isInsideOut]) => {
        const box = R([1, 2])(angle / 3)(R([2, 3])(angle / 7)(T([1, 2, 3])(from)(CUBOID(sizes))));
        const { points, triangles } = flatten(union([box]))[0].complex.mesh;
        return { points, triangles: isInsideOut ? reversed(triangles) : triangles };
      });
      const voxels = Voxels.where(
        list.map(([from, sizes]) => Voxels.box(from, sizes)),
        (inside) => holds(inside.reduce((sum, isIn, at) => sum + (list[at][2] ? -isIn : +isIn), 0)),
      );
      const solid = solidInside(stitched(joinedTriangles(shells), 1e-10), 1e-10, fill);
      expect(solid.volume).toBeCloseTo(voxels.volume, 9);
      const lar = soundLar(Hpc.leaf(solid));
      expect([lar.count(0), lar.count(2), lar.count(3)]).toEqual([
        voxels.corners,
        voxels.facets,
        voxels.solids,
      ]);
    });
    fc.assert(property, { seed: 1, numRuns: 60, endOnFailure: true });
  });
});

it("indexes an operand once, while the other moves", async () => {
  const ball = await evaluate("T:1:0.1:(BALL:1:<16,32>)");
  const { alongRay } = MeshIndex.prototype;
  const large = new Set();
  MeshIndex.prototype.alongRay = function (...query) {
    if (this.bvh.boxes.length > 6 * 900) large.add(this);
    return alongRay.apply(this, query);
  };
  try {
    for (const x of [0.2, 0.3, 0.4]) difference([ball, T(1)(x)(CUBOID([2, 2, 2]))]);
  } finally {
    MeshIndex.prototype.alongRay = alongRay;
  }
  expect(large.size).toBe(1);
});
