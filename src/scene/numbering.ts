import { PlasmError } from "../fl/error.ts";
import { plural } from "../fl/show.ts";
import type { Hpc } from "../geometry/hpc/hpc.ts";
import { larOf } from "../geometry/lar/convert.ts";
import type { Lar } from "../geometry/lar/lar.ts";
import { cellOutline } from "../geometry/lar/outline.ts";
import { project, projection } from "./model-matrix.ts";
import type { DrawList } from "./draw-list.ts";
import { type LeafMesh, leafMeshFrom } from "./leaf-mesh.ts";
import { FIGURES, type Numbering, UNCOLOURED } from "./scene.ts";

const MAX_CELLS = 100_000;

/** Pale, so that neighbours differ and a picked cell still stands out. */
const TINTS = [0xeadfcb, 0xd3e2d0, 0xecd3cf, 0xe3d8e8, 0xf0e6b9, 0xcfe3e2, 0xf1d9bd];

const known = new WeakMap<Lar, LeafMesh[][]>();

function cellMeshes(lar: Lar, dim: number): LeafMesh[] {
  const n = Math.max(lar.rn, 3);
  const places = project(projection(n), n, lar.points, lar.rn);
  const local = new Uint32Array(lar.count(0));
  const renumbered = (vertices: Uint32Array): Uint32Array => vertices.map((vertex) => local[vertex]);
  return Array.from({ length: lar.count(dim) }, (_, cell) => {
    const vertices = lar.verticesOf(dim, cell);
    const points = new Float64Array(vertices.length * 3);
    for (const [index, vertex] of vertices.entries()) {
      local[vertex] = index;
      points.set(places.subarray(vertex * 3, vertex * 3 + 3), index * 3);
    }
    const { triangles, edges } = cellOutline(lar, dim, cell);
    return leafMeshFrom(points, 3, { triangles: renumbered(triangles), edges: renumbered(edges) });
  });
}

function checkCount(count: number): void {
  if (count <= MAX_CELLS) return;
  throw new PlasmError(`${plural(count, "cell")} are too many to number. Select a smaller part`);
}

/** Adds a shape's cells of one dimension, or of its own if that is lower, in the order that CELLS gives. */
export function addNumberedCells(
  drawList: DrawList,
  shape: Hpc,
  wanted: number,
): Omit<Numbering, "ofOneShape"> {
  checkCount(shape.cellCount);
  const lar = larOf(shape);
  const dim = Math.min(wanted, lar.dim);
  checkCount(lar.count(dim));
  const leaves = known.get(lar) ?? [];
  known.set(lar, leaves);
  leaves[dim] ??= cellMeshes(lar, dim);
  const figure = FIGURES[Math.min(dim, lar.rn > 3 ? 2 : 3)];
  drawList.addNumbered(leaves[dim], figure, (cell) => (dim < 2 ? UNCOLOURED : TINTS[cell % TINTS.length]));
  return { dim, count: lar.count(dim) };
}
