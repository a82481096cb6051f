import { extrude } from "../../assembly/extrude.ts";
import { Frame } from "../../frames/frame.ts";
import { Hpc } from "../../hpc/hpc.ts";
import { flatRegionOf, isFlat } from "../../regions/flat-region.ts";
import { buildOnProfile } from "./profile.ts";
import { PlasmError } from "../../../fl/error.ts";

/** The prism on a flat region between two heights along its normal, the lower first. */
export function prismOn(region: Hpc, from: number, to: number): Hpc {
  const { frame, shape } = flatRegionOf(region);
  const prism = extrude(shape, from, to);
  return frame === Frame.WORLD ? prism : prism.placed(frame.map);
}

export function extrudeRegion(region: Hpc, height: number): Hpc {
  if (height === 0) return Hpc.empty(3);
  return buildOnProfile(region, (parts) => {
    if (parts.dim === 2 && parts.rn === 3 && !isFlat(parts))
      throw new PlasmError(
        "expected a flat region, but this surface is not in one plane. THICKEN takes any surface",
      );
    return prismOn(parts, Math.min(height, 0), Math.max(height, 0));
  });
}
