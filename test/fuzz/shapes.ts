// Small drawings and models, from our writers and by hand where a reader takes more than they write.
import { gzipSync } from "node:zlib";
import { settle } from "../../src/fl/pending.ts";
import { collectWarnings } from "../../src/fl/warnings.ts";
import { loadDrawing } from "../../src/formats/load/drawings.ts";
import { loadShape } from "../../src/formats/load/shapes.ts";
import { written } from "../../src/formats/writers.ts";
import { describe, evaluate } from "../../src/index.ts";
import { pack, serve } from "../formats/files.ts";
import { expect } from "./verdict.ts";

const FRAME = "CUBOID:<3,3,1> - T:<1,2,3>:<1,1,-1>:(CUBOID:<1,1,3>)";
const MIXED =
  "STRUCT:<CUBE:1 COLOR RED, T:1:2, R:<1,2>:1, SIMPLEX:3, T:2:2, CUBOID:<1,2>, POLYLINE:<<0,0>,<5,5>>>";
const ROOM =
  "STACKSTOREYS:<2,3,1>:<(ADDDOOR:<<2,0>,1,2> ~ MKWALLS:<0.2,0.1,3,'brick','board'>):(CUBOID:<6,4>)>";

async function filesOf(format, ...programs) {
  const files = [];
  for (const value of await Promise.all(programs.map((code) => evaluate(code))))
    files.push(Buffer.concat([...(await settle(() => written(value, format, { name: "Seed" })))]));
  return files;
}

/** So that every run has the same inputs. */
const undated = (ifc) => String(ifc).replace(/\d{4}-\d\d-\d\dT[\d:]+/, "2020-01-01T00:00:00");

const SVG = `<?xml version="1.0" encoding="ISO-8859-2"?>
<!DOCTYPE svg [<!ENTITY ns "http://www.w3.org/2000/svg">]>
<svg xmlns="&ns;" width="20cm" height="100" viewBox="0 0 20 10">
<style>/* off */ .a, g#b { display: none }</style>
<defs><symbol id="s" viewBox="0 0 2 2"><circle r="1"/><rect width="50%" height="2" rx="0.5"/></symbol></defs>
<g id="g" transform="translate(1 2) rotate(30 1 1) skewX(5)">
<path d="M0 0h4v3a2 1 10 0 1 -4 0c1 1 2 2 3 3s1 1 2 0q1 1 2 2t1 1z" style="visibility:visible"/>
<use href="#s" x="3" width="4" height="4"/>
<switch><polygon points="0,0 1,0 1,1"/></switch>
</g>
<use xlink:href="#g" transform="matrix(1 0 0 -1 0 9)"/>
<ellipse class="a" rx="1" ry="2"/><line x2="1"/>
<text x="1" y="2">Hall <tspan y="3">one</tspan></text>
</svg>`;

const DXF = `0 SECTION 2 HEADER 9 $DWGCODEPAGE 3 ANSI_1251 9 $INSUNITS 70 4 0 ENDSEC
0 SECTION 2 TABLES 0 LAYER 2 Old 62 -7 70 0 0 ENDSEC
0 SECTION 2 BLOCKS 0 BLOCK 2 A 10 1 20 0 0 ARC 10 5 40 1 50 0 51 90 230 -1 0 ENDBLK
0 BLOCK 2 B 0 INSERT 2 A 70 2 71 3 44 1 45 1 0 LINE 8 Old 11 1 0 ENDBLK 0 ENDSEC
0 SECTION 2 ENTITIES 0 INSERT 8 Walls 2 B 41 2 50 30 70 2 0 LWPOLYLINE 70 1 10 0 20 0 42 1 10 2 20 0
0 POLYLINE 70 1 0 VERTEX 10 1 42 0.5 0 VERTEX 20 1 0 SEQEND 0 ELLIPSE 11 2 40 0.5 41 0 42 3 0 CIRCLE 40 2 210 1
0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 41 1 41 0.7 41 1 10 1 20 0 10 1 20 1 10 0 20 1
0 SOLID 11 1 22 1 0 MLINE 11 0 13 0 23 1 74 2 41 0.1 11 4 13 0 23 1 74 2 41 0.1
0 SPLINE 71 3 11 0 21 0 11 1 21 2 11 4 21 1 0 MTEXT 10 1 1 {\\fArial;Caff\\U+00E8}\\PBar 0 ENDSEC 0 EOF`.replaceAll(
  " ",
  "\n",
);

const BINARY_DXF = Buffer.concat([
  Buffer.from("AutoCAD Binary DXF\r\n\x1a\0\0\0SECTION\0\x02\0ENTITIES\0\0\0LWPOLYLINE\0"),
  pack("HhHiHBBHdHdHdHd", 70, 1, 90, 2, 310, 1, 7, 10, 1, 42, 1, 10, 3, 20, 2),
  Buffer.from("\0\0ENDSEC\0\0\0EOF\0"),
]);

const OBJ = "v 0 0 0\nv 2 0 0\nv 2 2 0\nv 1 0.5 0\nv 0 2 0\no arrow\nf 1/1/1 2 3 \\\n-2 -1\nl 1 2 3\np 4\n";
const TETRAHEDRON = { V: [[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1]], CV: [[0, 1, 2, 3]] }; // prettier-ignore
const FV = [[0, 1, 2], [0, 1, 3], [0, 2, 3], [1, 2, 3]]; // prettier-ignore
const EV = [[0, 1], [0, 2], [0, 3], [1, 2], [1, 3], [2, 3]]; // prettier-ignore

function drawings(format, seeds) {
  const file = `plan.${format}`;
  async function read(content) {
    serve(content);
    const { layers, unit, pageBottom = 0 } = await settle(() => loadDrawing(file));
    expect(
      [unit, pageBottom, ...layers.values()].flat(3).every(Number.isFinite) && unit > 0,
      "finite numbers",
    );
  }
  return { seeds, read, file };
}

function shapes(format, seeds) {
  const file = `model.${format}`;
  async function read(content) {
    serve(content);
    const shape = await settle(() => collectWarnings(new Set(), () => loadShape(file)));
    // A shape that was read may still be refused by what is done with it, which knows of no file.
    await settle(() => describe(shape)).catch((error) => expect(error.name === "PlasmError", error.stack));
  }
  return { seeds, read, file };
}

export const SHAPES = {
  svg: drawings("svg", [SVG, SVG, gzipSync(SVG), ...(await filesOf("svg", ROOM))]),
  dxf: drawings("dxf", [DXF, DXF, BINARY_DXF, ...(await filesOf("dxf", ROOM))]),
  stl: shapes("stl", await filesOf("stl", FRAME, "T:1:5000:(CUBE:1)")),
  obj: shapes("obj", [OBJ, ...(await filesOf("obj", FRAME, MIXED))]),
  lar: shapes("lar", [
    ...[{}, { FV }, { FV, EV }, { FV, CV: [] }].map((more) => JSON.stringify({ ...TETRAHEDRON, ...more })),
    ...(await filesOf("lar", FRAME, "Q:<1,1> * Q:<2>")),
  ]),
  xml: shapes("xml", await filesOf("xml", FRAME, MIXED)),
  ifc: shapes(
    "ifc",
    (await filesOf("ifc", ROOM, "STRUCT:<SIMPLEX:3, T:1:2, CUBE:1 COLOR RED>")).map(undated),
  ),
};
