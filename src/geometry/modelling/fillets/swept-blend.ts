// A blend that is wider than the facets beside it, as where two pipes meet. At stations along a chain of edges the
// surface is sectioned, and an arc is fitted to both sides. The sections are lofted into a tool to cut or to add.
// Invariant: apart from its arc, the tool keeps clear of the surface, so that the Boolean leaves no skin.
// Cost: for each station, the square of the facets that it crosses.
import {
  cross,
  dot,
  length,
  lerp,
  minus,
  plusScaled,
  scaled,
  unit,
  type Vector,
} from "../../maths/vector.ts";
import type { Triangles } from "../../mesh/mesh.ts";
import { meetOfTwo } from "../brep/planes.ts";
import { fanOf, type HalfEdge } from "../brep/polyhedron.ts";
import { SurfaceBuilder } from "../brep/surface-builder.ts";
import { GRAZING } from "./corner-blends.ts";
import { arcAbout, type Blend, setbackOf } from "./profile.ts";

/** As shares of the setback: how far the tool keeps from the surface, and the least distance between stations. */
const CLEARANCE = 0.08;
const SPACING = 0.3;

/** A straight piece of a section, measured from the station. */
interface Piece {
  readonly from: Vector;
  readonly direction: Vector;
  readonly length: number;
  /** Outward, in the plane of the section. */
  readonly normal: Vector;
  /** The length of the section before it. */
  readonly before: number;
}

/** The section of the surface on the left of an edge, square to it, as far as a crease or some length. */
function walk(edge: HalfEdge, station: Vector, reach: number): Piece[] {
  const pieces: Piece[] = [];
  const heightOf = (point: Vector): number => dot(minus(point, station), edge.direction);
  for (let [entry, point, before] = [edge, station, 0]; before < reach;) {
    const across = cross(entry.face.normal, edge.direction);
    if (length(across) < GRAZING) break;
    const direction = unit(across);
    let [exit, run]: [HalfEdge | undefined, number] = [undefined, Infinity];
    for (const side of entry.face.sides) {
      const [p, q] = [heightOf(side.from), heightOf(side.to)];
      if (p <= 0 || q > 0) continue;
      const along = dot(minus(lerp(side.from, side.to, p / (p - q)), point), direction);
      if (along > -1e-9 * reach && along < run) [exit, run] = [side, along];
    }
    if (!exit) break;
    pieces.push({
      from: minus(point, station),
      direction,
      length: run,
      normal: cross(edge.direction, direction),
      before,
    });
    if (exit.isSharp || pieces.length > 10_000) break;
    [entry, point, before] = [exit.twin, plusScaled(point, direction, run), before + run];
  }
  return pieces;
}

const endOf = (pieces: readonly Piece[]): number => pieces.at(-1)!.before + pieces.at(-1)!.length;

/** The point so far along a section, and lifted off it. */
function pointOn(pieces: readonly Piece[], distance: number, lift = 0): Vector {
  const { from, direction, normal, before } =
    pieces.findLast((piece) => piece.before <= distance) ?? pieces[0];
  return plusScaled(plusScaled(from, direction, distance - before), normal, lift);
}

/** The blend across two sections, and how far along each it ends. */
function fitted(
  blend: Blend,
  sign: number,
  left: Piece[],
  right: Piece[],
): { arc: Vector[]; ends: number[] } | undefined {
  const { kind, size, segments } = blend;
  if (kind === "chamfer") return { arc: [pointOn(left, size), pointOn(right, size)], ends: [size, size] };
  const radius = sign * size;
  let best: { miss: number; centre: Vector; pair: Piece[]; ends: number[] } | undefined;
  for (const a of left) {
    for (const b of right) {
      if (length(cross(a.normal, b.normal)) < 1e-6) continue;
      const centre = meetOfTwo(
        a.normal,
        dot(a.normal, a.from) - radius,
        b.normal,
        dot(b.normal, b.from) - radius,
      );
      const feet = [a, b].map(({ from, direction }) => dot(minus(centre, from), direction));
      const miss = Math.max(0, -feet[0], feet[0] - a.length) + Math.max(0, -feet[1], feet[1] - b.length);
      if (!best || miss < best.miss)
        best = { miss, centre, pair: [a, b], ends: [a.before + feet[0], b.before + feet[1]] };
    }
  }
  // A ball may rest on the seam between two facets, and so miss both by a little.
  if (!best || best.miss > size / 2 || Math.min(...best.ends) <= 0) return undefined;
  return {
    arc: arcAbout(best.centre, radius, best.pair[0].normal, best.pair[1].normal, segments),
    ends: best.ends,
  };
}

function sectionAt(blend: Blend, edge: HalfEdge, station: Vector): Vector[] | undefined {
  const [sign, setback] = [Math.sign(edge.turn), setbackOf(blend, edge)];
  const sides = [edge, edge.twin].map((side) => walk(side, station, 4 * Math.max(setback, blend.size)));
  const fit = sides.every((side) => side.length > 0) ? fitted(blend, sign, sides[0], sides[1]) : undefined;
  if (!fit || sides.some((side, k) => fit.ends[k] > endOf(side) * (1 + 1e-9))) return undefined;
  const lift = sign * CLEARANCE * Math.min(setback, blend.size);
  const [left, right] = sides.map((side, k) => {
    const [end, contact] = [fit.ends[k], fit.arc.at(-k)!];
    // A chamfer goes straight on out of the surface, and a fillet leaves it at a low angle.
    const beyond =
      blend.kind === "chamfer"
        ? plusScaled(contact, unit(minus(contact, fit.arc.at(k - 1)!)), 2 * Math.abs(lift))
        : pointOn(side, Math.min(end + 2 * Math.abs(lift), endOf(side)), lift);
    return [pointOn(side, end / 3, lift), pointOn(side, (2 * end) / 3, lift), beyond];
  });
  const apex = scaled(unit(plusScaled(sides[0][0].normal, sides[1][0].normal, 1)), 1.5 * lift);
  return [apex, ...left, ...fit.arc, ...right.toReversed()].map((point) => plusScaled(station, point, 1));
}

/** A section, carried back along its edge to the face on which the edge starts. */
function carriedToStart(section: readonly Vector[], edge: HalfEdge, clearance: number): Vector[] {
  const { direction, from } = edge;
  const slope = (normal: Vector): number => dot(normal, direction);
  const ends = fanOf(edge)
    .slice(2)
    .map(({ face }) => face.normal)
    .filter((normal) => Math.abs(slope(normal)) > GRAZING);
  const normal = ends[0] ?? direction;
  const past = ends.length > 0 && ends.every((end) => Math.sign(edge.turn) * slope(end) < 0) ? clearance : 0;
  const shifts = section.map((point) => dot(minus(from, point), normal) / slope(normal) - past);
  return section.map((point, at) => plusScaled(point, direction, shifts[at]));
}

/** The tool for a chain of edges that follow each other, or the edge on which it does not fit. */
export function sweptBlend(chain: readonly HalfEdge[], blend: Blend): Triangles | HalfEdge {
  const isClosed = chain[0].vertex === chain.at(-1)!.twin.vertex;
  const total = chain.reduce((sum, edge) => sum + edge.length, 0);
  let sections: Vector[][] = [];
  let [travelled, last] = [0, -Infinity];
  for (const edge of chain) {
    const setback = setbackOf(blend, edge);
    const gap = SPACING * Math.min(blend.size, setback);
    const stations = edge.length > 3 * gap ? [gap, edge.length / 2, edge.length - gap] : [edge.length / 2];
    for (const along of stations) {
      if (travelled + along - last < gap) continue;
      const section = sectionAt(blend, edge, plusScaled(edge.from, edge.direction, along));
      // Near an end, a section may be cut short by the edge that comes next.
      const isNearEnd = !isClosed && Math.min(travelled + along, total - travelled - along) < 4 * setback;
      if (!section && !isNearEnd) return edge;
      if (!section) continue;
      sections.push(section);
      last = travelled + along;
    }
    travelled += edge.length;
  }
  if (sections.length < (isClosed ? 3 : 1)) return chain[0];
  if (!isClosed) {
    const clearance = CLEARANCE * blend.size;
    const [first, final] = [
      carriedToStart(sections[0], chain[0], clearance),
      carriedToStart(sections.at(-1)!, chain.at(-1)!.twin, clearance),
    ];
    const isPast = (section: Vector[], end: Vector[], { direction }: HalfEdge): boolean =>
      section.some((point, at) => {
        const offset = minus(point, end[at]);
        return length(offset) < 4 * blend.size && dot(offset, direction) <= 0;
      });
    const isWithin = (section: Vector[]): boolean =>
      !isPast(section, first, chain[0]) && !isPast(section, final, chain.at(-1)!.twin);
    sections = [first, ...sections.filter(isWithin), final];
  }
  const builder = new SurfaceBuilder();
  const rings = sections.map((section) => {
    const ring = section.map((point) => builder.add(point));
    return chain[0].turn < 0 ? [...ring, ring[0]] : [ring[0], ...ring.toReversed()];
  });
  for (let at = isClosed ? 0 : 1; at < rings.length; at++) builder.strip(rings.at(at - 1)!, rings[at]);
  if (!isClosed) {
    builder.path({ normal: chain[0].direction }, rings[0].toReversed());
    builder.path({ normal: chain.at(-1)!.direction }, rings.at(-1)!);
  }
  return builder.build();
}
