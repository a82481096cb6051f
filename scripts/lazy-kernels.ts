import { readFileSync } from "node:fs";
import type { Plugin } from "vite";

/** The folders and modules under src/ that the page fetches when a node first calls them. */
const LAZY = [
  "geometry/arrangements/arrange.ts",
  "geometry/booleans/atoms",
  "geometry/assembly/twist",
  "geometry/booleans/extruded",
  "geometry/primitives/text",
  "geometry/modelling/",
  "geometry/topology/homology",
  "geometry/topology/glue",
  "cloud/reconstruct/",
  "cloud/clusters",
  "cloud/compare-to-shape",
  "cloud/grid-shapes",
  "cloud/merge",
  "cloud/normals",
  "cloud/outliers",
  "cloud/select",
  "cloud/surface-sampling",
  "cloud/voxel-downsample",
];
const STUB = "\0lazy:";

/**
 * Keeps large kernels out of the page's first load, while the library's functions stay synchronous.
 * Where a file of nodes imports such a module, it gets stubs of its functions. They throw `Pending` until the module
 * has arrived, and the engine then evaluates the node again. Importing anything but a function fails the build.
 */
export const lazyKernels: Plugin = {
  name: "lazy-kernels",
  apply: "build",
  enforce: "pre",
  async resolveId(source, importer) {
    if (!importer?.startsWith(`${this.environment.config.root}/nodes/`)) return undefined;
    const id = (await this.resolve(source, importer))?.id;
    return id && LAZY.some((path) => id.includes(`/src/${path}`)) ? STUB + id : undefined;
  },
  load(id) {
    if (!id.startsWith(STUB)) return undefined;
    const path = id.slice(STUB.length);
    const names = Array.from(
      readFileSync(path, "utf8").matchAll(/^export function\*? (\w+)/gm),
      ([, name]) => name,
    );
    return [
      'import { onDemand } from "/src/fl/on-demand.ts";',
      `const kernel = onDemand(() => import(${JSON.stringify(path)}));`,
      ...names.map((name) => `export const ${name} = (...values) => kernel().${name}(...values);`),
    ].join("\n");
  },
};
