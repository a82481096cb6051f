// Mesh decimation by half-edge collapses, with the error bounded by successive mappings (Cohen, Manocha and Olano 1997).
// The triangles before and after a collapse are projected onto one plane, which pairs their points; the gap between the
// two is greatest at a vertex or where two edges cross.
// Invariant: each point of a triangle is within its `error` of its own point of the original, so the bound holds both ways.
// Cost: a few passes over the vertices for each of a fixed number of error levels.
import type { Cell } from "../../convex/complex.ts";
import { cross, dot, length, minus, plusScaled, unit, type Vector } from "../../maths/vector.ts";
import { nearestOnSegment, squaredDistance } from "../queries/triangles.ts";
import type { PolygonMesh } from "./polygon-mesh.ts";

/** Collapses that cost little go first, at these shares of the tolerance. */
const LEVELS = [1e-6, 1 / 256, 1 / 64, 1 / 16, 1 / 8, 1 / 4, 1 / 2, 3 / 4, 1];
/** How many neighbours of a vertex, nearest first, are tried as the place to move it to. */
const CHOICES = 6;
/** A triangle with a smaller sine at its apex has no area. */
const LEAST_SINE = 1e-7;

interface Triangle {
  readonly corners: Cell;
  readonly error: number;
}

/** The triangles around a vertex in order: number k lies between neighbours k and k + 1. At a rim, it is open. */
interface Fan {
  readonly ring: readonly number[];
  readonly triangles: readonly Triangle[];
}

function fanOf(vertex: number, star: ReadonlySet<Triangle>): Fan | undefined {
  const onward = new Map<number, [Triangle, number]>();
  const reached = new Set<number>();
  for (const triangle of star) {
    const at = triangle.corners.indexOf(vertex);
    onward.set(triangle.corners[(at + 1) % 3], [triangle, triangle.corners[(at + 2) % 3]]);
    reached.add(triangle.corners[(at + 2) % 3]);
  }
  if (star.size < 2 || onward.size < star.size || reached.size < star.size) return undefined;
  const starts = [...onward.keys()];
  const [ring, triangles] = [[starts.find((start) => !reached.has(start)) ?? starts[0]], [] as Triangle[]];
  for (let step = onward.get(ring[0]); step; step = onward.get(step[1])) {
    triangles.push(step[0]);
    if (step[1] === ring[0]) break;
    ring.push(step[1]);
  }
  return triangles.length === star.size ? { ring, triangles } : undefined;
}

/** The triangles that replace a fan when its centre moves to neighbour `target`; nothing if one would fold or err too much. */
function collapsed(
  vertices: readonly Vector[],
  centre: Vector,
  fan: Fan,
  target: number,
  most: number,
): Triangle[] | undefined {
  const size = fan.ring.length;
  const isOpen = fan.triangles.length < size;
  const ring = fan.ring.map((_, at) => fan.ring[(target + at) % size]);
  const errors = ring.map((_, at) => fan.triangles[(target + at) % size]?.error);
  // At a rim the centre first moves onto the new edge, and takes all its triangles along.
  const moved = isOpen
    ? nearestOnSegment(vertices[fan.ring[0]], vertices[fan.ring[size - 1]], centre)
    : centre;
  const shift = Math.sqrt(squaredDistance(moved, centre));
  if (shift > most) return undefined;
  const points = ring.map((vertex) => minus(vertices[vertex], moved));
  const areas = points.map((point, at) => cross(point, points[(at + 1) % size]));
  const up = unit(
    areas.reduce<Vector>(
      (sum, area, at) => (errors[at] === undefined ? sum : plusScaled(sum, area, 1 / length(area))),
      [0, 0, 0],
    ),
  );
  const turn = (a: Vector, b: Vector): number => dot(cross(a, b), up);
  if (!areas.every((area, at) => errors[at] === undefined || dot(area, up) > 0)) return undefined;
  const errorAt = (spoke: number): number => Math.max(errors[spoke] ?? 0, errors.at(spoke - 1) ?? 0);
  const worst = errors.reduce<number>((a, b) => Math.max(a, b ?? 0), 0);
  const [apex] = points;
  const diagonals = points.map((point) => minus(point, apex));

  /** The greatest error along an edge from the apex, at its ends and where it crosses the old edges. */
  const alongDiagonals = diagonals.map((diagonal, end) => {
    let error = Math.max(errorAt(0), errorAt(end));
    for (let spoke = 1; spoke < size && end > 1 && end < size - 1; spoke++) {
      const across = turn(diagonal, points[spoke]);
      const [s, t] = [turn(points[spoke], apex) / across, turn(diagonal, apex) / across];
      if (spoke !== end && s >= 0 && s <= 1 && t >= -1e-9 && t <= 1)
        error = Math.max(
          error,
          errorAt(spoke) + Math.abs(dot(plusScaled(plusScaled(apex, diagonal, s), points[spoke], -t), up)),
        );
    }
    return error;
  });
  const triangles: Triangle[] = [];
  for (let at = 1; at < size - 1; at++) {
    const [a, b] = [diagonals[at], diagonals[at + 1]];
    const normal = cross(a, b);
    const area = dot(normal, up);
    if (!(area > LEAST_SINE * length(a) * length(b))) return undefined;
    const holdsCentre = turn(apex, a) >= -1e-9 * area && turn(b, apex) >= -1e-9 * area;
    const atCentre = holdsCentre ? worst + Math.abs(dot(normal, apex)) / area : 0;
    const error = shift + Math.max(alongDiagonals[at], alongDiagonals[at + 1], atCentre);
    if (error > most) return undefined;
    triangles.push({ corners: [ring[0], ring[at], ring[at + 1]], error });
  }
  return triangles;
}

/** Fewer triangles over some of the same vertices, with the same topology, within a distance of the given ones. */
export function decimate({ vertices, faces }: PolygonMesh, tolerance: number): Cell[] {
  const stars = vertices.map(() => new Set<Triangle>());
  const add = (triangle: Triangle): void => triangle.corners.forEach((vertex) => stars[vertex].add(triangle));
  for (const corners of faces) add({ corners, error: 0 });
  const areJoined = (a: number, b: number): boolean => {
    for (const { corners } of stars[a]) if (corners.includes(b)) return true;
    return false;
  };

  /** The link condition: no edge or triangle that the collapse makes is there already. */
  function keepsTopology({ ring, triangles }: Fan, target: number): boolean {
    const size = ring.length;
    if (triangles.length < size) {
      if ((target > 0 && target < size - 1) || areJoined(ring[0], ring[size - 1])) return false;
    } else if (
      size < 3 ||
      (size === 3 && [...stars[ring[0]]].some(({ corners }) => corners.every((c) => ring.includes(c))))
    )
      return false;
    return ring.every((other, at) => (at - target + size + 1) % size < 3 || !areJoined(other, ring[target]));
  }

  /** Gives the neighbours, if the vertex could be removed. */
  function remove(vertex: number, most: number): readonly number[] {
    const fan = fanOf(vertex, stars[vertex]);
    if (!fan) return [];
    const { ring } = fan;
    const far = (at: number): number => squaredDistance(vertices[ring[at]], vertices[vertex]);
    const targets =
      fan.triangles.length < ring.length
        ? [0, ring.length - 1]
        : [...ring.keys()].sort((a, b) => far(a) - far(b));
    let best: { triangles: Triangle[]; error: number } | undefined;
    for (const target of targets.slice(0, CHOICES)) {
      const triangles = collapsed(vertices, vertices[vertex], fan, target, best ? 0.9 * best.error : most);
      if (!triangles || !keepsTopology(fan, target)) continue;
      best = { triangles, error: triangles.reduce((a, { error }) => Math.max(a, error), 0) };
      if (best.error <= LEVELS[0] * tolerance) break;
    }
    if (!best) return [];
    for (const triangle of fan.triangles)
      for (const corner of triangle.corners) stars[corner].delete(triangle);
    best.triangles.forEach(add);
    return ring;
  }

  for (const level of LEVELS) {
    for (let waiting = new Set(vertices.keys()); waiting.size > 0;) {
      // The neighbours of a removed vertex wait for the next pass, so that errors spread evenly.
      const changed = new Set<number>();
      for (const vertex of waiting)
        if (!changed.has(vertex)) for (const other of remove(vertex, level * tolerance)) changed.add(other);
      waiting = changed;
    }
  }
  return [...new Set(stars.flatMap((star) => [...star]))].map(({ corners }) => corners);
}
