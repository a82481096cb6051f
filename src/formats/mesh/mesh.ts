// Shapes as triangles, segments and points of 3-space.
import { requireBuildable, textAt } from "../../building/elements.ts";
import { PlasmError } from "../../fl/error.ts";
import { checkLimit } from "../../fl/limits.ts";
import { plural } from "../../fl/show.ts";
import { union } from "../../geometry/booleans/boolean.ts";
import type { Complex } from "../../geometry/convex/complex.ts";
import type { Color } from "../../geometry/hpc/colors.ts";
import { Hpc, type Properties } from "../../geometry/hpc/hpc.ts";
import { colorOf, KEY } from "../../geometry/hpc/properties.ts";
import { occurrences } from "../../geometry/hpc/walk.ts";
import type { WriteOptions } from "../io/write-options.ts";
import { withCofaces } from "../../geometry/lar/chain-complex.ts";
import { larOf } from "../../geometry/lar/convert.ts";
import type { Lar } from "../../geometry/lar/lar.ts";
import { orientCoherently } from "../../geometry/lar/orient.ts";
import { separateCells } from "../../geometry/mesh/cells.ts";
import { joinedTriangles, transformedMesh } from "../../geometry/mesh/mesh.ts";
import { stitched } from "../../geometry/mesh/seams.ts";
import { ownTolerance, Solid } from "../../geometry/mesh/solid.ts";
import { identity, mapPoints } from "../../geometry/maths/affine.ts";
import { pickPoints, upTo } from "../../geometry/maths/points.ts";
import { cross, dot, minus, type Vector } from "../../geometry/maths/vector.ts";

export interface Mesh {
  /** How many indices make one primitive: 1, 2 or 3. */
  readonly corners: number;
  readonly points: Float64Array;
  readonly indices: Uint32Array;
}

export interface Material {
  readonly name?: string;
  readonly color?: Color;
}

export interface Body extends Mesh, Material {
  readonly isSolid: boolean;
}

/** For a part with no colour, in a file where others have one. */
export const PLAIN: Color = [0.8, 0.8, 0.8, 1];

export function inSpace(shape: Hpc): Hpc {
  requireBuildable(shape);
  if (shape.isEmpty) throw new PlasmError("the shape is empty, so there is nothing to write");
  checkLimit("cells", shape.leafCount);
  return shape.rn === 3 ? shape : shape.placed(identity(3));
}

export function cornerOf(points: Float64Array, vertex: number): Vector {
  return [points[3 * vertex], points[3 * vertex + 1], points[3 * vertex + 2]];
}

export function materialOf(properties: Properties, dim: number): Material {
  return {
    name: textAt(properties, KEY.name) ?? textAt(properties, KEY.kind),
    color: colorOf(properties, dim),
  };
}

/** Only the points that the indices use. */
function compact(corners: number, all: Float64Array, used: Uint32Array): Mesh {
  const numbers = new Map<number, number>();
  const indices = used.map((vertex) => numbers.get(vertex) ?? numbers.set(vertex, numbers.size).size - 1);
  return { corners, points: pickPoints(all, 3, [...numbers.keys()]), indices };
}

/** What the eye sees of a leaf. */
export function meshOf(complex: Complex): Mesh {
  const points = mapPoints(identity(3), complex.points, complex.rn);
  if (complex.dim === 0) return { corners: 1, points, indices: Uint32Array.from(upTo(points.length / 3)) };
  const { triangles, edges } = complex.outline();
  return complex.dim === 1 ? compact(2, points, edges) : compact(3, points, triangles);
}

/** What some triangles enclose: positive if they face out. */
export function signedVolume(points: Float64Array, triangles: ArrayLike<number>): number {
  const apex = cornerOf(points, triangles[0]);
  const arm = (at: number): Vector => minus(cornerOf(points, triangles[at]), apex);
  let sum = 0;
  for (let at = 0; at < triangles.length; at += 3) sum += dot(arm(at), cross(arm(at + 1), arm(at + 2)));
  return sum / 6;
}

/** Solids as complexes whose cells are their connected pieces, with no face inside. */
export function fused(solids: Hpc): Lar[] {
  return [larOf(solids.leafCount === 1 && solids.cellCount === 1 ? solids : union([solids]))];
}

function boundaryMesh(solids: Hpc): Mesh {
  const [only] = solids.leafCount === 1 ? occurrences(solids) : [];
  const isFused = only?.part.form.kind === "leaf" && only.part.form.complex instanceof Solid;
  const [fusion] = isFused ? [only] : occurrences(union([solids]));
  if (fusion?.part.form.kind !== "leaf") throw new PlasmError("the solid is too thin to have an inside");
  const solid = fusion.part.form.complex as Solid;
  const { points, triangles } = separateCells(transformedMesh(solid.mesh, fusion.map), solid.cells());
  return { corners: 3, points, indices: new Uint32Array(triangles) };
}

function surfaceMesh(surfaces: Hpc): Mesh {
  const lar = orientCoherently(larOf(surfaces), true);
  const mesh = meshOf(lar);
  if (withCofaces(lar, 1, 1).length === 0 && signedVolume(mesh.points, mesh.indices) < 0)
    mesh.indices.reverse();
  return mesh;
}

/** A mesh for each dimension and each look that `look` tells apart. Solids that touch or overlap get one skin. */
export function bodiesOf(shape: Hpc, look: typeof materialOf): Body[] {
  const groups = new Map<string, { look: Material; parts: Hpc[] }>();
  for (const { part, map, properties } of occurrences(inSpace(shape))) {
    const own = look(properties, part.dim);
    const key = JSON.stringify([part.dim, own]);
    if (!groups.has(key)) groups.set(key, { look: own, parts: [] });
    groups.get(key)!.parts.push(part.placed(map));
  }
  return Array.from(groups.values(), (group) => {
    const whole = Hpc.group(group.parts);
    const { dim } = whole;
    const mesh = dim === 3 ? boundaryMesh(whole) : dim === 2 ? surfaceMesh(whole) : meshOf(larOf(whole));
    return { ...mesh, ...group.look, isSolid: dim === 3 };
  });
}

/** For a format that holds only triangles, and is meant for slicers. */
export function facedBodiesOf(shape: Hpc, look: typeof materialOf, warn: WriteOptions["warn"]): Body[] {
  if (inSpace(shape).dim < 2) {
    throw new PlasmError(
      `expected a solid or a surface, but got ${shape.dim === 1 ? "curves" : "points"}. OBJ, glTF and IFC can hold those`,
    );
  }
  const bodies = bodiesOf(shape, look);
  const faced = bodies.filter(({ corners }) => corners === 3);
  if (faced.length < bodies.length)
    warn?.("Curves and points are left out. OBJ, glTF and IFC can hold those.");
  const surface = joinedTriangles(
    faced.flatMap(({ isSolid, points, indices }) =>
      isSolid ? [] : { points, triangles: new Int32Array(indices) },
    ),
  );
  const { points, open } =
    surface.triangles.length > 0
      ? stitched(surface, ownTolerance(surface.points), false)
      : { ...surface, open: [] };
  if (open.length > 0) {
    const place = cornerOf(points, open[0]).map((x) => Number(x.toPrecision(6)));
    warn?.(
      `The mesh is open along ${plural(open.length / 2, "edge")}, near <${place.join(", ")}>, so a slicer may refuse it. REPAIR closes small holes.`,
    );
  }
  return faced;
}
