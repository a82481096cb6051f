import { describe, expect, it } from "vitest";
import { columnsOf, load, pack, pointsOf } from "./files.ts";

const SURVEY = [512_345.123456789, 4_612_345.98765432, 0.1];
const join = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));

describe("PLY", () => {
  const header = (format, end = "\n") =>
    (
      `ply;format ${format} 1.0;element camera 1;property list uchar short ids;` +
      "element vertex 2;property double x;property list uchar int seen;property double y;property double z;" +
      "property uchar diffuse_red;property float scalar_Intensity;end_header;"
    ).replaceAll(";", end);
  const numbers = [
    [2, 8, 9],
    [SURVEY[0], 1, 77, SURVEY[1], SURVEY[2], 200, 0.5],
    [1, 0, 2, 3, 10, 2],
  ].flat();
  const binary = (order, end?) =>
    join(
      header(`binary_${order}_endian`, end),
      pack(`${order === "big" ? ">" : ""}BhhdBiddBfdBddBf`, ...numbers),
    );
  const text = `${header("ascii")}2 8 9\n${SURVEY[0]} 1 77 ${SURVEY[1]} 0.1 200 0.5\n1 0 2 3 10 2\n`;

  it.each([
    ["text", text],
    ["UTF-16 text", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["little-endian", binary("little")],
    ["big-endian, with Windows line ends", binary("big", "\r\n")],
  ])("keeps every digit of doubles, past lists and other elements: %s", async (_, file) => {
    const cloud = await load(file);
    expect(pointsOf(cloud)).toEqual([SURVEY, [1, 2, 3]]);
    expect(columnsOf(cloud)).toEqual({ red: [200, 10], intensity: [0.5, 2] });
  });

  it("refuses a file with fewer or more vertices than it claims", async () => {
    await expect(load(text.replace("vertex 2", "vertex 3"))).rejects.toThrow(
      /claims 3 vertex elements, but holds 2/,
    );
    await expect(load(text.replace("vertex 2", "vertex 1"))).rejects.toThrow(/line 15: the file holds more/);
    const bare =
      "ply\nformat binary_big_endian 1.0\nelement vertex 0\nproperty int x\nproperty int y\nproperty int z\nend_header\n";
    await expect(load(join(bare, pack(">iii", 1, 2, 3)))).rejects.toThrow(
      /says 0 vertex elements, but the file holds 1/,
    );
    await expect(load(binary("little").subarray(0, -1))).rejects.toThrow(/scan.dat: the file is cut off/);
  });
});

describe("PCD", () => {
  const header = (data, count = 3) =>
    "# .PCD v0.7\nFIELDS x y z _ rgb bins\nSIZE 8 8 8 1 4 2\nTYPE F F F U F I\nCOUNT 1 1 1 2 1 2\n" +
    `WIDTH ${count}\nHEIGHT 1\nPOINTS ${count}\nDATA ${data}\n`;
  const rows = [
    [...SURVEY, 0, 0, 0x10_20_30, -1, 2],
    [NaN, NaN, NaN, 0, 0, 0, 0, 0],
    [1, 2, 3, 0, 0, 0xff_00_01, 3, 4],
  ];
  const byField = [
    [0, "d"],
    [1, "d"],
    [2, "d"],
    [3, "BB"],
    [5, "I"],
    [6, "hh"],
  ].flatMap(([at, letters]) => rows.map((row) => pack(letters, ...row.slice(at))));
  const lzf = join(...byField.flatMap((bytes) => [[bytes.length - 1], bytes]));
  const asFloat = (row) => row.with(5, pack("I", row[5]).readFloatLE());

  it.each([
    ["text", header("ascii") + rows.map((row) => row.join(" ")).join("\n")],
    ["text with colours as floats", header("ascii") + rows.map((row) => asFloat(row).join(" ")).join("\n")],
    ["binary", join(header("binary"), ...rows.map((row) => pack("dddBBIhh", ...row)))],
    ["compressed", join(header("binary_compressed"), pack("II", lzf.length, 3 * 34), lzf)],
  ])("keeps every digit of doubles, unpacks colours and drops NaN: %s", async (_, file) => {
    const cloud = await load(file);
    expect(pointsOf(cloud)).toEqual([SURVEY, [1, 2, 3]]);
    expect(columnsOf(cloud)).toEqual({
      red: [16, 255],
      green: [32, 0],
      blue: [48, 1],
      bins1: [-1, 3],
      bins2: [2, 4],
    });
  });

  it("refuses a header that claims more than the file holds", async () => {
    await expect(load(`${header("ascii")}1 2 3 0 0 0 0 0\n`)).rejects.toThrow(/claims 3 points, but holds 1/);
    await expect(load(header("binary").replace("POINTS 3", "POINTS 2"))).rejects.toThrow(
      /more than POINTS 2/,
    );
    await expect(load(join(header("binary", 1e9), Buffer.alloc(99)))).rejects.toThrow(/cut off/);
    await expect(
      load(join(header("binary_compressed", 1e8), pack("II", lzf.length, 34e8), lzf)),
    ).rejects.toThrow(/damaged/);
  });

  it("refuses a header that claims fewer points than the file holds, but not padding", async () => {
    const records = rows.map((row) => pack("dddBBIhh", ...row));
    const lines = rows.map((row) => row.join(" ")).join("\n");
    for (const count of [0, 2]) {
      for (const file of [header("ascii", count) + lines, join(header("binary", count), ...records)])
        await expect(load(file)).rejects.toThrow(`claims ${count} points, but holds 3`);
    }
    expect((await load(join(header("binary"), ...records, Buffer.alloc(4000)))).count).toBe(2);
  });
});
