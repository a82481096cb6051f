// Builds a Lar from lists of vertices. The boundary of a face is found by face tracing in the planar graph of its
// vertices.
import { PlasmError } from "../../fl/error.ts";
import type { Cell } from "../convex/complex.ts";
import { type PackedPoints, pickPoints, upTo } from "../maths/points.ts";
import { inSpan, spanOf } from "../maths/span.ts";
import { toleranceFor } from "../maths/tolerance.ts";
import { weld } from "../spatial/weld.ts";
import { ComplexBuilder } from "./builder.ts";
import { Lar } from "./lar.ts";
import { orientCoherently } from "./orient.ts";
import { facePolygons } from "./triangulate.ts";

/** Coordinates typed to about six digits count as planar. */
const PLANARITY_TOLERANCES = 1e4;

interface Loop {
  readonly vertices: number[];
  /** Positive if it runs counter-clockwise. */
  readonly area: number;
}

function loopArea(loop: Cell, xy: Float64Array): number {
  return loop.reduce((sum, a, at) => {
    const b = loop[(at + 1) % loop.length];
    return sum + xy[2 * a] * xy[2 * b + 1] - xy[2 * a + 1] * xy[2 * b];
  }, 0);
}

/** The loops around the regions of a plane graph, each with its region on the left, for each connected piece. */
function regionLoops(neighbours: readonly number[][], xy: Float64Array): { size: number; loops: Loop[] }[] {
  neighbours.forEach((around, a) => {
    const angle = (b: number): number => Math.atan2(xy[2 * b + 1] - xy[2 * a + 1], xy[2 * b] - xy[2 * a]);
    around.sort((b, c) => angle(b) - angle(c));
  });
  const walked = neighbours.map(() => new Set<number>());
  const pieces: { size: number; loops: Loop[] }[] = [];
  const seen = new Set<number>();
  for (let first = 0; first < neighbours.length; first++) {
    if (seen.has(first)) continue;
    const members = new Set([first]);
    const loops: Loop[] = [];
    for (const start of members) {
      seen.add(start);
      for (const second of neighbours[start]) {
        members.add(second);
        const vertices: number[] = [];
        for (let [a, b] = [start, second]; !walked[a].has(b);) {
          walked[a].add(b);
          vertices.push(a);
          [a, b] = [b, neighbours[b].at(neighbours[b].indexOf(a) - 1)!];
        }
        if (vertices.length > 0) loops.push({ vertices, area: loopArea(vertices, xy) });
      }
    }
    pieces.push({ size: members.size, loops });
  }
  return pieces;
}

/**
 * The outer loop and the holes of the region that touches all the vertices of a face. An edge between two of them
 * need not be the face's own: it may close a notch, or cross a hole.
 */
function faceLoops(neighbours: readonly number[][], xy: Float64Array): Cell[] | undefined {
  const pieces = regionLoops(neighbours, xy).map(({ size, loops }) => {
    const sorted = loops.sort((a, b) => b.area - a.area);
    const touchesAll = ({ vertices }: Loop): boolean => new Set(vertices).size === size;
    return {
      outerLoop: sorted.find((loop) => loop.area > 0 && touchesAll(loop)),
      outside: sorted.at(-1),
      touchesAll,
    };
  });
  const [outer, ...holes] = pieces.sort((a, b) => (a.outside?.area ?? 0) - (b.outside?.area ?? 0));
  const loops = [
    outer.outerLoop,
    ...holes.map(({ outside, touchesAll }) =>
      outside && outside.area < 0 && touchesAll(outside) ? outside : undefined,
    ),
  ];
  return loops.every((loop) => loop !== undefined) ? loops.map(({ vertices }) => vertices) : undefined;
}

/**
 * A complex from lists of vertices, numbered from 0. A face lists its vertices in any order, those of its holes too.
 * With no edges at all, each face lists its vertices in order around it.
 */
export function larOfLists(
  { points: all, rn }: PackedPoints,
  edges: readonly Cell[],
  faces: readonly Cell[],
): Lar {
  const leaders = weld(all, rn);
  const listed =
    edges.length + faces.length > 0 ? (edges.length > 0 ? edges : faces).flat() : upTo(leaders.length);
  const used = [...new Set(listed.map((vertex) => leaders[vertex]))].sort((a, b) => a - b);
  const numbers = new Map(used.map((vertex, number) => [vertex, number]));
  const points = pickPoints(all, rn, used);
  const builder = new ComplexBuilder();
  const neighbours = used.map(() => new Set<number>());
  for (const edge of edges) {
    const [a, b] = edge.map((vertex) => numbers.get(leaders[vertex])!);
    if (builder.edge(a, b) === 0) continue;
    neighbours[a].add(b);
    neighbours[b].add(a);
  }

  const names: string[] = [];
  faces.forEach((face, at) => {
    const name = `face ${at + 1}`;
    const vertices = [...new Set(face.map((vertex) => numbers.get(leaders[vertex]) ?? -1))];
    if (vertices.includes(-1)) throw new PlasmError(`${name} lists a vertex that no edge has`);
    const span = spanOf(points, rn, vertices, PLANARITY_TOLERANCES * toleranceFor(points, rn, vertices));
    if (span.dim !== 2)
      throw new PlasmError(
        `expected flat faces, but ${name} ${span.dim < 2 ? "has no area" : "does not lie in a plane"}`,
      );
    const xy = inSpan(points, rn, vertices, span);
    const local = new Map(vertices.map((vertex, number) => [vertex, number]));
    const asListed = face.map((vertex) => local.get(numbers.get(leaders[vertex])!)!);
    const around = vertices.map((vertex) =>
      [...neighbours[vertex]].flatMap((other) => local.get(other) ?? []),
    );
    const loops =
      edges.length > 0
        ? faceLoops(around, xy)
        : [loopArea(asListed, xy) < 0 ? asListed.toReversed() : asListed];
    if (!loops)
      throw new PlasmError(
        `the edges between the vertices of ${name} do not enclose one region that touches them all`,
      );
    // In the plane every face is counter-clockwise; elsewhere it runs as listed, if that is an order.
    const sign = rn > 2 && loopArea(asListed, xy) < 0 ? -1 : 1;
    const chain = loops.flatMap((loop) =>
      loop.map((a, k) => sign * builder.edge(vertices[a], vertices[loop[(k + 1) % loop.length]])),
    );
    names[Math.abs(builder.table(2).cell(chain)) - 1] ??= name;
  });

  const lar = new Lar(rn, points, builder.boundaries(used.length), undefined, { assembled: true });
  names.forEach((name, face) => {
    try {
      facePolygons(lar, face);
    } catch (error) {
      throw error instanceof PlasmError
        ? new PlasmError(`${name} is not one region: ${error.reason}`)
        : error;
    }
  });
  return lar.dim < rn ? orientCoherently(lar) : lar;
}
