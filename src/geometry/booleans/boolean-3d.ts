// Booleans of solids in space: each operand becomes one mesh, about a common origin, and the meshes are combined.
import { placedAt } from "../hpc/placed-at.ts";
import { type LeafInstance, leafInstances } from "../arrangements/leaf-instances.ts";
import type { Hpc } from "../hpc/hpc.ts";
import { type Affine, mapPoints } from "../maths/affine.ts";
import { determinant } from "../maths/determinant.ts";
import { concatenate } from "../maths/points.ts";
import { flushTolerance, localOrigin, maxAbsCoordinate } from "../maths/tolerance.ts";
import { OPERATIONS } from "../mesh/combine.ts";
import { combineAll, reachOf, subtractAll } from "../mesh/n-ary.ts";
import { type Body, bodyOf, boundaryOfLeaf, type LeafBoundary } from "../mesh/leaf-boundary.ts";
import { clustersOf, type Loops } from "../mesh/loops.ts";
import { boundsOf, type Mesh, transformedMesh } from "../mesh/mesh.ts";
import { largestStretch, ownTolerance, Solid } from "../mesh/solid.ts";
import { boxesOverlap, extentAt } from "../spatial/aabb.ts";
import { weld } from "../spatial/weld.ts";
import { type Rule, RULES } from "./rules.ts";

/** The bodies of one operand, in place. */
interface Operand {
  readonly origin: Float64Array;
  readonly meshes: readonly Mesh[];
  /** That of its largest body. */
  readonly size: number;
  readonly far: number;
  readonly inherited: number;
  fused?: { readonly mesh: Mesh; readonly tolerance: number };
}

/** An operand with this many triangles keeps its mesh, and so its index, for when a slider moves only the other. */
const COSTLY = 256;
const known = new WeakMap<Hpc, Operand>();

export function boolean3d(shapes: readonly Hpc[], rule: Rule): Hpc {
  const { operands, origin, tolerance } = operandsOf(shapes);
  return placedAt(new Solid(combined(operands, rule, tolerance), tolerance), origin);
}

/** The boundaries of a shape's solid parts, about an origin near them. They are not fused, so they may overlap. */
export function placedMeshes(shape: Hpc): {
  meshes: readonly Mesh[];
  origin: Float64Array;
  tolerance: number;
} {
  const { operands, origin, tolerance } = operandsOf([shape]);
  return { meshes: operands[0].meshes, origin, tolerance };
}

function operandsOf(shapes: readonly Hpc[]): {
  operands: Operand[];
  origin: Float64Array;
  tolerance: number;
} {
  const leaves = shapes.map((): LeafInstance<LeafBoundary>[] => []);
  for (const leaf of leafInstances(shapes, 3, boundaryOfLeaf, ({ polygons }) => polygons))
    leaves[leaf.operand].push(leaf);
  const origin = originNear(leaves.find((own) => own.length > 0)?.[0]);
  const operands = shapes.map((shape, at) => {
    let operand = known.get(shape);
    if (operand?.origin.every((x, axis) => x === origin[axis])) return operand;
    operand = operandOf(leaves[at], origin);
    if (operand.meshes.reduce((sum, { faceOf }) => sum + faceOf.length, 0) >= COSTLY)
      known.set(shape, operand);
    return operand;
  });
  return { operands, origin, tolerance: toleranceOf(operands, origin) };
}

function combined(operands: readonly Operand[], rule: Rule, tolerance: number): Mesh {
  const whole = (operand: Operand): Mesh => fused(operand, tolerance);
  if (rule !== RULES.difference) {
    const name = rule === RULES.union ? "union" : rule === RULES.xor ? "xor" : "intersection";
    return combineAll(operands.map(whole), OPERATIONS[name], tolerance);
  }
  const subject = whole(operands[0]);
  const reach = reachOf(subject, 2 * tolerance);
  const tools = operands.slice(1).flatMap((tool) => {
    const near = tool.meshes.filter(({ points }) => boxesOverlap(reach, 0, boundsOf(points), 0));
    return 2 * near.length > tool.meshes.length ? whole(tool) : near;
  });
  return subtractAll(subject, tools, tolerance);
}

function fused(operand: Operand, tolerance: number): Mesh {
  if (!operand.fused || Math.abs(Math.log2(operand.fused.tolerance / tolerance)) > 2)
    operand.fused = { mesh: combineAll(operand.meshes, OPERATIONS.union, tolerance), tolerance };
  return operand.fused.mesh;
}

function toleranceOf(operands: readonly Operand[], origin: Float64Array): number {
  let [size, far, inherited] = [Infinity, 0, 0];
  for (const operand of operands) {
    // A huge operand, such as a box that stands for a half-space, must not blur a small one.
    if (operand.size > 0) size = Math.min(size, operand.size);
    far = Math.max(far, operand.far);
    inherited = Math.max(inherited, operand.inherited);
  }
  return Math.max(inherited, flushTolerance(Math.min(size, far), far + Math.hypot(...origin)));
}

function originNear(first?: LeafInstance<LeafBoundary>): Float64Array {
  if (!first) return new Float64Array(3);
  const { leaf, map } = first;
  const [body] = leaf.bodies;
  const { points } = body.loops ?? body.mesh();
  return localOrigin(
    mapPoints(map, points.subarray(0, 3), 3),
    extentAt(boundsOf(points), 0) * largestStretch(map),
  );
}

interface PlacedBody {
  readonly body: Body;
  readonly map: Affine;
}

function operandOf(leaves: readonly LeafInstance<LeafBoundary>[], origin: Float64Array): Operand {
  const meshes: Mesh[] = [];
  const composite: PlacedBody[] = [];
  let inherited = 0;
  for (const { leaf, map: placement } of leaves) {
    const map = { ...placement, shift: placement.shift.map((x, axis) => x - origin[axis]) };
    inherited = Math.max(inherited, leaf.tolerance * largestStretch(map));
    for (const body of leaf.bodies) {
      if (body.loops) composite.push({ body, map });
      else meshes.push(transformedMesh(body.mesh(), map));
    }
  }
  for (const mesh of joinedFaceToFace(composite)) meshes.push(mesh);
  let [size, far] = [0, 0];
  for (const { points } of meshes) {
    if (points.length === 0) continue;
    const bounds = boundsOf(points);
    size = Math.max(size, extentAt(bounds, 0));
    far = Math.max(far, maxAbsCoordinate(bounds));
  }
  return { origin, meshes, size, far, inherited };
}

/** Bodies that share whole faces, as the layers of a twisted extrusion do, lose those faces and become one. */
function joinedFaceToFace(placed: readonly PlacedBody[]): Mesh[] {
  const alone = ({ body, map }: PlacedBody): Mesh => transformedMesh(body.mesh(), map);
  if (placed.length < 2) return placed.map(alone);
  const images = placed.map(({ body, map }) => mapPoints(map, body.loops!.points, 3));
  const points = concatenate(images);
  const leaders = weld(
    points,
    3,
    images.reduce((least, own) => Math.min(least, ownTolerance(own)), Infinity),
  );
  const [starts, corners, owners]: number[][] = [[0], [], []];
  let first = 0;
  placed.forEach(({ body, map }, owner) => {
    const loops: Loops = body.loops!;
    const isMirrored = determinant(map.linear.slice(), 3) < 0;
    for (let polygon = 0; polygon < loops.starts.length - 1; polygon++) {
      const [start, end] = [loops.starts[polygon], loops.starts[polygon + 1]];
      for (let at = start; at < end; at++)
        corners.push(leaders[first + loops.corners[isMirrored ? start + end - 1 - at : at]]);
      starts.push(corners.length);
      owners.push(owner);
    }
    first += loops.points.length / 3;
  });
  return clustersOf({ points, starts, corners }, owners, placed.length).map((cluster) =>
    cluster.members.length === 1 ? alone(placed[cluster.members[0]]) : bodyOf(cluster, false).mesh(),
  );
}
