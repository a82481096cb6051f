// The sections of a loft as grids of corresponding points: one grid for each outline and each hole, with a row for each section.
import { PlasmError } from "../../../fl/error.ts";
import { checkLimit } from "../../../fl/limits.ts";
import { plural } from "../../../fl/show.ts";
import { curveOfShape } from "../../curves/chains.ts";
import { Frame } from "../../frames/frame.ts";
import type { Hpc } from "../../hpc/hpc.ts";
import { upTo } from "../../maths/points.ts";
import { dot, length, lerp, minus, scaled, type Vector, vectorOf } from "../../maths/vector.ts";
import { box } from "../../hpc/measure.ts";
import { flatRegionOf } from "../../regions/flat-region.ts";
import type { Loop } from "../../regions/region.ts";
import { transported } from "../curve-frames.ts";
import {
  byArcLength,
  centreOf,
  followingCurve,
  followingLoop,
  type Parameterised,
  pointAtParameter,
  sharedParameters,
} from "./correspondence.ts";
import { checkSkin } from "./skin.ts";

export type Grid = Vector[][];
type Path = readonly Vector[];

/** A shape and its place in the user's sequence, from 1. */
export interface Section {
  readonly shape: Hpc;
  readonly place: number;
}

/** Its loops repeat their first point, and the outer ones run anticlockwise about the frame's z. */
interface Outlines {
  readonly frame: Frame;
  /** For each piece, its outer loop and then its holes. */
  readonly pieces: readonly (readonly Path[])[];
}

function within<T>({ shape, place }: Section, read: (shape: Hpc) => T): T {
  try {
    return read(shape);
  } catch (error) {
    throw error instanceof PlasmError ? new PlasmError(`section ${place}: ${error.reason}`) : error;
  }
}

export function apexOf(section: Section): Vector {
  return within(section, (shape) => {
    if (shape.cellCount > 1) throw new PlasmError(`expected one point, but got ${shape.cellCount}`);
    return vectorOf(box(shape)!.min);
  });
}

function outlinesOf(shape: Hpc): Outlines {
  const { frame, pieces } = flatRegionOf(shape);
  if (pieces.length === 0) throw new PlasmError("its outline encloses nothing");
  const placed = (loop: Loop): Path => [...loop, loop[0]].map((point) => frame.toWorld(point));
  const { min, max } = box(shape)!;
  return {
    frame: frame.movedTo(lerp(vectorOf(min), vectorOf(max), 0.5)),
    pieces: pieces.map(({ outer, holes }) => [outer, ...holes].map(placed)),
  };
}

/** Turned so that the loft passes through it as through the one before, with that one's x carried over. */
function facingAs(before: Frame, { frame, pieces }: Outlines): Outlines {
  const travel = minus(frame.origin, before.origin);
  const agreement = dot(travel, before.z) * dot(travel, frame.z);
  const isClear = Math.abs(agreement) > 0.01 * dot(travel, travel);
  const sign = (isClear ? agreement : dot(before.z, frame.z) || agreement) < 0 ? -1 : 1;
  const z = scaled(frame.z, sign);
  return {
    frame: Frame.at(frame.origin, z, transported(before.x, before.z, z)),
    pieces: sign > 0 ? pieces : pieces.map((loops) => loops.map((loop) => loop.toReversed())),
  };
}

/** Where each loop is within the whole of some outlines, at a size of 1. */
function placesIn({ frame, pieces }: Outlines, loops: readonly Path[]): Vector[] {
  const size = pieces.flat(2).reduce((most, point) => Math.max(most, length(minus(point, frame.origin))), 0);
  return loops.map((loop) => scaled(frame.toLocal(centreOf(loop)), 1 / size));
}

/** For each of a, its partner in b. The nearest pairs are taken first. */
function partners(a: readonly Vector[], b: readonly Vector[]): number[] {
  checkLimit("overlaps", a.length * b.length);
  const gaps = a.flatMap((p) => b.map((q) => length(minus(p, q))));
  const [found, taken] = [a.map(() => -1), new Set<number>()];
  for (const pair of upTo(gaps.length).sort((p, q) => gaps[p] - gaps[q])) {
    const [from, to] = [Math.floor(pair / b.length), pair % b.length];
    if (found[from] < 0 && !taken.has(to)) taken.add((found[from] = to));
  }
  return found;
}

/** With its pieces and holes in the order of their partners in the section before. */
function orderedAs(before: Outlines, own: Outlines): Outlines {
  function order(theirs: readonly Path[], ours: readonly Path[], what: string): number[] {
    if (theirs.length !== ours.length) {
      throw new PlasmError(
        `expected ${plural(theirs.length, what)}, as in the section before, but it has ${ours.length}. ` +
          "Loft them separately, and join or subtract the results",
      );
    }
    return ours.length < 2 ? upTo(ours.length) : partners(placesIn(before, theirs), placesIn(own, ours));
  }
  const outers = ({ pieces }: Outlines): Path[] => pieces.map(([outer]) => outer);
  const pieces = order(outers(before), outers(own), "piece").map((partner, at) => {
    const [outer, ...holes] = own.pieces[partner];
    return [outer, ...order(before.pieces[at].slice(1), holes, "hole").map((hole) => holes[hole])];
  });
  return { frame: own.frame, pieces };
}

function gridOf(paths: readonly Parameterised[], isClosed: boolean): Grid {
  const parameters = sharedParameters(paths, isClosed);
  checkSkin(parameters.length * paths.length);
  return paths.map((path) => parameters.map((t) => pointAtParameter(path, t, isClosed)));
}

export function gridsOfRegions(sections: readonly Section[]): Grid[] {
  const all: Outlines[] = [];
  for (const section of sections) {
    const before = all.at(-1);
    all.push(
      within(section, (shape) =>
        before ? orderedAs(before, facingAs(before.frame, outlinesOf(shape))) : outlinesOf(shape),
      ),
    );
  }
  const loops = all.map(({ pieces }) => pieces.flat());
  return loops[0].map((_, loop) => {
    let seen: Parameterised | undefined;
    const paths = all.map(({ frame }, at) => {
      const points = loops[at][loop].map((point) => frame.toLocal(point));
      seen = seen ? { points, parameters: followingLoop(seen, points) } : byArcLength(points);
      return { points: loops[at][loop], parameters: seen.parameters };
    });
    return gridOf(paths, true);
  });
}

export function gridOfCurves(sections: readonly Section[]): Grid {
  let before: Parameterised | undefined;
  const paths = sections.map((section) =>
    within(section, (shape) => {
      const curve = shape.dim === 1 ? curveOfShape(shape) : undefined;
      if (!curve || curve.isClosed)
        throw new PlasmError("expected an open curve, as the first section is, but this one is closed");
      return (before = before ? followingCurve(before, curve.points) : byArcLength(curve.points));
    }),
  );
  return gridOf(paths, false);
}
