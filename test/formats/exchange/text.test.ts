// A name that tries to end the field that it is in, in each format. Other readers must find just that name.
import DxfParser from "dxf-parser";
import { strFromU8, unzipSync } from "fflate";
import { parseHTML } from "linkedom";
import { OBJLoader } from "three/addons/loaders/OBJLoader.js";
import { expect, it } from "vitest";
import { Cloud } from "../../../src/cloud/cloud.ts";
import { settle } from "../../../src/fl/pending.ts";
import { readDxf } from "../../../src/formats/drawing/dxf.ts";
import { readIfc } from "../../../src/formats/ifc/read.ts";
import { parseXml } from "../../../src/formats/text/xml.ts";
import { KEY } from "../../../src/geometry/hpc/properties.ts";
import { occurrences } from "../../../src/geometry/hpc/walk.ts";
import { valueOf } from "../../nodes/plasm.ts";
import { fileOf } from "./models.ts";

const NAMES = [
  `"'/></title></text></pre>]]>--><script>alert(1)</script><img src=x onerror=alert(1)>&amp;`,
  "a\n0\nEOF\r\nv 9 9 9\nf 1 2 3\u2028mtllib x\\",
  "');\nENDSEC;\n#1=IFCWALL('\\X2\\00E9\\X0\\ /* %%u \\U+0041 \\P ^J",
];
const cube = await valueOf("CUBE:2");
const named = (name, kind = name) =>
  cube.tagged(
    new Map([
      [KEY.name, name],
      [KEY.kind, kind],
      [KEY.madeOf, name],
      [KEY.storey, name],
    ]),
  );
const textOf = async (value, format, name) => String(await fileOf(value, format, { name }));
const elementsIn = (element) => [element, ...element.children.flatMap(elementsIn)];
const tagsIn = (xml) => elementsIn(parseXml(xml)).map(({ name }) => name);
const spaced = (text) => text.replace(/\s+/g, " ");

it.each(NAMES)("keeps a name as text in markup: %j", async (name) => {
  const model = async (each) =>
    strFromU8(unzipSync(await fileOf(named(each), "3mf", { name: each }))["3D/3dmodel.model"]);
  expect(tagsIn(await model(name))).toEqual(tagsIn(await model("plain")));
  expect(parseXml(await model(name)).children[0].text).toBe(name);
  for (const format of ["svg", "xml"])
    expect(tagsIn(await textOf(named(name), format, name))).toEqual(
      tagsIn(await textOf(named("plain"), format, "plain")),
    );
  const design = {
    description: name,
    code: name,
    parameters: [[name, name]],
    outputs: [
      [name, name],
      [name, [[name], [name]]],
    ],
  };
  const { document } = parseHTML(
    String(await fileOf([name], "html", { name, design })).replace("<main>", "<body><main>"),
  );
  expect(document.querySelectorAll("script, img, [onerror]")).toHaveLength(0);
  expect(document.querySelector("h1").textContent).toBe(name);
});

it.each(NAMES)("keeps a name as text in glTF, OBJ, DXF and IFC: %j", async (name) => {
  expect(JSON.parse(await textOf(named(name), "gltf", name)).nodes.map((node) => node.name)).toEqual([
    name,
    name,
  ]);

  const obj = new OBJLoader().parse(await textOf(named(name), "obj", name));
  expect([
    obj.children.length,
    obj.children[0].geometry.attributes.position.count,
    obj.materialLibraries,
  ]).toEqual([1, 36, []]);

  const plan = await fileOf(named(name, "space"), "dxf", { name });
  expect(new DxfParser().parseSync(String(plan)).entities.map(({ type }) => type)).toEqual([
    "POLYLINE",
    "TEXT",
  ]);
  expect(readDxf(plan).labels[0].text).toBe(spaced(name));
  expect(new DxfParser().parseSync(await textOf(named(name), "dxf", name)).entities).toHaveLength(1);

  const ifc = await textOf(named(name), "ifc", name);
  expect(ifc.split("\n").length).toBe((await textOf(named("plain"), "ifc", "plain")).split("\n").length);
  const [{ properties }] = occurrences(await settle(() => readIfc(ifc)));
  expect([KEY.name, KEY.madeOf].map((key) => properties.get(key))).toEqual([name, name]);
});

it("lets no field of a CSV file start a formula, whatever the spreadsheet takes for a separator", async () => {
  const names = ["=1+1", " @SUM(A1)", "a;=1+1", "a\t-1", '+a\n=2,"'];
  const cloud = Cloud.of([], { attributes: names.map((name) => ({ name, type: "uint8" })) });
  for (const value of [[names], cloud]) {
    const fields = (await textOf(value, "csv")).trim().match(/"([^"]|"")*"|[^,;\t\r\n]+/g);
    expect(fields.slice(value === cloud ? 3 : 0)).toHaveLength(names.length);
    expect(fields.filter((field) => /^"?\s*[-+=@]/.test(field))).toEqual([]);
  }
});
