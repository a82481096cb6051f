import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { catalogue } from "../nodes/catalogue.ts";
import { GENERATED_PAGES } from "../scripts/generated-pages.ts";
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

const { node, write, plasmflow } = project();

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

it.each(samples("json").filter(({ code }) => code.includes("plasmflow-graph")))(
  "opens the graph in $path",
  async ({ code }) => {
    const { graph, warnings } = readGraph(code, catalogue);
    expect([warnings, (await runEngine(graph)).dim]).toEqual([[], 3]);
  },
);
