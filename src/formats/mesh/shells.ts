import { UnionFind } from "../../geometry/maths/union-find.ts";

export interface Shells {
  /** In each, every edge is passed as often one way as the other. */
  readonly whole: number[][];
  /** What is left, in connected pieces. */
  readonly rest: number[][];
}

const following = (side: number): number => (side % 3 === 2 ? side - 2 : side + 1);

/** The sides of triangles along each edge. Side s runs from corner s to the next of its triangle. */
function sidesByEdge(corners: readonly number[], vertexCount: number): Map<number, number[]> {
  const edges = new Map<number, number[]>();
  corners.forEach((a, side) => {
    const b = corners[following(side)];
    const key = Math.min(a, b) * vertexCount + Math.max(a, b);
    if (!edges.get(key)?.push(side)) edges.set(key, [side]);
  });
  return edges;
}

/** Turns triangles to agree with their neighbours, the way that most already face. Gives the patch of each. */
function orient(corners: number[], edges: Iterable<number[]>): Int32Array {
  const twins = new Int32Array(corners.length).fill(-1);
  for (const sides of edges) if (sides.length === 2) [twins[sides[1]], twins[sides[0]]] = sides;
  const patches = new Int32Array(corners.length / 3).fill(-1);
  const turned = new Uint8Array(patches.length);
  for (let first = 0; first < patches.length; first++) {
    if (patches[first] >= 0) continue;
    patches[first] = first;
    const patch = [first];
    for (const triangle of patch) {
      for (let side = 3 * triangle; side < 3 * triangle + 3; side++) {
        const other = Math.floor(twins[side] / 3);
        if (other < 0 || patches[other] >= 0) continue;
        patches[other] = first;
        turned[other] = turned[triangle] ^ Number(corners[side] === corners[twins[side]]);
        patch.push(other);
      }
    }
    const most = Number(2 * patch.reduce((sum, triangle) => sum + turned[triangle], 0) > patch.length);
    for (const at of patch) {
      if (turned[at] !== most)
        [corners[3 * at], corners[3 * at + 1]] = [corners[3 * at + 1], corners[3 * at]];
    }
  }
  return patches;
}

function isBalanced(corners: readonly number[], vertexCount: number): boolean {
  const turn = (side: number): number => Math.sign(corners[side] - corners[following(side)]);
  for (const sides of sidesByEdge(corners, vertexCount).values())
    if (sides.reduce((sum, side) => sum + turn(side), 0) !== 0) return false;
  return true;
}

function grouped(corners: readonly number[], groupOf: (triangle: number) => number): number[][] {
  const groups = new Map<number, number[]>();
  corners.forEach((corner, at) => {
    const group = groupOf(Math.floor(at / 3));
    if (!groups.get(group)?.push(corner)) groups.set(group, [corner]);
  });
  return [...groups.values()];
}

/** Solids that were written one by one have a face twice where they touch, once each way. Both go. */
function withoutTwins(corners: readonly number[]): number[] {
  const kept = new Map<string, number[]>();
  const from = (at: number, step: number): string => {
    const triangle = corners.slice(at, at + 3);
    const least = triangle.indexOf(Math.min(...triangle));
    return [0, 1, 2].map((k) => triangle[(least + step * k) % 3]).join();
  };
  for (let at = 0; at < corners.length; at += 3)
    if (!kept.delete(from(at, 2))) kept.set(from(at, 1), corners.slice(at, at + 3));
  return [...kept.values()].flat();
}

/** Sorts triangles, three vertex numbers each, into shells. */
export function shellsOf(given: readonly number[], vertexCount: number): Shells {
  const isProper = (first: number): boolean =>
    given[first] !== given[first + 1] &&
    given[first + 1] !== given[first + 2] &&
    given[first + 2] !== given[first];
  const corners = given.filter((_, at) => isProper(at - (at % 3)));
  const patches = orient(corners, sidesByEdge(corners, vertexCount).values());
  const whole: number[][] = [];
  const left = grouped(corners, (triangle) => patches[triangle]).flatMap((patch) => {
    if (!isBalanced(patch, vertexCount)) return patch;
    whole.push(patch);
    return [];
  });
  // Where more than two triangles meet, patches close up only together.
  const single = withoutTwins(left);
  const sets = new UnionFind(left.length > 0 ? vertexCount : 0);
  single.forEach((corner, side) => sets.join(corner, single[following(side)]));
  const rest: number[][] = [];
  for (const piece of grouped(single, (triangle) => sets.find(single[3 * triangle])))
    (isBalanced(piece, vertexCount) ? whole : rest).push(piece);
  return { whole, rest };
}
