import { describe, expect, it } from "vitest";
import { box, measure } from "../../src/geometry/hpc/measure.ts";
import { text } from "../../src/geometry/primitives/text.ts";
import { flatten } from "../../src/geometry/hpc/walk.ts";
import { EMPTY, polygonArea, programs } from "./shapes.ts";

const { PI, sin, cos, sqrt, SQRT2 } = Math;
const PHI = (1 + sqrt(5)) / 2;
const FACES = "DEF faces (p::IsPol) = AA:(LEN ~ SPLITCELLS):([@0,@1,@2]:p);";

// prettier-ignore
describe("boxes and vertex lists", () => programs({
  "CUBOID:<1,-2,3>": { dim: 3, cells: 1, measure: 6, box: [[0, -2, 0], [1, 0, 3]] },
  "CUBOID:(#:14:2)": { dim: 14, measure: 2 ** 14 },
  "[CUBE, SQUARE]:3": [{ measure: 27 }, { rn: 2, measure: 9 }],
  "QUOTE:<-1,1,0,-1,2,-4>": { cells: 2, measure: 3, box: [[1], [5]] },
  "INTERVALS:<2,5>:6": { cells: 6, measure: 3, box: [[2], [5]] },
  "GRID1:4": { cells: 4, measure: 4 },
  "MESH:<<1,-1,2>,<2,1>>": { cells: 4, measure: 9 },
  "NU_GRID:<<<0>,<1>,<3>>, <<0,0>,<3,4>>>": { dim: 2, rn: 3, cells: 2, measure: 15 },
  "MKPOL:<<<0,0>,<9,9>,<4,3>,<4,0>,<0,3>,<2,0>>, <<1,3,4,5,6>>>": { measure: 12, box: [[0, 0], [4, 3]] },
  "MKPOL:<<<0,0>,<2,0>,<0,2>,<5,5>>, <<1,2,3>,<3,4>>>": { dim: 2, cells: 2, measure: 2, box: [[0, 0], [5, 5]] },
  "MKPOLS:<<<0,0>,<1,0>,<1,1>,<0,1>>, <<1,2,3>,<1,3,4>>>": { cells: 2, measure: 1 },
  "MKPOL:<<<0>,<1>>, <<1,3>>>": /cell 1 lists vertex 3, but 2 points/,
  "CONVEXHULL:<<0,0>,<1,2,3>>": /point 2 has 3/,
  "CONVEXHULL:<<1,1,1>,<3,3,3>,<0,0,0>>": { dim: 1, measure: sqrt(27) },
}));

// prettier-ignore
describe("points, lines and triangles", () => programs({
  "MK:<1,2>": { dim: 0, box: [[1, 2], [1, 2]] },
  "MKPOINTS:<<1,2>,<3,0>>": { dim: 0, cells: 2 },
  "POLYLINE:<<0,0>,<3,4>,<3,4>,<3,0>,<0,0>>": { cells: 3, measure: 12 },
  "LINE:<<0,0,0>,<1,2,2>>": { measure: 3 },
  "SEGMENT:2:<<1,1>,<4,5>>": { measure: 10, box: [[1, 1], [7, 9]] },
  "TRIANGLESTRIPE:<<0,0>,<0,1>,<1,0>,<1,1>,<2,0>>": { cells: 3, measure: 1.5 },
  "TRIANGLEFAN:<<0,0>,<1,0>,<2,0>,<2,1>,<0,1>>": { cells: 2, measure: 2 },
}));

// prettier-ignore
describe("round shapes", () => programs({
  "CIRCLE_POINTS:<2,4>": [[2, 0], [0, 2], [-2, 0], [0, -2]],
  "CIRCUMFERENCE:2:9": { cells: 9, measure: 36 * sin(PI / 9) },
  "NGON:6": { dim: 1, measure: 6 },
  "ELLIPSE:<3,4>:1": { cells: 4, measure: 20, box: [[-3, -4], [3, 4]] },
  "ELLIPSE:<1,1>:2": { cells: 8, measure: 16 * sin(PI / 8) },
  "CIRCLE:2:<7,3>": { cells: 21, measure: polygonArea(7, 2) },
  "RING:<1,2>:<7,2>": { cells: 14, measure: polygonArea(7, 2) - polygonArea(7) },
  "STAR:5": { measure: 5 * 2.5 * sin(PI / 5) },
  "CYLINDER:<2,3>:7": { cells: 1, measure: 3 * polygonArea(7, 2) },
  "CONE:<2,3>:7": { cells: 1, measure: polygonArea(7, 2) },
  "TUBE:<1,2,3>:12": { measure: 27 },
  "SOLIDCYL:<2,PI/2,3>:<3,2>": { cells: 6, measure: 9, box: [[0, 0, 0], [2, 2, 3]] },
  "HOLLOWCYL:<1,2,PI,1>:<6,2>": { cells: 12, measure: 4.5 },
  "TRUNCONE:<2,1,1>:4": { dim: 2, measure: 6 * SQRT2 * sqrt(1.5) },
  "TRUNCONE:<1,0,1>:4": { cells: 4, measure: 2 * sqrt(3) },
  "SPHERE:2:<2,3>": { dim: 2, cells: 6, box: [[-sqrt(3), -2, -2], [sqrt(3), 1, 2]] },
  "BALL:1:<3,8>": { cells: 1, measure: (polygonArea(8, cos(PI / 6)) * 4) / 3 },
  [`${FACES} faces:(BALL:1:<4,6>)`]: [20, 42, 24],
  [`${FACES} faces:(TORUS:<1,2>:<5,4>)`]: [20, 40, 20],
  "TORUS:<1,3>:<4,4>": { measure: 32 * SQRT2 * sqrt(1.5), box: [[-3, -3, -1], [3, 3, 1]] },
}));

// prettier-ignore
describe("polytopes", () => programs({
  "SIMPLEX:10": { measure: 1 / 3628800 },
  "SIMPLEX:<2,3>": { measure: 3 },
  "JOIN:<SQUARE:1, T:3:3:(SIMPLEX:0)>": { measure: 1 },
  "AA:MEASURE:<TETRAHEDRON, HEXAHEDRON, OCTAHEDRON>": [8 / (9 * sqrt(3)), 8 / sqrt(27), 4 / 3],
  "DODECAHEDRON": { measure: ((15 + 7 * sqrt(5)) / 4) * (2 / (sqrt(3) * PHI)) ** 3 },
  "<ICOSAHEDRON, ICOSPHERE:0>": Array(2).fill({ measure: ((5 * (3 + sqrt(5))) / 12) / sin((2 * PI) / 5) ** 3 }),
  [`${FACES} AA:faces:<DODECAHEDRON, ICOSAHEDRON, ICOSPHERE:2, JOIN:(ICOSPHERE:3)>`]:
    [[20, 30, 12], [12, 30, 20], [162, 480, 320], [642, 1920, 1280]],
  "AA:(MEASURE ~ CROSSPOLYTOPE):<1,2,3,6>": [2, 2, 4 / 3, 64 / 720],
  [`${FACES} faces:(CROSSPOLYTOPE:4)`]: [8, 24, 32],
  [`${FACES} AA:faces:<PERMUTAHEDRON:3, PERMUTAHEDRON:4>`]: [[24, 36, 14], [120, 240, 150]],
  "MEASURE:(PERMUTAHEDRON:4) / MEASURE:(JOIN:(PERMUTAHEDRON:4))": 1,
  "FRACTALSIMPLEX:2:3": { cells: 27, measure: 27 / 128, box: [[0, 0], [1, 1]] },
}));

// prettier-ignore
describe("marks", () => programs({
  "MKVERSORK": { measure: (polygonArea(6, 0.01) * 7) / 8 + polygonArea(8, 1 / 16) / 24 },
  "[MIN:3, MAX:3]:(MKVECTOR:<1,1,5>:<1,1,2>)": [2, 5],
  "[MIN:2, MAX:2]:(MKVECTOR:<0,1>:<0,4>)": [1, 4],
  "<FRAME2, FRAME3, RIF:100>": [{ rn: 2, measure: 2 }, { rn: 3, measure: 3 }, { measure: 300 }],
  "POLYMARKER:2:<<0,0,1>,<5,0,1>>": { measure: 1.6, box: [[-0.1, -0.1, 1], [5.1, 0.1, 1]] },
  "PLANE:<<1,1,1>,<1,3,1>,<1,1,3>>": [[1, 0, 0], [1, 1, 1], { measure: 16, box: [[1, -1, -1], [1, 3, 3]] }],
  "PLANE:<<0,0,0>,<1,1,1>,<2,2,2>>": /not on one line/,
}));

describe("lettering", () => {
  it("draws each printable character differently, inside its own unit of width", () => {
    const shapes = Array.from({ length: 94 }, (_, at) => text(String.fromCharCode(33 + at)));
    const drawings = [...shapes, text("字")].map((shape) => flatten(shape)[0].complex.points.join());
    expect(new Set(drawings).size).toBe(95);
    for (const shape of shapes) expect(box(shape).max[0]).toBeLessThan(1);
  });

  it("draws accents, however they are encoded", () => {
    expect(measure(text("é"))).toBeGreaterThan(measure(text("e")));
    expect(box(text("e\u0301L"))).toEqual(box(text("éL")));
  });

  it("starts a new line below", () => expect(box(text("L\r\nL")).min[1]).toBeLessThan(-1));
});

describe("size or count zero gives the empty shape", () => {
  // prettier-ignore
  const codes = [
    "CUBE:0", "QUOTE:<>", "INTERVALS:1:0", "POLYLINE:<>", "CONVEXHULL:<>", "NGON:0", "ELLIPSE:<1,2>:0", "CIRCLE:0:<8,1>",
    "CIRCLE:1:<2,1>", "RING:<1,1>:<8,1>", "STAR:0", "CYLINDER:<1,0>:8", "CONE:<1,1>:0", "BALL:0:<4,4>", "SPHERE:1:<0,4>",
    "TORUS:<1,2>:<0,0>", "TUBE:<1,2,1>:0", "SOLIDCYL:<1,0,1>:<4,1>", "TEXT:' '", "RIF:0", "MKVECTOR:<1,1,1>:<1,1,1>",
  ];
  programs(Object.fromEntries(codes.map((code) => [code, EMPTY])));
});

describe("an absurd size meets a limit", () => {
  // prettier-ignore
  const codes = [
    "INTERVALS:1:1E12", "CUBOID:(#:40:1)", "ICOSPHERE:30", "SIMPLEX:1E9", "PERMUTAHEDRON:20", "FRACTALSIMPLEX:3:1E9",
    "BALL:1:<1E6,1E6>", "CYLINDER:<1,1>:1E10", "CIRCLE:1:<1E5,1E5>", "GRID1:1E4 * GRID1:1E4", "@3:(CROSSPOLYTOPE:40)", "@30:(SIMPLEX:60)",
    "EXTRUSION:1:1E12:(SQUARE:1)", "EMBED:1E9:(CUBE:1)", "OFFSET:(#:40:1):(MK:<0>)",
  ];
  programs(Object.fromEntries(codes.map((code) => [code, /limit/])));
});
