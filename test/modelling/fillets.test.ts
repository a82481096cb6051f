import fc from "fast-check";
import { describe as group, expect, it } from "vitest";
import { Polyhedron } from "../../src/geometry/modelling/brep/polyhedron.ts";
import { flatten } from "../../src/geometry/hpc/walk.ts";
import {
  BETTI,
  CHAMFEREDGES,
  describe,
  EDGESALONG,
  EDGESNEAR,
  evaluate,
  FACESNEAR,
  FACESTOWARD,
  FILLETEDGES,
  MEASURE,
} from "../../src/index.ts";
import { convexSolids, notchedSolids, steiner, withFacesMoved } from "./random-polyhedra.ts";
import { between, runs } from "./random-shapes.ts";
import { faultsOf, gap, solids, SOUND, total, withWarnings } from "./random-solids.ts";

const PARTS = `
  DEF box = CUBOID:<6,4,2>; DEF top = FACESTOWARD:<0,0,1>; DEF upright = EDGESALONG:<0,0,1>;
  DEF rod (r,h) = CYLINDER:<r,h>:24; DEF at = T:<1,2,3>;
  DEF all (r)(s) = FILLETEDGES:<r,8>:s:s; DEF rim (r)(s) = FILLETEDGES:<r,8>:(top:s):s;
  DEF rounded = FILLETEDGES:<1,8>:(upright:box):box;
  DEF tee = T:3:-3:(rod:<2,6>) + R:<1,3>:(PI/2):(rod:<1,4>);`;
const shape = (code) => evaluate(PARTS + code);
const value = async (code) => describe(await shape(code));
const creases = (solid) => Polyhedron.of(solid).edges.filter(({ isSharp }) => isSharp).length;

/** The length of each side of a region, and the angle by which it turns left at each corner. */
function outlineOf({ outer, holes }) {
  return [outer, ...holes].flatMap((loop) =>
    loop.map((corner, at) => {
      const [u, v] = [
        [loop.at(at - 1), corner],
        [corner, loop[(at + 1) % loop.length]],
      ].map(([a, b]) => [b[0] - a[0], b[1] - a[1]]);
      return {
        length: Math.hypot(...v),
        turn: Math.atan2(u[0] * v[1] - u[1] * v[0], u[0] * v[0] + u[1] * v[1]),
      };
    }),
  );
}

/** What a mitred profile takes from the rim of a prism. At each depth the section is an offset of the outline. */
function takenFromRim(outline, profile) {
  const [perimeter, corners] = [
    total(outline.map(({ length }) => length)),
    total(outline.map(({ turn }) => Math.tan(turn / 2))),
  ];
  return total(
    profile.slice(1).map(([b, lower], at) => {
      const [a, upper] = profile[at];
      return (lower - upper) * ((perimeter * (a + b)) / 2 - (corners * (a * a + a * b + b * b)) / 3);
    }),
  );
}

const quarter = (r, n) =>
  Array.from({ length: n + 1 }, (_, k) => [Math.sin, Math.cos].map((f) => r - r * f((k * Math.PI) / 2 / n)));
const polygon = (r, n) =>
  Array.from({ length: n }, () => ({ length: 2 * r * Math.sin(Math.PI / n), turn: (2 * Math.PI) / n }));
const hasNoShallowCorner = ({ region }) => outlineOf(region).every(({ turn }) => Math.abs(turn) > 0.53);

group("choosing faces and edges", () => {
  it("finds them by direction and by nearness, wherever the solid is", () => {
    fc.assert(
      fc.property(solids, ({ solid, region, frame, unit, at }) => {
        const [a, b] = region.outer;
        const beside = [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
        const corners = outlineOf(region).filter(({ turn }) => Math.abs(turn) > 1e-6).length;
        expect(MEASURE(FACESTOWARD(frame.z)(solid)) / unit ** 2).toBeCloseTo(region.area, 6);
        expect(MEASURE(EDGESALONG(frame.z)(solid)) / unit).toBeCloseTo(2 * corners, 6);
        expect(MEASURE(FACESNEAR([at([...beside, 1])])(solid)) / unit).toBeGreaterThanOrEqual(
          (2 * gap(a, b) - 1e-6) * unit,
        );
        expect(MEASURE(EDGESNEAR([at([...beside, 2.1]), at([...beside, 2.2])])(solid)) / unit).toBeCloseTo(
          gap(a, b),
          6,
        );
      }),
      runs(10),
    );
  });

  it("says when nothing matches, and when a point is as near to several", async () => {
    const box = await shape("box");
    expect(withWarnings(() => FACESTOWARD([1, 1, 0])(box)).heard).toEqual([
      expect.stringMatching(/no face looks within 1°/),
    ]);
    expect(withWarnings(() => EDGESNEAR([[0, 0, 0]])(box)).heard).toEqual([
      expect.stringMatching(/3 edges are equally near/),
    ]);
    expect(withWarnings(() => FILLETEDGES([1, 4])([])(box)).heard).toEqual([
      expect.stringMatching(/no sharp edge/),
    ]);
  });
});

group("fillets and chamfers", () => {
  it("take from convex edges and add to concave ones what their profile says", () => {
    fc.assert(
      fc.property(
        solids.filter(hasNoShallowCorner),
        between(0.02, 0.15),
        ({ solid, region, frame, unit }, r) => {
          const result = FILLETEDGES([r * unit, 5])(EDGESALONG(frame.z)(solid))(solid);
          const taken = total(
            outlineOf(region).map(({ turn }) => r * r * (Math.tan(turn / 2) - 2.5 * Math.sin(turn / 5))),
          );
          expect(MEASURE(result) / unit ** 3).toBeCloseTo(2 * (region.area - taken), 6);
          expect(faultsOf(result)).toEqual(SOUND);
        },
      ),
      runs(12),
    );
  });

  it("are mitred around a face, at convex and reflex corners and around holes", () => {
    fc.assert(
      fc.property(solids, between(0.02, 0.2), fc.boolean(), ({ solid, region, frame, unit }, r, isRound) => {
        const blend = isRound ? FILLETEDGES([r * unit, 4]) : CHAMFEREDGES(r * unit);
        const result = blend(FACESTOWARD(frame.z)(solid))(solid);
        const taken = takenFromRim(outlineOf(region), quarter(r, isRound ? 4 : 1));
        expect(MEASURE(result) / unit ** 3).toBeCloseTo(2 * region.area - taken, 6);
        expect(faultsOf(result)).toEqual(SOUND);
      }),
      runs(16),
    );
  });

  it("leave no crease when every edge of a concave solid is rounded", () => {
    fc.assert(
      fc.property(solids, between(0.02, 0.12), ({ solid, unit }, r) => {
        const result = FILLETEDGES([r * unit, 8])(solid)(solid);
        expect([faultsOf(result), BETTI(result)]).toEqual([SOUND, BETTI(solid)]);
        expect(
          Polyhedron.of(result).edges.filter(
            ({ turn, length }) => Math.abs(turn) > 0.6 && length > 1e-4 * unit,
          ),
        ).toEqual([]);
      }),
      runs(8),
    );
  });

  it("round a convex solid to what a ball can reach, by Steiner's formula", () => {
    fc.assert(
      fc.property(convexSolids, between(0.05, 0.3), ({ solid }, r) => {
        const result = FILLETEDGES([r, 12])(solid)(solid);
        const lost = steiner(withFacesMoved(solid, -r), r) - MEASURE(result);
        expect(lost).toBeGreaterThan(-1e-5);
        expect(lost).toBeLessThan(0.15 * r * r);
        expect(faultsOf(result)).toEqual(SOUND);
      }),
      runs(8),
    );
  });

  it("give a sound solid of the same topology, or say where they do not fit, on any edges at any angles", () => {
    let fitted = 0;
    fc.assert(
      fc.property(
        notchedSolids,
        between(0.02, 0.1),
        fc.boolean(),
        fc.array(fc.boolean(), { minLength: 7, maxLength: 7 }),
        ({ solid }, r, isRound, picks) => {
          const edges = Polyhedron.of(solid).edges.filter((_, at) => picks[at % 7]);
          const chosen = EDGESNEAR(edges.map(({ from, to }) => from.map((x, k) => (x + to[k]) / 2)))(solid);
          let result;
          try {
            result = withWarnings(() =>
              (isRound ? FILLETEDGES([r, 4]) : CHAMFEREDGES(r))(chosen)(solid),
            ).result;
          } catch (error) {
            return void expect(error.message).toMatch(/does not fit at .*<.*>/);
          }
          fitted++;
          expect([faultsOf(result), BETTI(result)]).toEqual([SOUND, BETTI(solid)]);
          const sections = edges.map(({ turn, length }) => {
            const angle = Math.abs(turn);
            return (
              Math.sign(turn) *
              length *
              r *
              r *
              (isRound ? Math.tan(angle / 2) - 2 * Math.sin(angle / 4) : Math.sin(angle) / 2)
            );
          });
          expect(Math.abs(MEASURE(solid) - total(sections) - MEASURE(result))).toBeLessThanOrEqual(
            0.25 * total(sections.map(Math.abs)) + 1e-9,
          );
        },
      ),
      runs(30),
    );
    expect(fitted).toBeGreaterThan(15);
  });

  it("follow the rim of a hole, and the foot of a boss", async () => {
    const hole = polygon(1, 24).map(({ length, turn }) => ({ length, turn: -turn }));
    const taken = takenFromRim(hole, quarter(0.4, 8));
    const around = "at:<1.5,0.5,1.9>:(CUBOID:<3,3,0.2>)";
    for (const [solid, sign] of [
      ["box - at:<3,2,-1>:(rod:<1,4>)", -1],
      ["box + at:<3,2,1>:(rod:<1,2>)", 1],
    ]) {
      const change = await value(`DEF s = ${solid}; VOLUME:(FILLETEDGES:<0.4,8>:(${around}):s) - VOLUME:s`);
      expect(change).toBeCloseTo(sign * taken, 9);
    }
  });

  it("follow the rim of a rounded box, with a smaller radius, the same or a greater one", async () => {
    const volumes = [];
    for (const r of [0.5, 0.999, 1, 1.5]) {
      const result = await shape(`rim:${r}:rounded`);
      expect([faultsOf(result), BETTI(result)]).toEqual([SOUND, [1, 0, 0, 0]]);
      volumes.push(MEASURE(result));
    }
    // Pappus: the corner that a fillet takes has its centroid 0.2234 of the radius from each face.
    const exact = (r) =>
      2 * (20 + Math.PI) - (1 - Math.PI / 4) * r * r * (12 + 2 * Math.PI * (1 - 0.2234 * r));
    [0.5, 0.999, 1].forEach((r, at) => expect(volumes[at] / exact(r)).toBeCloseTo(1, 2));
    expect(volumes[3]).toBeLessThan(volumes[2]);
  });

  it("may use up a face: a cube becomes a ball, and a rod gets a dome", async () => {
    expect((await value("VOLUME:(FILLETEDGES:<1,16>:(CUBE:2):(CUBE:2))")) / ((4 / 3) * Math.PI)).toBeCloseTo(
      1,
      1,
    );
    expect(await value("BETTI:(rim:1:(rod:<1,3>))")).toEqual([1, 0, 0, 0]);
  });

  it("roll over the facets of curved surfaces", async () => {
    // A ball of radius r touches the flat x = 1 and the circle of radius 2.
    const [r, flat] = [0.5, "CYLINDER:<2,3>:192 & at:<-3,-3,-1>:(CUBOID:<4,6,6>)"];
    const [y, angle] = [Math.sqrt(1.5 ** 2 - 0.5 ** 2), Math.acos(0.5 / 1.5)];
    const corner = Math.sqrt(3) / 2 + 2 * (angle - Math.PI / 3) - (y + r * y) / 2 - (r * r * angle) / 2;
    const taken = await value(`DEF s = ${flat}; VOLUME:s - VOLUME:(FILLETEDGES:<${r},32>:(upright:s):s)`);
    expect(taken / (6 * corner)).toBeCloseTo(1, 1);
    const joint = "at:<-2.5,-1.5,-1.5>:(CUBOID:<1,3,3>)";
    for (const blend of ["FILLETEDGES:<0.4,8>", "CHAMFEREDGES:0.3"]) {
      const [before, after] = [await shape("tee"), await shape(`${blend}:(${joint}):tee`)];
      expect([faultsOf(after), BETTI(after)]).toEqual([SOUND, [1, 0, 0, 0]]);
      expect(MEASURE(after) - MEASURE(before)).toBeGreaterThan(0.1);
      expect(MEASURE(after) - MEASURE(before)).toBeLessThan(0.35);
    }
  });

  it("take only the creases of a faceted solid, and a low ridge is one", async () => {
    expect(creases(await shape("rod:<1,2>"))).toBe(48);
    expect(creases(await shape("PRISM:3:(JOIN:<CUBOID:<8,1>, MK:<4,1.5>>)"))).toBe(15);
  });

  it("round shallow edges that are chosen a few at a time, and not the seams of a hole", async () => {
    const taken = await value(
      "DEF s = rod:<10,2>; VOLUME:s - VOLUME:(FILLETEDGES:<1,1>:(EDGESNEAR:<<10,0,1>>:s):s)",
    );
    expect(taken).toBeCloseTo(Math.tan(Math.PI / 24) ** 2 * Math.sin(Math.PI / 12), 9);
    const [plain, holed] = await value(`DEF taken (s) = VOLUME:s - VOLUME:(FILLETEDGES:<1,8>:(upright:s):s);
      AA:taken:<box, box - at:<3,2,-1>:(rod:<0.5,4>)>`);
    expect(holed).toBeCloseTo(plain, 9);
  });

  it.each([
    ["all:1.1:box", /radius 1.1 does not fit at the edge from <.*> to <.*>/],
    ["CHAMFEREDGES:2.5:(top:box):box", /chamfer of 2.5 does not fit/],
    ["rim:0.6:(box - at:<3,2,-1>:(rod:<1,4>))", /does not fit/],
    ["rim:0.3:(rod:<2,2> - T:3:-1:(rod:<1.5,4>))", /does not fit/],
    ["rim:1.2:(rod:<1,3>)", /does not fit/],
    ["rim:1.2:(rod:<3,1>)", /does not fit/],
    [
      "DEF s = SHELL:0.1:<>:box; FILLETEDGES:<0.9,8>:(top:box):s",
      /does not fit at <.*>: it would break through/,
    ],
    ["all:1E30:box", /does not fit/],
    ["FILLETEDGES:<1,100000>:box:box", /limit/],
    ["FILLETEDGES:<1,8>:box:(SQUARE:1)", /FILLETCORNERS/],
  ])("refuses %s", async (code, message) => {
    await expect(shape(code)).rejects.toThrow(message);
  });

  it("keep each part's colour, and change nothing at a size of 0", async () => {
    const pair = "STRUCT:<COLOR:RED:box, T:1:8, COLOR:BLUE:box>";
    const colours = (solid) => flatten(solid).map(({ properties }) => [...properties]);
    expect(colours(await shape(`all:0.5:(${pair})`))).toEqual(colours(await shape(pair)));
    expect(await value("AA:VOLUME:<all:0:box, FILLETEDGES:<1,0>:box:box, CHAMFEREDGES:0:box:box>")).toEqual([
      48, 48, 48,
    ]);
  });
});
