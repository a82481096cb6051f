import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  BLUE,
  COLOR,
  CUBE,
  CUBOID,
  CYLINDER,
  INTERVALS,
  MATERIAL,
  PROD,
  PROPERTIES,
  QUOTE,
  R,
  RED,
  S,
  STRUCT,
  T,
  TEXTURE,
} from "../../nodes/library.ts";
import { SceneBuilder } from "../../src/scene/builder.ts";
import { BUDGET } from "../../src/scene/draw-list.ts";
import { UNCOLOURED } from "../../src/scene/scene.ts";
import { areaOf, centreOf, lengthOf, partsOf, sum, volumeOf } from "./drawn.ts";

const sceneOf = (value, options = {}) => new SceneBuilder().build([value], options).scene;
const drawn = (value, options = {}) => partsOf(sceneOf(value, options));
const row = (count, shape, axis, step) =>
  STRUCT(Array.from({ length: count }, () => [shape, T(axis)(step)]).flat());
const near = (numbers) => numbers.map((number) => expect.closeTo(number, 5));

describe("what is drawn", () => {
  it("draws a box as its six faces and twelve edges", () => {
    const [box] = drawn(CUBOID([1, 2, 3]));
    expect([box.figure, box.triangles.length, box.edges.length]).toEqual(["solid", 12, 12]);
    expect([volumeOf(box), areaOf(box), lengthOf(box)]).toEqual(near([6, 22, 24]));
  });

  it("draws each dimension as its own figure", () => {
    const parts = drawn([
      CUBOID([2, 3]),
      [[QUOTE([1, -1, 2])]],
      [
        [0, 1],
        [2, 3, 4],
      ],
      "text",
      7,
    ]);
    const of = (figure) => parts.find((part) => part.figure === figure);
    expect(parts).toHaveLength(3);
    expect([areaOf(of("surface")), lengthOf(of("lines"))]).toEqual(near([6, 3]));
    expect(of("points").points).toEqual([near([0, 1, 0]), near([2, 3, 4])]);
  });

  it.each([[3], [[]], [[1, 2, 3]], [[[1, 2, 3, 4]]], [[[1, "a"]]], [STRUCT([])]])(
    "finds nothing to draw in %j",
    (value) => {
      expect(sceneOf(value)).toMatchObject({ batches: [], bounds: undefined, dim: -1 });
    },
  );

  it("keeps volume and bounds under any turn, mirror and move", () => {
    const factor = fc.constantFrom(-2, -0.5, 1, 3);
    const amount = fc.double({ min: -3, max: 3, noNaN: true });
    const cube = CUBE(1);
    const law = fc.property(
      fc.array(fc.tuple(factor, factor, amount, amount), { minLength: 1, maxLength: 5 }),
      (copies) => {
        const scene = sceneOf(
          STRUCT(
            copies.map(([x, y, angle, by]) =>
              T(3)(by)(R([1, 3])(angle)(COLOR(RED)(S([1, 2])([x, y])(cube)))),
            ),
          ),
        );
        const parts = partsOf(scene);
        expect(parts.map(volumeOf)).toEqual(copies.map(([x, y]) => expect.closeTo(Math.abs(x * y), 4)));
        const along = (axis) => parts.flatMap(({ points }) => points.map((point) => point[axis]));
        expect(scene.bounds.min).toEqual(near([0, 1, 2].map((axis) => Math.min(...along(axis)))));
        expect(scene.bounds.max).toEqual(near([0, 1, 2].map((axis) => Math.max(...along(axis)))));
      },
    );
    fc.assert(law, { seed: 1, numRuns: 40 });
  });

  it("keeps a millimetre at survey coordinates, even beside a part at the origin", () => {
    const far = T([1, 2])([637_000.001, 5_849_000.002])(CUBE(0.004));
    const parts = drawn(STRUCT([CUBE(1), far]));
    expect(centreOf(parts[1])).toEqual(near([637_000.003, 5_849_000.004, 0.002]));
  });

  it("projects a hypercube with none of its 16 corners hidden behind another", () => {
    const scene = sceneOf(CUBOID([1, 1, 1, 1]));
    const [part] = partsOf(scene);
    expect(new Set(part.points.map(String)).size).toBe(16);
    expect(part.edges).toHaveLength(32);
    expect(scene.notices).toEqual(["Projected from 4 dimensions"]);
  });

  it("walks an assembly that is deeper than the call stack", () => {
    let shape = CUBE(1);
    for (let level = 0; level < 20_000; level++) shape = T(1)(1)(COLOR(RED)(shape));
    expect(centreOf(drawn(shape)[0])).toEqual(near([20_000.5, 0.5, 0.5]));
  });

  it("stops at its budget for a billion instances, and says so", () => {
    const scene = sceneOf(row(1000, row(1000, row(1000, CUBE(1), 1, 2), 2, 2), 3, 2));
    expect(scene.batches.map(({ copies }) => copies)).toEqual([BUDGET.placements]);
    expect(scene.notices).toEqual([expect.stringContaining("of 1,000,000,000 cells")]);
  });
});

describe("batches", () => {
  it("sends a shared leaf once, however many copies there are", () => {
    const scene = sceneOf(row(100, row(100, CUBE(1), 1, 2), 2, 2));
    expect(scene.meshes.map(({ positions }) => positions.length / 3)).toEqual([8]);
    expect(scene.batches.map(({ copies }) => copies)).toEqual([10_000]);
  });

  it("places a shared group rightly whether its copies are shifted, turned, painted or textured", () => {
    const pair = STRUCT([CUBE(1), T(1)(2), CUBE(1)]);
    const copies = [pair, T(2)(5)(pair), R([1, 2])(Math.PI)(pair), COLOR(RED)(T(3)(5)(pair))];
    const seen = drawn(STRUCT(copies)).map((part) => [...centreOf(part), part.colour]);
    const expected = [0.5, 2.5].flatMap((x) => [
      [x, 0.5, 0.5, UNCOLOURED],
      [x, 5.5, 0.5, UNCOLOURED],
      [-x, -0.5, 0.5, UNCOLOURED],
      [x, 0.5, 5.5, 0xff0000],
    ]);
    expect(seen).toHaveLength(8);
    expect(seen).toEqual(expect.arrayContaining(expected.map(near)));
    for (const { spots, points } of drawn(TEXTURE("a.png")(STRUCT([pair, T(2)(5), pair])))) {
      expect(spots).toEqual(points.map(([x, y]) => near([x / 3, y / 6])));
    }
  });

  it("merges leaves that differ in size and colour into one batch", () => {
    const sizes = Array.from({ length: 200 }, (_, at) => at + 1);
    const scene = sceneOf(STRUCT(sizes.map((size) => COLOR([size / 255, 0, 0])(CUBOID([size, 1, 1])))));
    const parts = partsOf(scene);
    expect(scene.batches).toHaveLength(1);
    expect(parts.map(volumeOf)).toEqual(near(sizes));
    expect(parts.map(({ colour }) => colour >> 16)).toEqual(sizes);
  });

  it("sends only matrices when things only move, or multiply", () => {
    const [builder, meshes] = [new SceneBuilder(), new Map()];
    const [cube, post] = [CUBE(1), CYLINDER([1, 1])(4)];
    const build = (by, count) => builder.build([row(count, STRUCT([cube, T(3)(by), post]), 1, 5)]);
    partsOf(build(1, 1).scene, meshes);
    const { scene, transfer } = build(4, 3);
    expect(scene.meshes).toEqual([]);
    expect(transfer).toEqual(scene.batches.map(({ placements }) => placements.buffer));
    expect(partsOf(scene, meshes).map((part) => centreOf(part)[2])).toEqual(
      near([0.5, 4.5, 0.5, 4.5, 0.5, 4.5]),
    );
  });

  it("sends a mesh again after a scene without it, to another viewer, and after its buffers have left", () => {
    const [builder, cube] = [new SceneBuilder(), CUBE(1)];
    const sent = (value, viewer) => {
      const { scene, transfer } = builder.build([value], { viewer });
      return structuredClone(scene, { transfer }).meshes.map(({ positions }) => positions.length / 3);
    };
    expect([sent(cube, 1), sent(cube, 1), sent(0, 1), sent(cube, 1), sent(cube, 2)]).toEqual([
      [8],
      [],
      [],
      [8],
      [8],
    ]);
  });
});

describe("properties", () => {
  it("paints a part in its own colour, or else the nearest above it", () => {
    const parts = drawn(STRUCT([CUBE(1), COLOR(RED)(STRUCT([CUBE(2), COLOR(BLUE)(CUBE(3))]))]));
    expect(parts.map(({ colour }) => colour)).toEqual([UNCOLOURED, 0xff0000, 0x0000ff]);
  });

  it("keeps translucent parts in a batch of their own", () => {
    const parts = drawn(STRUCT([CUBE(1), COLOR([0, 1, 0, 0.25])(CUBE(2))]));
    expect(parts.map(({ finish, opacity }) => [finish.translucent, opacity])).toEqual([
      [false, 1],
      [true, 0.25],
    ]);
  });

  it("honours the colours and sizes of faces, lines and points", () => {
    const pairs = [
      ["face_color", "#123456"],
      ["line_color", [0, 1, 0]],
      ["point_color", BLUE],
      ["line_width", 3],
      ["point_size", 9],
    ];
    const [solid, wire] = drawn(PROPERTIES([STRUCT([CUBE(1), QUOTE([1])]), pairs]));
    expect(solid).toMatchObject({ colour: 0x123456, edgeColour: 0x00ff00 });
    expect(solid.finish).toMatchObject({ pointColour: 0x0000ff, lineWidth: 3, pointSize: 9 });
    expect(wire.colour).toBe(0x00ff00);
  });

  it("takes a material's diffuse term as the colour", () => {
    const [part] = drawn(MATERIAL([1, 0, 0, 1, 0, 1, 0, 0.5, 0, 0, 1, 1, 1, 1, 0, 1, 40])(CUBE(1)));
    expect(part).toMatchObject({ colour: 0x00ff00, opacity: 0.5 });
    expect(part.finish.material).toEqual({
      ambient: 0xff0000,
      specular: 0x0000ff,
      emitted: 0xffff00,
      shininess: 40,
    });
  });

  it("spreads a texture over the two longest sides, and moves it with the part", () => {
    const [wall] = drawn(T(1)(10)(TEXTURE("brick.png")(T(3)(1)(CUBOID([4, 0.1, 2])))));
    expect(wall.finish.texture).toBe("brick.png");
    expect(wall.spots).toEqual(wall.points.map(([x, , z]) => near([(x - 10) / 4, (z - 1) / 2])));
  });
});

describe("the exploded view", () => {
  const grid = PROD([INTERVALS(2)(2), INTERVALS(3)(3), INTERVALS(1)(1)]);

  it("draws every cell whole, shrunk about its own centre", () => {
    const parts = drawn(T(1)(10)(grid), { explode: 1 });
    expect(parts.map(volumeOf)).toEqual(near(Array(6).fill(1 / 8)));
    expect(sum(parts.map(areaOf))).toBeCloseTo(9);
    const centres = [10.5, 11.5].flatMap((x) => [0.5, 1.5, 2.5].map((y) => near([x, y, 0.5])));
    expect(parts.map(centreOf)).toEqual(expect.arrayContaining(centres));
  });

  it("sends only matrices while the gap changes", () => {
    const builder = new SceneBuilder();
    builder.build([grid], { explode: 0.2 });
    expect(builder.build([grid], { explode: 0.9 }).scene.meshes).toEqual([]);
  });
});
