import { STLLoader } from "three/addons/loaders/STLLoader.js";
import { describe, expect, it } from "vitest";
import { collectWarnings } from "../../src/fl/warnings.ts";
import { memorySource } from "../../src/formats/io/bytes.ts";
import { readObj } from "../../src/formats/mesh/obj.ts";
import { writeStl } from "../../src/formats/mesh/stl.ts";
import { difference, intersection, union, xor } from "../../src/geometry/booleans/by-element.ts";
import { measure } from "../../src/geometry/hpc/measure.ts";
import { defectsOf } from "../../src/geometry/modelling/repair/defects.ts";
import { repair } from "../../src/geometry/modelling/repair/repair.ts";
import { evaluate } from "../../src/node.ts";
import {
  bufferOf,
  fileOf,
  HOUSE,
  HOUSE_WALLS,
  isWatertight,
  scratchFolder,
  trianglesOf,
  volumeOf,
} from "../formats/exchange/models.ts";
import { valueOf } from "../nodes/plasm.ts";
import { describeShared, readShared, sharedPath } from "../shared.ts";

const QUADS = [
  [0, 2, 3, 1],
  [4, 5, 7, 6],
  [0, 1, 5, 4],
  [2, 6, 7, 3],
  [0, 4, 6, 2],
  [1, 3, 7, 5],
];
const halves = ([a, b, c, d]) => [
  [a, b, c],
  [a, c, d],
];

/** Twelve triangles that face out, as their corners. */
function box(low, sizes) {
  const corner = (bits) => low.map((x, axis) => x + ((bits >> axis) & 1) * (sizes[axis] ?? sizes));
  return QUADS.flatMap((quad) => halves(quad.map(corner)));
}

/** A prism over a regular polygon of radius 1, of height 4, without its ends. */
function tube(sides) {
  const at = (k, z) => [
    Math.cos((2 * Math.PI * (k % sides)) / sides),
    Math.sin((2 * Math.PI * (k % sides)) / sides),
    z,
  ];
  return Array.from({ length: sides }, (_, k) =>
    halves([at(k, 0), at(k + 1, 0), at(k + 1, 4), at(k, 4)]),
  ).flat();
}

const flipped = (triangles) => triangles.map((triangle) => triangle.toReversed());
const CUBE = box([0, 0, 0], 2);

function heard(compute) {
  const warnings = new Set<string>();
  const shape = collectWarnings(warnings, compute);
  return { shape, said: [...warnings].join("\n") };
}

const objOf = (triangles) =>
  triangles
    .map((corners) => `${corners.map((point) => `v ${point.join(" ")}\n`).join("")}f -3 -2 -1\n`)
    .join("");
const read = (text) => heard(() => readObj(memorySource(new TextEncoder().encode(text))));
const load = (triangles) => read(objOf(triangles));

const repaired = (triangles) => ((shape) => heard(() => repair(shape)))(load(triangles).shape);

function expectSolid(shape, volume, digits = 9) {
  expect([shape.dim, defectsOf(shape).open.isEmpty]).toEqual([3, true]);
  expect(measure(shape)).toBeCloseTo(volume, digits);
}

describe("loading a mesh", () => {
  it.each([
    ["shells that overlap", [...CUBE, ...box([1, 1, 1], 2)], 15, /shells overlap near/],
    ["shells that overlap with flush faces", [...CUBE, ...box([1, 0, 0], 2)], 12, /shells overlap/],
    ["shells on one base", [...CUBE, ...box([0, 0, 0], [2, 2, 3])], 12, /overlap/],
    ["a shell within another", [...CUBE, ...box([0.5, 0.5, 0.5], 1)], 8, /shells overlap/],
    ["shells that overlap, one inside out", [...CUBE, ...flipped(box([1, 1, 1], 2))], 15, /shells overlap/],
    [
      "shells far from the origin",
      [...box([1e6, 0, 0], 2), ...box([1e6 + 1, 1, 1], 2)],
      15,
      /near <100000\d/,
    ],
    ["a shell written twice", [...CUBE, ...CUBE], 8, /dropped 12 doubled faces/],
    ["a shell written both ways", [...CUBE, ...flipped(CUBE)], 8, /dropped 12 doubled faces/],
    ["one face written both ways", [...CUBE, ...flipped([CUBE[3]])], 8, /dropped 1 doubled face/],
    ["two faces turned", [...flipped(CUBE.slice(0, 2)), ...CUBE.slice(2)], 8, /turned 2 faces/],
    ["shells that touch", [...CUBE, ...box([2, 0.5, 0.5], 1)], 9, /^$/],
    [
      "a cavity with an island",
      [...box([0, 0, 0], 5), ...flipped(box([1, 1, 1], 3)), ...box([2, 2, 2], 1)],
      99,
      /^$/,
    ],
  ])("reads %s as the solid that they mean", (_, triangles, volume, warning) => {
    const { shape, said } = load(triangles);
    expectSolid(shape, volume, 6);
    expect(said).toMatch(warning);
  });

  it("reads a polygon that is written on both sides once", () => {
    const text = "v 0 0 0\nv 2 0 0\nv 2 1 0\nv 0 1 0\nf 1 2 3 4\nf 4 3 2 1\n";
    const { shape, said } = read(text);
    expect([measure(shape), said]).toEqual([2, "dropped 2 doubled faces"]);
  });

  it("gives each kind of warning once for a file of many objects", () => {
    const objects = {
      a: [...CUBE, ...CUBE],
      b: [...CUBE, CUBE[0]],
      c: [...CUBE, CUBE[1]],
      lid: CUBE.slice(1),
    };
    const text = Object.entries(objects).map(([name, triangles]) => `o ${name}\n${objOf(triangles)}`);
    expect(read(text.join("")).said.split("\n")).toEqual([
      "in object a, dropped 12 doubled faces. Likewise in 2 other parts",
      "object lid is not closed, so it is a surface, with no volume. REPAIR closes small holes",
    ]);
  });

  it("says that an open part beside solids is a surface", () => {
    expect(load([...CUBE, ...box([5, 0, 0], 1).slice(1)]).said).toMatch(/near <[56], .* not closed.*REPAIR/);
  });
});

describe("a Boolean", () => {
  const mixed = load([...CUBE, ...box([5, 0, 0], 1).slice(1)]).shape;
  const tool = load(box([1, 1, 1], 2)).shape;

  it.each([union, difference, intersection, xor])(
    "says which operand has a part that it ignores",
    (operation) => {
      expect(heard(() => operation([mixed, tool])).said).toMatch(/operand 1 has a surface.*ignored.*REPAIR/);
      expect(heard(() => operation([tool, mixed])).said).toMatch(/operand 2 has a surface/);
      expect(heard(() => operation([tool, tool])).said).toBe("");
    },
  );

  it("says so of a curve in the plane too", async () => {
    const shape = await evaluate("STRUCT:<SQUARE:1, POLYLINE:<<2,0>,<3,1>>>");
    expect(heard(() => union([shape])).said).toMatch(/has a curve.*SOLIDIFY/);
  });

  it("names REPAIR when it refuses an open mesh", () => {
    expect(() => union([load(CUBE.slice(1)).shape, tool])).toThrow(/REPAIR/);
  });
});

describe("REPAIR", () => {
  it("restores a box that lacks any one or two triangles", () => {
    const whole = box([0, 0, 0], [1, 2, 3]);
    for (let a = 0; a < 12; a++) {
      for (let b = a; b < 12; b++) {
        const { shape, said } = repaired(whole.filter((_, at) => at !== a && at !== b));
        expect(measure(shape), `without ${a} and ${b}`).toBeCloseTo(6, 9);
        expect(said).toMatch(/^closed [12] holes?, /);
      }
    }
  });

  it.each([5, 16, 17, 200])("closes both ends of a tube of %i sides", (sides) => {
    const { shape, said } = repaired(tube(sides));
    expectSolid(shape, 2 * sides * Math.sin((2 * Math.PI) / sides));
    expect(said).toMatch(/closed 2 holes/);
  });

  it.each([
    ["an open box that is inside out", flipped(CUBE.slice(1)), 8, /turned 1 shell outward/],
    ["an open part that overlaps a solid", [...CUBE, ...box([1, 1, 1], 2).slice(1)], 15, /shells overlap/],
    [
      "an open part with a cavity",
      [...box([0, 0, 0], 3).slice(1), ...flipped(box([1, 1, 1], 1))],
      26,
      /closed 1 hole/,
    ],
    [
      "a cavity that is open",
      [...box([0, 0, 0], 3), ...flipped(box([1, 1, 1], 1)).slice(1)],
      26,
      /closed 1 hole/,
    ],
    ["an open box far from the origin", box([5e5, 4e6, 0], 2).slice(1), 8, /near <50000\d, 400000\d, 0>/],
  ])("mends %s", (_, triangles, volume, warning) => {
    const { shape, said } = repaired(triangles);
    expectSolid(shape, volume, 6);
    expect(said).toMatch(warning);
  });

  it("welds triangles that are a little apart, whichever way they face", () => {
    const apart = CUBE.map((corners, t) =>
      corners.map((point) => point.map((x, axis) => x + 1e-4 * Math.sin(7 * t + axis))),
    );
    const { shape, said } = repaired([...flipped(apart.slice(0, 3)), ...apart.slice(3)]);
    expectSolid(shape, 8, 2);
    expect(said).toMatch(/closed cracks up to 0.000\d+ wide.*\nturned 3 faces/);
  });

  it("keeps a sheet as a surface, and says so", () => {
    const { shape, said } = repaired(CUBE.slice(0, 2));
    expect([shape.dim, measure(shape)]).toEqual([2, 4]);
    expect(said).toMatch(/left 1 part as a surface/);
  });

  it("says nothing of a sound solid, and fuses parts that overlap", async () => {
    expect(repaired(CUBE).said).toBe("");
    const parts = await evaluate("STRUCT:<CUBE:2, POLYLINE:<<0,0,0>,<9,9,9>>, T:<1,2,3>:<1,1,1>, CUBE:2>");
    const { shape, said } = heard(() => repair(parts));
    expectSolid(shape, 15);
    expect(said).toMatch(/left out its curves.*\n.*a volume of 1 was counted twice/);
  });

  it("refuses what has no faces in space", () =>
    expect(evaluate("REPAIR:(SQUARE:1)")).rejects.toThrow(/in 3 dimensions/));
});

describe("the defects of a shape", () => {
  it("are the rim of each hole", () => {
    const { open, openings, crossings } = defectsOf(load(tube(6)).shape);
    expect([open.cellCount, openings, crossings.isEmpty]).toEqual([12, 2, true]);
    expect(measure(open)).toBeCloseTo(12, 9);
  });

  it("are the lines where parts pass through each other, but not where they touch", async () => {
    const length = async (code) => measure(defectsOf(await evaluate(code)).crossings);
    expect(await length("STRUCT:<CUBE:2, T:<1,2,3>:<1,1,1>, CUBE:2>")).toBeCloseTo(6, 9);
    expect(await length("STRUCT:<CUBE:2, T:<1,2,3>:<0.5,0.5,2>, CUBE:1>")).toBe(0);
    expect(await length("TORUS:<1,3>:<12,12>")).toBe(0);
    // The sheet crosses along edges of its own grid.
    expect(
      await length(
        "STRUCT:<EMBED:1:(SQUARE:2), T:<2,3>:<0.7,-1>, R:<2,3>:(PI/2), EMBED:1:(CUBOIDGRID:<2,2>)>",
      ),
    ).toBeCloseTo(2, 9);
  });

  it("include where the file crossed itself, and move with the shape", () => {
    const { shape } = load([...CUBE, ...box([1, 1, 1], 2)]);
    const doubled = shape.placed({
      n: 3,
      linear: Float64Array.of(2, 0, 0, 0, 2, 0, 0, 0, 2),
      shift: new Float64Array(3),
    });
    expect(measure(defectsOf(doubled).fused)).toBeCloseTo(12, 9);
  });
});

describe("an STL file", () => {
  function written(shape) {
    const said = [];
    const [bytes] = writeStl(shape, { name: "part", warn: (message) => said.push(message) });
    return { bytes, said: said.join("\n") };
  }

  it("is written with a warning if it is open, and only then", async () => {
    expect(written(load(CUBE.slice(1)).shape).said).toMatch(/open along 3 edges.*REPAIR/);
    expect(written(await evaluate("SPHERE:1:<6,8>")).said).toBe("");
    expect(written(await evaluate("STRUCT:<CUBE:1, POLYLINE:<<0,0,0>,<9,9,9>>>")).said).toMatch(
      /Curves and points are left out/,
    );
  });
});

describe("an IFC house", () => {
  const { put } = scratchFolder();

  it("is written to STL as the one closed skin that UNION gives", async () => {
    const slab = "T:<1,2,3>:<-1,-1,-0.2>:(CUBOID:<8,6,0.2>)";
    put("house.ifc", await fileOf(`R:<1,2>:0.3:(STRUCT:<${HOUSE}, ${slab}>)`, "ifc"));
    const house = await valueOf("LOADIFC:'house.ifc'");
    const said = [];
    const bytes = await fileOf(house, "stl", { warn: (message) => said.push(message) });
    const triangles = trianglesOf(new STLLoader().parse(bufferOf(bytes)));
    expect([said, isWatertight(triangles)]).toEqual([[], true]);
    expect(volumeOf(triangles)).toBeCloseTo(measure(union([house])), 3);
    expect(volumeOf(triangles)).toBeGreaterThan(HOUSE_WALLS + 9);
  });
});

describeShared("the shared meshes", () => {
  const cases = JSON.parse(readShared("conformance/files.json")).filter(({ code }) =>
    /REPAIR|two-sided/.test(code),
  );
  it.each(cases)("$name", async ({ code, expect: wanted }) => {
    const text = code.replaceAll("'../samples", `'${sharedPath("samples")}`);
    expect(await evaluate(text)).toBeCloseTo(wanted, 6);
  });
});
