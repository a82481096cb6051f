import { describe, expect, it } from "vitest";
import { decodeText } from "../../src/formats/text/encoding.ts";
import { columnsOf, load, pointsOf } from "./files.ts";

const POINTS = [
  [512345.125, 4612345.5, 170.75],
  [512346.25, 4612347.125, -3.5],
  [512347.5, 4612348.25, 12.125],
];
const rows = (write, end = "\n") => POINTS.map(([x, y, z], i) => write(x, y, z, i + 1) + end).join("");
const separated = (separator, end?) => rows((x, y, z) => [x, y, z].join(separator), end);
const commas = (text) => text.replaceAll(".", ",");
const each = (write, separator) => rows((x, y, z) => [x, y, z].map(write).join(separator));
const grouped = (locale) => each((value) => `"${value.toLocaleString(locale)}"`, ";");
const csv = `X,Y,Z\n${separated(",")}`;

describe("text as people save it", () => {
  it.each(
    Object.entries({
      "spaces, ragged": rows((x, y, z) => `  ${x}   ${y} \t${z} `),
      tabs: separated("\t"),
      "commas and spaces": separated(", "),
      "a byte-order mark": `\ufeff${csv}`,
      "UTF-16": Buffer.from(`\ufeff${csv}`, "utf16le"),
      "big-endian UTF-16 with no mark": Buffer.from(csv, "utf16le").swap16(),
      "Latin-1": Buffer.from(
        `Höhe;Rechtswert;Hochwert\n${commas(rows((x, y, z) => `${z};${x};${y}`))}`,
        "latin1",
      ),
      "carriage returns": separated(" ", "\r"),
      "no last line end": csv.trim(),
      "decimal commas and semicolons": commas(separated(";")),
      "decimal commas and spaces": commas(separated(" ")),
      "quoted decimal commas": each((value) => `"${commas(String(value))}"`, ","),
      "English thousands": grouped("en"),
      "German thousands": grouped("de"),
      "French thousands": grouped("fr"),
      "a title with numbers": `Site 12 survey of 3 May 2024\n\n${separated(" ")}`,
      "a title as wide as the rows": `Survey,2024,5\n${csv}`,
      "a header behind //": `//X Y Z\n3\n${separated(" ")}`,
      "a header behind #, among comments": `# made by hand\n# columns: z, x, y\n# metres\n${rows((x, y, z) => `${z} ${x} ${y}`)}`,
      "a title that mentions directions": `North east wing\n${separated(" ")}`,
      "a comment that mentions the axes": `# the coordinates are x y z\n${separated(" ")}`,
      "a description of two lines": rows((x, y, z) => `${x},${y},${z},"old\ntree"`),
      "a count above the header": `3\n${csv}`,
      "a count at the end": `${csv}3\n`,
      "several scans of PTS": `1\n${separated(" ").replace("\n", "\n2\n")}`,
      "empty rows and trailing separators": `X;Y;Z;\n;;;\n${separated(";", ";\n\n")};;;\n`,
      "a row of units and a footer": `${csv.replace("\n", "\nm,m,m\n")}End of file\n`,
      "a repeated header": csv.replace(/\n(?=512346)/, "\nX,Y,Z\n"),
      "numbered points with descriptions": rows((x, y, z, i) => `${i},${x},${y},${z},"tree, ""old"""`),
      "named points, and words with spaces": rows((x, y, z, i) => `P${i} ${x} ${y} ${z}${" wall".repeat(i)}`),
      "numbers and names as ids": rows((x, y, z, i) => `${i === 2 ? "CP1" : i * 7},${x},${y},${z}`),
      "northing first": `Point,NORTHING (m),easting (m),Elevation [m],Code\n${rows((x, y, z, i) => `${i},${y},${x},${z},EP`)}`,
      "headings with spaces": `Point ID X (m) Y (m) Z (m)\n${rows((x, y, z, i) => `${i} ${x} ${y} ${z}`)}`,
      "latitude beside x": `Lat,Lon,X,Y,Z\n${rows((x, y, z) => `45.1,9.2,${x},${y},${z}`)}`,
      "exponents and rows of NaN": `${each((value) => value.toExponential(), " ")}nan nan nan\n`,
    }),
  )("reads %s", async (_, text) => {
    expect(pointsOf(await load(text))).toEqual(POINTS);
  });

  it("reads three decimals after a comma as decimals, not thousands", async () => {
    expect(pointsOf(await load("1,234;2,345;3,456\n"))).toEqual([[1.234, 2.345, 3.456]]);
  });

  it("reads lines that straddle its blocks", async () => {
    const cloud = await load(Array.from({ length: 70_000 }, (_, i) => `${i}.5 1 2\r\n`).join(""));
    expect(cloud.collect().x.every((x, i) => x === i + 0.5)).toBe(true);
    expect(cloud.count).toBe(70_000);
  });

  it("tells colours, normals and intensity by their values", async () => {
    expect(columnsOf(await load("0.5 2 3 -900 10 20 30\n"))).toEqual({
      intensity: [-900],
      red: [10],
      green: [20],
      blue: [30],
    });
    expect(columnsOf(await load("1 2.5 3.5 0.6 0 0.8\n"))).toEqual({ nx: [0.6], ny: [0], nz: [0.8] });
    expect(columnsOf(await load("X,Y,Z,R,Class,Note,Depth\n1,2,3,4,5,a,\n1,2,3,4,5,b,7\n"))).toEqual({
      red: [4, 4],
      classification: [5, 5],
      Depth: [NaN, 7],
    });
  });

  it.each([
    ["1 0 0 0\n2 5 0 0\n3 5 5 0\n", /may be x or a point number.*LOADCOLUMNS/],
    ["512345,12,4612345,50,170,75\n", /commas may separate both/],
    ["X,Y,Z\n1,5,2,5,3,5\n", /header has 3 names, but the rows have 6/],
    ["X,Y,Z,x\n1,2,3,4\n", /columns 1 and 4 both seem to be x/],
    ["X,Y,Depth\n1,2,3\n", /no heading .* means z/],
  ])("says why %j is ambiguous", async (text, reason) => {
    await expect(load(text)).rejects.toThrow(reason);
  });

  it("lets the user choose the columns", async () => {
    const cloud = await load("1 0 7 0 9\n2 5 8 0 9\n3 5 9 1 9\n", { columns: "- y x z Class" });
    expect(pointsOf(cloud)).toEqual([
      [7, 0, 0],
      [8, 5, 0],
      [9, 5, 1],
    ]);
    expect(columnsOf(cloud)).toEqual({ classification: [9, 9, 9] });
  });

  it.each([
    [`${csv}512348.5,46123`, /scan.dat: line 5: the row is cut off/],
    [`${csv}5123`, /line 5: the row is cut off/],
    ["1.5 2 3 40 50 60\n2.5 2 3 40 50 60\n3.5 2 3 40", /line 3: the row is cut off/],
    [`4\n${separated(" ")}`, /claims 4 points, but holds 3/],
    [csv.replace("512346.25", "5123a6.25"), /line 3: expected a number for x, but found '5123a6.25'/],
    [separated(" ").replace("170.75", "17O.75"), /line 1: expected a number for z/],
    [csv.replace("4612347.125", ""), /line 3: the row has no y/],
    [csv.replace("512346.25", "512346,25"), /line 3: expected 3 cells, but found 4/],
    [csv.replace("\n512346", "\nlost\n512346"), /line 3: expected a point/],
    [csv.replace("512346.25", "#N/A"), /line 3: expected a number for x, but found '#N\/A'/],
    [csv.replace(",4612345.5,170.75", ""), /line 2: the row is cut off/],
    [`${"1;2;3\n".repeat(600)}1,500;2;3\n`, /line 601: expected a number for x/],
    ["v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n", /this is not LAS/],
    ["PK\x03\x04 1 2 3", /this is not LAS/],
    ["Dear surveyor,\n", /no rows of numbers/],
    ["", /the file is empty/],
  ])("never passes over the fault in %j", async (text, reason) => {
    await expect(load(text)).rejects.toThrow(reason);
  });
});

describe("PTX", () => {
  const scan = (matrix) => `2\n1\n0 0 0\n1 0 0\n0 1 0\n0 0 1\n${matrix}\n0 0 0 0.5\n1 2 3 0.25 9 8 7\n`;
  const turned = scan("0 1 0 0\n-1 0 0 0\n0 0 1 0\n500000 20 30 1");

  it("places each scan by its matrix, and leaves out rays that hit nothing", async () => {
    const cloud = await load(
      turned.replace("0 0 0 0.5", "0 0 0 0.5 0 0 0") + scan("1 0 0 0\n0 1 0 0\n0 0 1 0\n0 0 0 1"),
    );
    expect(pointsOf(cloud)).toEqual([
      [499_998, 21, 33],
      [1, 2, 3],
    ]);
    expect(columnsOf(cloud)).toEqual({
      intensity: [0.25, 0.25],
      red: [9, 9],
      green: [8, 8],
      blue: [7, 7],
      scan: [1, 2],
    });
    expect(columnsOf(await load(turned)).red).toEqual([9]);
  });

  it("refuses a scan with fewer or more points than its grid", async () => {
    await expect(load(turned.replace("2\n1", "2\n2"))).rejects.toThrow(/claims 4 points, but holds 2/);
    await expect(load(turned.replace("2\n1", "1\n1"))).rejects.toThrow(/line 12: expected a count/);
  });
});

it("takes no row of totals for a point", async () => {
  expect(pointsOf(await load("id,x,y,z\n1,1.5,2,3\n2,4.5,5,6\nTotal,6,7,9\n"))).toEqual([
    [1.5, 2, 3],
    [4.5, 5, 6],
  ]);
});

it("reads a stray Windows-1252 letter in a file that is otherwise UTF-8", () => {
  expect(decodeText(Buffer.concat([Buffer.from("Café à Le"), Buffer.of(0xeb), Buffer.from(" 🏠")]))).toBe(
    "Café à Leë 🏠",
  );
});
