import { describe, expect, it } from "vitest";
import { ConvexComplex } from "../../src/geometry/convex/convex-complex.ts";
import { box } from "../../src/geometry/hpc/measure.ts";
import { flatten } from "../../src/geometry/hpc/walk.ts";
import { EMPTY, polygonArea, programs, valueOf } from "./shapes.ts";

const { sqrt } = Math;

// prettier-ignore
describe("affine transforms", () => {
  programs({
    "T:<1,3>:<1,2>:(SQUARE:1)": { rn: 3, box: [[1, 0, 2], [2, 1, 2]] },
    "T:<1,2>:1:(SQUARE:1)": /2 axes and 1 number/,
    "S:<1,2>:<-2,3>:(@1:(SQUARE:1))": { measure: 10, box: [[-2, 0], [0, 3]] },
    "S:<1,2>:<1E-20,1E20>:(R:<1,2>:1:(SQUARE:1))": { dim: 2, measure: 1 },
    "S:3:0:(CUBE:2)": { dim: 2, rn: 3, measure: 4 },
    "MAT:<<1,0,0>,<0,1,2>,<0,2,4>>:(SQUARE:1)": { dim: 1, measure: sqrt(45) },
    "MAT:<<1,5>,<0,1>>:(SQUARE:1)": /first column/,
    "(R:<3,1>:0.7 ~ R:<1,3>:0.7):(CUBOID:<1,2,3>)": { box: [[0, 0, 0], [1, 2, 3]] },
    "R:<2,2>:1:(CUBE:1)": /different axes/,
    "H:2:<1,2>:(CUBE:1)": { measure: 1, box: [[0, 0, 0], [2, 1, 3]] },
    "ROTN:<PI/2,<0,0,-5>>:(CUBOID:<1,2,3>)": { box: [[0, -1, 0], [2, 0, 3]] },
    "GR:<<1,1,1>,2*PI/3>:(CUBOID:<1,2,3>)": { box: [[0, 0, 0], [3, 1, 2]] },
    "EMBED:2:(SQUARE:2)": { dim: 2, rn: 4, measure: 4 },
    "PROJECT:1:(R:<1,3>:(PI/4):(CUBE:1))": { dim: 2, rn: 2, measure: sqrt(2) },
    "PROJECT:2:(SQUARE:1)": /fewer coordinates/,
    "MIRROR:2:(SIMPLEX:2)": { measure: 1, box: [[0, -1], [1, 1]] },
    "SCHLEGEL2D:2:(@1:(T:<1,2,3>:<-0.5,-0.5,1>:(CUBE:1)))": { rn: 2, measure: 12 + 2 * sqrt(2) },
    "SCHLEGEL3D:1:(T:<1,2,3,4>:<-1,-1,-1,1>:(CUBOID:<2,2,2,2>))": { rn: 3, measure: 8 },
    "SCHLEGEL2D:1:(CUBE:1)": /no image/,
  });

  it("turns by quarters exactly", async () => {
    expect(box(await valueOf("R:<1,2>:(7*PI/2):(CUBOID:<1,2>)"))).toEqual({ min: [0, -1], max: [2, 0] });
  });
});

/** How many cells have each facet. */
async function facetUses(code) {
  const uses = new Map();
  for (const part of flatten(await valueOf(code))) {
    const complex = ConvexComplex.from(part.complex.convex());
    const place = (vertex) => complex.points.subarray(vertex * complex.rn, (vertex + 1) * complex.rn).join();
    for (const facet of complex.cells.flatMap((_, cell) => complex.facets(cell))) {
      const key = facet.map(place).sort().join(" ");
      uses.set(key, (uses.get(key) ?? 0) + 1);
    }
  }
  return [...uses.values()];
}

// prettier-ignore
describe("MAP", () => {
  const cylinder = "MAP:[S1 * COS ~ S2, S1 * SIN ~ S2, S3]";
  const sphere = "MAP:[S3 * SIN ~ S1 * COS ~ S2, S3 * SIN ~ S1 * SIN ~ S2, S3 * COS ~ S1]";
  const angles = "INTERVALS:PI:5 * INTERVALS:(2*PI):7";

  programs({
    "MAP:[S1 + S2, S2, S1]:(GRID1:3 * GRID1:2)": { dim: 2, cells: 6, measure: 6 * sqrt(3) },
    "MAP:[S1, S2, S1 * S2]:(SQUARE:1)": { dim: 2, cells: 2 },
    "MAP:[S1, K:0]:(SQUARE:1)": EMPTY,
    "MAP:[S1, S2]:(CUBE:1)": EMPTY,
    "MAP:[ABS ~ S1]:(MKPOINTS:<<1>,<-1>,<2>>)": { dim: 0, cells: 2 },
    "MAP:[S1 * 2, S2, S3, S4]:(CUBOID:<1,1,1,1> )": { cells: 1, measure: 2 },
    "MAP:ID:(T:1:5E6:(CUBE:0.5))": { cells: 1, measure: 0.125 },
    "MAP:ID:(CUBE:1E-12)": { cells: 1, measure: 1e-36 },
    [`${cylinder}:(INTERVALS:2:2 * INTERVALS:(2*PI):9 * QUOTE:3)`]: { cells: 18, measure: 3 * polygonArea(9, 2) },
    [`MEASURE:(${sphere}:(${angles} * INTERVALS:1:2)) / MEASURE:(BALL:1:<5,7>)`]: 1,
    "MAP:(K:'a'):(SQUARE:1)": /give a point, but got the text 'a'/,
    "MAP:(IF:<C:EQ:<0>, K:<1,2>, ID>):(QUOTE:1)": /2 coordinates/,
  });

  describe("covers a dart exactly, whichever corner is pushed in", () => {
    for (const turn of [0, 1, 2, 3]) programs({
      [`DEF push (x,y::IsReal) = IF:<K:(GT:1:(x + y)), K:<-0.5,-0.5>, ID>:<x,y>;
        MAP:push:(R:<1,2>:(${turn}*PI/2):(T:<1,2>:<-1,-1>:(SQUARE:2)))`]: { cells: 2, measure: 1 },
    });
  });

  it("closes a sphere, at its seam and its poles", async () => {
    const uses = await facetUses(`${sphere}:(T:3:1:(${angles}))`);
    expect(uses).toEqual(Array(63).fill(2));
  });

  it("splits twisted solids alike on both sides of a face, across parts and seams", async () => {
    const half = "INTERVALS:<1,2>:1 * INTERVALS:PI:4 * INTERVALS:1:2";
    const uses = await facetUses(`(${cylinder} ~ H:3:<0,0.3>):(STRUCT:<${half}, T:2:PI, ${half}>)`);
    // Two triangles for each of the 16 + 16 + 8 + 8 outer quadrangles.
    expect(uses.filter((count) => count === 1)).toHaveLength(96);
    expect(Math.max(...uses)).toBe(2);
  });

  it.each([
    ["CUBE:3 - CUBE:2", [1, 0, 1]],
    ["CUBE:3 - T:<1,2,3>:<1,1,-1>:(CUBOID:<1,1,5>) - T:<1,2,3>:<2.5,-1,2>:(CUBE:1.7)", [1, 2, 1]],
    ["CUBE:3 - T:<1,2,3>:<1.5,1.5,1.5>:(BALL:1:<3,5>)", [2, 0, 2]],
  ])("bends %s without a crack", async (solid, betti) => {
    const bent = `MAP:[S1 + S2 * S3 / 90, S2 + S3 * S3 / 70, S3 + S1 * S1 / 80]:(${solid})`;
    expect(Math.max(...(await facetUses(bent)))).toBe(2);
    // A crack would add both its sides to the surface, and change its topology.
    const [ratio, euler] = await valueOf(`DEF skin = BOUNDARY:(${bent}); <MEASURE:skin / SURFACE:(${solid}), COUNTS:skin * <1,-1,1>>`);
    expect([Math.abs(ratio - 1) < 0.02, euler]).toEqual([true, betti[0] - betti[1] + betti[2]]);
  });

  it("twists an extrusion into cells that share their faces and do not overlap", async () => {
    const tower = "EXTRUSION:1:2:(RING:<1,2>:<12,1>)";
    const [sum, union, counts] = await valueOf(`DEF p = ${tower}; <MEASURE:p, MEASURE:(UNION:<p>), COUNTS:(BOUNDARY:p)>`);
    expect([union, counts[0] - counts[1] + counts[2]]).toEqual([expect.closeTo(sum, 8), 0]);
  });

  it("splits a solid that would stay convex, if its neighbour splits the face between them", async () => {
    const uses = await facetUses("MAP:[S1, S2, S3 + S1 * (S1 - 1) * S2 * S3 / 9]:(GRID1:2 * SQUARE:1)");
    expect(uses.filter((count) => count === 1)).toHaveLength(20);
  });
});
