// How blends end at a corner: on the next face, in a mitre, on a sphere, on a torus, or with a plain patch.
// Invariant: each case gives the surface exactly the edges that close its faces and bands at that corner.
import { upTo } from "../../maths/points.ts";
import { dot, length, lerp, minus, plusScaled, scaled, unit, type Vector } from "../../maths/vector.ts";
import { meetOfPlanes, residualOf } from "../brep/planes.ts";
import { type Fan, fanOf, type HalfEdge } from "../brep/polyhedron.ts";
import { meanOf, slerp } from "../brep/surface-builder.ts";
import type { BlendedSurface } from "./blended-surface.ts";
import { arcAbout } from "./profile.ts";

/** Below this sine, a line meets a line or a plane too far away to end there. */
export const GRAZING = 0.25;

/** The sine of the angle in the face between a half-edge and the next one clockwise. It is negative at a reflex corner. */
const sineAfter = (a: HalfEdge): number => dot(a.clockwise.direction, a.twin.inward);

/** How far along a half-edge, and along the next one clockwise, the lines meet that run beside them at two distances. */
function meeting(a: HalfEdge, besideA: number, besideB: number): [number, number] {
  const [sine, cosine] = [sineAfter(a), dot(a.direction, a.clockwise.direction)];
  if (cosine < 0 && Math.abs(besideA - besideB) <= 1e-9 * besideA) {
    const along = (besideA * sine) / (1 - cosine);
    return [along, along];
  }
  return [(besideB + besideA * cosine) / sine, (besideA + besideB * cosine) / sine];
}

/** Whether the setback lines of a half-edge and of the next one clockwise meet near the corner. */
function meetsNear(surface: BlendedSurface, a: HalfEdge): boolean {
  const [p, q] = [surface.setback(a), surface.setback(a.clockwise)];
  if (dot(a.direction, a.clockwise.direction) > 0) return Math.abs(sineAfter(a)) > 1e-6;
  return Math.abs(p - q) <= Math.max(1e-9 * p, (Math.abs(sineAfter(a)) * Math.max(p, q)) / GRAZING);
}

const setbacksMeeting = (surface: BlendedSurface, a: HalfEdge): [number, number] =>
  meeting(a, surface.setback(a), surface.setback(a.clockwise));

export function blendCorner(surface: BlendedSurface, fan: Fan): void {
  const chosen = fan.filter((side) => surface.isChosen(side));
  const convex = chosen.filter(({ turn }) => turn > 0);
  const isAlike = convex.length % chosen.length === 0;
  if (chosen.length === 0) {
    const vertex = surface.add(fan[0].from);
    for (const side of fan) surface.start(side, [vertex]);
  } else if (chosen.length === 1) endBlend(surface, fanOf(chosen[0]));
  else if (chosen.length === 2 && isAlike) {
    const [a, b] = chosen[0].clockwise === chosen[1] ? chosen : chosen.toReversed();
    if (
      fan.length === 3 &&
      (b.clockwise.isSharp || Math.abs(a.turn - b.turn) < 1e-9) &&
      meetsNear(surface, a)
    )
      mitre(surface, a, b);
    else if (!passThrough(surface, a, b)) patch(surface, fan);
  } else if (chosen.length === 3 && fan.length === 3 && !isAlike && surface.blend.segments > 1) {
    torus(surface, convex.length === 1 ? convex[0] : chosen.find(({ turn }) => turn < 0)!);
  } else if (chosen.length === fan.length && isAlike && surface.blend.segments > 1) spheres(surface, fan);
  else patch(surface, fan);
}

/** The first edge of the fan is the only chosen one. */
function endBlend(surface: BlendedSurface, [edge, ...others]: Fan): void {
  const ends = others.slice(1).map(({ face }) => face.normal);
  const profile = surface.profile(edge);
  const reach = (offset: Vector, normal: Vector): number =>
    -dot(offset, normal) / dot(edge.direction, normal);
  const isSteep = (normal: Vector): boolean => Math.abs(dot(normal, edge.direction)) > GRAZING;
  if (ends.length === 1 && (isSteep(ends[0]) || others.every(({ isSharp }) => isSharp))) {
    const vertices = profile.map((offset, at) =>
      surface.add(surface.onRuling(edge, at, reach(offset, ends[0]))),
    );
    surface.start(edge, vertices);
    surface.start(others[0], [vertices.at(-1)!]);
    surface.start(others[1], [vertices[0]]);
    surface.path(others[1].face, vertices.toReversed());
    surface.endings.set(others[1], { of: edge, vertices: vertices.toReversed() });
    return;
  }
  // A square end. It lies past the corner if a cut runs out into the air there, or a filling into the solid.
  const exits = ends.filter((normal) => Math.sign(edge.turn) * dot(normal, edge.direction) < 0);
  const runsOut = ends.length > 1 && exits.length === ends.length && exits.some(isSteep);
  const past = runsOut
    ? Math.min(0, ...profile.map((offset) => Math.max(...exits.map((normal) => reach(offset, normal))))) -
      surface.setback(edge) / 16
    : 0;
  const corner = surface.add(edge.from);
  const apex = runsOut ? surface.add(plusScaled(edge.from, edge.direction, past)) : corner;
  const vertices = profile.map((_, at) => surface.add(surface.onRuling(edge, at, past)));
  surface.start(edge, vertices);
  for (const side of others) surface.start(side, [corner]);
  surface.path(edge.twin.face, [vertices.at(-1)!, apex, corner]);
  surface.path(edge.face, [corner, apex, vertices[0]]);
  surface.fan([apex, ...vertices.toReversed()]);
  surface.overlaps.push(edge.from);
}

/** Two blends beside one face meet where they are equally deep below it. The deeper one ends on the other's far face. */
function mitre(surface: BlendedSurface, a: HalfEdge, b: HalfEdge): void {
  const down = scaled(b.face.normal, -Math.sign(a.turn));
  const sections = [a.twin, b].map((side) => {
    const profile = surface.profile(side);
    const offsets = [...profile, plusScaled(profile.at(-1)!, side.twin.inward, surface.blend.size)];
    return {
      depths: offsets.map((offset, at) => (at === 0 ? 0 : dot(offset, down))),
      widths: offsets.map((offset) => dot(offset, side.inward)),
      vertices: [] as number[],
    };
  });
  const count = surface.blend.segments + 1;
  let previous = -1;
  while (sections.some(({ vertices }) => vertices.length < count)) {
    const passed = sections.map(({ vertices }) => vertices.length);
    const nexts = sections.map(({ depths }, k) => (passed[k] < count ? depths[passed[k]] : Infinity));
    const depth = Math.min(...nexts);
    const [besideA, besideB] = sections.map(({ depths, widths }, k) => {
      const at = Math.max(1, passed[k]);
      return (
        widths[at - 1] +
        ((depth - depths[at - 1]) / (depths[at] - depths[at - 1])) * (widths[at] - widths[at - 1])
      );
    });
    const along =
      Math.abs(a.turn - b.turn) < 1e-9 ? meeting(a, besideB, besideB)[1] : meeting(a, besideA, besideB)[1];
    const vertex = surface.add(
      plusScaled(plusScaled(plusScaled(b.from, b.direction, along), b.inward, besideB), down, depth),
    );
    if (previous >= 0) {
      surface.path(surface.band(a.twin, passed[0] - 1), [vertex, previous]);
      surface.path(surface.band(b, passed[1] - 1), [previous, vertex]);
    }
    sections.forEach(({ vertices }, k) => nexts[k] <= depth * (1 + 1e-8) && vertices.push(vertex));
    previous = vertex;
  }
  surface.starts[a.index] = sections[0].vertices.toReversed();
  surface.starts[b.index] = sections[1].vertices;
  surface.start(b.clockwise, [previous]);
}

/** Where two blends both meet the one or two faces that lie clockwise between them, if there is such a point. */
function sharedContact(surface: BlendedSurface, a: HalfEdge, b: HalfEdge): Vector | undefined {
  const seam = a.clockwise;
  if (seam === b) {
    const mean = (surface.setback(a) + surface.setback(b)) / 2;
    return plusScaled(plusScaled(a.from, a.twin.inward, mean), a.direction, meeting(a, mean, mean)[0]);
  }
  if (seam.clockwise !== b || Math.min(sineAfter(a), sineAfter(seam)) < GRAZING) return undefined;
  return plusScaled(
    a.from,
    seam.direction,
    (setbacksMeeting(surface, a)[1] + setbacksMeeting(surface, seam)[0]) / 2,
  );
}

/** A chain goes on through one section, which is an affine image of the profile. */
function passThrough(surface: BlendedSurface, a: HalfEdge, b: HalfEdge): boolean {
  const [left, right] = [sharedContact(surface, b, a), sharedContact(surface, a, b)];
  if (!left || !right) return false;
  const profile = surface.profile(a);
  const vertices = profile.map((offset) => {
    const shareOf = (contact: Vector, { normal }: HalfEdge["face"]): number =>
      dot(offset, normal) / dot(contact, normal);
    const point = plusScaled(a.from, minus(left, a.from), shareOf(profile[0], a.twin.face));
    return surface.add(plusScaled(point, minus(right, a.from), shareOf(profile.at(-1)!, a.face)));
  });
  surface.start(a, vertices);
  surface.start(b, vertices.toReversed());
  if (a.clockwise !== b) surface.start(a.clockwise, [vertices.at(-1)!]);
  if (b.clockwise !== a) surface.start(b.clockwise, [vertices[0]]);
  return true;
}

/** Of three fillets, one is convex and two are concave, or the reverse. The ball of the two rolls around the odd one. */
function torus(surface: BlendedSurface, odd: HalfEdge): void {
  const [, a, b] = fanOf(odd);
  const { size, segments } = surface.blend;
  const radius = Math.sign(a.turn) * size;
  const floor = b.face.normal;
  const sections = surface.profile(odd).map((offset, at) => {
    const normal = slerp(odd.face.normal, odd.twin.face.normal, at / segments);
    const beside = plusScaled(offset, normal, -radius);
    const along = (-radius - dot(beside, floor)) / dot(odd.direction, floor);
    const centre = plusScaled(plusScaled(odd.from, beside, 1), odd.direction, along);
    return arcAbout(centre, radius, normal, floor, segments).map((point) => surface.add(point));
  });
  surface.start(
    odd,
    sections.map(([first]) => first),
  );
  surface.start(a, sections.at(-1)!);
  surface.start(b, sections[0].toReversed());
  const onFloor = sections.map((section) => section.at(-1)!).toReversed();
  surface.path(b.face, onFloor);
  surface.endings.set(b, { of: odd, vertices: onFloor });
  for (let at = 1; at <= segments; at++) surface.strip(sections[at - 1], sections[at]);
}

/**
 * Where the fillets are all convex or all concave, the ball rests on three faces at a time. If more meet, it may have
 * several such places, and it rolls from one to the next.
 */
function spheres(surface: BlendedSurface, fan: Fan): void {
  const { size, segments } = surface.blend;
  const radius = Math.sign(fan[0].turn) * size;
  const normals = fan.map(({ face }) => face.normal);
  const heights = normals.map(() => -radius);
  const contacts = (centre: Vector, faces: readonly number[]): number[] =>
    faces.map((at) => surface.add(plusScaled(centre, normals[at], radius)));
  const common = meetOfPlanes(normals, heights);
  if (fan.length > 3 && residualOf(common, normals, heights) <= surface.solid.tolerance) {
    const centre = plusScaled(fan[0].from, common, 1);
    const corners = contacts(centre, upTo(fan.length));
    const apex = surface.add(plusScaled(centre, unit(meanOf(normals)), radius));
    const spokes = corners.map((corner) => surface.arc(centre, apex, corner, Math.ceil(0.7 * segments)));
    fan.forEach((side, at) => {
      const next = (at + 1) % fan.length;
      surface.start(side, surface.arc(centre, corners[at], corners[next], segments));
      surface.sphericalTriangle(centre, spokes[next], surface.starts[side.index].toReversed(), spokes[at]);
    });
    return;
  }
  /** Blends the faces from one to another, and gives the arc that joins those two. */
  function between(first: number, last: number): number[] {
    const [{ middle, offset }] = upTo(last - first - 1)
      .map((k) => {
        const place = meetOfPlanes([normals[first], normals[first + 1 + k], normals[last]], heights);
        const intrusion = Math.max(...normals.map((normal) => radius * (dot(normal, place) + radius)));
        return { middle: first + 1 + k, offset: place, intrusion };
      })
      .sort((a, b) => a.intrusion - b.intrusion);
    const centre = plusScaled(fan[0].from, offset, 1);
    const [a, b, c] = contacts(centre, [first, middle, last]);
    const [ab, bc, ac] = [
      [a, b],
      [b, c],
      [a, c],
    ].map(([from, to]) => surface.arc(centre, from, to, segments));
    surface.sphericalTriangle(centre, ac, bc.toReversed(), ab);
    for (const [from, to, arc] of [
      [first, middle, ab],
      [middle, last, bc],
    ] as const) {
      if (to === from + 1) surface.start(fan[from], arc);
      else {
        const inner = between(from, to);
        surface.strip(arc, inner);
        surface.path(fan[from].face, [arc[0], inner[0]]);
        surface.path(fan[to].face, [inner.at(-1)!, arc.at(-1)!]);
      }
    }
    return ac;
  }
  surface.start(fan.at(-1)!, between(0, fan.length - 1).toReversed());
}

/** Each blend stops where it meets its neighbours, and the hole that is left is filled. */
function patch(surface: BlendedSurface, fan: Fan): void {
  const before = (at: number): HalfEdge => fan.at(at - 1)!;
  const isChosen = (side: HalfEdge): boolean => surface.isChosen(side);
  for (const edge of fan.filter(isChosen)) {
    const obstacle = [edge.clockwise, before(fan.indexOf(edge))].find(({ isSharp }) => !isSharp);
    if (obstacle) surface.seams.push({ edge, obstacle });
  }
  // For each face, after its half-edge: how far along its two edges their setback lines meet.
  const meetings = fan.map((side) => {
    const count = +isChosen(side) + +isChosen(side.clockwise);
    const meets = count > 0 && meetsNear(surface, side) && (count === 2 || sineAfter(side) > 0);
    return meets ? setbacksMeeting(surface, side) : undefined;
  });
  const isShared = (at: number): boolean =>
    !!meetings.at(at) && isChosen(fan.at(at)!) && isChosen(fan.at(at)!.clockwise);
  const shared = fan.map((side, at) =>
    isShared(at) ? surface.add(surface.onRuling(side, -1, meetings[at]![0])) : -1,
  );
  const corner = surface.add(fan[0].from);
  const rows = fan.map((side, at) => {
    const [left, right] = [meetings.at(at - 1)?.[1], meetings[at]?.[0]];
    if (!isChosen(side)) {
      const along = Math.max(left ?? 0, right ?? 0);
      return [along > 0 ? surface.add(surface.onRuling(side, 0, along)) : corner];
    }
    const [first, last] = [left ?? Math.max(0, right ?? 0), right ?? Math.max(0, left ?? 0)];
    const { segments } = surface.blend;
    return upTo(segments + 1).map((k) => {
      const known = k === 0 ? shared.at(at - 1)! : k === segments ? shared[at] : -1;
      return known >= 0
        ? known
        : surface.add(surface.onRuling(side, k, first + ((last - first) * k) / segments));
    });
  });
  // A blend that ends on an unchosen edge shares that edge's vertex.
  fan.forEach((side, at) => {
    const [mine, theirs] = [rows[at], rows.at(at - 1)!];
    if (length(minus(surface.points[mine[0]], surface.points[theirs.at(-1)!])) > surface.solid.tolerance)
      return;
    if (isChosen(side)) mine[0] = theirs.at(-1)!;
    else if (isChosen(before(at))) theirs[theirs.length - 1] = mine[0];
  });
  fan.forEach((side, at) => {
    surface.start(side, rows[at]);
    surface.path(side.face, [rows.at(at - 1)!.at(-1)!, rows[at][0]]);
  });
  const rim = rows
    .flat()
    .filter((vertex, at, all) => vertex !== all.at(at - 1))
    .toReversed();
  const middle = meanOf(rim.map((vertex) => surface.points[vertex]));
  surface.overlaps.push(fan[0].from);
  if (rim.length <= 3) surface.fan(rim);
  else
    surface.fan([
      surface.add(lerp(middle, fan[0].from, surface.blend.segments > 1 ? 0.125 : 0)),
      ...rim,
      rim[0],
    ]);
}
