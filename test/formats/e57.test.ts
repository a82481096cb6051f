import { describe, expect, it } from "vitest";
import { columnsOf, e57Doubles, e57File, load, packBits, pointsOf } from "./files.ts";

const xyz = (...points) =>
  ["X", "Y", "Z"].map((axis, k) =>
    e57Doubles(
      `cartesian${axis}`,
      points.map((point) => point[k]),
    ),
  );
const group = (name, values) =>
  `<${name} type="Structure">${Object.entries(values)
    .map(([key, value]) => `<${key} type="Float">${value || ""}</${key}>`)
    .join("")}</${name}>`;
const integers = (name, least, most, values, more = 'type="Integer"') => [
  `<${name} ${more} minimum="${least}" maximum="${most}"/>`,
  packBits(
    values.map((value) => BigInt(value) - BigInt(least)),
    least === most ? 0 : (BigInt(most) - BigInt(least)).toString(2).length,
  ),
];
const rounded = (points) => points.map((point) => point.map((value) => Math.round(value * 1e9) / 1e9 + 0));

describe("E57", () => {
  it("applies each scan's pose, a translation alone too", async () => {
    const shift = group("translation", { x: 500_000, y: 0, z: 3 });
    const turn = group("rotation", { w: Math.SQRT1_2, x: 0, y: 0, z: Math.SQRT1_2 });
    const scans = [shift, turn + shift, turn].map((pose) => ({
      count: 1,
      fields: xyz([1, 2, 3]),
      extra: `<pose type="Structure">${pose}</pose>`,
    }));
    scans[1].fields.push(integers("intensity", 0, 100, [42]));
    const cloud = await load(e57File(scans));
    expect(rounded(pointsOf(cloud))).toEqual([
      [500_001, 2, 6],
      [499_998, 1, 6],
      [-2, 1, 3],
    ]);
    expect(columnsOf(cloud)).toEqual({ scan: [1, 2, 3], intensity: [0, 42, 0] });
  });

  it("turns spherical coordinates into Cartesian ones, and drops invalid points", async () => {
    const fields = [
      e57Doubles("sphericalRange", [2, 5, 4]),
      e57Doubles("sphericalAzimuth", [Math.PI / 2, 0, Math.PI]),
      e57Doubles("sphericalElevation", [0, 0, Math.PI / 6]),
      integers("sphericalInvalidState", 0, 2, [0, 1, 0]),
    ];
    expect(rounded(pointsOf(await load(e57File([{ count: 3, fields }]))))).toEqual(
      rounded([
        [0, 2, 0],
        [-Math.sqrt(12), 0, 2],
      ]),
    );
  });

  it("unpacks integers of any width across packets and chunks", async () => {
    const steps = Array.from({ length: 66_000 }, (_, i) => i);
    const fields = [
      integers("cartesianX", -3, 70_000, steps, 'type="ScaledInteger" scale="0.25" offset="10"'),
      integers("cartesianY", 7, 7, []),
      integers(
        "cartesianZ",
        0,
        4,
        steps.map((i) => i % 5),
      ),
    ];
    expect(pointsOf(await load(e57File([{ count: steps.length, fields }], 9999)))).toEqual(
      steps.map((i) => [10 + i / 4, 7, i % 5]),
    );
    const wide = [
      integers("cartesianX", -(2n ** 63n), 2n ** 63n - 1n, [-5, 7]),
      integers("cartesianY", 0, 2 ** 36, [2 ** 35 + 1, 3]),
      e57Doubles("cartesianZ", [1, 2]),
    ];
    expect(pointsOf(await load(e57File([{ count: 2, fields: wide }], 3)))).toEqual([
      [-5, 2 ** 35 + 1, 1],
      [7, 3, 2],
    ]);
  });

  it("refuses a damaged page, and a scan that claims more than it holds", async () => {
    const file = (count) => e57File([{ count, fields: xyz([1, 2, 3], [4, 5, 6]) }]);
    await expect(load(file(2).fill(1, 100, 101))).rejects.toThrow(/scan.dat: .*page 1 fails its checksum/);
    for (const count of [3, 1e12])
      await expect(load(file(count))).rejects.toThrow(/claims .* points, but the file holds fewer/);
  });

  it("refuses a scan that claims fewer points than it holds", async () => {
    const steps = Array.from({ length: 40 }, (_, i) => i);
    const whole = ["X", "Y", "Z"].map((axis) => integers(`cartesian${axis}`, 0, 1000, steps));
    for (const scan of [0, 1]
      .map((count) => ({ count, fields: xyz([1, 2, 3], [4, 5, 6]) }))
      .concat({ count: 30, fields: whole }))
      await expect(load(e57File([scan], 8))).rejects.toThrow(/claims \d+ points?, but the file holds more/);
  });
});
