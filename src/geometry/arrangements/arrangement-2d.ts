// Planar arrangement of segments, by iterated snapping: weld, split edges at nearby vertices, add the crossings, and
// repeat until none is left.
// Invariant: edges meet only at their ends, closed chains stay closed, and the result obeys Euler's formula.
// Cost: about O((n + k) log n) a round for n edges and k crossings, and usually one round.
import { boxOfPoints, extentOf } from "../maths/points.ts";
import { Crossings } from "./edge-crossings.ts";
import { type Regions, regionsOf } from "./planar-faces.ts";
import { firstValid, retryTolerances, throwNoValidResult } from "./retries.ts";
import { snapWireframe, type Wireframe } from "./wireframe.ts";

/** The plane z = 0 cut into regions by edges that meet only at their ends. */
export interface PlanePartition extends Regions {
  readonly wireframe: Wireframe;
  readonly tolerance: number;
}

/** Snapping an edge to a nearby vertex can make it cross another, but seldom more than twice over. */
const MAX_SNAP_ROUNDS = 12;

export function partitionPlane(segments: Wireframe, flush: number): PlanePartition {
  const size = extentOf(boxOfPoints(segments.points, 3));
  return (
    firstValid(retryTolerances(flush, size), (tolerance) => partitionAt(segments, tolerance)) ??
    throwNoValidResult()
  );
}

/** One attempt, which moves no edge by more than a few dozen times the tolerance. */
export function partitionAt(segments: Wireframe, tolerance: number): PlanePartition | undefined {
  const wireframe = uncrossed(segments, tolerance);
  const regions = wireframe && regionsOf(wireframe);
  return regions && { ...regions, wireframe, tolerance };
}

function uncrossed(segments: Wireframe, tolerance: number): Wireframe | undefined {
  for (let round = 0, given = segments; round < MAX_SNAP_ROUNDS; round++) {
    const wireframe = snapWireframe(given, tolerance);
    const crossings = new Crossings(wireframe, tolerance);
    const done = crossings.touches ? undefined : crossings.count === 0 ? wireframe : crossings.cut();
    if (done) return done;
    given = crossings.withCrossingPoints();
  }
  return undefined;
}
