// The outline of each DXF entity, as a polyline in its own coordinates.
import { distance, leftOf, minus, step, type Xy } from "../../building/xy.ts";
import { checkLimit } from "../../fl/limits.ts";
import { type DxfRecord, numberIn } from "./dxf-records.ts";
import { splineThrough } from "./fit-spline.ts";
import { arcPoints, CURVE_STEP, DEGREE, faultAt } from "./sheet.ts";

const TURN = 2 * Math.PI;
const POINTS_IN_SPAN = 32;

const FLAGS = { closed: 1, closedMultiline: 2, mesh: 16 | 64, splineFrame: 16 };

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

function pointsAt(entity: DxfRecord, code: number): Xy[] {
  const ys = entity.numbers(code + 10);
  return entity.numbers(code).map((x, at) => [x, ys[at] ?? 0]);
}

/** By de Boor's algorithm. */
function spline(entity: DxfRecord): Xy[] {
  const [controls, knots, weights] = [pointsAt(entity, 10), entity.numbers(40), entity.numbers(41)];
  if (controls.length === 0) {
    const fits = pointsAt(entity, 11);
    checkLimit("vertices", POINTS_IN_SPAN * fits.length);
    const tangents = [12, 13].map((code) => pointsAt(entity, code).find(([x, y]) => x !== 0 || y !== 0));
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
  const lifted = controls.map(([x, y], at) => [x, y, 1].map((each) => each * (weights[at] ?? 1)));
  const pointAt = (span: number, t: number): Xy => {
    const d = lifted.slice(span - degree, span + 1);
    for (let level = 1; level <= degree; level++) {
      for (let k = degree; k >= level; k--) {
        const from = knots[span - degree + k];
        const share = (t - from) / (knots[span + 1 + k - level] - from);
        d[k] = d[k].map((each, axis) => (1 - share) * d[k - 1][axis] + share * each);
      }
    }
    return [d[degree][0] / d[degree][2], d[degree][1] / d[degree][2]];
  };
  const count = degree === 1 ? 1 : POINTS_IN_SPAN;
  checkLimit("vertices", count * controls.length);
  const points: Xy[] = [];
  for (let span = degree; span < controls.length; span++) {
    const [from, to] = [knots[span], knots[span + 1]];
    for (let k = points.length === 0 ? 0 : 1; k <= count && to > from; k++)
      points.push(pointAt(span, from + ((to - from) * k) / count));
  }
  return points;
}

/** The parallel lines of an MLINE. At each vertex, the first parameter of each is its distance along the mitre. */
function multiline(entity: DxfRecord): Xy[][] {
  const [vertices, mitres] = [pointsAt(entity, 11), pointsAt(entity, 13)];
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

export function outlinesOf(entity: DxfRecord): Xy[][] {
  return entity.type === "MLINE" ? multiline(entity) : [outlineOf(entity)];
}

function outlineOf(entity: DxfRecord): Xy[] {
  switch (entity.type) {
    case "LINE":
      return [entity.point(10), entity.point(11)];
    case "LWPOLYLINE":
      return bulged(lightVertices(entity), (entity.number(70) & FLAGS.closed) !== 0);
    case "POLYLINE": {
      const vertices = entity.members
        .filter((vertex) => !(vertex.number(70) & FLAGS.splineFrame))
        .map((vertex): Vertex => ({ at: [...vertex.point(10)], bulge: vertex.number(42) }));
      return entity.number(70) & FLAGS.mesh ? [] : bulged(vertices, (entity.number(70) & FLAGS.closed) !== 0);
    }
    case "CIRCLE":
    case "ARC": {
      const radius = entity.number(40);
      const [start, end] =
        entity.type === "ARC" ? [50, 51].map((code) => entity.number(code) * DEGREE) : [0, 0];
      return arcPoints(entity.point(10), [radius, 0], [0, radius], start, sweepOf(start, end));
    }
    case "ELLIPSE": {
      const [major, start] = [entity.point(11), entity.number(41)];
      const minor = step([0, 0], leftOf(major), entity.number(40, 1) * entity.number(230, 1));
      return arcPoints(entity.point(10), major, minor, start, sweepOf(start, entity.number(42, TURN)));
    }
    case "SPLINE":
      return spline(entity);
    default:
      return [];
  }
}
