// Booleans of many meshes. Those whose boxes are apart are taken as one, by greedy colouring, and the groups are
// combined in pairs, the smallest first. Cost: that of the pairs of boxes that overlap, and log n passes over the result.
import { checkOverlapCost } from "../maths/cost-estimate.ts";
import { concatenate, upTo } from "../maths/points.ts";
import { boxesOverlap } from "../spatial/aabb.ts";
import { Bvh } from "../spatial/bvh.ts";
import { combineMeshes, type Operation, OPERATIONS } from "./combine.ts";
import { boundsOf, EMPTY_MESH, joinedMeshes, type Mesh } from "./mesh.ts";

const sizeOf = (mesh: Mesh): number => mesh.faceOf.length;

/** The box around a mesh, and all that is within the tolerance of it. */
export function reachOf(mesh: Mesh, tolerance: number): Float64Array {
  const box = boundsOf(mesh.points);
  for (let side = 0; side < 6; side++) box[side] += side < 3 ? -tolerance : tolerance;
  return box;
}

/** As `combineMeshes`, but at once if the two are apart. */
export function combinePair(a: Mesh, b: Mesh, operation: Operation, tolerance: number): Mesh {
  if (boxesOverlap(reachOf(a, tolerance), 0, reachOf(b, tolerance), 0))
    return combineMeshes(a, b, operation, tolerance);
  const kept = [...(operation.first ? [a] : []), ...(operation.second ? [b] : [])];
  return joinedMeshes(kept.filter(sizeOf));
}

/** For an operation whose operands may come in any order. */
export function combineAll(given: readonly Mesh[], operation: Operation, tolerance: number): Mesh {
  const meshes = given.filter(sizeOf);
  if (meshes.length === 0 || (operation === OPERATIONS.intersection && meshes.length < given.length))
    return EMPTY_MESH;
  return inPairs(groupsOf(meshes, operation, tolerance), operation, tolerance);
}

/** About how many small meshes are united at a time, so that the work stays in the processor's cache. */
const BLOCK = 512;

/** The union of very many small meshes. They are halved along the widest axis into blocks, and each is united first. */
export function unionInBlocks(meshes: readonly Mesh[], tolerance: number): Mesh {
  function blocksOf(some: readonly Mesh[]): Mesh[] {
    if (some.length <= BLOCK) return [combineAll(some, OPERATIONS.union, tolerance)];
    const box = boundsOf(concatenate(some.map(({ points }) => points.subarray(0, 3))));
    const sides = upTo(3).map((axis) => box[3 + axis] - box[axis]);
    const widest = sides.indexOf(Math.max(...sides));
    const sorted = some.toSorted((a, b) => a.points[widest] - b.points[widest]);
    return [sorted.slice(0, some.length >> 1), sorted.slice(some.length >> 1)].flatMap(blocksOf);
  }
  return combineAll(blocksOf(meshes.filter(sizeOf)), OPERATIONS.union, tolerance);
}

/** So few groups of tools are cut from a smaller subject in turn, which saves making their union. */
const FEW_GROUPS = 3;

export function subtractAll(subject: Mesh, tools: readonly Mesh[], tolerance: number): Mesh {
  const groups = groupsOf(tools.filter(sizeOf), OPERATIONS.union, tolerance);
  const toolsSize = groups.reduce((sum, group) => sum + sizeOf(group), 0);
  const inTurn = groups.length < 2 || (groups.length <= FEW_GROUPS && sizeOf(subject) < toolsSize);
  return (inTurn ? groups : [inPairs(groups, OPERATIONS.union, tolerance)]).reduce(
    (rest, tool) => combinePair(rest, tool, OPERATIONS.difference, tolerance),
    subject,
  );
}

/** Meshes with the same result, each of which joins some whose boxes are apart. Too many that all overlap are refused. */
function groupsOf(meshes: readonly Mesh[], operation: Operation, tolerance: number): readonly Mesh[] {
  if (meshes.length <= 2) return meshes;
  const boxes = concatenate(meshes.map((mesh) => reachOf(mesh, tolerance)));
  const bvh = new Bvh(boxes);
  bvh.expectSearches(meshes.length);
  const query = {
    own: 0,
    overlaps: (others: Float64Array, at: number) => boxesOverlap(boxes, 6 * query.own, others, at),
  };
  function neighboursOf(mesh: number): number[] {
    query.own = mesh;
    return bvh.search(query);
  }
  let cells: number | undefined;
  checkOverlapCost(
    meshes.length,
    (mesh) => neighboursOf(mesh).length,
    () => (operation === OPERATIONS.xor ? (cells ??= facesOfXor(meshes, tolerance)) / meshes.length : 0),
  );
  if (operation === OPERATIONS.intersection) return meshes;

  const groups: Mesh[][] = [];
  const colours = new Int32Array(meshes.length);
  const barredFor = new Int32Array(meshes.length).fill(-1);
  meshes.forEach((mesh, at) => {
    for (const other of neighboursOf(at)) if (other < at) barredFor[colours[other]] = at;
    while (barredFor[colours[at]] === at) colours[at]++;
    (groups[colours[at]] ??= []).push(mesh);
  });
  return groups.map(joinedMeshes);
}

function inPairs(meshes: readonly Mesh[], operation: Operation, tolerance: number): Mesh {
  if (meshes.length === 2) return combinePair(meshes[0], meshes[1], operation, tolerance);
  // From the largest to the smallest, and among equals from the last to the first.
  const queue = meshes.toReversed().sort((a, b) => sizeOf(b) - sizeOf(a));
  while (queue.length > 1) {
    const result = combinePair(queue.pop()!, queue.pop()!, operation, tolerance);
    queue.splice(queue.findLastIndex((mesh) => sizeOf(mesh) > sizeOf(result)) + 1, 0, result);
  }
  return queue[0];
}

/** An exclusive union removes nothing, so its size is extrapolated from that of two samples, one twice the other. */
function facesOfXor(meshes: readonly Mesh[], tolerance: number): number {
  const [few, more] = [12, 24].map((count) => {
    const sample = upTo(count).map((at) => meshes[Math.floor((at * meshes.length) / count)]);
    return sizeOf(inPairs(sample, OPERATIONS.xor, tolerance)) / 2 + 1;
  });
  return more * (meshes.length / 24) ** Math.min(Math.log2(more / few), 3);
}
