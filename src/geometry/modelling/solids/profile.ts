// What the solids are made from: flat profiles, and the parts of a shape that differ in colour or kind.
import { PlasmError } from "../../../fl/error.ts";
import { difference } from "../../booleans/boolean.ts";
import { inheritedProperties } from "../../booleans/operands.ts";
import { chainsOf, showPoint } from "../../curves/chains.ts";
import type { Frame } from "../../frames/frame.ts";
import { changeByProperties } from "../../hpc/by-properties.ts";
import { Hpc } from "../../hpc/hpc.ts";
import { box } from "../../hpc/measure.ts";
import type { Box } from "../../maths/points.ts";
import type { Xy } from "../../maths/vector2.ts";
import { flatRegionOf } from "../../regions/flat-region.ts";
import type { Loop, Region } from "../../regions/region.ts";

/** The loops of a region, which give a solid, or chains of which some are open, which give a surface. */
export interface Profile {
  readonly paths: readonly { readonly points: Loop; readonly isClosed: boolean }[];
  readonly isFilled: boolean;
}

export function filledProfile(pieces: readonly Region[]): Profile {
  const loops = pieces.flatMap(({ outer, holes }) => [outer, ...holes]);
  return { paths: loops.map((points) => ({ points, isClosed: true })), isFilled: true };
}

/** Whether a shape is curves of which some has an end. */
export function hasOpenCurve(shape: Hpc): boolean {
  return shape.dim === 1 && chainsOf(shape, true).some(({ isClosed }) => !isClosed);
}

/** Of a shape of the plane. */
export function profileOf(flat: Hpc): Profile {
  if (!hasOpenCurve(flat)) return filledProfile(flatRegionOf(flat).pieces);
  const paths = chainsOf(flat, true).map(({ points, isClosed }) => ({
    points: points.map(([x, y]): Xy => [x, y]),
    isClosed,
  }));
  return { paths, isFilled: false };
}

export const isLevel = ({ z }: Frame): boolean => Math.hypot(z[0], z[1]) < 1e-9;

/** The error for a profile in a plane that means nothing to the operation. */
export function misplacedProfile({ z }: Frame, other: string): PlasmError {
  return new PlasmError(
    `expected a profile in the xy plane or ${other}, but it lies in another, with the normal ${showPoint(z)}. ` +
      "LAYFLAT or TOLOCAL brings it to the xy plane",
  );
}

const overlap = (a: Box, b: Box): boolean =>
  a.min.every((low, axis) => low < b.max[axis] && b.min[axis] < a.max[axis]);

/** Builds on each set of parts that have the same properties. Where two solids would overlap, the earlier keeps the volume. */
export function buildByProperties(shape: Hpc, build: (parts: Hpc) => Hpc): Hpc {
  if (shape.isEmpty) return Hpc.empty(3);
  const earlier: { solid: Hpc; bounds: Box }[] = [];
  return changeByProperties(shape, (parts) => {
    const solid = parts.isEmpty ? Hpc.empty(3) : build(parts);
    if (solid.dim < 3) return solid;
    const bounds = box(solid)!;
    const near = earlier.flatMap((other) => (overlap(bounds, other.bounds) ? other.solid : []));
    earlier.push({ solid, bounds });
    return near.length > 0 ? difference([solid, ...near]) : solid;
  });
}

/** The same for a profile. Outlines go together, since one may be a hole in another. */
export function buildOnProfile(profile: Hpc, build: (parts: Hpc) => Hpc): Hpc {
  if (profile.dim !== 1) return buildByProperties(profile, build);
  return build(profile).tagged(inheritedProperties([profile]));
}
