import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { catalogue } from "../nodes/catalogue.ts";
import { GENERATED_PAGES } from "../scripts/generated-pages.ts";
import clouds from "../src/formats/clouds/samples.json" with { type: "json" };
import { readGraph } from "../src/graph/file.ts";
import { project } from "./cli/project.ts";
import { runEngine } from "./routes.ts";

const pages = [
  "README.md",
  ...readdirSync("docs")
    .filter((file) => file.endsWith(".md"))
    .map((file) => `docs/${file}`),
]
  .filter((path) => !(path in GENERATED_PAGES))
  .map((path) => ({ path, text: readFileSync(path, "utf8") }));

const samples = (language) =>
  pages.flatMap(({ path, text }) =>
    [...text.matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, "gms"))].map(([, code]) => ({
      path,
      code,
    })),
  );

const { folder, node, write, plasmflow } = project();

it.each(Object.keys(GENERATED_PAGES))("has a current %s (run npm run docs)", (path) => {
  expect(readFileSync(path, "utf8") === GENERATED_PAGES[path]).toBe(true);
});

it("links only to files that exist", () => {
  const links = pages.flatMap(({ path, text }) =>
    [...text.matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, target]) => join(dirname(path), target)),
  );
  expect(links.filter((target) => !existsSync(target))).toEqual([]);
});

it.each(samples("psm"))("runs the program in $path", async ({ code }) => {
  expect(await plasmflow("run", write("sample.psm", code))).toMatchObject({ status: 0, err: "" });
});

it.each(samples("js"))("runs the JavaScript in $path", async ({ code }) => {
  expect(await node(write("sample.mjs", code))).toMatchObject({ status: 0, err: "" });
});

/** The words of each `plasmflow` command in a shell sample. */
const commandsIn = (code) =>
  Array.from(code.replaceAll("\\\n", " ").matchAll(/^(?:npx )?plasmflow (.*)/gm), ([, line]) =>
    Array.from(
      line.matchAll(/'([^']*)'|"([^"]*)"|(\S+)/g),
      ([, single, double, bare]) => single ?? double ?? bare,
    ),
  );

it.each(samples("sh").filter(({ code }) => commandsIn(code).length > 0))(
  "runs the commands in $path",
  async ({ code }) => {
    cpSync("graphs", join(folder, "graphs"), { recursive: true });
    write("scan.e57", Buffer.from(clouds.e57, "base64"));
    write("site.laz", Buffer.from(clouds.laz, "base64"));
    for (const words of commandsIn(code))
      expect(await plasmflow(...words), words.join(" ")).toMatchObject({ status: 0 });
  },
  180_000,
);

it.each(samples("json").filter(({ code }) => code.includes("plasmflow-graph")))(
  "opens the graph in $path",
  async ({ code }) => {
    const { graph, warnings } = readGraph(code, catalogue);
    expect([warnings, (await runEngine(graph)).dim]).toEqual([[], 3]);
  },
);
