import { readdirSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { project } from "./project.ts";

const { folder, node, write, plasmflow } = project();
const json = async (...args) => JSON.parse((await plasmflow(...args, "--json")).out);
const SURVEY = {
  type: "cloud",
  points: 2,
  box: [
    [500_000.5, 4e6, 1],
    [500_010, 4_000_020.25, 3],
  ],
};
write("site/survey.csv", "Northing;Easting;Height\n4000000;500000,5;1\n4000020,25;500010;3\n");

describe("point clouds on the command line", () => {
  it.each(["las", "ply", "csv"])("reads beside the program, and writes .%s", async (extension) => {
    await plasmflow("run", write("site/load.psm", "LOADCLOUD:'survey.csv'"), "-o", `out.${extension}`);
    expect(await json("eval", `LOADCLOUD:'out.${extension}'`)).toEqual(SURVEY);
  });

  it("indexes a file, showing progress", async () => {
    const { out, err } = await plasmflow("index", "site/survey.csv");
    expect(out).toBe("site/survey.potree: 2 points in 1 node\n");
    expect(err).toMatch(/Indexing \[#+\.+\] \d+%/);
    expect(await json("eval", "LOADCLOUD:'site/survey.potree'")).toEqual(SURVEY);
  });

  it("names a file that is cut off, and writes nothing", async () => {
    const { status, err } = await plasmflow("index", write("cut.pts", "3\n1.5 2 3\n"));
    expect([status, err]).toEqual([1, expect.stringMatching(/cut.pts: .*claims 3 points, but holds 1/)]);
    expect(readdirSync(folder).filter((name) => name.startsWith("cut"))).toEqual(["cut.pts"]);
  });

  it("exports code that finds its file beside the module, and decodes LAZ", async () => {
    write("site/both.psm", "AA:CLOUDCOUNT:<LOADCLOUD:'survey.csv', LOADLAZ:'sample:laz'>");
    await plasmflow("compile", "site/both.psm", "--to", "js", "-o", "site/both.mjs");
    const main = write(
      "main.mjs",
      'import design from "./site/both.mjs"; console.log((await design()).join());',
    );
    expect((await node(main)).out).toBe("2,8\n");
  });
});
