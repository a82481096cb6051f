import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { roof as roofOver } from "../../src/building/fabric/roofs.ts";
import { coverOf } from "../../src/building/fabric/slabs.ts";
import { walls } from "../../src/building/fabric/walls.ts";
import { elementsOf, storeysOf } from "../../src/building/elements.ts";
import { areaOf } from "../../src/geometry/regions/region.ts";
import { takeOff } from "../../src/building/takeoff.ts";
import { csvOf } from "../../src/formats/tables/csv.ts";
import { union } from "../../src/geometry/booleans/boolean.ts";
import { box, measure } from "../../src/geometry/hpc/measure.ts";
import { polylines } from "../../src/geometry/primitives/lines.ts";
import { near, valueOf } from "../nodes/plasm.ts";

// Two rooms, 4 × 5 and 6 × 5 between centre lines, with outer walls 0.3 thick and a partition of 0.1.
const HOUSE = `
  DEF rooms = NAMEROOMS:<'Store', <<1,1>>>:(QUOTE:<4,6> * QUOTE:<5>);
  DEF bare = MKWALLS:<0.3, 0.1, 3, 'brick', 'board'>:rooms;
  DEF walls = ADDWINDOW:<<7,0>, 2, 1, 1>:(ADDDOORS:<1,2>:(INNEREDGES:rooms):bare);
  DEF house = STACKSTOREYS:<2, 3.2, 1>:<walls, MKSLAB:<0.2, 0.15, <>, 'concrete'>:rooms, MKSPACES:<0.3, 0.1, 3>:rooms>;`;
const inHouse = (code) => valueOf(HOUSE + code);
const total = (elements, quantity) => elements.reduce((sum, { quantities }) => sum + quantities[quantity], 0);

describe("quantities", () => {
  it("match a calculation by hand", async () => {
    const brick = (10.3 * 5.3 - 9.7 * 4.7) * 3 - 2 * 0.3;
    const board = 4.7 * 3 - 2;
    const [slab, net] = [10.3 * 5.3, 9.6 * 4.7];
    const volume = 2 * (brick + 0.1 * board + 0.2 * slab + 0.08 + 0.06);
    const code =
      "TAKEOFF:<<'kind','material'>, <<'Brick','m3',400>, <'door','each',250>, <'wall','m²',10>>>:house";
    const costs = [500, 20 * board, 800 * brick + (20 * brick) / 0.3];
    expect(await inHouse(code)).toEqual(
      near(
        [
          ["Kind", "Material", "Count", "Length (m)", "Area (m²)", "Volume (m³)", "Cost"],
          ["door", "timber", 2, "", 4, 0.16, costs[0]],
          ["slab", "concrete", 2, "", 2 * slab, 0.4 * slab, 0],
          ["space", "", 4, "", 2 * net, 6 * net, 0],
          ["wall", "board", 2, 9.4, 2 * board, 0.2 * board, costs[1]],
          ["wall", "brick", 8, 60, (2 * brick) / 0.3, 2 * brick, costs[2]],
          ["window", "glass", 2, "", 4, 0.12, 0],
          ["Total", "", 16, "", "", volume, costs[0] + costs[1] + costs[2]],
        ],
        8,
      ),
    );
    expect(await inHouse("MEASURE:house")).toBeCloseTo(volume, 9);
  });

  it("follow a mirror, a turn and a scaling", async () => {
    const [, row] = await inHouse(
      "TAKEOFF:<'kind', <>>:((R:<1,2>:1 ~ S:<1,3>:<-1,2>):(PICKPARTS:'board':house))",
    );
    expect(row).toEqual(near(["wall", 2, 9.4, 4 * 12.1, 0.4 * 12.1, 0]));
  });

  it("list storeys from the lowest up", async () => {
    const rows = await valueOf(
      "TAKEOFF:<'storey', <>>:(STRUCT:<MKSTOREY:<'Attic',3>:<CUBE:1>, MKSTOREY:<'Cellar',-3>:<CUBE:2>>)",
    );
    expect(rows.map((row) => [row[0], row[4]]).slice(1)).toEqual([
      ["Cellar", 8],
      ["Attic", 1],
      ["Total", 9],
    ]);
  });

  it("stay text in CSV", () => {
    expect(csvOf([["=1+1", 'Caffè "A", <script>', "-x", -2, 0.1 + 0.2]])).toBe(
      `\uFEFF'=1+1,"Caffè ""A"", <script>",'-x,-2,0.3\r\n`,
    );
  });
});

describe("walls", () => {
  it("are mitred at any corner, and cross without doubling", async () => {
    const raise = (plan) => `MEASURE:(MKWALLS:<0.2, 0.1, 1, '', ''>:(${plan}))`;
    const triangle = raise("POLYLINE:<<0,0>,<4,0>,<0,3>,<0,0>>");
    const grid = raise("(T:<1,2>:<500000,4600000> ~ R:<1,2>:0.4):(QUOTE:<3,3> * QUOTE:<3,3>)");
    expect(await valueOf(`<${triangle}, ${grid}>`)).toEqual(near([12 * 0.2, 24 * 0.2 + 2 * 0.58 - 0.01], 6));
  });

  it("never overlap, whatever the lines", () => {
    const point = fc.tuple(fc.nat(6), fc.nat(6));
    const options = { outer: 0.4, inner: 0.25, height: 1, outerMaterial: "", innerMaterial: "" };
    fc.assert(
      fc.property(fc.array(point, { minLength: 3, maxLength: 7 }), (points) => {
        const built = walls(polylines([points]), options);
        expect(measure(built)).toBeCloseTo(measure(union([built])), 6);
      }),
      { seed: 6, numRuns: 40 },
    );
  });

  it("host their openings on every storey, as shared extrusions", async () => {
    const elements = elementsOf(await inHouse("house"));
    const hosts = elements.filter(({ openings }) => openings.length > 0);
    expect(
      hosts.map(({ storey, openings: [{ filling }] }) => [filling!.kind, filling!.storey === storey]),
    ).toEqual(["window", "door", "window", "door"].map((kind) => [kind, true]));
    expect(hosts[0].shape).toBe(hosts[2].shape);
    expect(areaOf(hosts[0].extrusion!)).toBeCloseTo(3);
    expect(storeysOf(elements)).toEqual([
      { name: "Storey 1", elevation: 0 },
      { name: "Storey 2", elevation: 3.2 },
    ]);
  });

  it("take windows by rule", async () => {
    const elements = elementsOf(await inHouse("ADDWINDOWS:<1,1,1,2>:(OUTEREDGES:rooms):bare"));
    expect(elements.filter(({ kind }) => kind === "window")).toHaveLength(2 * (2 + 3 + 2));
  });

  it.each([
    ["ADDDOOR:<<7,2>, 1, 2>:bare", /door at <7, ?2> misses its wall. The nearest is 2 m away, at <7, ?0>/],
    ["ADDDOOR:<<0.4,0>, 1, 2>:bare", /runs 0.25 m past the end of its wall/],
    ["ADDDOOR:<<6,0>, 1, 2>:walls", /door at <6, ?0> overlaps another opening/],
    ["ADDWINDOW:<<2,0>, 1, 2, 1.5>:bare", /reaches up to 3.5 m, but its wall is 3 m high/],
    ["ADDDOORS:<1,2>:(POLYLINE:<<6,2>,<8,2>>):bare", /door at <7, ?2> misses its wall/],
  ])("refuse %s", (code, message) => expect(inHouse(code)).rejects.toThrow(message));
});

describe("Booleans on a building", () => {
  it("keep the kind, name, storey and material of each part", async () => {
    const [whole, ...results] = await inHouse(
      "DEF tool = T:<1,2,3>:<5,-1,-1>:(CUBOID:<9,9,9>); <house, house - tool, house & tool, house + tool>",
    );
    const identities = (shape) =>
      elementsOf(shape).map(({ kind, name, material, storey }) =>
        JSON.stringify([kind, name, material, storey]),
      );
    const [outside, inside, joined] = results;
    expect(new Set([...identities(outside), ...identities(inside)])).toEqual(new Set(identities(whole)));
    expect(measure(outside) + measure(inside)).toBeCloseTo(measure(whole), 9);
    expect(measure(joined)).toBeCloseTo(measure(outside) + 729, 9);
    const slabs = elementsOf(outside).filter(({ kind }) => kind === "slab");
    expect([total(slabs, "area"), slabs[0].extrusion]).toEqual(near([2 * 5.15 * 5.3, undefined]));
  });
});

describe("the rest of the fabric", () => {
  it("cuts a slab where a room is void, but still bears the outer wall", async () => {
    expect(await inHouse("MEASURE:(MKSLAB:<1, 0.15, 'store', ''>:rooms)")).toBeCloseTo(
      10.3 * 5.3 - 3.85 * 4.7,
    );
  });

  it("frames a grid without counting a joint twice", async () => {
    const parts = "MKCOLUMNS:<0.4,3,''>, MKBEAMS:<0.3,0.5,3,0.4,''>, MKFOUNDATIONS:<2,1,0.5,0,''>";
    expect(await valueOf(`AA:MEASURE:([${parts}]:(QUOTE:<6,6> * QUOTE:<5>))`)).toEqual(
      near([6 * 0.16 * 3, (4 * 5.6 + 3 * 4.6) * 0.15, 6 * 4 + (4 * 4 + 3 * 3) * 0.25]),
    );
  });

  it("frames a single line, and puts no column on the text of a drawing", async () => {
    const code =
      "AA:MEASURE:<MKBEAMS:<1,1,3,1,''>:(QUOTE:<3,3>), MKCOLUMNS:<1,1,''>:(LOADPLAN:100:'sample:svg')>";
    expect(await valueOf(code)).toEqual(near([4, 10]));
  });

  it("makes stairs of equal risers", async () => {
    const steps = (10 * 0.3 * 0.18) / 2 + 0.2 * 3;
    const first = steps - (0.2 * 0.2 * 0.3) / (2 * 0.18);
    const [straight, turning] = await valueOf("<MKSTAIR:<1.8,1,0.3,FALSE,''>, MKSTAIR:<3.6,1,0.3,TRUE,''>>");
    expect([measure(straight), measure(turning), box(turning)!.max]).toEqual(
      near([first, first + steps + 0.4, [4, 2, 3.6]]),
    );
  });

  it.each([
    ["CUBOID:<10,6>", 3, 4],
    ["CUBOID:<12,6> + CUBOID:<4,11>", 3, 6],
    ["CUBOID:<12,4> + T:1:4:(CUBOID:<4,9>)", 2, 8],
    ["SQUARE:10 - T:<1,2>:<3,3>:(SQUARE:4)", 1.5, 8],
    ["SOLIDIFY:(POLYLINE:<<0,0>,<4,0>,<0,3>,<0,0>>)", 1, 3],
  ])("covers %s once with a hipped roof", async (code, ridge, faces) => {
    const plan = await valueOf(code);
    const roof = roofOver(coverOf(plan, 0), { pitch: Math.PI / 4, thickness: 0.1, material: "" });
    const elements = elementsOf(roof);
    expect([total(elements, "area"), measure(roof), box(roof)!.max[2], elements.length]).toEqual(
      near(
        [Math.SQRT2 * measure(plan), 0.1 * Math.SQRT2 * measure(plan), ridge + 0.1 * Math.SQRT2, faces],
        7,
      ),
    );
  });

  // At 45° a gable of width w is a triangle of area w²/4, and the ridge is at w/2.
  it.each([
    ["CUBOID:<10,6>", 3, 2, [6, 6]],
    ["R:<1,2>:1:(SQUARE:6)", 3, 2, [6, 6]],
    ["CUBOID:<12,6> + CUBOID:<4,11>", 3, 4, [4, 6]],
    ["CUBOID:<14,6> + T:1:5:(CUBOID:<4,7>)", 3, 5, [4, 6, 6]],
    ["SQUARE:10 - T:<1,2>:<3,3>:(SQUARE:4)", 1.5, 8, []],
    ["JOIN:(NGON:8)", Math.cos(Math.PI / 8), 8, []],
  ])("covers %s once with a gable roof", async (code, ridge, faces, widths) => {
    const parts = elementsOf(await valueOf(`MKGABLEROOF:<45, 0.1, 0, 'tile', 0.3, 'brick'>:(${code})`));
    const [slopes, gables] = ["roof", "wall"].map((kind) => parts.filter((part) => part.kind === kind));
    const top = Math.max(...slopes.map(({ shape, placement }) => box(shape.placed(placement))!.max[2]));
    expect([
      total(slopes, "area"),
      top,
      slopes.length,
      gables.map(({ quantities }) => quantities.volume),
    ]).toEqual(
      near(
        [
          Math.SQRT2 * measure(await valueOf(code)),
          ridge + 0.1 * Math.SQRT2,
          faces,
          widths.map((w) => (0.3 * w * w) / 4),
        ],
        7,
      ),
    );
  });

  it("covers any outline once, hipped or gabled", async () => {
    const wing = fc.tuple(
      ...[12, 12, 9, 9].map((max) => fc.integer({ min: 1, max })),
      fc.constantFrom(0, 0, 0.5),
    );
    await fc.assert(
      fc.asyncProperty(fc.array(wing, { minLength: 2, maxLength: 4 }), async (wings) => {
        const boxes = wings.map(
          ([x, y, a, b, turn]) => `(T:<1,2>:<${x},${y}> ~ R:<1,2>:${turn}):(CUBOID:<${a + 2},${b + 2}>)`,
        );
        const outlines = coverOf(await valueOf(`UNION:<${boxes}>`), 0.25);
        const area = outlines.reduce((sum, outline) => sum + areaOf(outline), 0);
        for (const gables of [undefined, { thickness: 0, inset: 0, material: "" }]) {
          const roof = roofOver(outlines, { pitch: Math.PI / 4, thickness: 0.1, material: "", gables });
          expect(total(elementsOf(roof), "area")).toBeCloseTo(Math.SQRT2 * area, 5);
        }
      }),
      { seed: 1, numRuns: 10 },
    );
  });

  it("stands a gable on the wall below it, under the overhang, and covers a slanted end", async () => {
    const gabled = (plan) => `MKGABLEROOF:<45, 0.1, 0.5, 'tile', 0.3, 'brick'>:(${plan})`;
    const [gable] = elementsOf(await valueOf(gabled("CUBOID:<10,6>"))).filter(({ kind }) => kind === "wall");
    const { min, max } = box(gable.shape)!;
    expect([
      max[0] - min[0],
      Math.abs(max[0] + min[0] - 10),
      min[1],
      max[1],
      max[2],
      gable.quantities.area,
    ]).toEqual(near([0.3, 10, -0.15, 6.15, 3.5, 6.3 * 0.35 + 6.3 ** 2 / 4]));
    const slanted = "CONVEXHULL:<<0,0>,<14,0>,<11,6>,<0,6>>";
    const slopes = elementsOf(await valueOf(`MKGABLEROOF:<45, 0.1, 0, '', 0, ''>:(${slanted})`));
    expect([slopes.length, total(slopes, "area")]).toEqual(near([2, 75 * Math.SQRT2]));
  });

  it("places a part along each edge, facing in, on a mirrored plan too", async () => {
    const shelves = await valueOf(`DEF shelf (span) = T:1:(-:span / 2):(CUBOID:<span, 0.5, 1>);
      ALONGEDGES:<2, shelf>:(S:1:-1:(OUTEREDGES:(CUBOID:<6,4>)))`);
    expect([shelves.leafCount, measure(shelves), box(shelves)]).toEqual([
      10,
      ...near([10]),
      { min: near([-6, 0, 0]), max: near([0, 4, 1]) },
    ]);
  });

  it("is empty when a size is zero", async () => {
    const parts =
      "MKWALLS:<0,0,3,'',''>:rooms, MKSLAB:<0,0,<>,''>:rooms, STACKSTOREYS:<0,3,1>:<bare>, MKSTAIR:<0,1,1,TRUE,''>";
    const nothing = await inHouse(`STRUCT:<${parts}>`);
    expect([nothing.isEmpty, takeOff(nothing, ["kind"]).slice(1)]).toEqual([
      true,
      [["Total", 0, "", "", 0, 0]],
    ]);
  });
});
