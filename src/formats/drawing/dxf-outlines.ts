// The outline of each DXF entity, as a polyline in its own coordinates. A point with no z has 0.
import { distance, leftOf, minus, step, type Xy } from "../../geometry/maths/vector2.ts";
import { checkLimit } from "../../fl/limits.ts";
import { cross, type Vector } from "../../geometry/maths/vector.ts";
import type { Point } from "../../geometry/maths/points.ts";
import { type DxfRecord, numberIn } from "./dxf-records.ts";
import { splineThrough } from "./fit-spline.ts";
import { arcPoints, CURVE_STEP, DEGREE, faultAt } from "./linework.ts";

const TURN = 2 * Math.PI;
const POINTS_IN_SPAN = 32;

const FLAGS = { closed: 1, closedMultiline: 2, spatial: 8, mesh: 16 | 64, splineFrame: 16 };

interface Vertex {
  readonly at: [number, number];
  /** The tangent of a quarter of the angle of the arc that starts here; positive is counter-clockwise. */
  bulge: number;
}

function bulged(vertices: readonly Vertex[], isClosed: boolean): Xy[] {
  const path = isClosed ? vertices.concat(vertices.slice(0, 1)) : vertices;
  const turn = path.reduce((sum, { bulge }) => sum + Math.abs(4 * Math.atan(bulge)), 0);
  checkLimit("vertices", path.length + Math.floor(turn / CURVE_STEP));
  return path.flatMap(({ at, bulge }, index) => {
    const next = path[index + 1]?.at;
    if (!next || Math.abs(bulge) < 1e-9 || distance(at, next) === 0) return [at];
    const chord = minus(next, at);
    const centre = step(step(at, chord, 0.5), leftOf(chord), (1 - bulge * bulge) / (4 * bulge));
    const radius = minus(at, centre);
    return [at, ...arcPoints(centre, radius, leftOf(radius), 0, 4 * Math.atan(bulge)).slice(1, -1)];
  });
}

function lightVertices({ groups }: DxfRecord): Vertex[] {
  const vertices: Vertex[] = [];
  for (const group of groups) {
    const last = vertices.at(-1);
    if (group.code === 10) vertices.push({ at: [numberIn(group), 0], bulge: 0 });
    else if (group.code === 20 && last) last.at[1] = numberIn(group);
    else if (group.code === 42 && last) last.bulge = numberIn(group);
  }
  return vertices;
}

/** Counter-clockwise; ends that agree make a whole turn. */
function sweepOf(start: number, end: number): number {
  const sweep = (((end - start) % TURN) + TURN) % TURN;
  return sweep < 1e-6 || sweep > TURN - 1e-6 ? TURN : sweep;
}

function pointsAt(entity: DxfRecord, code: number): Vector[] {
  const [ys, zs] = [entity.numbers(code + 10), entity.numbers(code + 20)];
  return entity.numbers(code).map((x, at) => [x, ys[at] ?? 0, zs[at] ?? 0]);
}

const planOf = ([x, y]: Vector): Xy => [x, y];

/** By de Boor's algorithm. */
function spline(entity: DxfRecord): Point[] {
  const [controls, knots, weights] = [pointsAt(entity, 10), entity.numbers(40), entity.numbers(41)];
  if (controls.length === 0) {
    const fits = pointsAt(entity, 11).map(planOf);
    checkLimit("vertices", POINTS_IN_SPAN * fits.length);
    const tangents = [12, 13].map((code) =>
      pointsAt(entity, code)
        .map(planOf)
        .find(([x, y]) => x !== 0 || y !== 0),
    );
    return splineThrough(fits, (entity.number(70) & FLAGS.closed) !== 0, tangents, POINTS_IN_SPAN);
  }
  const degree = entity.number(71, 3);
  if (
    !(Number.isInteger(degree) && degree >= 1 && degree <= 25) ||
    knots.length !== controls.length + degree + 1
  ) {
    throw faultAt(
      entity.line,
      `a SPLINE of degree ${degree} has ${controls.length} control points and ${knots.length} knots`,
    );
  }
  const lifted = controls.map((point, at) => [...point, 1].map((each) => each * (weights[at] ?? 1)));
  const pointAt = (span: number, t: number): Point => {
    const d = lifted.slice(span - degree, span + 1);
    for (let level = 1; level <= degree; level++) {
      for (let k = degree; k >= level; k--) {
        const from = knots[span - degree + k];
        const share = (t - from) / (knots[span + 1 + k - level] - from);
        d[k] = d[k].map((each, axis) => (1 - share) * d[k - 1][axis] + share * each);
      }
    }
    return d[degree].slice(0, 3).map((each) => each / d[degree][3]);
  };
  const count = degree === 1 ? 1 : POINTS_IN_SPAN;
  checkLimit("vertices", count * controls.length);
  const points: Point[] = [];
  for (let span = degree; span < controls.length; span++) {
    const [from, to] = [knots[span], knots[span + 1]];
    for (let k = points.length === 0 ? 0 : 1; k <= count && to > from; k++)
      points.push(pointAt(span, from + ((to - from) * k) / count));
  }
  return points;
}

/** The parallel lines of an MLINE. At each vertex, the first parameter of each is its distance along the mitre. */
function multiline(entity: DxfRecord): Xy[][] {
  const [vertices, mitres] = [11, 13].map((code) => pointsAt(entity, code).map(planOf));
  const lines: Xy[][] = [];
  let [vertex, line] = [-1, 0];
  for (const [at, group] of entity.groups.entries()) {
    if (group.code === 11) [vertex, line] = [vertex + 1, 0];
    if (group.code !== 41 || entity.groups[at - 1]?.code !== 74) continue;
    if (!mitres[vertex]) throw faultAt(group.line, "a vertex of an MLINE has no mitre");
    (lines[line++] ??= []).push(step(vertices[vertex], mitres[vertex], numberIn(group)));
  }
  return entity.number(71) & FLAGS.closedMultiline ? lines.map((each) => [...each, each[0]]) : lines;
}

function ellipse(entity: DxfRecord): Point[] {
  const [centre, major, start] = [entity.point(10), entity.point(11), entity.number(41)];
  const [minor, ratio] = [cross(entity.normal, major), entity.number(40, 1)];
  return arcPoints([0, 0], [1, 0], [0, ratio], start, sweepOf(start, entity.number(42, TURN))).map(([u, v]) =>
    centre.map((each, axis) => each + u * major[axis] + v * minor[axis]),
  );
}

function polyline(entity: DxfRecord): Point[] {
  const flags = entity.number(70);
  if (flags & FLAGS.mesh) return [];
  const isClosed = (flags & FLAGS.closed) !== 0;
  const members = entity.members.filter((vertex) => !(vertex.number(70) & FLAGS.splineFrame));
  if (flags & FLAGS.spatial)
    return members.concat(isClosed ? members.slice(0, 1) : []).map((vertex) => vertex.point(10));
  return bulged(
    members.map((vertex): Vertex => ({
      at: [vertex.number(10), vertex.number(20)],
      bulge: vertex.number(42),
    })),
    isClosed,
  );
}

/** A filled triangle or quadrilateral. Its corners zigzag, and a missing fourth is the third. */
function patch(entity: DxfRecord): Point[] {
  const codes = [10, 11, entity.text(13) === undefined ? 12 : 13, 12, 10];
  return codes.map((code) => planOf(entity.point(code)));
}

export function outlinesOf(entity: DxfRecord): Point[][] {
  return entity.type === "MLINE" ? multiline(entity) : [outlineOf(entity)];
}

function outlineOf(entity: DxfRecord): Point[] {
  switch (entity.type) {
    case "LINE":
      return [entity.point(10), entity.point(11)];
    case "LWPOLYLINE":
      return bulged(lightVertices(entity), (entity.number(70) & FLAGS.closed) !== 0);
    case "POLYLINE":
      return polyline(entity);
    case "SOLID":
    case "TRACE":
      return patch(entity);
    case "CIRCLE":
    case "ARC": {
      const radius = entity.number(40);
      const [start, end] =
        entity.type === "ARC" ? [50, 51].map((code) => entity.number(code) * DEGREE) : [0, 0];
      return arcPoints(planOf(entity.point(10)), [radius, 0], [0, radius], start, sweepOf(start, end));
    }
    case "ELLIPSE":
      return ellipse(entity);
    case "SPLINE":
      return spline(entity);
    default:
      return [];
  }
}
