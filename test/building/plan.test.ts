import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { roomsOf } from "../../src/building/plan/rooms.ts";
import { looseEnds, snap } from "../../src/building/plan/snap.ts";
import { areaOf } from "../../src/geometry/regions/region.ts";
import { polylines } from "../../src/geometry/primitives/lines.ts";
import { near, valueOf } from "../nodes/plasm.ts";

const areas = (lines) =>
  roomsOf(lines)
    .map(({ region }) => areaOf(region))
    .sort((a, b) => a - b);
const onFlat = (code, format = "svg") =>
  valueOf(`DEF flat = FINDROOMS:(LOADPLAN:100:'sample:${format}'); ${code}`);

describe("snapping", () => {
  it("meets loose ends where their lines cross, and leaves straight walls straight", () => {
    const traced = polylines([
      [
        [0.05, 0],
        [6.08, 0],
      ],
      [
        [6, -0.06],
        [6, 3.95],
      ],
      [
        [6.04, 4],
        [0, 4],
        [0, 0.05],
      ],
      [
        [2, 0.07],
        [2, 4.09],
      ],
    ]);
    const mended = snap(traced, 0.1);
    expect([areas(mended), looseEnds(mended)]).toEqual(near([[8, 16], []]));
  });

  it("leaves a gap that is wider than the tolerance", () => {
    const traced = polylines([
      [
        [0.5, 0],
        [4, 0],
        [4, 3],
        [0, 3],
        [0, 0.5],
      ],
    ]);
    expect(looseEnds(snap(traced, 0.1))).toHaveLength(2);
  });

  it("closes the slit between rooms that were traced apart", () => {
    const ring = (x0, y0, x1, y1) => [
      [x0, y0],
      [x1, y0],
      [x1, y1],
      [x0, y1],
      [x0, y0],
    ];
    expect(areas(snap(polylines([ring(0, 0, 4, 4), ring(4.05, 1, 6, 3)]), 0.1))).toEqual(near([4, 16]));
  });

  it("finds every room of a grid whose walls were each traced loosely", () => {
    const jitter = fc.array(fc.integer({ min: -30, max: 30 }), { minLength: 68, maxLength: 68 });
    fc.assert(
      fc.property(jitter, (noise) => {
        let at = 0;
        const loose = (x, y) => [3 * x + noise[at++] / 1000, 3 * y + noise[at++] / 1000];
        const lines = [0, 1, 2, 3].flatMap((x) =>
          [0, 1, 2].flatMap((y) => [
            ...(x < 3 ? [[loose(x, y), loose(x + 1, y)]] : []),
            ...(y < 2 ? [[loose(x, y), loose(x, y + 1)]] : []),
          ]),
        );
        const mended = snap(polylines(lines), 0.15);
        expect(looseEnds(mended)).toEqual([]);
        expect(areas(mended).map(Math.round)).toEqual([9, 9, 9, 9, 9, 9]);
      }),
      { seed: 6, numRuns: 60 },
    );
  });
});

describe("rooms", () => {
  it.each(["svg", "dxf"])("are named by the texts of the sample %s", async (format) => {
    const code = "AA:(MEASURE ~ APPLY ~ [PICKROOMS, K:flat]):<'Living', 'bedroom', 'Hall', <<8,5>>>";
    expect(await onFlat(code, format)).toEqual(near([30, 14, 5, 5]));
  });

  it("have the numbers of their cells", async () => {
    const [picked, cells] = await onFlat(`DEF both (n) = <PICKROOMS:n:flat, SUBCOMPLEX:2:<n>:flat>;
      TRANS:(AA:(AA:CENTROID ~ both):(1..4))`);
    expect(picked).toEqual(near(cells));
  });

  it("can be named anew", async () => {
    expect(await onFlat("MEASURE:(PICKROOMS:'Wet':(NAMEROOMS:<'Wet', <'Bath', <6,5>>>:flat))")).toBeCloseTo(
      10,
    );
    await expect(onFlat("PICKROOMS:'Attic':flat")).rejects.toThrow("no room is named 'Attic'");
  });

  it("give the envelope, the partitions and the edges between them", async () => {
    const chains =
      "OUTEREDGES:flat, INNEREDGES:flat, EDGESBETWEEN:<'Hall','any'>:flat, EDGESBETWEEN:<'Bath','outside'>:flat";
    const blind = "EXCEPTEDGES:(POLYLINE:<<5,1>,<5,5>>):(INNEREDGES:flat)";
    expect(await onFlat(`AA:MEASURE:<${chains}, ${blind}>`)).toEqual(near([30, 12.5, 7, 4.5, 8.5]));
  });

  it("are adjacent across a T-junction, and a courtyard is outside", async () => {
    const [, ...rows] = await valueOf("ROOMADJACENCY:(STRUCT:<CUBOID:<4,4>, T:<1,2>:<4,1>, CUBOID:<2,2>>)");
    expect(rows).toEqual([[1, "Room 1", 2, "Room 2", 2]]);
    expect(await valueOf("MEASURE:(OUTEREDGES:(SQUARE:3 - T:<1,2>:<1,1>:(SQUARE:1)))")).toBeCloseTo(16);
  });

  it("point to the loose ends of a plan that has none", async () => {
    await expect(valueOf("1;\nFINDROOMS:(POLYLINE:<<1,0>,<4,0>,<4,3>,<0,3>,<0,1>>)")).rejects.toThrow(
      /line 2.*no closed room.*2 loose ends, at <1, ?0>, <0, ?1>/,
    );
  });
});
