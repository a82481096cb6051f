import DxfParser from "dxf-parser";
import { DOMParser } from "linkedom";
import { SVGLoader } from "three/addons/loaders/SVGLoader.js";
import { describe, expect, it, vi } from "vitest";
import { catalogue } from "../../../nodes/catalogue.ts";
import { child, parseXml } from "../../../src/formats/text/xml.ts";
import { Raster } from "../../../src/formats/report/rasterizer.ts";
import { runForReport } from "../../../src/program/design-facts.ts";
import { parse } from "../../../src/program/parse.ts";
import { near } from "../../nodes/plasm.ts";
import { AWKWARD_NAME, fileOf, HOUSE, quoted } from "./models.ts";

vi.stubGlobal("DOMParser", DOMParser);

const areaOf = (loop) =>
  loop.reduce((sum, [x, y], at) => sum + (loop.at(at - 1)[0] * y - x * loop.at(at - 1)[1]) / 2, 0);
const sum = (numbers) => Math.abs(numbers.reduce((a, b) => a + b, 0));

const AREAS = {
  svg: (text, layer) =>
    new SVGLoader()
      .parse(text)
      .paths.filter(({ userData }) => userData.node.parentNode.getAttribute("data-name") === layer)
      .flatMap(({ subPaths }) => subPaths.map((loop) => areaOf(loop.getPoints().map(({ x, y }) => [x, y])))),
  dxf: (text, layer) =>
    new DxfParser()
      .parseSync(text)
      .entities.filter((each) => each.layer === layer && each.shape)
      .map(({ vertices }) => areaOf(vertices.map(({ x, y }) => [x, y]))),
};

describe.each(Object.entries(AREAS))("%s", (format, areasIn) => {
  it.each([
    ["a flat shape whole", "CUBOID:<3,3> - T:<1,2>:<1,1>:(CUBOID:<1,1>)", undefined, "0", 8],
    ["a solid at half height", "SIMPLEX:3", undefined, "0", 1 / 8],
    ["a plan through the door and the window", HOUSE, undefined, "wall", 0.2 * (20 - 1 - 1.5)],
    ["a section through the door", HOUSE, { axis: 0, at: 2 }, "wall", 2 * 0.2 * (3 + 1)],
  ])("draws %s", async (_, code, cut, layer, area) => {
    expect(sum(areasIn((await fileOf(code, format, { cut })).toString(), layer))).toBeCloseTo(area, 9);
  });

  it("says where the shape is when a cut misses it", async () => {
    await expect(fileOf("CUBE:2", format, { cut: { axis: 2, at: 5 } })).rejects.toThrow(
      /plane z = 5.*from z = 0 to 2/,
    );
  });
});

it("puts north at the top of an SVG of the width asked for", async () => {
  const svg = parseXml((await fileOf("POLYLINE:<<0,0>,<4,3>>", "svg", { width: 15 })).toString());
  expect(svg.attributes.width).toBe("15cm");
  expect(child(svg, "g", "path").attributes.d).toBe("M0 0L4 -3");
});

it("labels a room with its name, as text", async () => {
  const room = `MKPART:<'space', ${quoted(AWKWARD_NAME)}, 'air'>:(CUBOID:<4,3,2>)`;
  const svg = parseXml((await fileOf(room, "svg", { name: AWKWARD_NAME })).toString());
  expect([child(svg, "title").text, child(svg, "text", "tspan").text]).toEqual([AWKWARD_NAME, AWKWARD_NAME]);
  const { entities, header } = new DxfParser().parseSync((await fileOf(room, "dxf")).toString());
  const { text } = entities.find(({ type }) => type === "TEXT");
  expect(text.replace(/\\U\+(\w{4})/g, (_, hex) => String.fromCharCode(parseInt(hex, 16)))).toBe(
    AWKWARD_NAME,
  );
  expect(header.$INSUNITS).toBe(6);
});

describe("the report", () => {
  async function reportOf(code, options = {}) {
    const { value, design } = await runForReport(parse(code, catalogue).program, catalogue, options);
    return (await fileOf(value, "html", { name: AWKWARD_NAME, design })).toString();
  }

  it("has views, plans, parameters, quantities and code", async () => {
    const page = await reportOf(
      `DEF rise = 1; % slider 0..9 %\nDEF twice = 2 * rise; % output %\nT:3:rise:(${HOUSE})`,
      { parameters: { rise: 7 } },
    );
    expect(page.match(/(?<=<h2>)[^<]+/g)).toEqual([
      "Parameters",
      "Outputs",
      "Plans and sections",
      "Quantities",
      "Code",
    ]);
    expect(page).toContain("<td>rise</td><td>7</td>");
    expect(page).toContain("<td>twice</td><td>14</td>");
    expect(page).toContain("Storey 1 to Storey 2 · 1:50");
    expect(page).toMatch(/<td>wall<\/td><td>brick<\/td>.*>22\.60</);
    expect(page.match(/<image /g)).toHaveLength(4);
  });

  it("keeps names as text, and fetches nothing", async () => {
    const name = quoted(AWKWARD_NAME);
    const page = await reportOf(
      `DEF notes = <<${name}>, <${name}>>; % output %\nMKSTOREY:<${name}, 0>:<MKPART:<${name}, ${name}, ${name}>:(CUBE:2)>`,
    );
    expect(page).toContain("&#60;script&#62;");
    expect(page).not.toMatch(/<script|(src|href)="(?!data:)/);
  });

  it.each(["42", "CUBE:0", "MK:<1,2,3>", "CUBOID:<2,1>", "QUOTE:<1>", "CUBOID:<1,1,1,1>"])(
    "can be made of %s",
    async (code) => {
      expect(await reportOf(code)).not.toMatch(/NaN[ "<]|undefined|Infinity/);
    },
  );

  it("hides the part of an edge that is behind a face", () => {
    const raster = new Raster(120, 120);
    raster.triangle([30, 10, 5], [30, 110, 5], [90, 60, 5], [0, 0, 0]);
    expect(raster.visible([10, 60, 0], [110, 60, 0])).toEqual(
      near(
        [
          [0, 0.2],
          [0.8, 1],
        ],
        1,
      ),
    );
    expect(raster.visible([10, 60, 5], [110, 60, 5])).toEqual([[0, 1]]);
  });
});
