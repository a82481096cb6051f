import { expect, it } from "vitest";
import { settle } from "../../../src/fl/pending.ts";
import { collectWarnings } from "../../../src/fl/warnings.ts";
import { loadShape } from "../../../src/formats/load/shapes.ts";
import { box, measure } from "../../../src/geometry/hpc/measure.ts";
import { near } from "../../nodes/plasm.ts";
import { ifcFile, serve } from "../files.ts";

const element = (id, item) =>
  `#${id}=IFCSLAB('${id}',$,$,$,$,#3,#${id + 1},$,$);#${id + 1}=IFCPRODUCTDEFINITIONSHAPE($,$,(#${id + 2}));` +
  `#${id + 2}=IFCSHAPEREPRESENTATION($,'Body','CSG',(#${item}));\n`;
const BLOCK = `/* It's a block (of 6 m³ */
#1=IFCCARTESIANPOINT((0.,0.,0.));#2=IFCAXIS2PLACEMENT3D(#1,$,$);#3=IFCLOCALPLACEMENT($,#2);
#4=IFCBLOCK(#2,1.,2.,3.);#5=IFCCSGSOLID(#4);${element(10, 5)}`;

async function read(entities, warnings = new Set()) {
  serve(ifcFile(entities));
  return measure(await settle(() => collectWarnings(warnings, () => loadShape("a.ifc"))));
}

it.each([
  [BLOCK.replace("PLACEMENT($,#2)", "PLACEMENT(#3,#2)"), /a.ifc: .*#3 contains itself/],
  [BLOCK.replace("SOLID(#4)", "SOLID(#5)"), /#5 contains itself/],
  [BLOCK.replace("2.,3.)", "2.,3."), /line 8: .*bracket/],
  [BLOCK.replace("'10'", "'10"), /line \d+: .*quote/],
  [`${BLOCK}#20=IFCRELAGGREGATES('20',$,$,$,#10,#10);`, /a.ifc: the file is damaged: an entity/],
])("refuses a damaged file, and reads a sound one afterwards: %#", async (entities, reason) => {
  await expect(read(entities)).rejects.toThrow(reason);
  expect(await read(BLOCK)).toBeCloseTo(6);
});

it("warns of what it could not read", async () => {
  const warnings = new Set();
  expect(await read(BLOCK + element(20, 99), warnings)).toBeCloseTo(6);
  expect([...warnings].join()).toMatch(
    /a.ifc: it refers to #99.*a.ifc: the shape of 1 element .*#20, an IfcSlab/i,
  );
});

it("takes the flange width of a Z section for that of one flange", async () => {
  const section =
    "#6=IFCZSHAPEPROFILEDEF(.AREA.,$,$,0.2,0.1,0.01,0.02,$,$);#7=IFCDIRECTION((0.,0.,1.));#5=IFCEXTRUDEDAREASOLID(#6,#2,#7,2.);";
  const area = 0.2 * 0.01 + 2 * (0.1 - 0.01) * 0.02;
  expect(await read(BLOCK.replace("#5=IFCCSGSOLID(#4);", section))).toBeCloseTo(2 * area, 6);
});

it("stands a pyramid on the centre of its base", async () => {
  serve(ifcFile(BLOCK.replace("IFCBLOCK", "IFCRECTANGULARPYRAMID")));
  const { min, max } = box(await settle(() => loadShape("a.ifc")))!;
  expect([...min, ...max]).toEqual(near([-0.5, -1, 0, 0.5, 1, 3]));
});
