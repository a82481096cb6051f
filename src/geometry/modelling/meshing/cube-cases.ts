// The 256 cases of marching cubes, derived by walking round the faces of a cube.
// Corner c is at the far end of axis i if c has bit i. Edge 3c + i runs from corner c along axis i.
// Invariant: a face with inside corners on one diagonal keeps them apart, so the cubes on its two sides agree.
import { BOX_FACES } from "../convex-cutting.ts";

const edgeBetween = (a: number, b: number): number => 3 * Math.min(a, b) + Math.log2(a ^ b);

const edgesOfFaces = BOX_FACES.map((face) =>
  face.map((corner, at) => edgeBetween(corner, face[(at + 1) % 4])),
);

/** The loops of crossed edges, anticlockwise as seen from outside the solid. */
function loopsOf(inside: number): number[][] {
  const next = new Map<number, number>();
  BOX_FACES.forEach((face, number) => {
    const isIn = (at: number): boolean => ((inside >> face[at % 4]) & 1) === 1;
    for (let at = 0; at < 4; at++) {
      if (isIn(at) || !isIn(at + 1)) continue;
      let last = at + 1;
      while (isIn(last + 1)) last++;
      next.set(edgesOfFaces[number][at], edgesOfFaces[number][last % 4]);
    }
  });
  const loops: number[][] = [];
  for (const start of next.keys()) {
    const loop = [start];
    while (next.get(loop.at(-1)!) !== start) loop.push(next.get(loop.at(-1)!)!);
    for (const edge of loop) next.delete(edge);
    loops.push(loop);
  }
  return loops;
}

/** A fan from an edge that sends no diagonal along a face of the cube, where the next cube might have one too. */
function trianglesOf(loop: readonly number[]): number[] {
  const turned = loop
    .map((_, at) => [...loop.slice(at), ...loop.slice(0, at)])
    .find(([apex, ...rest]) =>
      rest
        .slice(1, -1)
        .every((edge) => !edgesOfFaces.some((face) => face.includes(apex) && face.includes(edge))),
    )!;
  return turned.slice(2).flatMap((last, at) => [turned[0], turned[at + 1], last]);
}

/** For each set of inside corners, three edges a triangle. */
export const CUBE_CASES: readonly Uint8Array[] = Array.from({ length: 256 }, (_, inside) =>
  Uint8Array.from(loopsOf(inside).flatMap(trianglesOf)),
);
