// Where a shape of 3-space is not a sound solid: its open edges, and the lines along which it crosses itself.
import { ConvexComplex } from "../../convex/convex-complex.ts";
import { placedAt } from "../../hpc/placed-at.ts";
import type { Hpc } from "../../hpc/hpc.ts";
import { instances, rebuild } from "../../hpc/walk.ts";
import { pickPoints, upTo } from "../../maths/points.ts";
import { UnionFind } from "../../maths/union-find.ts";
import { joinedTriangles } from "../../mesh/mesh.ts";
import { stitched } from "../../mesh/seams.ts";
import { Solid } from "../../mesh/solid.ts";
import { crossingsOf, fusedCrossings } from "./crossings.ts";
import { scaleOf, trianglesIn } from "./surfaces.ts";

/** Each shape is a set of segments. */
export interface Defects {
  /** The edges that an odd number of faces share. */
  readonly open: Hpc;
  /** How many connected outlines those make. */
  readonly openings: number;
  readonly crossings: Hpc;
  /** Where the mesh that it was read from crossed itself. */
  readonly fused: Hpc;
}

const known = new WeakMap<Hpc, Defects>();

function segments(ends: Float64Array = new Float64Array(), origin: Float64Array = new Float64Array(3)): Hpc {
  const cells = upTo(ends.length / 6).map((at) => [2 * at, 2 * at + 1]);
  return placedAt(new ConvexComplex(1, 3, ends, cells), origin);
}

/** For a solid or a surface of 3-space. */
export function defectsOf(shape: Hpc): Defects {
  if (known.has(shape)) return known.get(shape)!;
  const { origin, tolerance } = scaleOf(shape);
  const surface = stitched(trianglesIn(shape, 2, origin), tolerance, false);
  const { points, open } = surface;
  const outlines = new UnionFind(points.length / 3);
  for (let at = 0; at < open.length; at += 2) outlines.join(open[at], open[at + 1]);
  const leaves = instances(shape).map(({ complex }) => complex);
  const reach = leaves.reduce(
    (most, leaf) => Math.max(most, leaf instanceof Solid ? leaf.tolerance : 0),
    tolerance,
  );
  const isSound = shape.leafCount === 1 && leaves[0] instanceof Solid;
  const defects = {
    open: segments(pickPoints(points, 3, open), origin),
    openings: new Set(open.map((vertex) => outlines.find(vertex))).size,
    crossings: segments(
      isSound ? undefined : crossingsOf(joinedTriangles([surface, trianglesIn(shape, 3, origin)]), reach),
      origin,
    ),
    fused: rebuild(shape, (complex) => segments(fusedCrossings.get(complex))),
  };
  known.set(shape, defects);
  return defects;
}
