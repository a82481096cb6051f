// What users wrote or stored with a release must work in every later one. Add to the fixtures; never change them.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { expect, it } from "vitest";
import { catalogue } from "../nodes/catalogue.ts";
import { publicNames, SNAPSHOT } from "../scripts/public-names.ts";
import { readGraph } from "../src/graph/file.ts";
import { evaluate } from "../src/node.ts";
import { routes } from "./routes.ts";

const recorded = readFileSync(SNAPSHOT, "utf8").split("\n").filter(Boolean);
const missingFrom = (all, some) => some.filter((name) => !all.includes(name));

it("still has every node, port, export and flag that was released", () => {
  expect(missingFrom(publicNames(), recorded)).toEqual([]);
});

it("has every public name on record (run npm run snapshot)", () => {
  expect(missingFrom(recorded, publicNames())).toEqual([]);
});

it.each(Object.entries(routes))(
  "opens a graph file of version 1, and runs it by the %s",
  async (_, route) => {
    const { graph, warnings } = readGraph(
      readFileSync("test/fixtures/version1.graph.json", "utf8"),
      catalogue,
    );
    expect(warnings).toEqual([]);
    expect(await route(graph)).toEqual([2 * 3, 2 ** 3, -1, 11, 21, 12, 22, "it's"]);
  },
);

it("opens a cloud store of version 1, with every point and attribute", async () => {
  const cloud = `(LOADCLOUD:'${resolve("test/fixtures/version1.potree")}')`;
  const columns = `<CLOUDPOINTS:${cloud}, CLOUDVALUES:'intensity':${cloud}>`;
  const rows = await evaluate(`AA:(CAT ~ [S1, LIST ~ S2]):(TRANS:${columns})`);
  const wanted = Array.from({ length: 300 }, (_, n) =>
    [500_000 + (n % 10), 4_600_000 + Math.floor(n / 10), (n % 4) / 4, n].map((each) =>
      expect.closeTo(each, 6),
    ),
  );
  expect(rows.toSorted((a, b) => a[3] - b[3])).toEqual(wanted);
});
