// Whether blends fit their faces: what is left of each face must still be a region with the same loops.
// A short chosen edge may vanish between its neighbours, as in an offset. Cost: O(n log n), and O(n) for each hole.
import { cross, dot, length, minus, plusScaled, type Vector } from "../../maths/vector.ts";
import { cyclesOf, type Face, type HalfEdge } from "../brep/polyhedron.ts";
import { boxesOf, crossingPairs } from "../brep/segments.ts";
import { nearestOnSegment } from "../queries/triangles.ts";
import type { BlendedSurface } from "./blended-surface.ts";

/** A chosen edge whose blend has no room. */
export interface Misfit {
  readonly edge: HalfEdge;
  /** The edge that is in its way. */
  readonly obstacle: HalfEdge;
}

interface Segment {
  from: Vector;
  to: Vector;
  /** The edge that it came from. */
  readonly side: HalfEdge;
}

function segmentsOf(surface: BlendedSurface, loop: readonly HalfEdge[]): Segment[] {
  const { points, starts, endings } = surface;
  return loop.flatMap((side) => {
    const { of = side, vertices = [] } = endings.get(side) ?? {};
    return [
      ...vertices
        .slice(1)
        .map((vertex, at) => ({ from: points[vertices[at]], to: points[vertex], side: of })),
      { from: points[starts[side.index][0]], to: points[starts[side.twin.index].at(-1)!], side },
    ];
  });
}

/** Removes, in place, the chosen edges that now run backward. It gives the first segment that cannot go. */
function collapse(surface: BlendedSurface, face: Face, loop: Segment[], slack: number): Segment | undefined {
  const isBackward = ({ from, to, side }: Segment): boolean =>
    side.face === face && dot(minus(to, from), side.direction) < -slack;
  for (let at = loop.findIndex(isBackward); at >= 0; at = loop.findIndex(isBackward)) {
    const [before, gone, after] = [loop.at(at - 1)!, loop[at], loop[(at + 1) % loop.length]];
    const [u, v, w] = [before, gone, after].map(({ side }) => side.direction);
    const sineOf = (a: Vector, b: Vector): number => dot(cross(a, b), face.normal);
    const isBetweenBlends = [before, gone, after].every(
      ({ side }) => side.face === face && surface.isChosen(side),
    );
    const isPastHalfTurn = sineOf(u, v) > 0 && sineOf(v, w) > 0 && sineOf(u, w) < 0;
    if (!isBetweenBlends || loop.length <= 3 || isPastHalfTurn || Math.abs(sineOf(u, w)) < 1e-9) return gone;
    before.to = after.from = plusScaled(before.to, u, sineOf(minus(after.from, before.to), w) / sineOf(u, w));
    surface.overlaps.push(gone.side.from, gone.side.to);
    loop.splice(at, 1);
  }
  return undefined;
}

/** Undefined on the loop itself. */
function windingAbout(
  point: Vector,
  loop: readonly Pick<Segment, "from" | "to">[],
  normal: Vector,
  slack: number,
): number | undefined {
  let angle = 0;
  for (const { from, to } of loop) {
    if (length(minus(nearestOnSegment(from, to, point), point)) <= slack) return undefined;
    const [a, b] = [minus(from, point), minus(to, point)];
    angle += Math.atan2(dot(cross(a, b), normal), dot(a, b));
  }
  return Math.round(angle / (2 * Math.PI)) + 0;
}

function misfitsOfFace(surface: BlendedSurface, face: Face): Misfit[] {
  const slack = 16 * surface.solid.tolerance + 1e-9 * surface.blend.size;
  const chosenAt = (side: HalfEdge): HalfEdge[] =>
    [side, side.clockwise, side.next, side.clockwise.clockwise, side.next.clockwise].filter((near) =>
      surface.isChosen(near),
    );
  if (!face.sides.some((side) => chosenAt(side).length > 0)) return [];
  const misfits: Misfit[] = [];
  function report(a: HalfEdge, b: HalfEdge): void {
    for (const [mover, obstacle] of [
      [a, b],
      [b, a],
    ])
      if (surface.isChosen(mover) || !surface.isChosen(obstacle))
        for (const edge of surface.isChosen(mover) && a !== b ? [mover] : chosenAt(mover))
          misfits.push({ edge, obstacle });
  }
  const originals = cyclesOf(face.sides, ({ next }) => next);
  const loops = originals.map((loop) => segmentsOf(surface, loop));
  for (const loop of loops) {
    const stuck = collapse(surface, face, loop, slack);
    if (!stuck) continue;
    report(stuck.side, stuck.side);
    // On a narrow facet it is the seam beyond that is in the way.
    for (const seam of face.sides.length <= 6 ? face.sides : [])
      if (!seam.isSharp) for (const edge of chosenAt(stuck.side)) misfits.push({ edge, obstacle: seam });
  }
  if (misfits.length > 0) return misfits;
  for (const [a, b] of crossingPairs(loops.flat(), face.normal, slack))
    if (a.side.next !== b.side && b.side.next !== a.side) report(a.side, b.side);
  if (misfits.length > 0 || loops.length === 1) return misfits;
  boxesOf(
    loops.map((loop, at) => [...loop, ...originals[at]]),
    slack,
  ).visitPairs((i, j) => {
    for (const [inner, outer] of [
      [i, j],
      [j, i],
    ]) {
      const was = windingAbout(originals[inner][0].from, originals[outer], face.normal, slack);
      const is = windingAbout(loops[inner][0].from, loops[outer], face.normal, slack);
      if (was === undefined || is === undefined || was === is) continue;
      const obstacle = originals[inner][0];
      const gap = ({ from, to }: HalfEdge): number =>
        length(minus(nearestOnSegment(from, to, obstacle.from), obstacle.from));
      report(
        originals[outer].reduce((a, b) => (gap(b) < gap(a) ? b : a)),
        obstacle,
      );
    }
  });
  return misfits;
}

export function misfitsOf(surface: BlendedSurface): Misfit[] {
  return [...surface.seams, ...surface.solid.faces.flatMap((face) => misfitsOfFace(surface, face))];
}
