import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { expect, it } from "vitest";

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

it("keeps the page's libraries and the page itself out of everything but the page", () => {
  const isForPage = (target) => /^(src\/ui\/|three|lit|rete|@retejs|@codemirror)/.test(target);
  expect(imports.filter(({ file, target }) => isForPage(target) && !file.startsWith("src/ui/"))).toEqual([]);
});
