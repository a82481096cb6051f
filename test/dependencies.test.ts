// Where we lean on the insides of a package, an upgrade that changes them must fail here or in the build.
import { readFileSync } from "node:fs";
import { brotliCompressSync } from "node:zlib";
import { expect, it } from "vitest";
import manifest from "../package.json";
import { STUBS } from "../scripts/lean-three.ts";
import { expandNode } from "../src/formats/clouds/potree/brotli.ts";

it("pins the packages whose inner modules are used", () => {
  const versions = { ...manifest.dependencies, ...manifest.devDependencies };
  for (const name of ["brotli", "laz-perf"]) expect(versions[name], name).toMatch(/^\d/);
});

it("has stubs for all that three's renderer asks of its XR and shadow managers", () => {
  const source = (file) => readFileSync(`node_modules/three/src/renderers/${file}`, "utf8");
  const renderer = ["WebGLRenderer.js", "webgl/WebGLBackground.js"].map(source).join();
  const called = (object) =>
    new Set(Array.from(renderer.matchAll(new RegExp(`\\b${object}\\.(\\w+)\\(`, "g")), ([, name]) => name));
  const missing = (object, path) => [...called(object)].filter((name) => !STUBS[path].includes(name)).sort();
  expect(missing("shadowMap", "webgl/WebGLShadowMap.js")).toEqual([]);
  // These are called only in an XR session.
  expect(missing("xr", "webxr/WebXRManager.js")).toEqual([
    "getCamera",
    "getDepthSensingMesh",
    "hasDepthSensing",
    "updateCamera",
  ]);
});

it("decodes Brotli up to the size that a node states, and no further", () => {
  const bytes = Uint8Array.from({ length: 1000 }, (_, at) => at % 7);
  const byte = [{ name: "classification", size: 1 }];
  expect(expandNode(brotliCompressSync(bytes), 1000, byte)).toEqual(bytes);
  expect(() => expandNode(brotliCompressSync(bytes), 999, byte)).toThrow(/damaged/);
});
