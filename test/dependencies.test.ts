// Where we lean on the insides of a package, an upgrade that changes them must fail here or in the build.
import { readFileSync } from "node:fs";
import { brotliCompressSync } from "node:zlib";
import { expect, it } from "vitest";
import manifest from "../package.json";
import { withoutShaders } from "../scripts/lean-three.ts";
import { expandNode } from "../src/formats/clouds/potree/brotli.ts";

const three = readFileSync("node_modules/three/build/three.module.js", "utf8");

it("pins the packages whose inner modules are used", () => {
  const versions = { ...manifest.dependencies, ...manifest.devDependencies };
  for (const name of ["brotli", "laz-perf"]) expect(versions[name], name).toMatch(/^\d/);
});

it("leaves three's shaders out, and stops the build where its source has changed", () => {
  expect(withoutShaders(three)).not.toContain("struct PhysicalMaterial");
  expect(three).toContain("struct PhysicalMaterial");
  expect(() => withoutShaders(three.replaceAll(' = "', " = `"))).toThrow(/Found 0 shaders/);
  expect(() => withoutShaders(`${three}ShaderChunk[ 'common' ]`)).toThrow(/now needs .*common/);
});

it("decodes Brotli up to the size that a node states, and no further", () => {
  const bytes = Uint8Array.from({ length: 1000 }, (_, at) => at % 7);
  const byte = [{ name: "classification", size: 1 }];
  expect(expandNode(brotliCompressSync(bytes), 1000, byte)).toEqual(bytes);
  expect(() => expandNode(brotliCompressSync(bytes), 999, byte)).toThrow(/damaged/);
});
