import { describe, expect, it } from "vitest";
import { newChunk } from "../../src/cloud/chunk.ts";
import { Cloud } from "../../src/cloud/cloud.ts";
import { evaluate } from "../../src/index.ts";
import { detailsOf, topicOf } from "../../src/scene/details.ts";

const details = (value, path = [], position = 0) => detailsOf(value, { path, position });
const topic = (value, title, isAsked = false) => topicOf(value, { path: [], title, isAsked });
const valuesOf = ({ facts }) => facts.map(([, ...values]) => values.join(" "));

describe("the details of a sequence", () => {
  const numbers = Array.from({ length: 1010 }, (_, at) => at);

  it("come a page at a time, and the last page stands for any past it", () => {
    expect(details(numbers, [], 30)).toMatchObject({ length: 1010, from: 25 });
    expect(details(numbers, [], 5000).items.map(({ text }) => Number(text))).toEqual(numbers.slice(1000));
    expect(details([])).toMatchObject({ from: 0, items: [] });
  });

  it("open only where there is more to see, to any depth", () => {
    const value = [1, [2, 3], [[4], "five"], numbers];
    expect(details(value).items.map(({ opens }) => opens)).toEqual([false, false, true, true]);
    expect(details(value, [2, 1])).toEqual({ kind: "plain", text: "'five'" });
    expect(() => details(value, [0, 1])).toThrow("has changed");
  });
});

describe("the details of a shape", () => {
  it("give the box, measure and mass properties of a cuboid, to the millimetre at survey coordinates", async () => {
    const shape = await evaluate("T:1:637000.125:(CUBOID:<1,2,3>)");
    expect(valuesOf(topic(shape, "Extent"))).toEqual([
      "6",
      "from to size",
      "637000.125 637001.125 1",
      "0 2 2",
      "0 3 3",
    ]);
    // About its centre a cuboid has m(b² + c²)/12 on the diagonal.
    expect(valuesOf(topic(shape, "Mass properties"))).toEqual([
      "22",
      "x y z",
      "637000.625 1 1.5",
      "6.5 0 0",
      "0 5 0",
      "0 0 2.5",
    ]);
  });

  it("give the Betti numbers of a torus", async () => {
    expect(valuesOf(topic(await evaluate("TORUS:<1,2>:<6,4>"), "Betti numbers"))).toEqual([
      "1",
      "2",
      "1",
      "0",
    ]);
  });

  it("count a cube's cells, and picture each boundary matrix", async () => {
    const cells = topic(await evaluate("CUBE:1"), "Cells and boundary matrices");
    expect(valuesOf(cells)).toEqual(["8", "12", "6", "1"]);
    expect(
      cells.pictures.map(({ rows, columns, entries }) => [rows, columns, entries.filter(Boolean).length]),
    ).toEqual([
      [8, 12, 24],
      [12, 6, 24],
      [6, 1, 6],
    ]);
  });

  it("leave the topology of a large model until it is asked for", async () => {
    const shape = await evaluate("STRUCT:(##:100:<CUBE:1, T:1:2>)");
    expect(details(shape).topics).toContainEqual({ title: "Betti numbers", isQuick: false });
    expect(() => topic(shape, "Betti numbers")).toThrow();
    expect(valuesOf(topic(shape, "Betti numbers", true))[0]).toBe("100");
  });
});

it("pictures a large matrix in blocks", async () => {
  const [{ rows, width, height, entries }] = details(await evaluate("LAPLACIAN:0:(GRID1:2559)")).pictures;
  expect([rows, width, height]).toEqual([2560, 256, 256]);
  expect([entries[0], entries[1], entries[2], entries.at(-1)]).toEqual([2, -1, 0, 2]);
});

it("gives a cloud's count, coordinate system, box and attributes", () => {
  const attributes = [{ name: "intensity", type: "uint16" }];
  const chunk = newChunk(2, attributes);
  chunk.z[1] = 7;
  const cloud = Cloud.of([chunk], { attributes, crs: 'PROJCS["WGS 84 / UTM zone 10N",GEOGCS["WGS 84"]]' });
  expect(valuesOf(details(cloud))).toEqual(["2", "WGS 84 / UTM zone 10N"]);
  expect(valuesOf(topic(cloud, "Extent")).at(-1)).toBe("0 7 7");
  expect(topic(cloud, "Attributes").facts).toEqual([["intensity", "uint16"]]);
});
