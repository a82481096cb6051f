import { describe, expect, it } from "vitest";
import { newChunk } from "../../src/cloud/chunk.ts";
import { Cloud } from "../../src/cloud/cloud.ts";
import { seeded } from "../../src/geometry/maths/random.ts";
import { PlasmError } from "../../src/fl/error.ts";
import { CUBE } from "../../nodes/library.ts";
import { SceneBuilder } from "../../src/scene/builder.ts";
import { detailOf } from "../../src/scene/cloud-lod.ts";
import { statisticsOf } from "../../src/scene/cloud-statistics.ts";

const [EAST, NORTH, SIDE, COUNT] = [637_000, 5_849_000, 100, 300_000];

/** A sloping field at survey coordinates, in 16-bit colour. Each point's intensity is its number, from 0. */
function field() {
  const attributes = [
    ...["red", "green", "blue"].map((name) => ({ name, type: "uint16" })),
    { name: "intensity", type: "uint32" },
    { name: "classification", type: "uint8" },
  ];
  const [chunk, random] = [newChunk(COUNT, attributes), seeded(1)];
  for (let point = 0; point < COUNT; point++) {
    chunk.x[point] = EAST + SIDE * random();
    chunk.y[point] = NORTH + SIDE * random();
    chunk.z[point] = (chunk.x[point] - EAST) / 10;
    chunk.columns.get("intensity")[point] = point;
  }
  chunk.columns.get("red").fill(65_535);
  chunk.columns.get("classification").fill(200);
  return { chunk, cloud: Cloud.of([chunk], { attributes }) };
}

const { chunk, cloud } = field();

/** Asks until nothing more comes, as the viewport does. */
function stream(view) {
  const request = {
    eye: [EAST, NORTH, 2],
    planes: [],
    focalLength: 1e6,
    budget: Infinity,
    held: new Set(),
    ...view,
  };
  const all = [];
  for (let { tiles } = detailOf([cloud], request); tiles.length > 0; { tiles } = detailOf([cloud], request)) {
    all.push(...tiles);
    for (const { key } of tiles) request.held.add(key);
  }
  return all;
}

const [low, high] = statisticsOf(cloud).spanOf("intensity");
const numberAt = (level) => Math.round(low + level * (high - low)) + 0;
const numbersIn = (tiles) => tiles.flatMap(({ levels }) => [...levels].map(numberAt));

describe("a cloud's level of detail", () => {
  it("gives every point once, to a hundredth of a millimetre, when the budget allows", () => {
    const tiles = stream({});
    let worst = 0;
    for (const { origin, positions, levels } of tiles) {
      [...levels]
        .map(numberAt)
        .forEach(
          (point, at) =>
            (worst = Math.max(worst, Math.abs(origin[1] + positions[at * 3 + 1] - chunk.y[point]))),
        );
    }
    expect([numbersIn(tiles).length, new Set(numbersIn(tiles)).size]).toEqual([COUNT, COUNT]);
    expect(worst).toBeLessThan(1e-5);
    expect([...tiles[0].marks.subarray(0, 4)]).toEqual([255, 0, 0, 200]);
  });

  it("keeps within the budget, and spends it near the eye", () => {
    const numbers = numbersIn(stream({ budget: 100_000 }));
    const within = (east, north) =>
      numbers.filter((point) => Math.hypot(chunk.x[point] - east, chunk.y[point] - north) < 20);
    expect(numbers.length).toBeLessThanOrEqual(100_000);
    expect(within(EAST, NORTH).length).toBeGreaterThan(2 * within(EAST + SIDE, NORTH + SIDE).length);
  });

  it("reads all that is in view, and little that is not", () => {
    const numbers = numbersIn(stream({ planes: [[-1, 0, 0, EAST + 10]] }));
    const isInView = (x) => x <= EAST + 10;
    expect(numbers.filter((point) => isInView(chunk.x[point]))).toHaveLength(chunk.x.filter(isInView).length);
    expect(numbers.length).toBeLessThan(COUNT / 2);
  });

  it("stays coarse from afar", () => {
    expect(numbersIn(stream({ eye: [EAST, NORTH, 10_000], focalLength: 800 })).length).toBeLessThan(
      COUNT / 10,
    );
  });
});

describe("a cloud in a scene", () => {
  it("has bounds, and the colourings that its attributes allow", () => {
    const { bounds, clouds } = new SceneBuilder().build([[cloud]]).scene;
    expect(bounds.max).toEqual(
      [EAST + SIDE, NORTH + SIDE, SIDE / 10].map((value) => expect.closeTo(value, 0)),
    );
    expect(clouds[0].colourings).toEqual(["rgb", "height", "intensity", "class"]);
    expect(new SceneBuilder().build([Cloud.of([newChunk(1)])]).scene.clouds[0].colourings).toEqual([
      "height",
    ]);
  });

  it("shares a ramp of heights with the clouds beside it", () => {
    const at = (z) => Cloud.of([{ ...newChunk(1), z: Float64Array.of(z) }]);
    const entry = { colourings: ["cloud", "height"], heights: [2, 9] };
    expect(new SceneBuilder().build([[at(9), at(2)]]).scene.clouds).toMatchObject([entry, entry]);
  });

  it("becomes a notice if it cannot be read, and the shapes beside it still show", () => {
    const scan = () => {
      throw new PlasmError("scan.las is cut off");
    };
    const { scene } = new SceneBuilder().build([new Cloud({ attributes: [] }, { scan }), CUBE(1)]);
    expect([scene.notices, scene.batches.length]).toEqual([["scan.las is cut off"], 1]);
  });
});
