import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { BoxGeometry, Mesh, TorusGeometry } from "three";
import { OBJExporter } from "three/addons/exporters/OBJExporter.js";
import { STLExporter } from "three/addons/exporters/STLExporter.js";
import { describe, expect, it } from "vitest";
import { offerOf } from "../../../src/formats/load/shapes.ts";
import { diskHost } from "../../../src/formats/io/disk-host.ts";
import { setFileHost } from "../../../src/formats/io/file-host.ts";
import { instances } from "../../../src/geometry/hpc/walk.ts";
import { near, valueOf } from "../../nodes/plasm.ts";
import { AWKWARD_NAME, fileOf, quoted, scratchFolder, SOLIDS, trianglesOf, volumeOf } from "./models.ts";

const { folder, put } = scratchFolder();

function opened(name, content, expression) {
  put(name, content);
  return valueOf(`DEF it = OPEN:'${name}'; ${expression}`);
}

describe.each(["stl", "obj", "lar", "xml"])("%s", (format) => {
  it.each(SOLIDS)("gives %s back as a solid that works in Booleans", async (_, code, volume) => {
    const sums = "<MEASURE:it, MEASURE:(T:<1,2,3>:<-9,-9,-9>:(CUBE:20) - it)>";
    expect(await opened(`solid.${format}`, await fileOf(code, format), sums)).toEqual(
      near([volume, 8000 - volume], 4),
    );
  });
});

describe("meshes from three", () => {
  const torus = new Mesh(new TorusGeometry(2, 0.5, 8, 12));
  const binary = (mesh) => Buffer.from(new STLExporter().parse(mesh, { binary: true }).buffer);
  const text = new STLExporter().parse(new Mesh(new BoxGeometry(1, 2, 3)));
  const facets = text.match(/facet normal[^]*?endfacet/g);
  const solidOf = (some) => `solid\n${some.join("\n")}\nendsolid`;
  const turned = (facet) => facet.replace(/(vertex.*)(\s+)(vertex.*)/, "$3$2$1");

  it.each([
    ["binary.stl", binary(torus)],
    ["solid-header.stl", binary(torus).fill("solid ", 0, 80)],
    ["text.stl", new STLExporter().parse(torus)],
    ["torus.obj", new OBJExporter().parse(torus)],
  ])("reads %s as a solid torus", async (name, content) => {
    expect(await opened(name, content, "<MEASURE:it, BETTI:it>")).toEqual(
      near([volumeOf(trianglesOf(torus.geometry)), [1, 1, 0, 0]], 4),
    );
  });

  it.each([
    ["inside out", solidOf(facets.map(turned))],
    ["with one facet turned", solidOf(facets.with(0, turned(facets[0])))],
    ["in UTF-16", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["in capitals, with decimal commas", text.toUpperCase().replaceAll(".", ",").replaceAll("\n", "\r\n")],
  ])("reads a box %s, with six faces", async (_, content) => {
    expect(await opened("box.stl", content, "<MEASURE:it, LEN:(CELLS:2:it)>")).toEqual(near([6, 6]));
  });

  it("leaves what does not close as a surface", async () => {
    expect(await opened("open.stl", solidOf(facets.slice(2)), "<DIM:it, MEASURE:it>")).toEqual(near([2, 16]));
  });

  it.each([
    ["cut.stl", binary(torus).subarray(0, 500), /cut.stl: the file is cut off/],
    ["cut-text.stl", text.slice(0, text.lastIndexOf("facet normal")), /cut off/],
    ["bad.obj", "v 0 0 0\nf 1 2 3", /line 2: expected a vertex from 1 to 1, but got 2/],
    ["nameless.xml", '<hpc version="1"><convex/></hpc>', /nameless.xml: <convex>: expected/],
    ["other.xml", "<svg/>", /starts with <svg>/],
    ["loop.xml", '<hpc version="1"><group id="a" parts="a" rn="3"/></hpc>', /part a does not come before it/],
    [
      "open.lar",
      '{"V":[[0,0],[1,0],[0,1]],"boundaries":[[[-1,2],[-2,3],[-3,1]],[[1,2,-3]]]}',
      /does not close/,
    ],
  ])("says what is wrong with %s", async (name, content, message) => {
    await expect(opened(name, content, "it")).rejects.toThrow(message);
  });
});

it("reads concave faces and relative indices of OBJ", async () => {
  const corners = ["2 1", "1 1", "1 2", "0 2", "0 0", "2 0"];
  const vertices = [0, 1].flatMap((z) => corners.map((xy) => `v ${xy} ${z}`));
  const sides = corners.map((_, at) => `f ${at + 1} ${((at + 1) % 6) + 1} ${((at + 1) % 6) + 7} ${at + 7}`);
  const file = [...vertices, ...sides, "f 6/1 5/1 4/1 \\", "3/1 2/1 1/1", "f -6 -5 -4 -3 -2 -1 # top"].join(
    "\n",
  );
  expect(await opened("ell.obj", file, "<MEASURE:it, LEN:(CELLS:2:it)>")).toEqual(near([3, 8]));
});

it.each([0, 1])("reads LAR lists that count from %i", async (first) => {
  const from = (rows) => rows.map((row) => row.map((vertex) => vertex + first));
  const V = [
    [0, 0, 0],
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ];
  const EV = from([
    [0, 1],
    [0, 2],
    [0, 3],
    [1, 2],
    [1, 3],
    [2, 3],
  ]);
  const FV = from([
    [0, 1, 2],
    [0, 1, 3],
    [0, 2, 3],
    [1, 2, 3],
  ]);
  const CV = from([[0, 1, 2, 3]]);
  const measureOf = (lists) => opened("lists.lar.json", JSON.stringify(lists), "MEASURE:it");
  expect(await measureOf({ V, EV })).toBeCloseTo(3 + 3 * Math.SQRT2);
  expect(await measureOf({ V, EV, FV })).toBeCloseTo(1.5 + Math.sqrt(3) / 2);
  expect(await measureOf({ V, EV, FV, CV })).toBeCloseTo(1 / 6);
  expect(await measureOf({ V, CV })).toBeCloseTo(1 / 6);
});

it("gives the line and column of a fault in the JSON of LAR", async () => {
  await expect(opened("comma.lar", '{"V": [[0],\n [1],]}', "it")).rejects.toThrow(
    /comma.lar: line 2, column 6: .*not valid JSON/,
  );
});

it("reads LAR faces whose vertices are sorted, not in order", async () => {
  const V = [0, 1, 2].flatMap((x) => [
    [x, 0],
    [x, 1],
  ]);
  const grid = JSON.stringify({
    V,
    FV: [
      [0, 1, 2, 3],
      [2, 3, 4, 5],
    ],
  });
  expect(await opened("grid.lar", grid, "<MEASURE:it, LEN:(CELLS:1:it)>")).toEqual(near([2, 7]));
});

describe("SAVE, OPEN and SVG", () => {
  it("keep shared parts, properties and any dimension", async () => {
    const part = `MKPART:<'seat', ${quoted(AWKWARD_NAME)}, 'oak'>:(CUBE:1)`;
    const row = await valueOf(
      `save: (STRUCT:(##:99:<${part}, T:1:2>)): 'path/row.xml'; open: 'path/row.xml'`,
    );
    const [seats, ...others] = instances(row);
    expect([seats.count, seats.properties.get("name"), others]).toEqual([99, AWKWARD_NAME, []]);
    expect(await valueOf("SAVE:(CUBOID:<1,2,3,4>):'4.xml'; MEASURE:(OPEN:'4.xml')")).toBeCloseTo(24);
  });

  it("draw at the width given in centimetres", async () => {
    await valueOf("DEF out = CIRCLE:1:<12,1>; svg: out: 15: 'out.svg';");
    expect(readFileSync(join(folder, "out.svg"), "utf8")).toContain('width="15cm"');
  });

  it("leave a file as it was when writing fails", async () => {
    put("kept.stl", "before");
    await expect(valueOf("SAVE:(MK:<1,2,3>):'kept.stl'")).rejects.toThrow(/kept.stl: expected a solid/);
    expect(readFileSync(join(folder, "kept.stl"), "utf8")).toBe("before");
    expect(readdirSync(folder).filter((name) => name.endsWith(".draft"))).toEqual([]);
  });

  it("only offer the file where the host cannot write", async () => {
    setFileHost({ ...diskHost(folder), save: undefined });
    const offer = offerOf(await valueOf("SAVE:(CUBE:1):'offered.glb'"));
    setFileHost(diskHost(folder));
    expect(offer).toMatchObject({ path: "offered.glb", format: "glb" });
    expect(readdirSync(folder)).not.toContain("offered.glb");
  });
});
