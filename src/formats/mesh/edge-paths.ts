import type { Lar } from "../../geometry/lar/lar.ts";
import { upTo } from "../../geometry/maths/points.ts";
import { directedEdges } from "../../geometry/lar/triangulate.ts";

/** Edges joined end to start, for as long as they go on. A path that closes ends with its first vertex. */
function pathsOf(edges: readonly (readonly [number, number])[]): number[][] {
  const onward = new Map<number, number[]>();
  for (const [a, b] of edges) if (!onward.get(a)?.push(b)) onward.set(a, [b]);
  const ends = new Set(edges.map(([, b]) => b));
  const starts = [...onward.keys()].sort((a, b) => Number(ends.has(a)) - Number(ends.has(b)));
  const paths: number[][] = [];
  for (const start of starts) {
    while (onward.get(start)!.length > 0) {
      const path = [start];
      do path.push(onward.get(path.at(-1)!)!.pop()!);
      while (path.at(-1) !== start && onward.get(path.at(-1)!)?.length);
      paths.push(path);
    }
  }
  return paths;
}

/** The rim and the holes of a face, in no order, each running as the face does. None repeats its first vertex. */
export function faceLoops(lar: Lar, face: number): number[][] {
  return pathsOf(directedEdges(lar, face)).map((path) => path.slice(0, -1));
}

/** The edges of a complex, joined into paths. */
export function edgePaths(lar: Lar): number[][] {
  const { columns, indices, values } = lar.boundary(1);
  const edges = upTo(columns).map((edge): [number, number] => {
    const [a, b] = [indices[2 * edge], indices[2 * edge + 1]];
    return values[2 * edge] < 0 ? [a, b] : [b, a];
  });
  return pathsOf(edges);
}
