// Thickens the edges of a plan into footprints that never overlap. Corners are mitred, and all else abuts.
import { isOuter } from "../plan/chains.ts";
import {
  type Edge,
  incidence,
  leaving,
  type PlanarGraph,
  segmentOf,
  STRAIGHT,
  straightRuns,
} from "../plan/planar-graph.ts";
import {
  boundsOf,
  clipped,
  type HalfPlane,
  inFrame,
  type Loop,
  boxSearch,
  type Region,
} from "../../geometry/regions/region.ts";
import {
  angleBetween,
  cross,
  directionOf,
  distance,
  dot,
  leftOf,
  minus,
  type Segment,
  step,
  type Xy,
} from "../../geometry/maths/vector2.ts";
import { uncovered } from "./uncovered.ts";

/** How far a mitre may reach past its corner, in thicknesses. A corner sharper than 28° is cut off square. */
const MITRE_REACH = 2;

/** Lengths below this share of a thickness are rounding. */
const TOLERANCE = 1e-6;

export interface Thicknesses {
  readonly outer: number;
  readonly inner: number;
}

/** A straight run of edges at its full thickness. */
interface Band {
  readonly line: Segment;
  readonly isOuter: boolean;
  readonly thickness: number;
  readonly loop: Loop;
}

export interface Footprint {
  readonly isOuter: boolean;
  readonly thickness: number;
  readonly origin: Xy;
  readonly heading: Xy;
  /** With x along the heading from the origin, and the centre line at y = 0. */
  readonly region: Region;
}

/** The other side of the corner, if `own` is beside a gap of more than a half turn in the fan. */
function mitrePartner(own: Xy, fan: readonly Xy[]): Xy | undefined {
  const angleTo = (other: Xy): number => angleBetween(own, other);
  const others = fan.filter((other) => Math.abs(angleTo(other)) > 10 * STRAIGHT);
  const sides = new Set(others.map((other) => Math.sign(angleTo(other))));
  if (sides.size !== 1) return undefined;
  return others.reduce((a, b) => (Math.abs(angleTo(b)) > Math.abs(angleTo(a)) ? b : a));
}

export function bandsOf(whole: PlanarGraph, { outer, inner }: Thicknesses): Band[] {
  const thicknessOf = (edge: Edge): number => (isOuter(edge) ? outer : inner);
  const graph = { ...whole, edges: whole.edges.filter((edge) => thicknessOf(edge) > 0) };
  const { points, edges } = graph;
  const at = incidence(graph);
  const runs = straightRuns(graph, (a, b) => isOuter(a) === isOuter(b));
  return runs
    .sort((a, b) => Number(isOuter(b)) - Number(isOuter(a)))
    .map((run) => {
      const thickness = thicknessOf(run);
      const mitres: HalfPlane[] = [];
      const corners = [run.from, run.to].flatMap((end) => {
        const through = points[end];
        const own = directionOf(through, points[leaving(run, end).to]);
        const meeting = at[end].map((edge) => leaving(edges[edge], end));
        const fan = meeting
          .filter((edge) => isOuter(edge) === isOuter(run))
          .map(({ to }) => directionOf(through, points[to]));
        // The envelope is closed, so it already fills the joint with a partition.
        const partner = isOuter(run) || !meeting.some(isOuter) ? mitrePartner(own, fan) : undefined;
        if (partner) mitres.push({ through, normal: directionOf(partner, own) });
        const tip = step(through, own, partner ? -MITRE_REACH * thickness : 0);
        return [step(tip, leftOf(own), thickness / 2), step(tip, leftOf(own), -thickness / 2)];
      });
      const loop = clipped(corners, mitres, TOLERANCE * thickness);
      return { line: segmentOf(graph, run), isOuter: isOuter(run), thickness, loop };
    })
    .filter(({ loop }) => loop.length > 0);
}

function endsOn({ line }: Band, { line: [from, to], thickness }: Band): boolean {
  const [heading, tolerance] = [directionOf(from, to), TOLERANCE * thickness];
  return line.some((end) => {
    const along = dot(minus(end, from), heading);
    return (
      Math.abs(cross(heading, minus(end, from))) < tolerance &&
      along > tolerance &&
      along < distance(from, to) - tolerance
    );
  });
}

/** Where two bands overlap, the overlap goes to the outer wall, or else to the one that runs through, or else to the first. */
export function footprintsOf(bands: readonly Band[], obstacles: readonly Loop[] = []): Footprint[] {
  const loops = bands.map(({ loop }) => loop).concat(obstacles);
  const near = boxSearch(loops);
  return bands.flatMap((band, own) => {
    const { isOuter: isEnvelope, thickness, loop, line } = band;
    const winners = near(loop, 0).filter((at) => {
      const other = bands[at];
      if (at >= bands.length || other.isOuter !== isEnvelope) return at >= bands.length || other.isOuter;
      return endsOn(band, other) === endsOn(other, band) ? at < own : endsOn(band, other);
    });
    const heading = directionOf(...line);
    const covers = winners.map((at) => loops[at]);
    return uncovered({ outer: loop, holes: [] }, covers, TOLERANCE * thickness ** 2).map((region) => {
      const [start] = boundsOf(inFrame(region, line[0], heading).outer);
      const origin = step(line[0], heading, start);
      return { isOuter: isEnvelope, thickness, origin, heading, region: inFrame(region, origin, heading) };
    });
  });
}
