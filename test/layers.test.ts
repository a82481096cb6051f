import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { describe, expect, it } from "vitest";

/** Each layer imports only from itself and those before it. */
const LAYERS = [
  "src/fl",
  "src/geometry",
  "src/cloud",
  "src/building",
  "src/formats",
  "src/program",
  "nodes",
  "src/graph",
  "src/scene",
  "src/engine",
  "src/explore",
  "src/storage",
  "src/ui",
  "src/cli",
];

/** Folders with layers of their own. Every file in one is in a listed part. */
const SUBLAYERS = {
  "src/ui": [
    "base",
    "typed-text",
    "state",
    "actions",
    "controls",
    "viewport",
    "exchange",
    "values",
    "palette",
    "commands",
    "learning",
    "files",
    "canvas",
    "code",
    "panel",
    "explore",
    "share",
    "offline",
    "shell",
    "page.css",
    "main.ts",
  ],
  "src/formats": [
    "io",
    "text",
    "tables",
    "mesh",
    "plasm",
    "ifc",
    "drawing",
    "fonts",
    "sheet",
    "report",
    "clouds",
    "readers.ts",
    "writers.ts",
    "load",
  ],
  "src/geometry": [
    "maths",
    "spatial",
    "hull",
    "convex",
    "hpc",
    "frames",
    "lar",
    "transforms",
    "primitives",
    "assembly",
    "curves",
    "surfaces",
    "integrals",
    "mesh",
    "polygons",
    "arrangements",
    "booleans",
    "topology",
    "regions",
    "modelling",
    "operators.ts",
  ],
};

const layerOf = (path) => LAYERS.findIndex((layer) => path.startsWith(`${layer}/`));

const imports = ["src", "nodes"]
  .flatMap((root) =>
    readdirSync(root, { recursive: true }).map((file) => join(root, file).replaceAll(sep, "/")),
  )
  .filter((file) => file.endsWith(".ts") && dirname(file) !== "src")
  .flatMap((file) =>
    [...readFileSync(file, "utf8").matchAll(/(?:\bfrom|^import|\bimport\() ?"([^"\s]+)"/gm)].map(
      ([, name]) => ({
        file,
        target: name.startsWith(".") ? join(dirname(file), name).replaceAll(sep, "/") : name,
      }),
    ),
  );

it("has every source file in a layer, importing only from earlier ones", () => {
  expect(imports.filter(({ file, target }) => layerOf(file) < 0 || layerOf(target) > layerOf(file))).toEqual(
    [],
  );
});

it("hands the catalogue down from the entry points, which may add packs to it", () => {
  const importers = imports.filter(({ target }) => target === "nodes/catalogue.ts").map(({ file }) => file);
  expect(importers.toSorted()).toEqual([
    "src/cli/explore/thread.ts",
    "src/cli/main.ts",
    "src/engine/worker.ts",
    "src/ui/explore/study-worker.ts",
    "src/ui/main.ts",
  ]);
});

it("keeps the page's libraries and the page itself out of everything but the page", () => {
  const isForPage = (target) => /^(src\/ui\/|three|lit|rete|@retejs|@codemirror)/.test(target);
  expect(imports.filter(({ file, target }) => isForPage(target) && !file.startsWith("src/ui/"))).toEqual([]);
});

/** One cycle among some imports, as a list of files that ends where it starts; empty if there is none. */
function findCycle(edges) {
  const done = new Set();
  function visit(path) {
    const file = path.at(-1);
    if (path.indexOf(file) < path.length - 1) return path.slice(path.indexOf(file));
    if (done.has(file)) return [];
    for (const edge of edges) {
      const cycle = edge.file === file ? visit([...path, edge.target]) : [];
      if (cycle.length > 0) return cycle;
    }
    done.add(file);
    return [];
  }
  return edges.map(({ file }) => visit([file])).find((cycle) => cycle.length > 0) ?? [];
}

it("has no import cycle, not even of types", () => {
  expect(findCycle(imports)).toEqual([]);
});

it("finds a cycle where there is one", () => {
  const edges = ["ab", "bc", "cd", "db"].map(([file, target]) => ({ file, target }));
  expect(findCycle(edges)).toEqual(["b", "c", "d", "b"]);
});

describe.each(Object.entries(SUBLAYERS))("%s", (folder, parts) => {
  const isInside = (path) => path.startsWith(`${folder}/`);
  const partOf = (path) => parts.findIndex((part) => `${path}/`.startsWith(`${folder}/${part}/`));
  const inner = imports.filter(({ file, target }) => isInside(file) && isInside(target));

  it("has every file in a part, importing only from earlier ones", () => {
    expect(inner.filter(({ file, target }) => partOf(target) < 0 || partOf(target) > partOf(file))).toEqual(
      [],
    );
  });
});
