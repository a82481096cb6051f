import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { layerNames, linesOf, pickLayers, planOf } from "../../src/building/plan/drawing.ts";
import { readDxf } from "../../src/formats/drawing/dxf.ts";
import { settle } from "../../src/fl/pending.ts";
import { readSvg } from "../../src/formats/drawing/svg.ts";
import { arrangePlane } from "../../src/geometry/arrangements/arrange-plane.ts";
import { box, measure } from "../../src/geometry/hpc/measure.ts";
import { diskHost, evaluate, setFileHost } from "../../src/node.ts";
import { near } from "../nodes/plasm.ts";
import { describeShared, readShared, sharedPath } from "../shared.ts";
import { pack } from "./files.ts";

const page = (content, attributes = 'viewBox="0 0 100 100"') =>
  `<svg xmlns="http://www.w3.org/2000/svg" ${attributes}>\n${content}</svg>`;
const svg = (content, attributes?) => readSvg(Buffer.from(page(content, attributes)));
const area = (drawing) => measure(arrangePlane(linesOf(drawing)));
const length = (drawing) => measure(linesOf(drawing));
const corners = (shape) => Object.values(box(shape)!);
const isClose = (found, wanted) => expect(Math.abs(found / wanted - 1)).toBeLessThan(5e-4);

describe("an SVG drawing", () => {
  it.each([
    ['<rect x="1" y="2" width="4" height="3"/>', 12],
    ['<rect width="10" height="6" rx="2"/>', 60 - 16 + 4 * Math.PI],
    ['<rect width="50%" height="1in"/>', 50 * 96],
    ['<circle cx="5" cy="5" r="3"/>', 9 * Math.PI],
    ['<ellipse rx="3" ry="2"/>', 6 * Math.PI],
    ['<polygon points="0,0 4,0 0-3"/>', 6],
    ['<polyline points="0 0 4 0 0 3"/><line x2="0" y2="3"/>', 6],
    ['<path d="m1 1h4v3H1zl-1 0 0-1z"/>', 12.5],
    ['<path d="M0 0a5 5 0 0110 0z"/>', 12.5 * Math.PI],
    ['<path d="M0 0Q3 6 6 0T12 0z"/>', 24],
    ['<path d="M0 0C0 1 1 1 1 0S2-1 2 0z"/>', 1.2],
  ])("encloses the area of %s", (content, wanted) => isClose(area(svg(content)), wanted));

  it("applies nested transforms, the innermost first", () => {
    const content =
      '<g transform="translate(10,20) scale(2)"><rect width="3" height="1" transform="rotate(90 1 0)"/></g>';
    expect(corners(linesOf(svg(content)))).toEqual(
      near([
        [10, 18],
        [12, 24],
      ]),
    );
  });

  it("draws what is used where it is used, and fits a symbol to its size", () => {
    const drawing =
      svg(`<defs><line id="a" x2="2"/></defs><use xlink:href="#a" x="1" y="5" transform="scale(2)"/>
      <symbol id="b" viewBox="0 0 1 1"><line y2="1"/></symbol><use href="#b" width="8" height="4"/>`);
    expect([length(drawing), corners(linesOf(drawing))]).toEqual(
      near([
        8,
        [
          [2, 0],
          [6, 10],
        ],
      ]),
    );
  });

  it("leaves out what is hidden", () => {
    const drawing = svg(`<style>.a, .st1{fill:red; display:none}</style><line class="x st1" x2="1"/>
      <g style="display: none"><line x2="2"/></g><clipPath><line x2="4"/></clipPath>
      <g visibility="hidden"><line x2="8"/><line x2="16" visibility="visible"/></g>`);
    expect(length(drawing)).toBe(16);
  });

  it("knows the layers of Inkscape and of Illustrator", () => {
    const lines = linesOf(
      svg(`<g inkscape:groupmode="layer" inkscape:label="Walls" id="layer1"><g id="g7"><line x2="1"/></g>
      <g inkscape:groupmode="layer" inkscape:label="New"><line y2="2"/></g></g><g id="Fire_x20_doors"><line x2="-4"/></g>`),
    );
    expect(layerNames(lines)).toEqual(["Fire doors", "Walls", "Walls/New"]);
    expect(measure(pickLayers(lines, ["walls"]))).toBe(3);
    expect(() => pickLayers(lines, ["Roof"])).toThrow("The layers are 'Fire doors', 'Walls'");
  });

  it("keeps viewBox units when its width is in millimetres, and knows the real scale", () => {
    const drawing = svg('<line x2="200" y2="100"/>', 'width="100mm" height="200mm" viewBox="0 0 200 400"');
    expect([corners(linesOf(drawing)), drawing.unit]).toEqual(
      near([
        [
          [0, 0],
          [200, 100],
        ],
        0.0005,
      ]),
    );
    expect(corners(planOf(drawing, 100))).toEqual(
      near([
        [0, 15],
        [10, 20],
      ]),
    );
  });

  it("runs no script, follows no link, and keeps text as text", () => {
    const drawing =
      svg(`<script>globalThis.wasRun = true</script><image href="plan.png"/><use href="other.svg#a"/>
      <line id="a" x2="1" onload="globalThis.wasRun = true"/><text x="1" y="2">&lt;script&gt; "Caffè"</text>`);
    expect([length(drawing), globalThis.wasRun]).toEqual([1, undefined]);
    expect(drawing.labels).toMatchObject([{ text: '<script> "Caffè"', at: [1, 2] }]);
  });

  it("takes Illustrator's entities, and never opens an external one", () => {
    const read = (entity) =>
      readSvg(Buffer.from(`<!DOCTYPE svg [<!ENTITY size ${entity}>]>${page('<line x2="&size;"/>')}`));
    expect(length(read('"7"'))).toBe(7);
    expect(() => read('SYSTEM "size.txt"')).toThrow("undefined entity");
  });

  it("keeps its accents beside a stray byte", () => {
    const bytes = Buffer.from(page("<text>Caffè e tè</text><!--?-->"));
    bytes[bytes.indexOf("?")] = 0xe9;
    expect(readSvg(bytes).labels[0].text).toBe("Caffè e tè");
  });

  it("is read compressed, in UTF-16, and after blank lines", async () => {
    const text = `\n<?xml version="1.0"?>${page('<line x2="3"/>')}`;
    for (const bytes of [gzipSync(text), Buffer.from(`\uFEFF${text}`, "utf16le")])
      expect(length(await settle(() => readSvg(bytes)))).toBe(3);
  });

  it.each([
    ['<g id="a"><use href="#a"/></g>', "line 2: <use> refers to #a, which contains it"],
    ['<path d="M0 0L1"/>', "line 2: the data of a <path> is broken"],
    ['<rect width="wide"/>', "line 2: expected a length in the width of <rect>"],
    ["<g>", "line 2: the XML is broken"],
  ])("says what is wrong with %s", (content, message) => expect(() => svg(content)).toThrow(message));
});

describe("a DXF drawing", () => {
  const section = (name, content) => `0 SECTION 2 ${name} ${content} 0 ENDSEC`;
  const dxf = (entities, ...before) =>
    readDxf(
      Buffer.from([...before, section("ENTITIES", entities), "0 EOF"].join(" ").replaceAll(" ", "\r\n")),
    );
  const half = Math.SQRT1_2;

  it.each([
    ["0 CIRCLE 10 1 20 1 40 2", 4 * Math.PI],
    ["0 ARC 40 2 50 270 51 0 0 LINE 11 2 0 LINE 21 -2", Math.PI],
    ["0 LWPOLYLINE 70 1 10 0 20 0 10 4 20 0 42 1 10 4 20 2 10 0 20 2", 8 + Math.PI / 2],
    [
      "0 POLYLINE 70 1 0 VERTEX 0 VERTEX 10 4 42 -1 0 VERTEX 10 4 20 2 0 VERTEX 20 2 0 SEQEND",
      8 - Math.PI / 2,
    ],
    ["0 ELLIPSE 11 0 21 3 40 0.5 41 0 42 6.283185307", 4.5 * Math.PI],
    [
      `0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 41 1 41 ${half} 41 1 10 1 20 0 10 1 20 1 10 0 20 1 0 LINE 11 1 0 LINE 21 1`,
      Math.PI / 4,
    ],
  ])("encloses the area of %s", (entities, wanted) => isClose(area(dxf(entities)), wanted));

  it("inserts blocks scaled, turned and in arrays, on the layer of the insertion", () => {
    const blocks = section("BLOCKS", "0 BLOCK 2 Bar 10 1 0 LINE 8 0 10 1 11 2 0 ENDBLK");
    const lines = linesOf(dxf("0 INSERT 8 Walls 2 BAR 10 5 20 5 41 3 50 90 71 2 45 4", blocks));
    expect([measure(lines), corners(lines), layerNames(lines)]).toEqual(
      near([
        6,
        [
          [1, 5],
          [5, 8],
        ],
        ["Walls"],
      ]),
    );
  });

  it("turns over what was mirrored", () => {
    expect(corners(linesOf(dxf("0 ARC 10 5 40 1 50 0 51 90 230 -1")))).toEqual(
      near([
        [-6, 0],
        [-5, 1],
      ]),
    );
  });

  it("knows its units and texts, and leaves out paper space and layers that are off", () => {
    const drawing = dxf(
      "0 LINE 11 1000 0 LINE 67 1 11 5 0 LINE 8 Old 21 7 0 MTEXT 10 1 20 2 1 {\\fArial|b0;Caff\\U+00E8}\\PBar",
      section("HEADER", "9 $INSUNITS 70 4"),
      section("TABLES", "0 LAYER 2 OLD 62 -7"),
    );
    expect([length(drawing), drawing.unit, drawing.labels[0].text]).toEqual([1000, 0.001, "Caffè Bar"]);
  });

  it("draws a spline through its fit points as a smooth curve", () => {
    // With no curvature at its ends, the first half is y = (3x - x³) / 2, which has 5/8 under it.
    const arch = area(dxf("0 SPLINE 71 3 11 0 21 0 11 1 21 1 11 2 21 0 0 LINE 11 2"));
    expect(arch).toBeCloseTo(5 / 4, 2);
    // With slopes of 3/(2√2) at the ends of chords of √2, each quarter is a Bézier curve with handles of 1/2.
    const ring = area(dxf("0 SPLINE 70 1 71 3 11 1 21 0 11 0 21 1 11 -1 21 0 11 0 21 -1"));
    expect(ring).toBeCloseTo(3.05, 2);
  });

  it("sees a tilted ellipse from above", () => {
    // The half axes are 2√2 along <1,0,1> and √2 along y.
    isClose(area(dxf("0 ELLIPSE 11 2 31 2 40 0.5 210 -1 220 0 230 1")), 2 * Math.SQRT2 * Math.PI);
  });

  it("sees the height of a block that is laid on its side", () => {
    const members = "0 LINE 30 1 11 2 21 7 31 4 0 POLYLINE 70 8 0 VERTEX 30 1 0 VERTEX 30 6 0 SEQEND";
    const blocks = section("BLOCKS", `0 BLOCK 2 B 30 1 ${members} 0 ENDBLK`);
    // Its z runs along -y, from 3 up.
    const lines = linesOf(dxf("0 INSERT 2 B 10 1 20 9 30 3 43 2 220 -1 230 0", blocks));
    expect([measure(lines), ...corners(lines).flat()]).toEqual(near([Math.hypot(2, 6) + 10, 1, -13, 3, -3]));
  });

  it("outlines filled patches, whose corners zigzag", () => {
    isClose(area(dxf("0 SOLID 11 4 22 3 13 4 23 3 0 TRACE 10 5 11 7 12 5 22 1")), 13);
  });

  it.each([
    ["12", (code) => (code < 255 ? pack("B", code) : pack("BH", 255, code))],
    ["2000", (code) => pack("H", code)],
  ])("reads the binary form of release %s", (_, coded) => {
    const text = (code, value) => [coded(code), Buffer.from(`${value}\0`, "latin1")];
    const number = (code, letters, ...values) => [coded(code), pack(letters, ...values)];
    // prettier-ignore
    const bytes = Buffer.concat([
      Buffer.from("AutoCAD Binary DXF\r\n\x1a\0"), text(0, "SECTION"), text(2, "ENTITIES"), text(0, "CIRCLE"),
      number(62, "h", 3), number(290, "B", 1), number(1004, "BBB", 2, 0, 0), number(160, "q", 9), number(1071, "i", 9),
      text(8, "Wände"), number(40, "d", 2), text(0, "ENDSEC"), text(0, "EOF"),
    ].flat());
    isClose(area(readDxf(bytes)), 4 * Math.PI);
    expect([...readDxf(bytes).layers.keys()]).toEqual(["Wände"]);
    expect(() => readDxf(bytes.subarray(0, -20))).toThrow(/cut short/);
  });

  it("draws each line of an MLINE", () => {
    const vertex = (x) => `11 ${x} 21 0 12 1 22 0 13 0 23 1 74 2 41 0.1 41 0 75 0 74 2 41 -0.1 41 0 75 0`;
    const lines = linesOf(dxf(`0 MLINE 71 1 72 2 73 2 ${vertex(0)} ${vertex(4)}`));
    expect([measure(lines), corners(lines)]).toEqual(
      near([
        8,
        [
          [0, -0.1],
          [4, 0.1],
        ],
      ]),
    );
  });

  it("hides all of a block on a frozen layer, but on one that is off only what takes that layer", () => {
    const tables = section("TABLES", "0 LAYER 2 Off 62 -7 0 LAYER 2 Frozen 70 1");
    const blocks = section("BLOCKS", "0 BLOCK 2 B 0 LINE 8 0 11 1 0 LINE 8 Walls 21 2 0 ENDBLK");
    expect(length(dxf("0 INSERT 8 Off 2 B 0 INSERT 8 Frozen 2 B 10 5", tables, blocks))).toBe(2);
  });

  it("reads the codes in texts, and leaves out hidden attributes and embedded objects", () => {
    const { labels } = dxf(
      "0 TEXT 1 45%%d 73 2 11 3 21 4 0 MTEXT 1 \\S1#2; 0 ATTRIB 1 Hall 101 Embedded 1 Hall 0 ATTRIB 70 1 1 Secret",
    );
    expect(labels.map(({ text }) => text)).toEqual(["45°", "1/2", "Hall"]);
    expect(labels[0].at).toEqual([3, 4]);
  });

  it("says what is wrong, and where", () => {
    expect(() => dxf("0 LINE 10 1,5")).toThrow("line 8: expected a number, but got '1,5'");
    expect(() => dxf("0 INSERT 2 A", section("BLOCKS", "0 BLOCK 2 A 0 INSERT 2 A 0 ENDBLK"))).toThrow(
      "contains itself",
    );
    expect(() => readDxf(Buffer.from("0\nSECTION\n2\nENTITIES\n0\nLINE\n"))).toThrow("cut short");
  });
});

describeShared("public plans", () => {
  it.each(JSON.parse(readShared("conformance/plans.json")))("$name", async (test) => {
    setFileHost(diskHost(sharedPath("conformance")));
    expect(Math.abs(Number(await evaluate(test.code)) / test.expect - 1)).toBeLessThan(
      test.tolerance ?? 1e-9,
    );
  });
});
