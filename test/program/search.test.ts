import { expect, it } from "vitest";
import { catalogue } from "../../nodes/catalogue.ts";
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
  for (const [key, words] of [...FAMILIAR_NAMES].filter(([name]) => catalogue.find(name)?.name === name)) {
    for (const word of words) {
      const titled = entries.find(({ title }) => title.toLowerCase() === word);
      expect.soft(found(word)[0], word).toBe(titled?.name ?? key);
    }
  }
});
