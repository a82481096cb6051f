import { describe, expect, it } from "vitest";
import { EMPTY, programs, valueOf } from "./shapes.ts";

const { sqrt, SQRT2, PI } = Math;
const ROW = "DEF row (n,axis,step::IsReal)(p::IsPol) = (STRUCT ~ ##:n):<p, T:axis:step>;";
const ELL =
  "DEF ell = MKLAR:<<<0,0>,<2,0>,<2,1>,<1,1>,<1,2>,<0,2>>, <<1,2>,<2,3>,<3,4>,<4,5>,<5,6>,<6,1>>, <1..6>>;";

// prettier-ignore
describe("STRUCT and product", () => {
  programs({
    "STRUCT:<T:1:1>": EMPTY,
    "STRUCT:<T:1:1, S:1:2, QUOTE:1>": { box: [[1], [3]] },
    "STRUCT:<SQUARE:1, T:3:1>": { rn: 2 },
    "STRUCT:<QUOTE:1, T:1:2, MIRROR:1, QUOTE:1, T:1:5, QUOTE:1>": { measure: 5, box: [[-4], [8]] },
    "STRUCT:<JOIN, MK:<0,0>, T:1:2, MK:<0,0>, T:2:2, MK:<0,0>>": { dim: 2, measure: 2 },
    "STRUCT:<DIM, CUBE:1>": /item 1 to turn a shape into a shape/,
    "STRUCT:<QUOTE:2, T:2:1, SQUARE:1> * STRUCT:<T:1:5, QUOTE:1, S:1:2, T:1:1, QUOTE:1>":
      { dim: 3, measure: 3, box: [[0, 0, 5], [2, 2, 9]] },
    "EMBED:1:(QUOTE:2) * EMBED:1:(QUOTE:3)": { dim: 2, rn: 4, box: [[0, 0, 0, 0], [2, 0, 3, 0]] },
    "SIMPLEX:2 * SIMPLEX:3": { dim: 5, measure: 1 / 12 },
    [`${ROW} DEF line = row:<2000,1,2>:(QUOTE:1); line * line * line`]: { cells: 8e9, measure: 8e9 },
  });

  it("is one flat group where its functions are affine", async () => {
    const shape = await valueOf("(STRUCT ~ ##:20000):<CUBE:1, R:<1,2>:1 ~ T:3:1>");
    expect([shape.parts.length, shape.height]).toEqual([20000, 2]);
  });
});

// prettier-ignore
describe("alignment and boxes", () => programs({
  "ALIGN:<1,MAX,MED>:<SQUARE:2, SQUARE:4>": { box: [[0, 0], [4, 4]] },
  "ALIGN:<<1,MIN,MAX>,<2,MED,MIN>>:<SQUARE:2, SQUARE:4>": { box: [[-4, 0], [2, 5]] },
  "ALIGN:<1,MAX>:<SQUARE:2, SQUARE:4>": /rule/,
  "[TOP, BOTTOM]:<CUBE:2, CUBE:4>": [{ box: [[-1, -1, 0], [3, 3, 6]] }, { box: [[-1, -1, -4], [3, 3, 2]] }],
  "[RIGHT, LEFT]:<SQUARE:1, T:2:5:(SQUARE:1)>": [{ box: [[0, 0], [2, 6]] }, { box: [[-1, 0], [1, 6]] }],
  "[UP, DOWN]:<CUBE:1, T:<1,3>:<5,5>:(CUBE:1)>": [{ box: [[0, 0, 0], [6, 2, 1]] }, { box: [[0, -1, 0], [6, 1, 1]] }],
  "CUBE:0 TOP CUBE:1": { measure: 1 },
  "LOCATE:<SQUARE:1, 2, <1,2,3>>": { cells: 3, box: [[0, 1], [1, 7]] },
  "[MIN:1, MED:<2>, MAX:<3,1>, SIZE:2, MAX:4, DIM, RN]:(T:1:1:(@2:(CUBOID:<1,2,3>)))": [1, [1], [3, 2], 2, 0, 2, 3],
  "MIN:1:(CUBE:0)": /empty/,
  "BOX:<3,1>:(CONE:<1,5>:4)": { measure: 10, box: [[0, -1], [5, 1]] },
  "BOX:<1,2,3>:(T:3:2:(NGON:4))": { dim: 2, box: [[-1, -1, 2], [1, 1, 2]] },
}));

// prettier-ignore
describe("extrusions and sums", () => programs({
  "<PRISM:3:(SIMPLEX:2), MULTEXTRUDE:(SIMPLEX:2):3, EXTRUDE:<0,SIMPLEX:2,3>>": Array(3).fill({ dim: 3, measure: 1.5 }),
  "EX:<1,3>:(NGON:6)": { dim: 2, rn: 3, measure: 12 },
  "LEX:<1,3>:(SQUARE:1)": { measure: 2, box: [[0, 0, 1], [3, 1, 3]] },
  "EXTRUSION:0:3:(SQUARE:2)": { cells: 3, measure: 4 },
  // At height t the section is the base under (1 − t)I + tR, whose determinant has the mean (2 + cos θ) / 3.
  "EXTRUSION:(PI/4):1:(JOIN:(NGON:4))": { measure: (2 * (2 + Math.cos(PI / 4))) / 3 },
  "SEX:<0,2>:10:(T:1:5:(GRID1:3 * GRID1:2))": { measure: (12 * (2 + Math.cos(0.2))) / 3 },
  "EXTRUSION:PI:1:(T:<1,2>:<-1,-1>:(SQUARE:2))": { measure: 8 / 3 },
  "EXTRUSION:0.5:2:(CUBE:1)": { dim: 4, measure: (2 + Math.cos(0.25)) / 3 },
  "EXTRUSION:1:5:(NGON:4)": { dim: 2, cells: 40 },
  "SEX:<PI/2,PI>:1:(MK:<1,0>)": { dim: 1, box: [[-1, 0, 0], [0, 1, PI / 2]] },
  "JOIN:(STAR:2)": { cells: 1, measure: 5 },
  "PYRAMID:3:(STRUCT:<SQUARE:1, T:1:1, SQUARE:1>)": { measure: 2, box: [[0, 0, 0], [2, 1, 3]] },
  "FINITECONE:(T:3:3:(SQUARE:2))": { measure: 4 },
  "SWEEP:<1,0,2>:(SQUARE:1)": { measure: 2, box: [[0, 0, 0], [2, 1, 2]] },
  "MINKOWSKI:<<1,0>,<0,1>,<1,1>,<1,-1>>:(MK:<0,0>)": { measure: 7 },
  "OFFSET:<1,1>:(LINE:<<0,0>,<2,2>>)": { measure: 5 },
  "OFFSET:<0.1,0.1,0.1>:(@1:(CUBE:1))": { cells: 12, measure: 0.132 },
  "POLAR:(T:<1,2,3>:<-2,-2,-2>:(CUBE:4))": { measure: 1 / 6 },
  "POLAR:(CROSSPOLYTOPE:4)": { measure: 16 },
  "POLAR:(CIRCLE:1:<4,2>)": { measure: 4 },
  "POLAR:(CUBE:1)": /origin strictly inside/,
  "POLAR:(STAR:5)": /convex/,
}));

// prettier-ignore
describe("skeletons and cells", () => {
  programs({
    "[SKEL_0, SKEL_1, SKEL_2, SKEL_3, SK:4, SK:5]:(CUBOID:<2,2,2,2>)":
      [{ cells: 16 }, { measure: 64 }, { measure: 96 }, { measure: 64 }, { measure: 16 }, EMPTY],
    "@2:(R:<1,3>:1:(T:1:5E6:(CUBE:1 RIGHT CUBE:1)))": { cells: 11 },
    "@1:(STRUCT:<SQUARE:1, QUOTE:<1,1>, MK:<7,7>>)": { cells: 5, box: [[0, 0], [2, 1]] },
    "@1:(CUBOID:<1E6,1E-6>)": { cells: 4 },
    "@2:(CYLINDER:<1,1>:4)": { measure: 4 + 4 * SQRT2 },
    [`${ROW} (@1 ~ row:<30,1,1> ~ row:<30,2,1>):(SQUARE:1)`]: { cells: 1860 },
    [`${ROW} (@1 ~ row:<1000,3,2> ~ row:<1000,2,2> ~ row:<100,1,1>):(CUBE:1)`]: { measure: 804e6 },
    "SPLITCELLS:(T:2:1:(QUOTE:<1,-1,2>))": [{ box: [[0, 1], [1, 1]] }, { box: [[2, 1], [4, 1]] }],
    "(SORT ~ AA:MEASURE ~ EXTRACT_WIRES):(SIMPLEX:<3,4>)": [3, 4, 5],
    "EXPLODE:<2,3>:(GRID1:2 * GRID1:1)": { measure: 2, box: [[0.5, 1], [3.5, 2]] },
    "(MKPOL ~ UKPOL):(CUBE:2 TOP CONE:<1,3>:4)": { measure: 10, box: [[0, 0, 0], [2, 2, 5]] },
    "UK:(T:3:2:(MK:<1,2>))": [1, 2, 2],
    "(SORT ~ S1 ~ UKPOLF):(SIMPLEX:<3,4>)": [[-2.4, 0.8, 0.6], [0, -1, 0], [0, 0, -1]],
    "(SORT ~ S1 ~ UKPOLF):(T:2:3:(QUOTE:2))": [[-3, 0, 1], [-2, 1, 0], [0, -1, 0], [3, 0, -1]],
    "OPTIMIZE:(MIRROR:1:(S:2:2:(@2:(SIMPLEX:3))))": { cells: 8, measure: 5 + sqrt(9) },
  });

  describe("a concave cell stays one", () => programs({
    [`${ELL} [@1, SPLITCELLS, OPTIMIZE ~ PRISM:2, @2 ~ PRISM:1]:(S:1:-1:ell)`]:
      [{ cells: 6, measure: 8 }, [{ measure: 3 }], { cells: 1, measure: 6 }, { cells: 8, measure: 14 }],
    [`${ELL} @1:(STRUCT:<ell, T:<1,2>:<1,1>, SQUARE:1>)`]: { cells: 8 },
    [`${ELL} [MAP:[S1 * 2, S2], JOIN, SWEEP:<0,0,1>]:ell`]: [{ measure: 6 }, { measure: 3.5 }, { measure: 3 }],
  }));
});
