// Which point of one section of a loft goes to which of the next. Every vertex gets a parameter, and points of equal
// parameter correspond. Two outlines are compared about their own centres and at one size. With equal counts, vertex
// goes to vertex, from the start that moves them least. Otherwise they go by arc length, between corners that are each
// other's nearest. Cost: O(n) for a fixed number of samples, and O(n) for each corner.
import { upTo } from "../../maths/points.ts";
import { dot, length, lerp, minus, plusScaled, scaled, unit, type Vector } from "../../maths/vector.ts";

const SAMPLES = 240;
/** The cosine of the least turn that makes a corner. */
const CORNER = Math.cos(Math.PI / 6);
/** How far apart, as shares of the outlines, a vertex and its partner may be when the counts are equal; and two corners. */
const [VERTEX_DRIFT, CORNER_DRIFT] = [0.25, 0.125];
/** Parameters nearer than this are one. */
const SAME = 1e-9;

/** A path with an ascending parameter at each point. A closed one repeats its first point, 1 later. */
export interface Parameterised {
  readonly points: readonly Vector[];
  readonly parameters: readonly number[];
}

/** The interval of ascending knots that holds a value, and how far along it that is. */
function locate(knots: readonly number[], value: number): [at: number, share: number] {
  let [low, high] = [0, knots.length - 2];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (knots[middle] <= value + SAME) low = middle;
    else high = middle - 1;
  }
  return [
    low,
    value - knots[low] <= SAME ? 0 : Math.min(1, (value - knots[low]) / (knots[low + 1] - knots[low])),
  ];
}

/** The piecewise linear function through some knots, continued so that f(x + 1) = f(x) + 1. */
function interpolate(xs: readonly number[], ys: readonly number[], x: number): number {
  const turns = Math.floor(x - xs[0] + SAME);
  const [at, share] = locate(xs, x - turns);
  return turns + ys[at] + share * (ys[at + 1] - ys[at]);
}

export function pointAtParameter(
  { points, parameters }: Parameterised,
  t: number,
  isClosed: boolean,
): Vector {
  const [at, share] = locate(parameters, isClosed ? t - Math.floor(t - parameters[0] + SAME) : t);
  return share === 1 ? points[at + 1] : lerp(points[at], points[at + 1], share);
}

export function byArcLength(points: readonly Vector[]): Parameterised {
  let total = 0;
  const lengths = points.map((point, at) => (total += length(minus(point, points[Math.max(0, at - 1)]))));
  return { points, parameters: lengths.map((each) => each / total) };
}

/** The centroid of a path's length. */
export function centreOf(points: readonly Vector[]): Vector {
  const { parameters } = byArcLength(points);
  return points
    .slice(1)
    .reduce(
      (sum, point, at) =>
        plusScaled(sum, minus(lerp(point, points[at], 0.5), points[0]), parameters[at + 1] - parameters[at]),
      points[0],
    );
}

/** By arc length, about its centre, and within 1 of it. */
function normalised(points: readonly Vector[]): Parameterised {
  const centre = centreOf(points);
  const size = points.reduce((most, point) => Math.max(most, length(minus(point, centre))), 0);
  return byArcLength(points.map((point) => scaled(minus(point, centre), 1 / size)));
}

const indexOfMost = (values: readonly number[]): number =>
  values.reduce((best, value, at) => (value > values[best] + SAME ? at : best), 0);

/** The k for which a[i + k] is nearest to b[i] on the whole. */
function bestShift(a: readonly Vector[], b: readonly Vector[]): number {
  const stride = Math.ceil(a.length / SAMPLES);
  return indexOfMost(
    a.map((_, shift) => {
      let sum = 0;
      for (let at = 0; at < a.length; at += stride) sum += dot(a[(at + shift) % a.length], b[at]);
      return sum;
    }),
  );
}

/** For each vertex of b, the share of a's length at its partner; nothing if the vertices are spread too differently. */
function vertexToVertex(a: Parameterised, b: Parameterised): number[] | undefined {
  const count = a.points.length - 1;
  if (b.points.length !== count + 1) return undefined;
  const shift = bestShift(a.points.slice(0, -1), b.points.slice(0, -1));
  const shares = b.points.map(
    (_, at) => a.parameters[(at + shift) % count] + Math.floor((at + shift) / count),
  );
  const drifts = shares.map((share, at) => share - b.parameters[at]).sort((p, q) => p - q);
  return drifts.at(-1)! - drifts[0] <= 2 * VERTEX_DRIFT ? shares : undefined;
}

function cornersOf(loop: readonly Vector[]): number[] {
  const headings = loop.map((point, at) => unit(minus(loop[(at + 1) % loop.length], point)));
  return upTo(loop.length).filter((at) => dot(headings.at(at - 1)!, headings[at]) < CORNER);
}

function cornerToCorner(a: Parameterised, b: Parameterised): number[] {
  const [samplesA, samplesB] = [a, b].map((path) =>
    upTo(SAMPLES).map((at) => pointAtParameter(path, at / SAMPLES, true)),
  );
  const shift = bestShift(samplesA, samplesB) / SAMPLES;
  const [loopA, loopB] = [a.points.slice(0, -1), b.points.slice(0, -1)];
  const nearest = (loop: readonly Vector[], to: Vector): number =>
    indexOfMost(loop.map((point) => -length(minus(point, to))));
  const candidates = new Set([
    ...cornersOf(loopB),
    ...cornersOf(loopA).map((at) => nearest(loopB, loopA[at])),
  ]);
  const [xs, ys]: number[][] = [[], []];
  for (const at of [...candidates].sort((p, q) => p - q)) {
    const partner = nearest(loopA, loopB[at]);
    const expected = b.parameters[at] + shift;
    const share = a.parameters[partner] + Math.round(expected - a.parameters[partner]);
    const isInOrder = ys.length === 0 || (share > ys.at(-1)! && share < ys[0] + 1);
    if (!isInOrder || Math.abs(share - expected) > CORNER_DRIFT || nearest(loopB, loopA[partner]) !== at)
      continue;
    xs.push(b.parameters[at]);
    ys.push(share);
  }
  if (xs.length === 0) return b.parameters.map((t) => t + shift);
  xs.push(xs[0] + 1);
  ys.push(ys[0] + 1);
  return b.parameters.map((t) => interpolate(xs, ys, t));
}

/** The parameters of a loop that follows another. Both repeat their first point, and are seen along one normal. */
export function followingLoop(before: Parameterised, points: readonly Vector[]): number[] {
  const [a, b] = [normalised(before.points), normalised(points)];
  const shares = vertexToVertex(a, b) ?? cornerToCorner(a, b);
  return shares.map((share) => interpolate(a.parameters, before.parameters, share));
}

/** An open curve that follows another, turned round if it ran the other way. */
export function followingCurve(before: Parameterised, given: readonly Vector[]): Parameterised {
  const chord = (points: readonly Vector[]): Vector => minus(points.at(-1)!, points[0]);
  const points = dot(chord(before.points), chord(given)) < 0 ? given.toReversed() : given;
  if (points.length === before.points.length) return { points, parameters: before.parameters };
  const shares = byArcLength(before.points).parameters;
  return {
    points,
    parameters: byArcLength(points).parameters.map((t) => interpolate(shares, before.parameters, t)),
  };
}

/** Every parameter at which some path has a vertex, ascending from 0. */
export function sharedParameters(paths: readonly Parameterised[], isClosed: boolean): number[] {
  return paths
    .flatMap(({ parameters }) => parameters.map((t) => (isClosed ? t - Math.floor(t + SAME) : t)))
    .sort((p, q) => p - q)
    .filter((t, at, all) => at === 0 || t - all[at - 1] > SAME);
}
