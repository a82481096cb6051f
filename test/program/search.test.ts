import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { catalogue } from "../../nodes/catalogue.ts";
import { evaluate } from "../../src/index.ts";
import { FAMILIAR_NAMES } from "../../src/program/search/familiar-names.ts";
import { search } from "../../src/program/search/search.ts";

const entries = catalogue.definitions.map((each) => ({
  ...each,
  names: [each.name, ...(each.aliases ?? [])],
}));
const found = (text, among = entries) => search(among, text).map(({ name }) => name);

it("finds every node first by its title, and first or second by its name", () => {
  for (const { name, title } of entries) {
    expect(found(title)[0], title).toBe(name);
    expect(found(name.toLowerCase()).slice(0, 2), name).toContain(name);
  }
});

it("finds by purpose, by words in any order, and in either spelling", () => {
  const among = [
    { name: "A", names: [], title: "Colour", summary: "Paints a shape." },
    { name: "B", names: [], title: "Translate", summary: "Shifts a shape along axes.", keywords: ["move"] },
  ];
  expect(found("color", among)).toEqual(["A"]);
  expect(found("mov", among)).toEqual(["B"]);
  expect(found("axes shift", among)).toEqual(["B"]);
  expect(found("nothing", among)).toEqual([]);
});

it("puts first what other editors mean by a word, unless a node has that title", () => {
  for (const [key, words] of [...FAMILIAR_NAMES].filter(([name]) => name === name.toUpperCase())) {
    for (const word of words) {
      const titled = entries.find(({ title }) => title.toLowerCase() === word);
      expect.soft(found(word)[0], word).toBe(titled?.name ?? key);
    }
  }
});

it("puts first the node that the manual gives for each name of another tool", () => {
  const [table] = /(?<=## Names)[^#]*/.exec(readFileSync("docs/from-other-tools.md", "utf8"));
  const rows = [...table.matchAll(/^\| `(\w+)` +\|(.*)\|$/gm)];
  expect(rows.length).toBeGreaterThan(40);
  for (const [, name, others] of rows)
    for (const words of others.split("|").filter((cell) => cell.trim()))
      expect.soft(found(words)[0], words).toBe(name);
});

it.each([
  ["points along a curve", "DIVIDECURVE"],
  ["round the corners", "FILLETCORNERS"],
  ["copies around a circle", "ARRAYPOLAR"],
  ["hollow out a box", "SHELL"],
  ["round the edges", "FILLETEDGES"],
  ["nearest point", "CLOSESTPOINT"],
  ["give a surface thickness", "THICKEN"],
  ["rotate_extrude()", "REVOLVE"],
  ["bezier curve", "BEZIERCURVE"],
  ["outer edges", "OUTEREDGES"],
])("finds by purpose: %s", (words, name) => {
  expect(found(words)[0]).toBe(name);
});

it.each([
  ["OFFSET", "OFFSET2D"],
  ["SWEEP", "SWEEPALONG"],
  ["MINKOWSKI", "MINKOWSKISUM"],
  ["MIRROR", "REFLECT"],
  ["EXTRUDE", "EXTRUDEREGION"],
  ["SPHERE", "BALL"],
])("ranks the classic %s after %s, to which its help points", (classic, everyday) => {
  expect(found(classic).slice(0, 2)).toEqual([everyday, classic]);
  expect(catalogue.find(classic).summary).toContain(everyday);
});

it("says in a primitive's title what its example really is", async () => {
  const DIMS = { solid: 3, surface: 2, filled: 2, outline: 1, curve: 1 };
  const titled = entries.filter(({ group, title }) => group === "primitives" && title.endsWith(")"));
  expect(titled.length).toBeGreaterThan(20);
  for (const { title, example } of titled)
    expect.soft((await evaluate(example)).dim, title).toBe(DIMS[/\((\w+)\)$/.exec(title)[1]]);
});

it.each([
  ["move:1:2", /move is not defined. Did you mean T, “Translate”/],
  ["linear_extrude:2", /Did you mean EXTRUDEREGION/],
  ["FILLET:1", /Did you mean FILLETEDGES.*, or FILLETCORNERS/],
  ["2 * radius", /radius is not defined.(?!.*“)/],
  ["CYLINDE:1", /Did you mean CYLINDER\?/],
  ["DEF holes = 3; hole", /Did you mean holes\?/],
])("hints at what %s may mean", async (code, hint) => {
  await expect(async () => evaluate(code)).rejects.toThrow(hint);
});
